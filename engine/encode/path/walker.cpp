// Each axis is a stretch: a list, in the axis's order, of this node and of other stretches at its neighbours. A walk
// goes straight to the selected node. It skips the parts before and after it by testing signals that say how the
// step's sequence automaton would cross them.
// Invariant: in the state (stretch, p, q), the automaton enters the stretch in p and must leave it in q.
// Cost: without positions, a few states for each step; with them, that times the square of the sequence's states.
#include "encode/path/walker.hpp"

#include <tuple>

#include "base/assert.hpp"
#include "base/errors.hpp"
#include "encode/path/sequence.hpp"

namespace mutlin::path {

using circuit::Move;
using circuit::Signal;

namespace {

constexpr std::size_t kMostWalkerStates = 2000;

enum class Stretch : std::uint8_t {
  Start,  // the parts that the axis names
  Node,
  Origin,  // the node where the step starts, which may be an attribute on any axis
  Later,
  Earlier,
  Subtree,
  SubtreeBackwards,
  ToParent,
  Above,
  NodeAndAbove,
  Following,
  FollowingParent,
  Preceding,
  NodeAndPreceding,
};

struct Part {
  std::optional<Move> move;  // none for the node itself
  Stretch stretch = Stretch::Node;
};

std::vector<Part> parts_of(Stretch stretch) {
  const Part node{};
  switch (stretch) {
    case Stretch::Later:
      return {node, {Move::Next, stretch}};
    case Stretch::Earlier:
      return {node, {Move::Previous, stretch}};
    case Stretch::Subtree:
      return {node, {Move::Child, stretch}, {Move::Next, stretch}};
    case Stretch::SubtreeBackwards:
      return {{Move::Next, stretch}, {Move::Child, stretch}, node};
    case Stretch::ToParent:
      return {{Move::Previous, stretch}, {Move::Parent, Stretch::Node}};
    case Stretch::Above:
      return {{Move::Previous, stretch}, {Move::Parent, Stretch::NodeAndAbove}};
    case Stretch::NodeAndAbove:
      return {node, {Move::Previous, Stretch::Above}, {Move::Parent, stretch}};
    case Stretch::Following:
      return {{Move::Next, Stretch::Subtree}, {Move::Previous, Stretch::FollowingParent}, {Move::Parent, stretch}};
    case Stretch::FollowingParent:
      return {{Move::Previous, stretch}, {Move::Parent, Stretch::Following}};
    case Stretch::Preceding:
      return {{Move::Previous, Stretch::NodeAndPreceding}, {Move::Parent, stretch}};
    case Stretch::NodeAndPreceding:
      return {{Move::Child, Stretch::SubtreeBackwards},
              node,
              {Move::Previous, stretch},
              {Move::Parent, Stretch::Preceding}};
    default:
      return {node};
  }
}

std::vector<Part> parts_of(Axis axis) {
  const Part origin{std::nullopt, Stretch::Origin};
  switch (axis) {
    case Axis::Self:
      return {origin};
    case Axis::Child:
    case Axis::Attribute:
      return {{Move::Child, Stretch::Later}};
    case Axis::Parent:
      return parts_of(Stretch::ToParent);
    case Axis::Descendant:
      return {{Move::Child, Stretch::Subtree}};
    case Axis::DescendantOrSelf:
    case Axis::Anywhere:
      return {origin, {Move::Child, Stretch::Subtree}};
    case Axis::Ancestor:
      return parts_of(Stretch::Above);
    case Axis::AncestorOrSelf:
    case Axis::Root:
      return parts_of(Stretch::NodeAndAbove);
    case Axis::FollowingSibling:
    case Axis::NextElement:
      return {{Move::Next, Stretch::Later}};
    case Axis::PrecedingSibling:
    case Axis::PreviousElement:
      return {{Move::Previous, Stretch::Earlier}};
    case Axis::Following:
      return parts_of(Stretch::Following);
    default:
      return parts_of(Stretch::Preceding);
  }
}

// A node has a parent or a previous sibling above it, never both.
bool exclusive(const Part& a, const Part& b) { return a.move && b.move && !descends(*a.move) && !descends(*b.move); }

}  // namespace

class StepWalk {
 public:
  StepWalk(Walker& walker, const Step& step) : walker_(walker), circuit_(walker.builder_.circuit), axis_(step.axis) {
    const Signal test = axis_ == Axis::Root ? circuit_.both(step.test, circuit::kDocument) : step.test;
    origin_member_ = test;
    member_ = circuit_.both(test, may_end(walker.builder_, axis_));
    std::vector<Predicate> predicates = step.predicates;
    if (axis_ == Axis::NextElement || axis_ == Axis::PreviousElement) {
      member_ = walker.builder_.alphabet.visible();
      predicates = {[this, test](const Place& place) { return circuit_.both(test, !place.before(1)); }};
    }
    sequence_ = sequence_of(circuit_, predicates);
  }

  // Returns the state after the step.
  State add(State entry) {
    for (const std::size_t first : sequence_.initial) {
      for (const std::size_t last : sequence_.final) {
        link(entry, may_start(walker_.builder_, axis_), std::nullopt, {Stretch::Start, first, last});
      }
    }
    while (!pending_.empty()) {
      const Key key = pending_.back();
      pending_.pop_back();
      expand(key);
    }
    const State exit = walker_.add_state();
    for (const auto& [state, guard] : selections_) walker_.edges_[state].push_back({guard, std::nullopt, exit});
    return exit;
  }

 private:
  using Key = std::tuple<Stretch, std::size_t, std::size_t>;

  std::vector<Part> parts(Stretch stretch) const {
    return stretch == Stretch::Start ? parts_of(axis_) : parts_of(stretch);
  }
  Signal member(const Part& part) const { return part.stretch == Stretch::Origin ? origin_member_ : member_; }

  void link(State from, Signal guard, std::optional<Move> move, const Key& key) {
    if (guard == circuit::kFalse) return;
    const auto [known, added] = states_.emplace(key, 0);
    if (added) {
      known->second = walker_.add_state();
      pending_.push_back(key);
    }
    walker_.edges_[from].push_back({guard, move, known->second});
  }

  void expand(const Key& key) {
    const auto [stretch, first, last] = key;
    MUTLIN_ASSERT(first < sequence_.before.size() && last < sequence_.after.size());
    const std::vector<Part> all = parts(stretch);
    const State state = states_.at(key);
    for (std::size_t taken = 0; taken < all.size(); ++taken) {
      Matrix before{{{first, circuit::kTrue}}};
      Matrix after = identity(sequence_.after.size());
      for (std::size_t other = 0; other < all.size(); ++other) {
        if (other == taken || exclusive(all[other], all[taken])) continue;
        Matrix& side = other < taken ? before : after;
        side = multiply(circuit_, side, crossing(all[other], other > taken));
      }
      for (const auto& [entered, skips_before] : before.front()) {
        for (std::size_t left = 0; left < after.size(); ++left) {
          if (!after[left].contains(last)) continue;
          enter(state, circuit_.both(skips_before, after[left][last]), all[taken], entered, left);
        }
      }
    }
  }

  void enter(State state, Signal guard, const Part& part, std::size_t first, std::size_t last) {
    if (part.move) return link(state, guard, part.move, {part.stretch, first, last});
    const auto selected = sequence_.selected[first].find(last);
    if (selected == sequence_.selected[first].end()) return;
    const Signal whole = circuit_.all({guard, member(part), selected->second});
    if (whole != circuit::kFalse) selections_.emplace_back(state, whole);
  }

  // How the automaton crosses the part, before or after the selected node.
  Matrix crossing(const Part& part, bool is_after) {
    const Matrix& on_member = is_after ? sequence_.after : sequence_.before;
    if (on_member == identity(on_member.size())) return on_member;
    Matrix result = part.move ? crossing(part.stretch, is_after) : on_member;
    for (std::size_t state = 0; state < result.size(); ++state) {
      result[state].emplace(state, circuit::kFalse);
      for (auto& [to, guard] : result[state]) {
        // With no node there, or one that is not of the step, the state stays.
        const Signal own = guard.negated_if(to == state);
        guard = (part.move ? circuit_.at(*part.move, own) : circuit_.both(member(part), own)).negated_if(to == state);
      }
    }
    return result;
  }

  const Matrix& crossing(Stretch stretch, bool is_after) {
    const auto [known, added] = crossings_.emplace(std::pair(stretch, is_after), Matrix{});
    Matrix& declared = known->second;
    if (!added) return declared;
    const Matrix& on_member = is_after ? sequence_.after : sequence_.before;
    declared = identity(on_member.size());
    for (std::size_t from = 0; from < declared.size(); ++from) {
      for (std::vector<std::size_t> pending{from}; !pending.empty();) {
        const std::size_t state = pending.back();
        pending.pop_back();
        for (const auto& way : on_member[state]) {
          if (declared[from].emplace(way.first, circuit::kTrue).second) pending.push_back(way.first);
        }
      }
      // Staying is declared by its negation, so that what crosses an edge is false where nothing happens.
      for (auto& [to, guard] : declared[from]) guard = circuit_.declare().negated_if(to == from);
    }
    Matrix product = identity(on_member.size());
    for (const Part& part : parts(stretch)) product = multiply(circuit_, product, crossing(part, is_after));
    for (std::size_t from = 0; from < declared.size(); ++from) {
      for (const auto& [to, guard] : declared[from]) {
        circuit_.define(guard, product[from].emplace(to, circuit::kFalse).first->second.negated_if(guard.negated()));
      }
    }
    return declared;
  }

  Walker& walker_;
  circuit::Circuit& circuit_;
  Axis axis_;
  Signal member_;
  Signal origin_member_;
  Sequence sequence_;
  std::map<Key, State> states_;
  std::vector<Key> pending_;
  std::vector<std::pair<State, Signal>> selections_;
  std::map<std::pair<Stretch, bool>, Matrix> crossings_;
};

Walker::Walker(Builder builder, const Route& route) : builder_(builder) {
  add_state();
  combine(builder.circuit, route, [this](const Route& part) {
    ends_.push_back(add_steps(part, 0));
    return circuit::kTrue;
  });
}

State Walker::add_state() {
  if (edges_.size() == kMostWalkerStates) throw Undecided{"a counted path has too many steps"};
  edges_.emplace_back();
  return static_cast<State>(edges_.size() - 1);
}

State Walker::add_steps(const Route& route, State entry) {
  std::vector<State> branches;
  branches.reserve(route.operands.size());
  for (const Route& operand : route.operands) branches.push_back(add_steps(operand, entry));
  State state = branches.empty() ? entry : add_state();
  for (const State branch : branches) edges_[branch].push_back({circuit::kTrue, std::nullopt, state});
  for (const Step& step : route.steps) state = StepWalk(*this, step).add(state);
  return state;
}

std::vector<Signal> Walker::declare_states() const {
  std::vector<Signal> signals(edges_.size());
  for (Signal& signal : signals) signal = builder_.circuit.declare();
  return signals;
}

Signal Walker::leads_to(Signal target) const {
  circuit::Circuit& circuit = builder_.circuit;
  const std::vector<Signal> succeeds = declare_states();
  for (State state = 0; state < edges_.size(); ++state) {
    std::vector<Signal> ways{state == ends_.front() ? target : circuit::kFalse};
    for (const auto& [guard, move, to] : edges_[state]) {
      ways.push_back(circuit.both(guard, move ? circuit.at(*move, succeeds[to]) : succeeds[to]));
    }
    circuit.define(succeeds[state], circuit.any(std::move(ways)));
  }
  return succeeds.front();
}

Signal Walker::reached_from(Signal source) const {
  circuit::Circuit& circuit = builder_.circuit;
  const std::vector<Signal> reached = declare_states();
  std::vector<std::map<std::optional<Move>, std::vector<Signal>>> arrivals(edges_.size());
  for (State state = 0; state < edges_.size(); ++state) {
    for (const auto& [guard, move, to] : edges_[state])
      arrivals[to][move].push_back(circuit.both(guard, reached[state]));
  }
  for (State state = 0; state < edges_.size(); ++state) {
    std::vector<Signal> ways{state == 0 ? source : circuit::kFalse};
    for (const auto& [move, departures] : arrivals[state]) {
      const Signal departs = circuit.any(departures);
      ways.push_back(move ? circuit.at(opposite(*move), departs) : departs);
    }
    circuit.define(reached[state], circuit.any(std::move(ways)));
  }
  return reached[ends_.front()];
}

}  // namespace mutlin::path
