#include "kernel/strings/char_set.hpp"

#include <algorithm>
#include <string>

#include "base/text/utf8.hpp"
#include "kernel/strings/characters.hpp"

namespace mutlin::strings {
namespace {

#include "kernel/strings/disputed_tables.inc"
#include "kernel/strings/unicode_tables.inc"

constexpr char32_t kEndOfUnicode = 0x110000;
constexpr char32_t kBlockUnit = 16;

char32_t table_number(std::string_view table, std::size_t& at) {
  char32_t number = 0;
  for (; at < table.size() && is_digit(table[at]); ++at) number = number * 10 + (table[at] - '0');
  return number;
}

std::optional<CharSet> unicode_block(std::string_view name) {
  // XML Schema 1.0 has three names that Unicode has changed since.
  if (name == "Greek") name = "GreekandCoptic";
  if (name == "CombiningMarksforSymbols") name = "CombiningDiacriticalMarksforSymbols";
  if (name == "PrivateUse") return CharSet(0xE000, 0xF8FF) | CharSet(0xF0000, kEndOfUnicode - 1);
  const std::string entry = " " + std::string(name) + ":";
  std::size_t at = kBlocks.find(entry);
  if (at == std::string_view::npos || name.find(':') != std::string_view::npos) return std::nullopt;
  at += entry.size();
  const char32_t start = table_number(kBlocks, at) * kBlockUnit;
  return CharSet(start, start + table_number(kBlocks, ++at) * kBlockUnit - 1);
}

}  // namespace

CharSet CharSet::of(std::string_view ascii) {
  CharSet set;
  for (const char c : ascii) set = set | CharSet(c, c);
  return set;
}

const CharSet& CharSet::xml() {
  static const CharSet set = where(text::is_xml_char);
  return set;
}

const CharSet& CharSet::name_start() {
  static const CharSet set = where(text::is_xml_name_start) | of(":");
  return set;
}

const CharSet& CharSet::name_part() {
  static const CharSet set = where(text::is_xml_name_char) | of(":");
  return set;
}

const CharSet& CharSet::old_name_start() {
  static const CharSet set = of_runs(kOldNameStartRuns);
  return set;
}

const CharSet& CharSet::old_name_part() {
  static const CharSet set = of_runs(kOldNamePartRuns);
  return set;
}

const CharSet& CharSet::stable() {
  static const CharSet set = of_runs(kStableRuns);
  return set;
}

CharSet CharSet::of_runs(std::string_view lengths) {
  CharSet set;
  char32_t c = 0;
  for (std::size_t at = 0; at < lengths.size(); ++at) set.edges_.push_back(c += table_number(lengths, at));
  if (set.edges_.size() % 2 == 1) set.edges_.pop_back();
  return set;
}

// Gallops, since asking about every code point would cost milliseconds. In XML's classes no run is shorter than 16
// between U+0380 and U+2000, or from U+3010 on, but for the two that end a plane.
CharSet CharSet::where(bool (*member)(char32_t)) {
  CharSet set;
  for (char32_t c = 0; c < kEndOfUnicode;) {
    if (member(c) != (set.edges_.size() % 2 == 1)) set.edges_.push_back(c);
    if (c >= 0x10000) {
      c += 0x10000;
    } else {
      const bool coarse = (c >= 0x380 && c < 0x2000) || (c >= 0x3010 && c < 0xFFF0);
      c += coarse ? 16 : 1;
    }
  }
  if (set.edges_.size() % 2 == 1) set.edges_.push_back(kEndOfUnicode);
  return set;
}

CharSet CharSet::category(std::string_view name) {
  CharSet set;
  char32_t c = 0;
  for (std::size_t at = 0; at < kCategoryRuns.size(); ++at) {
    const char32_t length = std::max<char32_t>(table_number(kCategoryRuns, at), 1);
    const char letter = kCategoryRuns[at];
    const std::size_t index = letter >= 'a' ? letter - 'a' : letter - 'A' + 26;
    if (kCategoryNames.substr(2 * index, 2).starts_with(name) != (set.edges_.size() % 2 == 1)) set.edges_.push_back(c);
    c += length;
  }
  if (set.edges_.size() % 2 == 1) set.edges_.push_back(c);
  return set;
}

std::optional<CharSet> CharSet::property(std::string_view name) {
  if (name.starts_with("Is")) return unicode_block(name.substr(2));
  CharSet set = name.empty() ? CharSet() : category(name);
  return set.empty() ? std::nullopt : std::optional(std::move(set));
}

bool CharSet::contains(char32_t c) const {
  return (std::upper_bound(edges_.begin(), edges_.end(), c) - edges_.begin()) % 2 == 1;
}

std::optional<char32_t> CharSet::first_from(char32_t c) const {
  if (contains(c)) return c;
  const auto next = std::upper_bound(edges_.begin(), edges_.end(), c);
  return next == edges_.end() ? std::nullopt : std::optional(*next);
}

CharSet CharSet::combine(const CharSet& other, unsigned truth_table) const {
  CharSet set;
  const auto edge = [](const CharSet& of, std::size_t at) {
    return at < of.edges_.size() ? of.edges_[at] : ~char32_t();
  };
  for (std::size_t mine = 0, theirs = 0; mine < edges_.size() || theirs < other.edges_.size();) {
    const char32_t c = std::min(edge(*this, mine), edge(other, theirs));
    if (edge(*this, mine) == c) ++mine;
    if (edge(other, theirs) == c) ++theirs;
    if ((truth_table >> (mine % 2 * 2 + theirs % 2)) % 2 != set.edges_.size() % 2) set.edges_.push_back(c);
  }
  return set;
}

}  // namespace mutlin::strings
