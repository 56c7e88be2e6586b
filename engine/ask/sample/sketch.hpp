#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "ask/realise/drafter.hpp"

// A document that grows level by level, and keeps its repeats open for more rounds. A `Taste` makes every choice, and
// where it makes none, the cheapest way is taken, which ends.
// Invariant: once the waiting nodes are filled, the children of each node are a word of its form.
namespace mutlin::samples {

using schema::FormId;

class Taste {
 public:
  Taste() = default;
  Taste(const Taste&) = delete;
  Taste& operator=(const Taste&) = delete;
  virtual ~Taste() = default;

  /// One of the operands of a choice, or of a set of symbols.
  virtual std::optional<std::uint32_t> pick(content::Term term) = 0;
  /// Whether a repeat of `body` in `parent`, which has room, gets a round beyond the `rounds` that it has.
  virtual bool repeats(content::Term body, std::size_t rounds, FormId parent) = 0;
  /// A node has been added. Gives the attributes that it is to have, beside those that it needs.
  virtual std::vector<schema::AttributeId> adopt(FormId form) = 0;
  /// For the values: 0 gives the plainest.
  virtual std::uint32_t variant() = 0;
};

class Sketch {
 public:
  struct Piece {
    enum class Kind : std::uint8_t { Node, Repeat, Text, Filler };

    Kind kind = Kind::Node;
    std::uint32_t id = 0;  ///< of a node or a repeat; for a filler, a term, which is spelt as cheaply as can be
  };
  struct Repeat {
    content::Term term = content::kNothing;
    FormId parent = schema::kDocument;
    std::size_t rounds = 0;
    std::vector<Piece> pieces;
  };

  /// Grows a whole document.
  Sketch(const schema::Grammar& grammar, Taste& taste);

  const std::deque<Repeat>& repeats() const { return repeats_; }
  /// Whether it is so large that nothing more is grown.
  bool is_full() const;
  bool has_room(const Repeat& repeat) const;
  /// Adds a round with a node of the first form, which has a child of the second, and so on.
  void extend(std::size_t repeat, const std::vector<FormId>& path);
  /// With values that look like their types.
  realise::Draft draft();

 private:
  using Path = std::vector<FormId>;  // the next form is the last
  struct Node {
    FormId form = schema::kDocument;
    std::vector<schema::AttributeId> attributes;
    Path path;
    std::vector<Piece> pieces;
  };

  void fill_waiting();
  void grow(content::Term term, FormId parent, Path path, std::vector<Piece>& pieces);
  void grow_repeat(content::Term term, FormId parent, Path path, std::vector<Piece>& pieces);
  std::uint32_t operand_of(content::Term term, const Path& path);
  bool holds(content::Term term, const Path& path) const;

  std::string value_for(const strings::SimpleType& type, strings::Role role, const std::string& name);
  std::vector<Item> attributes_of(const Node& node);
  void spell(const std::vector<Piece>& pieces, const std::vector<Item>& nodes, std::vector<Item>& items);

  const schema::Grammar& grammar_;
  content::Terms& terms_;
  Taste& taste_;
  realise::Drafter draft_;
  content::Speller speller_;
  Reservation memory_;
  std::deque<Node> nodes_;  // a child comes after its parent
  std::deque<Repeat> repeats_;
  std::size_t filled_ = 0;
  std::uint32_t ids_ = 0;
};

}  // namespace mutlin::samples
