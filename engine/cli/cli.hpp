#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The command line, as a function: the native program and the one for Node differ only in their `Host`.
namespace mutlin::cli {

enum class Stream : std::uint8_t { Out, Error };

class Host {
 public:
  virtual ~Host() = default;

  /// At most the first `most` bytes of a file, or nothing if it cannot be read.
  virtual std::optional<std::string> read_file(const std::string& path, std::size_t most) = 0;
  /// The same of standard input.
  virtual std::string read_input(std::size_t most) = 0;
  /// Writes at once, without a buffer.
  virtual void write(Stream stream, std::string_view text) = 0;
  virtual bool is_terminal(Stream stream) = 0;
  virtual std::optional<std::string> environment(const std::string& name) = 0;
  /// Makes the folders that are missing, too. Says whether it could.
  virtual bool write_file(const std::string& /*path*/, std::string_view /*bytes*/) { return false; }
  /// What git writes when it is run with these arguments and this short input, or nothing if it fails.
  virtual std::optional<std::string> git(const std::vector<std::string>& /*arguments*/, const std::string& /*input*/) {
    return std::nullopt;
  }
  /// Absolute, with slashes.
  virtual std::string working_directory() { return "/"; }
};

/// The arguments do not include the program's name. Returns the exit status.
int run(const std::vector<std::string>& arguments, Host& host);

}  // namespace mutlin::cli
