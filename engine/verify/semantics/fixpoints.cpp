// Formulas are solved by the strongly connected parts of their graph, in which a variable points to its definition.
//
// A cycle that avoids counts, always takes a step and never moves both ways along an axis has one solution, and one
// sweep over the elements in a suitable order finds it. Any other is cut: at its counts, at the steps of one direction,
// or at a variable. What is cut starts at its least value (for `nu`, its greatest) and is revised until it stays.
// Opposite directions are cut in turns, so the rounds grow with the turns that a proof takes, not with its length. If
// least and greatest fixpoints alternate, the cut is at the outermost variable, which is the definition of a fixpoint.
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/graph.hpp"
#include "verify/semantics/formulas.hpp"

namespace mutlin::semantics {
namespace {

namespace form = syntax::formula;
using syntax::Direction;
using syntax::FormulaId;
using FormulaIds = std::vector<FormulaId>;

struct Component {
  FormulaIds members;
  bool cyclic = false;
};

/// The strongly connected parts of what the roots reach. Each comes after all that it reaches.
std::vector<Component> parts_below(const FormulaIds& roots, const std::function<FormulaIds(FormulaId)>& edges) {
  std::unordered_map<FormulaId, Vertex> vertices;
  FormulaIds formulas;
  const auto vertex_of = [&](FormulaId id) {
    const auto [known, added] = vertices.try_emplace(id, static_cast<Vertex>(formulas.size()));
    if (added) formulas.push_back(id);
    return known->second;
  };
  for (auto root = roots.rbegin(); root != roots.rend(); ++root) vertex_of(*root);
  Graph graph;
  while (graph.size() < formulas.size()) {
    const FormulaIds operands = edges(formulas[graph.size()]);
    std::vector<Vertex>& successors = graph.emplace_back();
    for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand)
      successors.push_back(vertex_of(*operand));
  }
  const std::vector<std::uint32_t> component = components(graph);
  std::vector<Component> parts;
  for (const Vertex vertex : bottom_up(component)) {
    if (component[vertex] == parts.size()) parts.emplace_back();
    parts.back().members.push_back(formulas[vertex]);
    for (const Vertex next : graph[vertex]) parts.back().cyclic |= component[next] == component[vertex];
  }
  return parts;
}

/// Whether the formula falls as its operand at that place rises.
bool is_antitone(const syntax::Formula& formula, std::size_t place) {
  if (const auto* graded = std::get_if<form::Graded>(&formula.node)) {
    return graded->kind == form::Graded::Kind::FailsUntil;
  }
  if (const auto* counts = std::get_if<form::Counts>(&formula.node)) {
    if (counts->comparison == Comparison::Equal || counts->comparison == Comparison::NotEqual)
      return counts->comparison == Comparison::Equal;  // against 0
    const bool upper_bound = counts->comparison == Comparison::Less || counts->comparison == Comparison::LessOrEqual;
    return upper_bound != (counts->terms[place].coefficient.sign() < 0);
  }
  return std::holds_alternative<form::Not>(formula.node);
}

/// For each formula of a cycle, whether it falls as the first one rises.
std::map<FormulaId, bool> negations_on(const syntax::File& file, const FormulaIds& cycle, FormulaId first) {
  const std::set<FormulaId> members(cycle.begin(), cycle.end());
  std::map<FormulaId, bool> negated{{first, false}};
  for (FormulaIds pending{first}; !pending.empty();) {
    const FormulaId id = pending.back();
    pending.pop_back();
    const FormulaIds operands = operands_of(file, id);
    for (std::size_t place = 0; place < operands.size(); ++place) {
      if (members.contains(operands[place]) &&
          negated.emplace(operands[place], negated[id] != is_antitone(file.formulas[id], place)).second) {
        pending.push_back(operands[place]);
      }
    }
  }
  return negated;
}

/// Those whose values it reads at its own node.
FormulaIds operands_here(const syntax::File& file, FormulaId id) {
  const auto* diamond = std::get_if<form::Diamond>(&file.formulas[id].node);
  const auto* graded = std::get_if<form::Graded>(&file.formulas[id].node);
  const bool steps = (diamond != nullptr && diamond->reach != syntax::Reach::ZeroOrMore) ||
                     (graded != nullptr && graded->kind == form::Graded::Kind::Next);
  return steps ? FormulaIds() : operands_of(file, id);
}

/// Where to cut a cycle that a sweep cannot solve; nothing for one that it can.
std::vector<FormulaIds> cuts_of(const syntax::File& file, const FormulaIds& cycle) {
  FormulaIds counts;
  std::array<FormulaIds, 4> steps;
  for (const FormulaId id : cycle) {
    const auto& node = file.formulas[id].node;
    if (std::holds_alternative<form::Counts>(node)) counts.push_back(id);
    if (std::holds_alternative<form::Graded>(node)) steps[static_cast<std::size_t>(Direction::Down)].push_back(id);
    if (const auto* diamond = std::get_if<form::Diamond>(&node))
      steps[static_cast<std::size_t>(diamond->direction)].push_back(id);
  }
  if (!counts.empty()) return {counts};
  for (const std::size_t axis : {0, 2}) {
    if (!steps[axis].empty() && !steps[axis + 1].empty()) return {steps[axis + 1], steps[axis]};
  }
  const std::set<FormulaId> members(cycle.begin(), cycle.end());
  const auto inside = [&](FormulaId id) {
    FormulaIds operands = operands_here(file, id);
    std::erase_if(operands, [&](FormulaId operand) { return !members.contains(operand); });
    return operands;
  };
  FormulaIds stepless;
  for (const Component& part : parts_below(cycle, inside)) {
    for (const FormulaId id : part.members) {
      if (part.cyclic && std::holds_alternative<form::Variable>(file.formulas[id].node)) stepless.push_back(id);
    }
  }
  return stepless.empty() ? std::vector<FormulaIds>() : std::vector<FormulaIds>{stepless};
}

/// One formula of a cycle, evaluated node by node.
struct Swept {
  const syntax::Formula* formula = nullptr;
  Set* nodes = nullptr;
  std::vector<const Set*> operands;
  std::vector<std::uint32_t> paths;  // of a graded formula, by node
};

template <typename Visitor>
void for_each_neighbour(const Tree& tree, NodeId node, Direction direction, Visitor visit) {
  if (direction == Direction::Up) return visit(tree.parent(node));
  const Move move = direction == Direction::Left ? Move::Previous : Move::Next;
  NodeId other = direction == Direction::Down ? tree.first(node) : tree.neighbour(node, move);
  for (; other != kNone; other = tree.neighbour(other, move)) {
    if (!tree.elements()[other]) continue;
    visit(other);
    if (direction != Direction::Down) return;
  }
}

bool swept_graded(const Tree& tree, Swept& swept, const form::Graded& graded, NodeId node) {
  using Kind = form::Graded::Kind;
  const Set& first = *swept.operands.front();
  const bool second = (*swept.operands.back())[node];
  std::uint32_t below = 0;
  bool leaf = true;
  for_each_neighbour(tree, node, Direction::Down, [&](NodeId child) {
    below += graded.kind == Kind::Next ? static_cast<std::uint32_t>(first[child]) : swept.paths[child];
    leaf = false;
  });
  std::uint32_t& paths = swept.paths[node];
  if (graded.kind == Kind::Next) paths = below;
  if (graded.kind == Kind::Globally) paths = !first[node] ? 0 : leaf ? 1 : below;
  if (graded.kind == Kind::Until) paths = (second ? 1 : 0) + (first[node] ? below : 0);
  if (graded.kind == Kind::FailsUntil) paths = second ? 0 : !first[node] || leaf ? 1 : below;
  return graded.grade < paths;
}

bool swept_at(const Tree& tree, Swept& swept, NodeId node) {
  const auto& formula = swept.formula->node;
  const Set& operand = *swept.operands.front();
  if (const auto* connective = std::get_if<form::Connective>(&formula)) {
    std::size_t failing = 0;
    for (const Set* part : swept.operands) failing += (*part)[node] ? 0 : 1;
    if (connective->kind == form::Connective::Kind::Iff) return failing % 2 == 0;
    return connective->kind == form::Connective::Kind::And ? failing == 0 : failing < swept.operands.size();
  }
  if (const auto* diamond = std::get_if<form::Diamond>(&formula)) {
    bool found = diamond->reach == syntax::Reach::ZeroOrMore && operand[node];
    for_each_neighbour(tree, node, diamond->direction, [&](NodeId other) {
      found = found || operand[other] || (diamond->reach != syntax::Reach::One && (*swept.nodes)[other]);
    });
    return found;
  }
  if (const auto* graded = std::get_if<form::Graded>(&formula)) return swept_graded(tree, swept, *graded, node);
  return operand[node] != std::holds_alternative<form::Not>(formula);
}

/// The elements, each after its neighbours in one vertical and one horizontal direction.
std::vector<NodeId> sweep_order(const Tree& tree, bool up, bool left) {
  std::vector<NodeId> order;
  if (up == left) {
    for (const NodeId node : tree.elements()) order.push_back(node);
  } else {
    for (std::vector<NodeId> pending{kDocument}; !pending.empty();) {
      const NodeId node = pending.back();
      pending.pop_back();
      if (node != kDocument) order.push_back(node);
      for_each_neighbour(tree, node, Direction::Down, [&](NodeId child) { pending.push_back(child); });
    }
  }
  if (!up) std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace

void Formulas::solve(const Ids& formulas) {
  const auto open_ones = [&](Ids ids) {
    std::erase_if(ids, [&](FormulaId id) { return entries_[id].known; });
    return ids;
  };
  const auto edges = [&](FormulaId id) { return open_ones(operands_of(file_, id)); };
  for (const Component& component : parts_below(open_ones(formulas), edges)) {
    if (component.cyclic) {
      solve_cycle(component.members);
    } else {
      store(component.members.front(), compute(component.members.front(), tree_.elements()));
    }
  }
}

void Formulas::solve_cycle(const Ids& cycle) {
  if (const std::vector<Ids> cuts = cuts_of(file_, cycle); !cuts.empty()) return solve_with_cut(cycle, cuts);
  Ids graded;
  for (const FormulaId id : cycle) {
    const auto& node = file_.formulas[id].node;
    const auto* paths = std::get_if<form::Graded>(&node);
    if (paths != nullptr && !paths->grade.is_zero() && !tree_.loops().empty()) graded.push_back(id);
  }
  if (graded.empty()) return sweep(cycle);
  // A sweep would count each loop once. Guess the only solution by iteration, and then check it.
  for (const FormulaId id : graded) store(id, tree_.none());
  tree_.set_guessing(true);
  iterate(cycle, {graded});
  tree_.set_guessing(false);
  iterate(cycle, {graded});
}

void Formulas::solve_with_cut(const Ids& cycle, const std::vector<Ids>& cuts) {
  std::map<syntax::VariableId, Ids> uses;
  for (const FormulaId id : cycle) {
    if (const auto* use = std::get_if<form::Variable>(&file_.formulas[id].node)) uses[use->variable].push_back(id);
  }
  const Ids& outermost = uses.begin()->second;
  const bool greatest = file_.variables[uses.begin()->first].greatest;
  const std::map<FormulaId, bool> negated = negations_on(file_, cycle, outermost.front());
  const bool alternates = std::any_of(uses.begin(), uses.end(), [&](const auto& entry) {
    return (file_.variables[entry.first].greatest != negated.at(entry.second.front())) != greatest;
  });
  for (const FormulaId id : alternates ? outermost : cuts.front())
    store(id, negated.at(id) != greatest ? tree_.elements() : tree_.none());
  iterate(cycle, alternates ? std::vector<Ids>{outermost} : cuts);
}

// Solves the rest of the cycle with a cut at its present values, and revises those, until they stay.
void Formulas::iterate(const Ids& cycle, const std::vector<Ids>& cuts) {
  for (std::uint64_t round = 0; round <= std::uint64_t{tree_.size()} * cycle.size(); ++round) {
    const Ids& held = cuts[round % cuts.size()];
    for (const FormulaId id : cycle) entries_[id].known = false;
    for (const FormulaId id : held) entries_[id].known = true;
    solve(cycle);
    std::vector<Set> revised;
    revised.reserve(held.size());
    for (const FormulaId id : held) revised.push_back(compute(id, tree_.elements()));
    bool changed = false;
    for (std::size_t index = 0; index < held.size(); ++index) {
      changed = changed || revised[index] != value(held[index]);
      store(held[index], std::move(revised[index]));
    }
    if (!changed) return;
  }
  throw InternalError{"a fixpoint does not converge"};
}

void Formulas::sweep(const Ids& cycle) {
  const auto at_same_node = [&](FormulaId id) {
    Ids operands = operands_here(file_, id);
    std::erase_if(operands, [&](FormulaId operand) { return entries_[operand].known; });
    return operands;
  };
  const std::vector<Component> order = parts_below(cycle, at_same_node);
  for (const FormulaId id : cycle) store(id, tree_.none());

  Reservation memory(tree_.budget());
  std::array<bool, 4> looks{};
  const auto looks_to = [&](Direction direction) -> bool& { return looks[static_cast<std::size_t>(direction)]; };
  std::vector<Swept> sweeps;
  Ids moving;
  for (const Component& component : order) {
    if (component.cyclic) throw InternalError{"a fixpoint depends on itself at one node"};
    const FormulaId id = component.members.front();
    Swept& swept = sweeps.emplace_back(Swept{&file_.formulas[id], &entries_[id].nodes});
    for (const FormulaId operand : operands_of(file_, id)) swept.operands.push_back(&value(operand));
    if (const auto* diamond = std::get_if<form::Diamond>(&swept.formula->node)) {
      looks_to(diamond->direction) = true;
      moving.push_back(id);
    } else if (std::holds_alternative<form::Graded>(swept.formula->node)) {
      looks_to(Direction::Down) = true;
      moving.push_back(id);
      memory.grow(tree_.size() * sizeof(std::uint32_t));
      swept.paths.resize(tree_.size());
    }
  }
  if ((looks_to(Direction::Up) && looks_to(Direction::Down)) ||
      (looks_to(Direction::Left) && looks_to(Direction::Right))) {
    throw InternalError{"a fixpoint moves both ways"};
  }
  for (const NodeId node : sweep_order(tree_, looks_to(Direction::Up), looks_to(Direction::Left))) {
    tree_.budget().tick(sweeps.size());
    for (Swept& swept : sweeps) {
      if (swept_at(tree_, swept, node)) swept.nodes->insert(node);
    }
  }
  if (tree_.loops().empty()) return;
  // The sweep took each loop once. Computing each step again complains where that was not enough.
  for (const FormulaId id : moving) {
    if (compute(id, tree_.elements()) != value(id)) throw InternalError{"a fixpoint fails its own equations"};
  }
}

}  // namespace mutlin::semantics
