#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/cli.hpp"

namespace mutlin::cli {

/// The files as a git revision has them. Those outside its repository, such as the system's catalog, are as they are.
class Revision {
 public:
  /// Of the repository in which `file` lies. Throws `Refusal` if there is none, or it has no such revision or file.
  Revision(Host& host, const std::string& name, const std::string& file);

  std::optional<std::string> read_file(const std::string& path, std::size_t most) const;

 private:
  std::vector<std::string> steps_to(const std::string& path) const;

  Host& host_;
  std::string working_directory_;
  std::string directory_;            // of the file
  std::vector<std::string> steps_;   // to that directory, from the root of the file system
  std::vector<std::string> inside_;  // and from the top of the repository
  std::string top_;
  std::string commit_;
};

}  // namespace mutlin::cli
