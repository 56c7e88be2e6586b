// Each gate gets a variable, and a rule for each of its two values that some other rule needs. A step down is a port
// that rises, and a step up is a fact. The truth of a total is guessed at the document node, and descends as a fact if
// other nodes read it. A node that has a neighbour below must justify all the facts that it hands down.
// Invariant: a literal that some rule needs has a rule of its own, or is an input, a guess or a port.
// Cost: linear in the circuit, once its numbers are spelled out.
#include <algorithm>

#include "base/assert.hpp"
#include "encode/circuit/terms.hpp"
#include "encode/circuit/tree.hpp"
#include "solve/tableau/costs.hpp"
#include "solve/tableau/node.hpp"
#include "solve/tableau/unary.hpp"

namespace mutlin::tableau {

using circuit::Gate;
using circuit::Move;
using circuit::Signal;
using sat::Literal;

class NodeBuilder {
 public:
  NodeBuilder(Node& node, circuit::Circuit& circuit, const Task& task)
      : node_(node), solver_(node.solver_), circuit_(circuit), task_(task), roots_(task.observed) {}

  void build() {
    roots_.push_back(checked_goal());
    const std::vector<Ladder> ladders = spell_out_numbers(circuit_, roots_);
    for (const circuit::Term term : cone_of(circuit_, roots_)) {
      if (!term.is_number()) gates_.push_back(term.signal());
    }
    costs_ = estimate_costs(circuit_, gates_);
    literals_.resize(circuit_.gate_count(), sat::kTrue);
    is_needed_.resize(2 * std::size_t{circuit_.gate_count()});
    add_variables();
    add_ports(ladders);
    add_guesses();
    add_roots();
    while (!pending_.empty()) {
      const Signal signal = pending_.back();
      pending_.pop_back();
      add_rule(signal);
    }
    for (std::uint32_t port = 1; port < keys_.size(); ++port) {
      if (keys_[port].first == Move::Child) find_row(port);
    }
  }

 private:
  using Role = Node::Role;

  static std::size_t side_of(Move move) { return move == Move::Child || move == Move::Parent ? kChild : kNext; }

  // The goal, and that the guesses are right.
  Signal checked_goal() {
    std::set<Signal> fixed;
    for (const Signal conjunct : conjuncts_of(circuit_, task_.goal)) fixed.insert(resolved(circuit_, conjunct));
    std::vector<Signal> goals{task_.goal};
    std::vector<Signal> roots = task_.observed;
    roots.push_back(task_.goal);
    for (const circuit::Term term : cone_of(circuit_, roots)) {
      if (term.is_number() || !circuit_.gate(term.signal()).is_uniform()) continue;
      const Signal total = term.signal();
      const Gate gate = circuit_.gate(total);
      const bool is_fixed = fixed.contains(total) || fixed.contains(!total);
      const Signal guess = is_fixed ? circuit::kTrue.negated_if(!fixed.contains(total)) : total;
      if (gate.kind == Gate::Kind::Rooted) {
        goals.push_back(circuit_.iff(guess, gate.operands.front()));
      } else if (!task_.unchecked.contains(total)) {
        goals.push_back(
            circuit_.iff(guess, circuit_.at_least(count_tallies(circuit_, circuit_.tallies(gate)), gate.bound)));
      } else if (is_fixed) {
        node_.settled_.push_back(total.negated_if(guess == circuit::kFalse));
      }
      if (is_fixed) circuit_.replace(total, guess);
    }
    return circuit_.all(std::move(goals));
  }

  Literal add_variable(Role role = {}) {
    const Literal literal = solver_.add_variable();
    node_.roles_.resize(solver_.variable_count());
    node_.roles_.back() = role;
    return literal;
  }

  void add_variables() {
    literals_[circuit::kDocument.gate()] = document_ = add_variable();
    for (const Signal signal : gates_) {
      const Gate& gate = circuit_.gate(signal);
      circuit_.budget().tick(2);
      if (gate.kind == Gate::Kind::Input) {
        literals_[signal.gate()] = add_variable({Role::Kind::Input, 0, signal.gate()});
        solver_.add_clause({!document_, !literals_[signal.gate()]});
      } else if (gate.kind == Gate::Kind::And || gate.is_uniform()) {
        literals_[signal.gate()] = add_variable();
      }
    }
  }

  Literal literal_of(Signal signal) const {
    const Signal plain = resolved(circuit_, signal);
    return literals_[plain.gate()].negated_if(plain.negated());
  }

  /// The literal, which will get its rule.
  Literal needed(Signal signal) {
    const Signal plain = resolved(circuit_, signal);
    if (!is_needed_[plain.code]) pending_.push_back(plain);
    is_needed_[plain.code] = true;
    return literal_of(plain);
  }

  /// A literal that is justified by either value of this one.
  Literal either_way(Literal first, Literal second) {
    const Literal known = add_variable();
    solver_.needs_one(known, std::array{first, second});
    return known;
  }
  Literal either_way(Signal signal) {
    const Signal cheaper = signal.negated_if(costs_[(!signal).code] <= costs_[signal.code]);
    return either_way(needed(cheaper), needed(!cheaper));
  }

  // A port that rises is known by its signal, and a fact by its signal and its move. `Move::Child` stands for rising.
  using PortKey = std::pair<Move, Signal>;
  PortKey key_of(const Gate& step) const {
    return {descends(step.move) ? Move::Child : step.move, resolved(circuit_, step.operands.front())};
  }

  // The ports of a ladder are numbered in a row.
  void number_ports(const std::vector<Ladder>& ladders) {
    std::set<PortKey> wanted;
    for (const Signal signal : gates_) {
      if (circuit_.gate(signal).kind == Gate::Kind::At) wanted.insert(key_of(circuit_.gate(signal)));
    }
    const auto add = [this](const PortKey& key, std::size_t ladder_start) {
      if (!port_of_.emplace(key, keys_.size()).second) return;
      keys_.push_back(key);
      node_.ladder_starts_.push_back(static_cast<std::uint32_t>(ladder_start));
    };
    add({Move::Child, circuit::kTrue}, 0);
    for (const Ladder& ladder : ladders) {
      for (const Move move : {Move::Child, Move::Parent, Move::Previous}) {
        const std::size_t start = keys_.size();
        for (const Signal rung : ladder) {
          if (const PortKey key{move, resolved(circuit_, rung)}; wanted.contains(key)) add(key, start);
        }
      }
    }
    for (const PortKey& key : wanted) add(key, keys_.size());
    node_.ports_.resize(keys_.size());
  }

  void add_ports(const std::vector<Ladder>& ladders) {
    number_ports(ladders);
    std::vector<Node::Port>& ports = node_.ports_;
    ports.front().below = {add_variable(), add_variable()};
    for (std::uint32_t port = 0; port < ports.size(); ++port) {
      if (keys_[port].first != Move::Child) ports[port].own = add_variable();
    }
    for (const Signal signal : gates_) {
      const Gate& gate = circuit_.gate(signal);
      if (gate.kind != Gate::Kind::At) continue;
      circuit_.budget().tick(8);
      const std::uint32_t port = port_of_.at(key_of(gate));
      const std::size_t side = side_of(gate.move);
      std::optional<Literal>& below = ports[port].below[side];
      if (descends(gate.move) && !below) {
        below = add_variable({Role::Kind::Rising, static_cast<std::uint8_t>(side), port});
        solver_.needs_all(*below, std::array{*ports.front().below[side]});
      }
      literals_[signal.gate()] = descends(gate.move) ? *below : ports[port].own;
    }
    for (std::uint32_t port = 1; port < ports.size(); ++port) {
      const auto [move, signal] = keys_[port];
      if (move == Move::Child) {
        ports[port].own = literal_of(signal);
      } else {
        ports[port].below = {sat::kFalse, sat::kFalse};
        ports[port].below[side_of(move)] = literal_of(signal);
        facts_[side_of(move)].push_back(either_way(signal));
        node_.facts_.push_back(port);
        node_.at_document_.push_back(!ports[port].own);
      }
      if (node_.ladder_starts_[port] != port) order_rungs(port);
    }
  }

  void order_rungs(std::uint32_t port) {
    const std::vector<Node::Port>& ports = node_.ports_;
    solver_.add_clause({!ports[port].own, ports[port - 1].own});
    for (const std::size_t side : {kChild, kNext}) {
      std::uint32_t lower = port - 1;
      while (lower > node_.ladder_starts_[port] && !ports[lower].below[side]) --lower;
      if (ports[port].below[side] && ports[lower].below[side]) {
        solver_.add_clause({!*ports[port].below[side], *ports[lower].below[side]});
      }
    }
  }

  // The gates that a node other than the document node may look at.
  std::vector<bool> read_elsewhere() const {
    std::vector<Signal> pending = task_.observed;
    pending.insert(pending.end(), circuit_.requirements().begin(), circuit_.requirements().end());
    for (const PortKey& key : keys_) pending.push_back(key.second);
    std::vector<bool> is_read(circuit_.gate_count());
    while (!pending.empty()) {
      const Signal signal = pending.back();
      pending.pop_back();
      const Gate& gate = circuit_.gate(signal);
      if (is_read[signal.gate()]) continue;
      is_read[signal.gate()] = true;
      const bool is_guarded = gate.kind == Gate::Kind::And &&
                              std::count(gate.operands.begin(), gate.operands.end(), circuit::kDocument) > 0;
      if (!gate.is_uniform() && !is_guarded) pending.insert(pending.end(), gate.operands.begin(), gate.operands.end());
    }
    return is_read;
  }

  void add_guesses() {
    const std::vector<bool> is_read = read_elsewhere();
    std::map<std::pair<std::uint32_t, Integer>, Literal> by_bound;
    for (const Signal signal : gates_) {
      const Gate& gate = circuit_.gate(signal);
      if (!gate.is_uniform()) continue;
      const Literal guess = literal_of(signal);
      if (gate.kind == Gate::Kind::Total) by_bound[{gate.index, gate.bound}] = guess;
      if (task_.unchecked.contains(signal)) {
        node_.roles_[guess.variable()] = {Role::Kind::Guess, 0, signal.gate()};
        node_.guesses_[signal] = guess;
      }
      if (!is_read[signal.gate()]) continue;
      const auto port = static_cast<std::uint32_t>(node_.ports_.size());
      node_.ports_.push_back({.own = guess, .below = {guess, guess}, .is_guess = true});
      node_.ladder_starts_.push_back(port);
      node_.facts_.push_back(port);
      facts_[kChild].push_back(either_way(signal));
      facts_[kNext].push_back(facts_[kChild].back());
    }
    for (auto higher = by_bound.begin(), lower = higher; higher != by_bound.end(); lower = higher++) {
      if (higher->first.first == lower->first.first) solver_.add_clause({!higher->second, lower->second});
    }
  }

  void add_roots() {
    std::vector<Literal> in_full;
    for (const std::size_t side : {kChild, kNext}) {
      const Literal present = *node_.below(side, 0);
      solver_.needs_all(present, facts_[side]);
      in_full.push_back(either_way(!present, present));
    }
    for (const Signal signal : task_.observed) {
      node_.observed_.push_back(literal_of(signal));
      in_full.push_back(either_way(signal));
    }
    solver_.needs_all(node_.in_full_ = add_variable(), in_full);

    std::vector<Literal> requirements;
    for (const Signal requirement : circuit_.requirements()) requirements.push_back(needed(requirement));
    const Literal required = add_variable();
    solver_.needs_all(required, requirements);
    solver_.add_clause({required});
    node_.elsewhere_ = {!document_, required};
    node_.at_document_.insert(node_.at_document_.end(),
                              {document_, !*node_.below(kNext, 0), needed(roots_.back()), required});
  }

  std::vector<Literal> cheapest_first(std::vector<Signal> options) {
    std::stable_sort(options.begin(), options.end(),
                     [this](Signal a, Signal b) { return costs_[a.code] < costs_[b.code]; });
    std::vector<Literal> literals;
    literals.reserve(options.size());
    for (const Signal option : options) literals.push_back(needed(option));
    return literals;
  }

  void add_rule(Signal signal) {
    const Gate& gate = circuit_.gate(signal);
    circuit_.budget().tick(4 + 2 * gate.operands.size());
    MUTLIN_ASSERT(gate.kind != Gate::Kind::AtLeast && gate.kind != Gate::Kind::Alias);
    if (gate.kind == Gate::Kind::At && descends(gate.move)) needed(gate.operands.front().negated_if(signal.negated()));
    if (gate.kind != Gate::Kind::And) return;
    std::vector<Signal> operands = gate.operands;
    for (Signal& operand : operands) operand = operand.negated_if(signal.negated());
    if (signal.negated()) return solver_.needs_one(literal_of(signal), cheapest_first(std::move(operands)));
    solver_.needs_all(literal_of(signal), cheapest_first(std::move(operands)));
  }

  // A port of the form "this, or the same port at the next sibling".
  void find_row(std::uint32_t index) {
    Node::Port& port = node_.ports_[index];
    const Signal signal = keys_[index].second;
    if (!port.below[kNext] || !signal.negated() || circuit_.gate(signal).kind != Gate::Kind::And) return;
    std::vector<Signal> options;
    for (const Signal operand : circuit_.gate(signal).operands) {
      if (literal_of(!operand) != *port.below[kNext]) options.push_back(!operand);
    }
    if (options.size() == circuit_.gate(signal).operands.size()) return;
    port.here = add_variable();
    if (is_needed_[signal.code]) solver_.needs_one(*port.here, cheapest_first(std::move(options)));
  }

  Node& node_;
  sat::Solver& solver_;
  circuit::Circuit& circuit_;
  const Task& task_;
  std::vector<Signal> roots_;  // the last is the goal
  std::vector<Signal> gates_;
  std::vector<double> costs_;
  std::vector<Literal> literals_;  // by gate
  std::vector<bool> is_needed_;    // by signal
  std::vector<Signal> pending_;
  Literal document_;
  std::map<PortKey, std::uint32_t> port_of_;
  std::vector<PortKey> keys_;
  std::array<std::vector<Literal>, 2> facts_;
};

Node::Node(circuit::Circuit& circuit, const Task& task) : budget_(circuit.budget()), solver_(circuit.budget()) {
  NodeBuilder(*this, circuit, task).build();
}

}  // namespace mutlin::tableau
