// Finds which values each term may take, at the document node and at the others, starting from none.
// Invariant: no signal depends on itself at a node, so by induction each value that occurs in a tree is found.
// Cost: a pass over the cone for each step that a value has to travel against the order of the pass.
#include <array>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/circuit/simplify.hpp"

namespace mutlin::circuit {
namespace {

// For a number, true is any value above zero.
struct Possible {
  bool truth = false;
  bool falsity = false;

  Possible operator|(Possible other) const { return {truth || other.truth, falsity || other.falsity}; }
  bool operator==(const Possible&) const = default;
};

class Possibilities {
 public:
  explicit Possibilities(const Circuit& circuit) : circuit_(circuit), found_(term_count(circuit)) {}

  void find(const std::vector<Term>& order) {
    for (bool changed = true; std::exchange(changed, false);) {
      circuit_.budget().tick(order.size());
      for (const Term term : order) {
        for (const bool at_document : {false, true}) {
          const Possible now =
              term.is_number() ? compute(term.number(), at_document) : compute(term.signal(), at_document);
          changed |= std::exchange(found_[term.code][at_document ? 1 : 0], now) != now;
        }
      }
    }
  }

  Possible anywhere(Term term) const { return of(term, false) | of(term, true); }

 private:
  Possible of(Term term, bool at_document) const { return found_[term.code][at_document ? 1 : 0]; }
  Possible of(Signal signal, bool at_document) const {
    const Possible plain = of(Term::of(signal), at_document);
    return signal.negated() ? Possible{plain.falsity, plain.truth} : plain;
  }

  bool may_hold(Term term, std::optional<Move> move, bool at_document) const {
    if (!move) return of(term, at_document).truth;
    if (at_document && move != Move::Child) return false;
    return (move == Move::Parent ? anywhere(term) : of(term, false)).truth;
  }

  Possible compute(Number number, bool at_document) const {
    const auto may_add = [&](const Addend& addend) {
      return of(addend.guard, at_document).truth &&
             (!addend.number || may_hold(Term::of(*addend.number), addend.move, at_document));
    };
    return {std::any_of(circuit_.addends(number).begin(), circuit_.addends(number).end(), may_add), true};
  }

  Possible compute(Signal signal, bool at_document) const {
    const Gate& gate = circuit_.gate(signal);
    switch (gate.kind) {
      case Gate::Kind::Document:
        return {at_document, !at_document};
      case Gate::Kind::Input:
        return {!at_document, true};
      case Gate::Kind::At:
        return {may_hold(Term::of(gate.operands.front()), gate.move, at_document), true};
      case Gate::Kind::AtLeast:
        return of(Term::of(Number{gate.index}), at_document);
      case Gate::Kind::Rooted:
        return of(gate.operands.front(), true);
      case Gate::Kind::Total: {
        const auto may_count = [&](const Tally& tally) { return of(tally.counted, false).truth; };
        const bool varies = std::any_of(circuit_.tallies(gate).begin(), circuit_.tallies(gate).end(), may_count);
        return {varies || gate.bound <= 0, varies || gate.bound > 0};
      }
      default:
        Possible all{true, false};
        for (const Signal operand : gate.operands) {
          all = {all.truth && of(operand, at_document).truth, all.falsity || of(operand, at_document).falsity};
        }
        return all;
    }
  }

  const Circuit& circuit_;
  std::vector<std::array<Possible, 2>> found_;
};

}  // namespace

void fold_constants(Circuit& circuit, const std::vector<Term>& cone) {
  const std::vector<Term> order = operands_first(circuit, cone);
  Possibilities possibilities(circuit);
  const std::uint64_t steps = circuit.budget().allowances().steps_to_find_constants +
                              circuit.budget().allowances().constant_steps_per_term * order.size();
  if (!circuit.budget().within(steps, [&] { possibilities.find(order); })) return;
  for (const Term term : order) {
    const auto [truth, falsity] = possibilities.anywhere(term);
    MUTLIN_ASSERT(truth || falsity);
    if (!term.is_number() && term.signal() != kTrue && truth != falsity)
      circuit.replace(term.signal(), kTrue.negated_if(falsity));
  }
}

}  // namespace mutlin::circuit
