// The entry point for libFuzzer. MUTLIN_FUZZ names the target.
#include <cstdio>
#include <cstdlib>

#include "targets.hpp"

namespace {

const mutlin::fuzz::Target& chosen_target() {
  const char* name = std::getenv("MUTLIN_FUZZ");
  for (const mutlin::fuzz::Target& target : mutlin::fuzz::kTargets) {
    if (name != nullptr && target.name == name) return target;
  }
  std::fputs("MUTLIN_FUZZ must name a folder of test/fuzz/seeds\n", stderr);
  std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const mutlin::fuzz::Target& target = chosen_target();
  target.takes({reinterpret_cast<const char*>(data), size});
  return 0;
}
