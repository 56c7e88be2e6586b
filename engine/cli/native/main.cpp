// The native program. It uses no C++ streams, whose start-up would take longer than most questions.

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "cli/cli.hpp"

namespace {

using mutlin::cli::Stream;

int descriptor_of(Stream stream) { return stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO; }

std::optional<std::string> read_up_to(int descriptor, std::size_t most) {
  constexpr std::size_t kSmallestRead = 4096;
  std::string bytes;
  std::size_t filled = 0;
  while (filled < most) {
    if (filled == bytes.size()) bytes.resize(std::min(most, std::max(kSmallestRead, 2 * filled)));
    const ssize_t got = read(descriptor, bytes.data() + filled, bytes.size() - filled);
    if (got == 0) break;
    if (got < 0 && errno != EINTR) return std::nullopt;
    if (got > 0) filled += static_cast<std::size_t>(got);
  }
  bytes.resize(filled);
  return bytes;
}

class PosixHost final : public mutlin::cli::Host {
 public:
  std::optional<std::string> read_file(const std::string& path, std::size_t most) override {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return std::nullopt;
    std::optional<std::string> bytes = read_up_to(descriptor, most);
    close(descriptor);
    return bytes;
  }

  std::string read_input(std::size_t most) override { return read_up_to(STDIN_FILENO, most).value_or(""); }

  void write(Stream stream, std::string_view text) override {
    while (!text.empty()) {
      const ssize_t written = ::write(descriptor_of(stream), text.data(), text.size());
      if (written < 0 && errno != EINTR) {
        lost_output_ = lost_output_ || stream == Stream::Out;
        return;
      }
      if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
    }
  }

  bool is_terminal(Stream stream) override { return isatty(descriptor_of(stream)) == 1; }

  std::optional<std::string> environment(const std::string& name) override {
    const char* value = std::getenv(name.c_str());
    return value == nullptr ? std::nullopt : std::optional<std::string>(value);
  }

  bool lost_output() const { return lost_output_; }

 private:
  bool lost_output_ = false;
};

}  // namespace

int main(int count, char** words) {
  PosixHost host;
  const int status = mutlin::cli::run({words + std::min(count, 1), words + count}, host);
  if (!host.lost_output()) return status;
  host.write(Stream::Error, "mutlin: cannot write to standard output\n");
  return 2;
}
