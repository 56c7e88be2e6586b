// "A child a, or a child b, or ..." is "a child that is a or b or ...". So a list of thousands of names or values
// crosses an edge as one signal. Only wide disjunctions are rewritten: in a narrow one, the parts are often read
// elsewhere too. Invariant: a signal is replaced by one that reads the same inputs after the same steps, so it has the
// same value. Cost: linear in the disjunction for each level of steps that its operands have in common.
#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/circuit/simplify.hpp"
#include "encode/circuit/tree.hpp"

namespace mutlin::circuit {
namespace {

constexpr unsigned kDeepestFactoring = 32;
constexpr std::size_t kMostBitsOfWord = 30;

class Factoring {
 public:
  explicit Factoring(Circuit& circuit)
      : circuit_(circuit), wide_(std::max<std::uint64_t>(circuit.budget().allowances().fewest_operands_to_factor, 2)) {}

  void rewrite(Signal conjunction) {
    const std::uint64_t before = merges_;
    const Signal result = merged({!conjunction}, 0);
    if (merges_ > before && result.gate() != conjunction.gate()) circuit_.replace(conjunction, !result);
  }

 private:
  /// What some options have in common: a step, any number of such steps, conjuncts, or the bits of a word.
  struct Shape {
    Gate::Kind kind = Gate::Kind::True;
    std::vector<Move> moves;
    std::vector<Signal> conjuncts;

    bool operator<(const Shape& other) const {
      return std::tie(kind, moves, conjuncts) < std::tie(other.kind, other.moves, other.conjuncts);
    }
  };
  struct Group {
    std::vector<Signal> options;
    std::vector<Signal> insides;
  };

  bool is_disjunction(Signal signal) const { return signal.negated() && circuit_.gate(signal).kind == Gate::Kind::And; }

  // A disjunction that many others contain is opened for the first of them only.
  std::vector<Signal> flattened(std::vector<Signal> pending) {
    std::vector<Signal> options;
    std::set<Signal> seen;
    while (!pending.empty()) {
      circuit_.budget().tick();
      const Signal next = pending.back();
      pending.pop_back();
      if (!seen.insert(next).second) continue;
      if (!is_disjunction(next) || !opened_.insert(next).second) {
        options.push_back(next);
        continue;
      }
      for (const Signal operand : circuit_.gate(next).operands) pending.push_back(!operand);
    }
    return options;
  }

  /// If the signal holds for just one value of some bits of one word: those bits, each negated if it is clear.
  std::vector<Signal> bits_of(Signal signal) const {
    if (signal.negated() || circuit_.gate(signal).kind != Gate::Kind::Alias) return {};
    std::vector<Signal> bits = conjuncts_of(circuit_, signal);
    circuit_.budget().tick(bits.size());
    const auto is_bit = [&](Signal bit) {
      return circuit_.gate(bit).kind == Gate::Kind::Input &&
             circuit_.gate(bit).index == circuit_.gate(bits.front()).index;
    };
    const auto opposite = [](Signal a, Signal b) { return a.gate() == b.gate(); };
    std::sort(bits.begin(), bits.end());
    if (std::adjacent_find(bits.begin(), bits.end(), opposite) != bits.end()) return {};
    if (bits.size() > kMostBitsOfWord || !std::all_of(bits.begin(), bits.end(), is_bit)) return {};
    return bits;
  }

  Signal among(const Shape& shape, const std::vector<Signal>& tests) {
    std::vector<std::uint32_t> values;
    for (const Signal test : tests) {
      std::uint32_t& value = values.emplace_back();
      for (const Signal bit : bits_of(test)) value = 2 * value + (bit.negated() ? 0 : 1);
    }
    return circuit_.among({shape.conjuncts, 1U << shape.conjuncts.size()}, std::move(values));
  }

  /// Adds to `inside` the options that the shape is around. Its kind is `True` if it has none.
  Shape shape_of(Signal option, const std::map<Signal, std::size_t>& uses, std::vector<Signal>& inside) {
    const Gate gate = circuit_.gate(option);
    Shape shape{gate.kind};
    if (option.negated()) return {};
    if (const std::vector<Signal> bits = bits_of(option); !bits.empty()) {
      shape.kind = Gate::Kind::Input;
      for (const Signal bit : bits) shape.conjuncts.push_back(Signal::of(bit.gate()));
    } else if (gate.kind == Gate::Kind::At) {
      inside = gate.operands;
      shape.moves = {gate.move};
    } else if (gate.kind == Gate::Kind::And) {
      std::vector<Signal> own;
      for (const Signal operand : gate.operands) (uses.at(operand) >= wide_ ? shape.conjuncts : own).push_back(operand);
      inside = {circuit_.all(std::move(own))};
    } else if (gate.kind == Gate::Kind::Alias && is_disjunction(gate.operands.front())) {
      for (const Signal operand : circuit_.gate(gate.operands.front()).operands) {
        const Gate& step = circuit_.gate(operand);
        if (operand.negated() && step.kind == Gate::Kind::At && step.operands.front() == option) {
          shape.moves.push_back(step.move);
        } else {
          inside.push_back(!operand);
        }
      }
      std::sort(shape.moves.begin(), shape.moves.end());
    }
    return shape.moves.empty() && shape.conjuncts.empty() ? Shape{} : shape;
  }

  Signal around(const Shape& shape, Signal inside) {
    MUTLIN_ASSERT(shape.moves.empty() != shape.conjuncts.empty());
    if (shape.kind == Gate::Kind::At) return circuit_.at(shape.moves.front(), inside);
    if (shape.kind == Gate::Kind::Alias) return circuit_.reachable(shape.moves, inside);
    return circuit_.both(circuit_.all(shape.conjuncts), inside);
  }

  Signal merged(const std::vector<Signal>& given, unsigned depth) {
    const std::vector<Signal> options = flattened(given);
    if (options.size() < wide_ || depth > kDeepestFactoring) return circuit_.any(given);
    std::map<Signal, std::size_t> uses;
    for (const Signal option : options) {
      if (circuit_.gate(option).kind != Gate::Kind::And) continue;
      for (const Signal operand : circuit_.gate(option).operands) ++uses[operand];
    }
    std::map<Shape, Group> groups;
    for (const Signal option : options) {
      std::vector<Signal> inside;
      Group& group = groups[shape_of(option, uses, inside)];
      group.options.push_back(option);
      group.insides.insert(group.insides.end(), inside.begin(), inside.end());
    }
    std::vector<Signal> result;
    for (const auto& [shape, group] : groups) {
      const std::uint64_t before = merges_;
      const bool is_wide = shape.kind != Gate::Kind::True && group.options.size() >= wide_;
      if (is_wide && shape.kind != Gate::Kind::And) ++merges_;
      if (is_wide && shape.kind == Gate::Kind::Input) {
        result.push_back(among(shape, group.options));
        continue;
      }
      const Signal inside = is_wide ? merged(group.insides, depth + 1) : kFalse;
      if (merges_ > before) {
        result.push_back(around(shape, inside));
      } else {
        result.insert(result.end(), group.options.begin(), group.options.end());
      }
    }
    return circuit_.any(std::move(result));
  }

  Circuit& circuit_;
  std::uint64_t wide_;
  std::set<Signal> opened_;
  std::uint64_t merges_ = 0;  // to take out conjuncts alone gains nothing
};

}  // namespace

void factor_wide_disjunctions(Circuit& circuit, const std::vector<Term>& cone) {
  const auto is_conjunction = [&](Term term) {
    return !term.is_number() && circuit.gate(term.signal()).kind == Gate::Kind::And;
  };
  const std::uint64_t wide = circuit.budget().allowances().fewest_operands_to_factor;
  // A conjunction inside another is rewritten as a part of that.
  std::vector<bool> is_inner(circuit.gate_count());
  std::vector<std::uint64_t> widths(circuit.gate_count(), 1);
  const std::vector<Term> order = operands_first(circuit, cone);
  for (const Term term : order) {
    if (!is_conjunction(term)) continue;
    std::uint64_t width = 0;
    for (const Signal operand : circuit.gate(term.signal()).operands) {
      if (!operand.negated()) is_inner[operand.gate()] = true;
      width += operand.negated() ? 1 : widths[operand.gate()];
    }
    widths[term.signal().gate()] = std::min(width, wide);
  }
  const Allowances& allowances = circuit.budget().allowances();
  circuit.budget().within(allowances.steps_to_find_twins + allowances.twin_steps_per_term * cone.size(), [&] {
    Factoring factoring(circuit);
    for (auto term = order.rbegin(); term != order.rend(); ++term) {
      if (is_conjunction(*term) && !is_inner[term->signal().gate()] && widths[term->signal().gate()] >= wide)
        factoring.rewrite(term->signal());
    }
  });
}

}  // namespace mutlin::circuit
