#pragma once

#include <map>
#include <string>

#include "cli/cli.hpp"

namespace mutlin::cli {

struct FakeHost final : Host {
  std::map<std::string, std::string> files;
  std::map<std::string, std::string> committed;  ///< the files of HEAD, in a repository at the working directory
  std::map<std::string, std::string> variables;
  std::string input;
  bool terminal = false;
  std::string out;
  std::string error;

  int call(const std::vector<std::string>& arguments) {
    out.clear();
    error.clear();
    return run(arguments, *this);
  }
  bool wrote(const std::string& text) const { return out.find(text) != std::string::npos; }
  bool complained(const std::string& text) const { return error.find(text) != std::string::npos; }

  std::optional<std::string> read_file(const std::string& path, std::size_t most) override {
    return files.count(path) > 0 ? std::optional(files[path].substr(0, most)) : std::nullopt;
  }
  bool write_file(const std::string& path, std::string_view bytes) override {
    files[path] = bytes;
    return true;
  }
  std::string read_input(std::size_t most) override { return input.substr(0, most); }
  void write(Stream stream, std::string_view text) override { (stream == Stream::Out ? out : error) += text; }
  std::string working_directory() override { return "/repository"; }
  std::optional<std::string> git(const std::vector<std::string>& arguments, const std::string& object) override {
    const std::string commit(40, 'c');
    const std::string& directory = arguments[1];
    if (arguments[3] == "--show-toplevel") return "/repository\n" + directory.substr(0, directory.size() - 1) + '\n';
    if (arguments[2] == "rev-parse")
      return arguments.back() == "HEAD^{commit}" ? std::optional(commit + '\n') : std::nullopt;
    const auto file = committed.find(object.substr(commit.size() + 1, object.size() - commit.size() - 2));
    if (file == committed.end()) return object.substr(0, object.size() - 1) + " missing\n";
    return commit + " blob " + std::to_string(file->second.size()) + '\n' + file->second + '\n';
  }
  bool is_terminal(Stream) override { return terminal; }
  std::optional<std::string> environment(const std::string& name) override {
    return variables.count(name) > 0 ? std::optional(variables[name]) : std::nullopt;
  }
};

}  // namespace mutlin::cli
