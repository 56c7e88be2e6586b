#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "ask/realise/complete.hpp"

namespace mutlin::realise {

using NodeId = std::uint32_t;
/// A repeat or a nest, by its list and its place there.
using Loop = std::pair<ListId, std::size_t>;

/// How far a letter bears on identity.
enum class Bearing : std::uint8_t {
  None,
  Reference,  ///< its copies may all be alike
  Identity,   ///< its copies may have to differ
};

struct Plan {
  std::vector<Bearing> bearings;  ///< by letter
  std::set<Loop> unrolled;
  std::size_t peeled = 0;  ///< of each other loop, so many copies stand on their own
};

/// A forest written out as far as a plan asks, so that each node can be changed on its own.
class Unfolding {
 public:
  struct Node {
    enum class Kind : std::uint8_t {
      Plain,
      Repeat,  ///< its children stand for `times` copies
      Nest,    ///< likewise
      Hole,    ///< of the nest `link`; its children are the nest's innermost items
      Kept,    ///< the list `link`, untouched
    };

    Kind kind = Kind::Plain;
    bool folded = false;  ///< it stands for several copies
    Letter letter = 0;
    std::uint32_t link = 0;  ///< of a Repeat or a Nest, into `loops_`
    NodeId parent = 0;
    std::vector<NodeId> children;
  };

  static constexpr NodeId kDocument = 0;

  /// `draft` has a tidied forest.
  Unfolding(const Draft& draft, const Plan& plan, Budget& budget);

  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  const Node& operator[](NodeId node) const { return nodes_[node]; }
  const witness::Label& label(NodeId node) const { return result_.labels[nodes_[node].letter]; }
  bool is(NodeId node, NodeKind kind) const {
    return node != kDocument && nodes_[node].kind == Node::Kind::Plain && label(node).kind == kind;
  }
  /// The children of one kind, through the loops that are still folded.
  std::vector<NodeId> children(NodeId node, NodeKind kind) const;
  /// Adds the folded loops that hold `node` and lie inside `scope`.
  void collect_loops(NodeId node, NodeId scope, std::set<Loop>& loops) const;

  /// An attribute or a text, after the attributes that are there.
  NodeId add_value(NodeId element, NodeKind kind, const QName& name = {});
  void set_value(NodeId node, const std::string& value);
  witness::Witness folded() &&;

 private:
  friend class Unfolder;

  const Forest& source_;
  Budget& budget_;
  Reservation memory_;
  witness::Witness result_;
  std::vector<Node> nodes_;  // a parent comes before its children
  std::vector<std::pair<Loop, Integer>> loops_;
};

}  // namespace mutlin::realise
