// The short run of the fuzz targets. It has no coverage to guide it, so it needs no build of its own.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <set>
#include <vector>

#include "fuzz/targets.hpp"

namespace mutlin::fuzz {
namespace {

std::vector<std::string> seeds_of(const Target& target) {
  const std::filesystem::directory_iterator folder(MUTLIN_SOURCE_DIR "/test/fuzz/seeds/" + std::string(target.name));
  std::vector<std::string> seeds;
  for (const std::filesystem::path& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
    std::ifstream stream(path, std::ios::binary);
    seeds.emplace_back(std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>());
  }
  return seeds;
}

/// Edits at the edges of words, or of lines, more often leave something that gets past the first checks.
void mutate(std::string& text, const std::string& donor, std::mt19937& random) {
  const char* const edges = std::array{"\n", "<>", "\"", " ()[]/,|;"}[random() % 4];
  const bool anywhere = random() % 4 == 0;
  const auto piece = [&](const std::string& of) {
    const std::size_t from = random() % (of.size() + 1);
    const std::size_t begin = anywhere ? from : std::min(of.find_first_of(edges, from), of.size());
    return std::pair(begin, anywhere ? random() % 4 : std::min(of.find_first_of(edges, begin + 1), of.size()) - begin);
  };
  const auto [at, length] = piece(text);
  const auto [from, taken] = piece(donor);
  switch (random() % 8) {
    case 0:
      text.resize(at);
      break;
    case 1:
      text.insert(at, 1, static_cast<char>(random()));
      break;
    case 2:
    case 3:
      text.erase(at, length);
      break;
    case 4:
    case 5:
      text.insert(at, donor, from, taken);
      break;
    default:
      text.replace(at, length, donor, from, taken);
  }
}

TEST(Fuzz, EachParserTakesOrRefusesItsMutatedSeeds) {
  constexpr int kRuns = 400;
  for (const Target& target : kTargets) {
    SCOPED_TRACE(target.name);
    const std::vector<std::string> seeds = seeds_of(target);
    ASSERT_FALSE(seeds.empty());
    for (const std::string& seed : seeds) EXPECT_TRUE(target.takes(seed)) << seed;
    std::mt19937 random(1);
    int taken = 0;
    for (int run = 0; run < kRuns; ++run) {
      std::string text = seeds[random() % seeds.size()];
      for (int edits = run % 3; edits >= 0; --edits) mutate(text, seeds[random() % seeds.size()], random);
      ASSERT_NO_THROW(taken += target.takes(text) ? 1 : 0) << text;
    }
    // Otherwise the run tests only one half of the parser.
    EXPECT_GT(taken, kRuns / 50);
    EXPECT_LT(taken, kRuns - kRuns / 50);
  }
}

}  // namespace
}  // namespace mutlin::fuzz
