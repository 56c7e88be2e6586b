#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace mutlin::strings {

/// A set of code points.
class CharSet {
 public:
  CharSet() = default;
  CharSet(char32_t first, char32_t last) : edges_{first, last + 1} {}
  /// `ascii` lists its members.
  static CharSet of(std::string_view ascii);

  /// The characters that a document can hold.
  static const CharSet& xml();
  static const CharSet& name_start();
  static const CharSet& name_part();
  /// As XML had them before its fifth edition, which is what validators of XML Schema go by.
  static const CharSet& old_name_start();
  static const CharSet& old_name_part();
  /// Those whose general category is the same in every validator.
  static const CharSet& stable();
  /// A general category, such as `Lu` or `L`, or a block, such as `IsBasicLatin`.
  static std::optional<CharSet> property(std::string_view name);

  bool empty() const { return edges_.empty(); }
  bool contains(char32_t c) const;
  /// The least member that is `c` or above.
  std::optional<char32_t> first_from(char32_t c) const;

  CharSet operator|(const CharSet& other) const { return combine(other, 0b1110U); }
  CharSet operator&(const CharSet& other) const { return combine(other, 0b1000U); }
  CharSet operator-(const CharSet& other) const { return combine(other, 0b0100U); }
  bool operator<(const CharSet& other) const { return edges_ < other.edges_; }

 private:
  CharSet combine(const CharSet& other, unsigned truth_table) const;
  static CharSet category(std::string_view name);
  static CharSet of_runs(std::string_view lengths);
  static CharSet where(bool (*member)(char32_t));

  std::vector<char32_t> edges_;  // ascending: where membership changes, starting outside
};

}  // namespace mutlin::strings
