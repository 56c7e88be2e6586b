#pragma once

#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

#include "base/integer.hpp"

namespace mutlin {

using ListId = std::uint32_t;
/// An index into a table, kept beside the forest, of what nodes carry.
using Letter = std::uint32_t;
inline constexpr ListId kEmptyList = 0;

struct Item {
  enum class Kind : std::uint8_t {
    Node,    ///< a node with `letter`, whose children are `items`
    Repeat,  ///< `items`, `times` times in a row; it holds no hole unless `times` is 1
    Nest,    ///< `times` copies of `around`, which has one hole, each in the hole of the last; `items` in the innermost
    Hole,
  };

  Kind kind = Kind::Node;
  Letter letter = 0;
  ListId items = kEmptyList;
  ListId around = kEmptyList;
  Integer times = 1;

  static Item node(Letter letter, ListId children = kEmptyList) { return {Kind::Node, letter, children}; }
  static Item repeat(Integer times, ListId items) { return {Kind::Repeat, 0, items, kEmptyList, std::move(times)}; }
  static Item nest(Integer times, ListId around, ListId items) {
    return {Kind::Nest, 0, items, around, std::move(times)};
  }
  static Item hole() { return {Kind::Hole}; }
  bool operator==(const Item&) const = default;
};

/// A compressed forest. Equal lists are stored once, and a list refers only to lists with smaller ids, so a loop
/// over the ids visits it bottom-up without recursion, however deep it is.
class Forest {
 public:
  Forest() { add({}); }

  ListId add(std::vector<Item> items);
  const std::vector<Item>& operator[](ListId list) const { return lists_[list]; }
  ListId list_count() const { return static_cast<ListId>(lists_.size()); }
  ListId top() const { return top_; }
  void set_top(ListId list) { top_ = list; }

  /// How many nodes of the expanded forest have a letter that is `counted`.
  Integer count(const std::function<bool(Letter)>& counted) const;

 private:
  std::vector<std::vector<Item>> lists_;
  std::unordered_multimap<std::size_t, ListId> by_hash_;
  ListId top_ = kEmptyList;
};

}  // namespace mutlin
