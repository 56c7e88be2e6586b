#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "verify/semantics/numbers.hpp"
#include "verify/semantics/walk.hpp"
#include "verify/semantics/xpath_nodes.hpp"

namespace mutlin::semantics {

/// XPath for many contexts at once, in time linear in the tree: paths are walks, and counts and positions are numbers
/// at each node. What does not fit is left to `XPathNodes`, and XPath 2 to its own evaluator. A predicate is evaluated
/// only at nodes that get to it.
class XPathSets {
 public:
  using ExprId = syntax::xpath::ExprId;

  XPathSets(const syntax::File& file, Tree& tree)
      : file_(file),
        tree_(tree),
        nodes_(file, tree, [this](ExprId expr, NodeId node) { return count_at(expr, node); }) {}

  /// The nodes that a path selects from any of `from`.
  Set select(ExprId expr, const Set& from);
  /// The nodes of `where` at which the expression is true, as contexts with position and size 1.
  Set truth(ExprId expr, const Set& where);
  bool is_constant(ExprId expr) { return nodes_.is_constant(expr); }

 private:
  using Step = syntax::xpath::Step;

  /// The candidates of a predicate, and how each is numbered among those that have the same context.
  struct Ranking {
    enum class Order : std::uint8_t { Alone, AmongSiblings, Forward, Backward };

    Order order = Order::Alone;
    Set candidates;
    std::optional<Linear> position;
    std::optional<Linear> size;
  };

  /// A walk that is being extended, with its last state.
  struct Route {
    Walk walk;
    Walk::State end = Walk::kStart;
  };

  // In xpath_paths.cpp.
  /// Whether the path is a walk: no position in it depends on the context in a way that an automaton cannot follow.
  bool is_walk(ExprId expr);
  bool is_walk(const Step& step);
  /// Selects, and adds the path to the route if there is one; then it must be a walk.
  Set follow(ExprId expr, const Set& from, Route* route);
  Set follow(const Step& step, const Set& from, Route* route);
  Set follow_to_position(const Step& step, const Set& from, Route* route);
  Set follow_from_each(ExprId expr, const Set& from);
  Set follow_from_each(const Step& step, const Set& from);
  Set candidates(const Step& step, const Set& from);
  Set filtered(Set nodes, const std::vector<ExprId>& predicates, Ranking::Order order);
  /// Whether one source among so many is better followed as a set than node by node.
  bool suits_sets(NodeId source, std::size_t sources) const;
  Integer count_at(ExprId expr, NodeId node);

  Set truth(ExprId expr, const Set& where, Ranking& ranking);
  Set accepted(ExprId predicate, Ranking& ranking);
  std::optional<Set> comparison_truth(const syntax::xpath::Compare& comparison, const Set& where, Ranking& ranking);
  /// The nodes of `where` from which the path, a walk, gets to a node that is `wanted`.
  Set reaching(ExprId expr, const Set& where, const std::function<bool(NodeId)>& wanted);
  Set node_by_node(const Set& where, Ranking* ranking, const std::function<bool(const XPathNodes::Context&)>& holds);
  /// Whether the number is a sum of whole multiples of counts and positions.
  bool is_linear(ExprId expr);
  Linear linear(ExprId expr, const Set& where, Ranking& ranking);
  Linear counts(ExprId expr, const Set& where);
  const Linear& position(Ranking& ranking);
  const Linear& size(Ranking& ranking);

  const syntax::File& file_;
  Tree& tree_;
  XPathNodes nodes_;
  std::unordered_map<ExprId, Set> constant_paths_;
};

}  // namespace mutlin::semantics
