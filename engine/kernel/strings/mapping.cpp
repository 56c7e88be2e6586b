#include "kernel/strings/mapping.hpp"

#include <cstdint>
#include <span>

#include "base/text/utf8.hpp"

namespace mutlin::strings {
namespace {

struct CaseRun {
  std::int32_t first, last, stride, shift;
};
struct LongCase {
  std::uint16_t from, first, second, third;
};

#include "kernel/strings/case_tables.inc"

std::shared_ptr<const Mapping> case_mapping(std::span<const CaseRun> runs, std::span<const LongCase> long_ones) {
  Mapping mapping;
  for (const CaseRun& run : runs) {
    for (std::int32_t c = run.first; c <= run.last; c += run.stride) {
      mapping.images[static_cast<char32_t>(c)].push_back(static_cast<char32_t>(c + run.shift));
    }
  }
  for (const LongCase& each : long_ones) {
    std::u32string& image = mapping.images[each.from] = {each.first, each.second};
    if (each.third != 0) image.push_back(each.third);
  }
  return std::make_shared<const Mapping>(std::move(mapping));
}

}  // namespace

std::shared_ptr<const Mapping> Mapping::upper_case() {
  static const std::shared_ptr<const Mapping> mapping = case_mapping(kUpperRuns, kUpperLong);
  return mapping;
}

std::shared_ptr<const Mapping> Mapping::lower_case() {
  static const std::shared_ptr<const Mapping> mapping = case_mapping(kLowerRuns, kLowerLong);
  return mapping;
}

std::shared_ptr<const Mapping> Mapping::translation(std::string_view from, std::string_view to) {
  const std::u32string targets = code_points(to);
  Mapping mapping;
  std::size_t place = 0;
  for (const char32_t c : code_points(from)) {
    mapping.images.emplace(c, place < targets.size() ? targets.substr(place, 1) : U"");
    ++place;
  }
  return std::make_shared<const Mapping>(std::move(mapping));
}

std::string Mapping::apply(std::string_view text) const {
  std::u32string result;
  for (const char32_t c : code_points(text)) {
    const auto found = images.find(c);
    found == images.end() ? result += c : result += found->second;
  }
  return utf8_of(result);
}

CharSet Mapping::preimage(const CharSet& set) const {
  CharSet gained;
  CharSet lost;
  for (const auto& [c, image] : images) {
    if (image.size() != 1 || set.contains(c) == set.contains(image.front())) continue;
    CharSet& changed = set.contains(c) ? lost : gained;
    changed = changed | CharSet(c, c);
  }
  return (set - lost) | gained;
}

std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (std::size_t at = 0; at < text.size();) points += text::next_code_point(text, at);
  return points;
}

std::string utf8_of(std::u32string_view points) {
  std::string result;
  for (const char32_t c : points) text::append_utf8(result, c);
  return result;
}

}  // namespace mutlin::strings
