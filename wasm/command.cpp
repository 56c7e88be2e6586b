// The command line for Node: the engine's own, over the host that command.ts provides.

#include <emscripten/bind.h>

#include <utility>

#include "cli/cli.hpp"
#include "values.hpp"

namespace mutlin::wasm {
namespace {

class NodeHost final : public cli::Host {
 public:
  explicit NodeHost(val node) : node_(std::move(node)) {}

  std::optional<std::string> read_file(const std::string& path, std::size_t most) override {
    return bytes_of(node_.call<val>("readFile", path, most));
  }
  std::string read_input(std::size_t most) override {
    return bytes_of(node_.call<val>("readInput", most)).value_or("");
  }
  void write(cli::Stream stream, std::string_view text) override {
    node_.call<void>("write", descriptor_of(stream), view_of(text));
  }
  bool is_terminal(cli::Stream stream) override { return node_.call<bool>("isTerminal", descriptor_of(stream)); }
  std::optional<std::string> environment(const std::string& name) override {
    return given<std::string>(node_.call<val>("environment", name));
  }
  bool write_file(const std::string& path, std::string_view bytes) override {
    return node_.call<bool>("writeFile", path, view_of(bytes));
  }
  std::optional<std::string> git(const std::vector<std::string>& arguments, const std::string& input) override {
    return bytes_of(node_.call<val>("git", val::array(arguments), input));
  }
  std::string working_directory() override { return node_.call<std::string>("workingDirectory"); }

 private:
  static int descriptor_of(cli::Stream stream) { return stream == cli::Stream::Out ? 1 : 2; }

  val node_;
};

int run(const val& arguments, const val& node) {
  NodeHost host(node);
  return cli::run(emscripten::vecFromJSArray<std::string>(arguments), host);
}

}  // namespace

EMSCRIPTEN_BINDINGS(command) { emscripten::function("run", &run); }

}  // namespace mutlin::wasm
