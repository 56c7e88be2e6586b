// Checks fixpoints on the graph of their equations: a formula leads to its operands, and a variable to its definition.
// Truth at a node can depend on itself there only in a strongly connected part that has a cycle without a step, or
// steps both ways along one axis. Edges under a count belong to neither, as a count is the same at every node.
// That takes linear time. Monotonicity costs one search of its own equations for each fixpoint.

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "base/graph.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/parse_tree.hpp"
#include "read/syntax/recursion.hpp"

namespace mutlin::syntax {
namespace {

constexpr std::array<const char*, 4> kDirectionNames{"down", "up", "right", "left"};

/// How the truth of a formula follows that of an operand. These are bits.
enum Polarity : std::uint8_t { kSame = 1, kOpposite = 2, kEither = 3 };

struct Dependency {
  Vertex operand = 0;
  Polarity polarity = kSame;
  bool here = true;               // on the operand at the same node
  std::optional<Direction> step;  // on the operand at nodes in this direction
};

Polarity polarity_of(const formula::Counts& counts, const formula::Counts::Term& term) {
  if (!term.modulus.is_zero()) return kEither;
  const Integer& coefficient = term.coefficient;
  bool upwards = counts.comparison > Comparison::NotEqual;
  if (counts.comparison == Comparison::Equal || counts.comparison == Comparison::NotEqual) {
    const bool against_none = counts.terms.size() == 1 && counts.constant.is_zero();
    if (!against_none) return kEither;
    return counts.comparison == Comparison::NotEqual ? kSame : kOpposite;
  }
  return coefficient.is_zero() || upwards == (coefficient > 0) ? kSame : kOpposite;
}

std::vector<Dependency> dependencies_of(const File& file, const Formula& formula) {
  std::vector<Dependency> edges;
  if (const auto* use = std::get_if<formula::Variable>(&formula.node)) {
    edges.push_back({file.variables[use->variable].definition});
  } else if (const auto* negation = std::get_if<formula::Not>(&formula.node)) {
    edges.push_back({negation->operand, kOpposite});
  } else if (const auto* connective = std::get_if<formula::Connective>(&formula.node)) {
    const Polarity polarity = connective->kind == formula::Connective::Kind::Iff ? kEither : kSame;
    for (const FormulaId operand : connective->operands) edges.push_back({operand, polarity});
  } else if (const auto* diamond = std::get_if<formula::Diamond>(&formula.node)) {
    edges.push_back({diamond->operand, kSame, diamond->reach == Reach::ZeroOrMore, diamond->direction});
  } else if (const auto* fixpoint = std::get_if<formula::Fixpoint>(&formula.node)) {
    edges.push_back({fixpoint->body});
  } else if (const auto* counts = std::get_if<formula::Counts>(&formula.node)) {
    for (const auto& term : counts->terms) edges.push_back({term.counted, polarity_of(*counts, term), false});
  } else if (const auto* graded = std::get_if<formula::Graded>(&formula.node)) {
    const bool here = graded->kind != formula::Graded::Kind::Next;
    const bool fails = graded->kind == formula::Graded::Kind::FailsUntil;
    edges.push_back({graded->second, fails ? kOpposite : kSame, here, Direction::Down});
    if (graded->first == graded->second) return edges;
    edges.push_back({graded->first, edges[0].polarity, here, Direction::Down});
    // Where the first operand becomes true, one way to fail can give place to several further down.
    if (fails && !graded->grade.is_zero()) edges[1].polarity = kEither;
  }
  return edges;
}

class Equations {
 public:
  Equations(File& file, FormulaId first) : file_(file), first_(first) {
    for (FormulaId id = first; id < file.formulas.size(); ++id) {
      edges_.push_back(dependencies_of(file, file.formulas[id]));
      for (Dependency& edge : edges_.back()) edge.operand -= first;
    }
  }

  void check_monotone() {
    reached_.resize(2 * edges_.size());
    for (Vertex vertex = 0; vertex < edges_.size(); ++vertex) {
      if (const auto* fixpoint = std::get_if<formula::Fixpoint>(&at(vertex).node))
        check_monotone(*fixpoint, vertex + 1);
    }
  }

  void mark_two_way() const {
    const std::vector<std::uint32_t> component =
        components(restricted([](const Dependency& edge) { return edge.here || edge.step; }));
    const std::vector<bool> stepless = on_stepless_cycles();
    constexpr unsigned kVertical = 3;
    constexpr unsigned kHorizontal = 12;
    std::vector<unsigned> directions(edges_.size());
    for (Vertex vertex = 0; vertex < edges_.size(); ++vertex) {
      if (stepless[vertex]) directions[component[vertex]] |= kVertical;
      for (const Dependency& edge : edges_[vertex]) {
        if (edge.step && component[edge.operand] == component[vertex])
          directions[component[vertex]] |= 1U << static_cast<unsigned>(*edge.step);
      }
    }
    for (Vertex vertex = 0; vertex < edges_.size(); ++vertex) {
      const unsigned taken = directions[component[vertex]];
      if (variable_at(vertex) != nullptr && ((taken & kVertical) == kVertical || (taken & kHorizontal) == kHorizontal))
        file_.variables[variable_at(vertex)->variable].two_way = true;
    }
  }

 private:
  struct Reached {
    std::uint32_t search = 0;
    std::uint32_t from = 0;
  };
  /// Fixpoints that nest deeply around very much text would take quadratic time.
  static constexpr std::uint64_t kMaxVisits = 100'000'000;

  const Formula& at(Vertex vertex) const { return file_.formulas[first_ + vertex]; }
  const formula::Variable* variable_at(Vertex vertex) const { return std::get_if<formula::Variable>(&at(vertex).node); }

  Graph restricted(bool (*kept)(const Dependency&)) const {
    Graph graph(edges_.size());
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      for (const Dependency& edge : edges_[vertex]) {
        if (kept(edge)) graph[vertex].push_back(edge.operand);
      }
    }
    return graph;
  }

  /// It also refuses a long chain of variables at one node, which later stages follow by recursion.
  std::vector<bool> on_stepless_cycles() const {
    const Graph graph = restricted([](const Dependency& edge) { return edge.here; });
    const std::vector<std::uint32_t> component = components(graph);
    std::vector<bool> cyclic(graph.size());
    std::vector<unsigned> chain(graph.size());
    for (const Vertex vertex : bottom_up(component)) {
      for (const Vertex next : graph[vertex]) {
        if (component[next] == component[vertex]) cyclic[vertex] = true;
        chain[component[vertex]] = std::max(chain[component[vertex]], chain[component[next]]);
      }
      if (variable_at(vertex) != nullptr && !cyclic[vertex] && ++chain[component[vertex]] > kMaxNesting)
        throw too_deep(at(vertex).span);
    }
    return cyclic;
  }

  /// A state is twice a vertex, plus one under a negation. A fixpoint's variables are numbered in a row, after those
  /// of the fixpoints around it and before those of the fixpoints inside it.
  void check_monotone(const formula::Fixpoint& fixpoint, std::uint32_t search) {
    std::vector<std::uint32_t> queue;
    const auto reach = [&](std::uint32_t state, std::uint32_t from) {
      if (std::exchange(reached_[state].search, search) == search) return;
      reached_[state].from = from;
      queue.push_back(state);
    };
    for (const VariableId variable : fixpoint.variables) {
      const std::uint32_t state = 2 * (file_.variables[variable].definition - first_);
      reach(state, state);
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const std::uint32_t state = queue[i];
      if (++visits_ > kMaxVisits)
        throw InputError{"these nested fixpoints are too large to check", at(search - 1).span};
      const formula::Variable* use = variable_at(state / 2);
      if (use != nullptr && use->variable <= fixpoint.variables.back()) {
        if (state % 2 == 1 && use->variable >= fixpoint.variables.front()) throw not_monotone(fixpoint, state);
        continue;
      }
      for (const Dependency& edge : edges_[state / 2]) {
        if (edge.polarity != kOpposite) reach(2 * edge.operand + state % 2, state);
        if (edge.polarity != kSame) reach(2 * edge.operand + 1 - state % 2, state);
      }
    }
  }

  InputError not_monotone(const formula::Fixpoint& fixpoint, std::uint32_t state) const {
    const Vertex use = state / 2;
    std::vector<Vertex> way{use};
    while (reached_[state].from != state) way.push_back((state = reached_[state].from) / 2);
    std::reverse(way.begin(), way.end());
    std::vector<InputError::Note> stops = stops_on(way);
    for (const VariableId variable : fixpoint.variables) {
      if (file_.variables[variable].definition != first_ + way[0]) continue;
      stops.insert(stops.begin(), {file_.variables[variable].name, at(use).span});
    }
    return cycle_error("this fixpoint is not monotone, since making " + stops.back().message + " true can make " +
                           stops.front().message + " false",
                       stops);
  }

  /// What a reader needs to see of a formula on a cycle: nothing, for most.
  std::string label_of(Vertex vertex) const {
    const auto& node = at(vertex).node;
    if (const auto* use = variable_at(vertex)) return file_.variables[use->variable].name;
    if (const auto* diamond = std::get_if<formula::Diamond>(&node)) {
      const char* closure = diamond->reach == Reach::OneOrMore ? "+>" : "*>";
      return std::string("<") + kDirectionNames[static_cast<unsigned>(diamond->direction)] +
             (diamond->reach == Reach::One ? ">" : closure);
    }
    if (const auto* graded = std::get_if<formula::Graded>(&node)) {
      return std::array{"EX", "EG", "E(U)", "!A(U)"}[static_cast<unsigned>(graded->kind)];
    }
    if (std::holds_alternative<formula::Counts>(node)) return "count";
    if (edges_[vertex][0].polarity == kSame) return "";
    return edges_[vertex][0].polarity == kOpposite ? "!" : "(<->)";
  }

  std::vector<InputError::Note> stops_on(const std::vector<Vertex>& way) const {
    std::vector<InputError::Note> stops;
    for (const Vertex vertex : way) {
      if (std::string label = label_of(vertex); !label.empty()) stops.push_back({std::move(label), at(vertex).span});
    }
    return stops;
  }

  File& file_;
  FormulaId first_;
  std::vector<std::vector<Dependency>> edges_;
  std::vector<Reached> reached_;
  std::uint64_t visits_ = 0;
};

}  // namespace

void check_fixpoints(File& file, FormulaId first) {
  Equations equations(file, first);
  equations.check_monotone();
  equations.mark_two_way();
}

}  // namespace mutlin::syntax
