#pragma once

#include <map>
#include <string>

#include "cli/cli.hpp"

namespace mutlin::cli {

struct FakeHost final : Host {
  std::map<std::string, std::string> files;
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
  bool is_terminal(Stream) override { return terminal; }
  std::optional<std::string> environment(const std::string& name) override {
    return variables.count(name) > 0 ? std::optional(variables[name]) : std::nullopt;
  }
};

}  // namespace mutlin::cli
