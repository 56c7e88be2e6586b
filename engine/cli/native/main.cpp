// The native program. It uses no C++ streams, whose start-up would take longer than most questions.

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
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

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

// The input is written before the program starts, so it must fit into a pipe.
std::optional<std::string> output_of(std::vector<std::string> words, const std::string& input) {
  constexpr std::size_t kMostOutput = std::size_t{1} << 28U;
  std::array<int, 2> in{-1, -1};
  std::array<int, 2> out{-1, -1};
  const bool is_ready =
      input.size() <= PIPE_BUF && pipe(in.data()) == 0 && pipe(out.data()) == 0 && write_all(in[1], input);
  close(in[1]);
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
  posix_spawn_file_actions_addclose(&actions, out[0]);
  pid_t child = 0;
  const bool has_started =
      is_ready && posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(in[0]);
  close(out[1]);
  std::optional<std::string> output = has_started ? read_up_to(out[0], kMostOutput) : std::nullopt;
  close(out[0]);
  int status = 0;
  return has_started && waitpid(child, &status, 0) == child && status == 0 ? output : std::nullopt;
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
    if (!write_all(descriptor_of(stream), text) && stream == Stream::Out) lost_output_ = true;
  }

  bool is_terminal(Stream stream) override { return isatty(descriptor_of(stream)) == 1; }

  std::optional<std::string> environment(const std::string& name) override {
    const char* value = std::getenv(name.c_str());
    return value == nullptr ? std::nullopt : std::optional<std::string>(value);
  }

  bool write_file(const std::string& path, std::string_view bytes) override {
    constexpr mode_t kForAll = 0777;
    for (std::size_t end = 0; (end = path.find('/', end + 1)) != std::string::npos;)
      mkdir(path.substr(0, end).c_str(), kForAll);
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, kForAll & ~0111U);
    if (descriptor < 0) return false;
    const bool is_written = write_all(descriptor, bytes);
    return close(descriptor) == 0 && is_written;
  }

  std::optional<std::string> git(const std::vector<std::string>& arguments, const std::string& input) override {
    std::vector<std::string> words{"git"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return output_of(std::move(words), input);
  }

  std::string working_directory() override {
    std::array<char, PATH_MAX> path{};
    return getcwd(path.data(), path.size()) == nullptr ? "/" : path.data();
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
