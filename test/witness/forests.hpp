#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "witness/witness.hpp"

// Witnesses for tests: from a short notation, at random, and expanded by plain recursion.
namespace mutlin::testing {

/// Reads `r[@k=1 'text' a*5 (a b)*3 {n[_ c]}^9<x>]`: a node, a repeat, a nest with its hole and its innermost items.
/// `+` joins the names of a node, `!` marks the focus, `?` the context, and `#` is a comment.
class Notation {
 public:
  static witness::Witness read(const std::string& text, bool xml = true) {
    Notation notation(text, xml);
    notation.witness_.forest.set_top(notation.list());
    return notation.witness_;
  }

 private:
  Notation(const std::string& text, bool xml) : text_(text + "]") { witness_.xml = xml; }

  bool take(char wanted) { return text_[at_] == wanted && ++at_ > 0; }
  std::string until(const char* stops) {
    const std::size_t from = std::exchange(at_, text_.find_first_of(stops, at_));
    return text_.substr(from, at_ - from);
  }
  std::string word() { return until(" []()<>{}*^!?+="); }

  ListId list() {
    std::vector<Item> items;
    while (!take(']') && !take(')') && !take('}') && !take('>')) {
      if (!take(' ')) items.push_back(item());
    }
    return witness_.forest.add(items);
  }

  Item item() {
    if (take('_')) return Item::hole();
    if (take('{')) {
      const ListId around = list();
      take('^');
      const Integer times = Integer::parse(word());
      return Item::nest(times, around, take('<') ? list() : kEmptyList);
    }
    const Item one = take('(') ? Item::repeat(1, list()) : node();
    return take('*') ? Item::repeat(Integer::parse(word()), witness_.forest.add({one})) : one;
  }

  Item node() {
    witness::Label label;
    if (take('\'')) {
      label = {NodeKind::Text, {}, {}, until("'")};
      take('\'');
    } else if (take('#')) {
      label = {NodeKind::Comment, {}, {}, word()};
    } else if (take('@')) {
      label = {NodeKind::Attribute, {"", word()}, {}, take('=') ? word() : ""};
    } else {
      if (witness_.xml) label.name.local = word();
      while (witness_.xml ? take('+') : label.marks.empty() || take('+')) label.marks.push_back(word());
    }
    label.context = take('?');
    label.focus = take('!');
    Letter letter = 0;
    const auto same = [&](const witness::Label& other) {
      return std::tie(other.kind, other.name, other.marks, other.value, other.focus, other.context) ==
             std::tie(label.kind, label.name, label.marks, label.value, label.focus, label.context);
    };
    while (letter < witness_.labels.size() && !same(witness_.labels[letter])) ++letter;
    if (letter == witness_.labels.size()) witness_.labels.push_back(label);
    return Item::node(letter, take('[') ? list() : kEmptyList);
  }

  std::string text_;
  std::size_t at_ = 0;
  witness::Witness witness_;
};

/// Writes random trees in that notation.
class RandomTrees {
 public:
  struct Style {
    bool xml = true;
    bool decorated = false;         ///< with attributes, text and comments
    std::uint32_t most_copies = 0;  ///< of a repeat or a nest; 0 for a tree without any
    int depth = 3;
  };

  RandomTrees(std::mt19937& random, Style style) : random_(random), style_(style) {}

  std::string tree() {
    if (style_.most_copies == 0 || below(4) != 0) return element(style_.depth, false);
    const std::string around = element(style_.depth - 1, true);
    const std::string times = std::to_string(1 + below(style_.most_copies));
    return "{" + around + "}^" + times + "<" + row(style_.depth - 2, false) + ">";
  }
  std::string forest() { return row(style_.depth - 1, false); }

 private:
  std::uint32_t below(std::uint32_t limit) { return random_() % limit; }
  std::string pick(std::initializer_list<const char*> options) { return options.begin()[below(options.size())]; }
  std::string copies() { return std::to_string(below(4) == 0 ? below(4) : 1 + below(style_.most_copies)); }

  std::string element(int depth, bool hole) {
    std::string text =
        style_.xml ? pick({"a", "a", "b", "b", "c", "d"}) : pick({"a", "a", "b", "a+b", "c", "b+c", "d"});
    text += "[";
    if (style_.decorated && below(3) == 0) text += "@k=" + pick({"1", "2", "x", "2.5"}) + " ";
    if (style_.decorated && below(5) == 0) text += "@m=" + pick({"1", "x", "y"}) + " ";
    return text + row(depth - 1, hole) + "]";
  }

  std::string item(int depth, bool hole) {
    if (hole && (depth <= 0 || below(2) == 0)) return "_";
    const std::uint32_t kind = style_.most_copies == 0 || depth < 0 ? 0 : below(5);
    if (kind == 4 && depth > 0) {
      const std::string around = below(2) == 0 ? element(depth - 1, true) : row(depth - 1, true);
      const std::string times = copies();
      return "{" + around + "}^" + times + "<" + row(depth - 1, hole) + ">";
    }
    if (kind < 2 || hole) return element(depth, hole);
    const std::string body = below(2) == 0 ? element(depth, false) : row(depth - 1, false);
    return "(" + body + ")*" + copies();
  }

  // A comment stands on each side of a text that might otherwise touch another.
  std::string row(int depth, bool hole) {
    const std::uint32_t length = depth < 0 ? 0 : below(4);
    const std::uint32_t hole_at = hole ? below(length + 1) : length + 1;
    std::string text;
    for (std::uint32_t place = 0; place <= length; ++place) {
      if (style_.decorated && below(5) == 0) {
        const std::string value = "'" + pick({"1", "2", "x", " x y "}) + "' ";
        text += below(3) == 0 ? "#c " : style_.most_copies == 0 ? value : "#c " + value + "#c ";
      }
      if (place == hole_at) text += item(depth, true) + " ";
      if (place < length) text += item(depth, false) + " ";
    }
    return text;
  }

  std::mt19937& random_;
  Style style_;
};

inline void expand_into(const Forest& from, ListId list, const std::vector<Item>& hole, Forest& to,
                        std::vector<Item>& out) {
  for (const Item& item : from[list]) {
    std::vector<Item> inner;
    expand_into(from, item.items, hole, to, inner);
    if (item.kind == Item::Kind::Hole) inner = hole;
    if (item.kind == Item::Kind::Node) inner = {Item::node(item.letter, to.add(inner))};
    for (Integer copy; item.kind == Item::Kind::Nest && copy < item.times; copy += 1) {
      expand_into(from, item.around, std::exchange(inner, {}), to, inner);
    }
    for (Integer copy; copy < (item.kind == Item::Kind::Repeat ? item.times : 1); copy += 1) {
      out.insert(out.end(), inner.begin(), inner.end());
    }
  }
}

/// The same tree without repeats and nests.
inline witness::Witness expanded(const witness::Witness& witness) {
  witness::Witness result = witness;
  result.forest = {};
  std::vector<Item> top;
  expand_into(witness.forest, witness.forest.top(), {}, result.forest, top);
  result.forest.set_top(result.forest.add(top));
  return result;
}

}  // namespace mutlin::testing
