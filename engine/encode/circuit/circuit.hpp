#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "base/comparison.hpp"
#include "base/integer.hpp"

// The solver's one input language. A tree is encoded as first child and next sibling, with the document node as its
// root. A signal has a value at each node, defined from the node's inputs and from signals at its four neighbours.
// Invariant: no signal depends on itself at the same node, so the inputs of a tree fix every signal.
namespace mutlin::circuit {

/// `Parent` leads from a first child only; `Previous` from any other.
enum class Move : std::uint8_t { Child, Next, Parent, Previous };

constexpr Move opposite(Move move) { return static_cast<Move>(static_cast<unsigned>(move) ^ 2U); }
constexpr bool descends(Move move) { return move == Move::Child || move == Move::Next; }

/// A Boolean signal: a gate, or its negation.
struct Signal {
  std::uint32_t code = 0;

  constexpr std::uint32_t gate() const { return code >> 1U; }
  constexpr bool negated() const { return (code & 1U) != 0; }
  constexpr Signal operator!() const { return {code ^ 1U}; }
  constexpr Signal negated_if(bool negate) const { return {code ^ static_cast<std::uint32_t>(negate)}; }
  static constexpr Signal of(std::uint32_t gate) { return {gate << 1U}; }
  auto operator<=>(const Signal&) const = default;
};

inline constexpr Signal kTrue{0};
inline constexpr Signal kFalse{1};
inline constexpr Signal kDocument{2};

/// A signal whose values are natural numbers. The solver saturates it above the largest constant that can see it.
struct Number {
  std::uint32_t id = 0;
  auto operator<=>(const Number&) const = default;
};

/// One term of a number. Where `guard` holds it adds 1, or else `number`: at this node, or at the neighbour `move`
/// (0 when there is none).
struct Addend {
  Signal guard = kTrue;
  std::optional<Number> number;
  std::optional<Move> move;

  bool operator==(const Addend&) const = default;
};

/// A signal whose values are 0 to `size` - 1, encoded in binary. Its bits stay together in the variable order.
struct Word {
  std::vector<Signal> bits;  ///< most significant first
  std::uint32_t size = 1;
};

/// `coefficient` times the number of nodes where `counted` holds, the document node aside.
struct Tally {
  Integer coefficient;
  Signal counted;

  bool operator==(const Tally&) const = default;
};

struct Gate {
  enum class Kind : std::uint8_t {
    True,
    Document,  ///< holds at the document node only
    Input,     ///< free at each node, and false at the document node; `index` is the first input of its word
    And,       ///< of the operands
    At,        ///< the neighbour `move` exists, and the one operand holds there
    Alias,     ///< the one operand, given later; cycles pass only through aliases and numbers
    AtLeast,   ///< the number `index` is at least `bound`
    Total,     ///< the tallies `index` add up to at least `bound`: the same at every node
    Rooted,    ///< the one operand holds at the document node: the same at every node
  };

  Kind kind = Kind::True;
  Move move = Move::Child;
  std::uint32_t index = 0;
  std::vector<Signal> operands;
  Integer bound;

  bool is_uniform() const { return kind == Kind::Total || kind == Kind::Rooted; }
  bool operator==(const Gate&) const = default;
};

/// Owns the gates and numbers. Equal gates are made once, and constants are folded as they are built.
class Circuit {
 public:
  explicit Circuit(Budget& budget);
  explicit Circuit(const Circuit&) = default;

  Signal input();
  Signal all(std::vector<Signal> operands);
  Signal any(std::vector<Signal> operands);
  Signal both(Signal a, Signal b) { return all({a, b}); }
  Signal either(Signal a, Signal b) { return !all({!a, !b}); }
  Signal implies(Signal a, Signal b) { return !all({a, !b}); }
  Signal iff(Signal a, Signal b) { return choose(a, b, !b); }
  Signal choose(Signal condition, Signal then, Signal otherwise);
  Signal at(Move move, Signal operand);
  Signal has(Move move) { return at(move, kTrue); }
  /// `operand`, which does not depend on the result, holds at the document node.
  Signal rooted(Signal operand);
  /// A signal to `define` later, for recursion. Its cycles take a step, and never a step and its opposite.
  Signal declare();
  void define(Signal declared, Signal definition);
  /// Makes a gate an alias, for all that read it.
  void replace(Signal gate, Signal by);
  /// `operand` holds here, or after steps from `moves`, which do not hold a move and its opposite.
  Signal reachable(const std::vector<Move>& moves, Signal operand);

  /// On the way up to the document node, `parent` holds after some `Parent` step, or `previous` after some `Previous`.
  Signal above(Signal parent, Signal previous);

  /// A free choice at each node. Values from `size` up never occur.
  Word word(std::uint32_t size);
  /// The word of the neighbour, or 0 when there is none.
  Word at(Move move, const Word& word);
  Signal equals(const Word& word, std::uint32_t value) { return among(word, {value}); }
  Signal among(const Word& word, std::vector<std::uint32_t> values);
  Signal same(const Word& a, const Word& b);

  Number declare_number();
  void define(Number declared, std::vector<Addend> addends);
  Number sum(std::vector<Addend> addends);
  /// How many nodes satisfy `counted`, of this one and those after steps from `moves`, which are both descending
  /// or both ascending.
  Number count_along(const std::vector<Move>& moves, Signal counted);
  Signal at_least(Number number, const Integer& bound);
  Signal compare(Number number, Comparison comparison, const Integer& constant);

  /// Whether the tallies add up to at least `bound`. No tally depends on the result.
  Signal total_at_least(std::vector<Tally> tallies, Integer bound);
  Signal compare(const std::vector<Tally>& tallies, Comparison comparison, const Integer& constant);

  /// Admits only the trees where `constraint` holds at every node, the document node too.
  void require(Signal constraint);

  const Gate& gate(Signal signal) const { return gates_[signal.gate()]; }
  std::uint32_t gate_count() const { return static_cast<std::uint32_t>(gates_.size()); }
  std::uint32_t number_count() const { return static_cast<std::uint32_t>(numbers_.size()); }
  const std::vector<Addend>& addends(Number number) const { return numbers_[number.id]; }
  const std::vector<Tally>& tallies(const Gate& total) const { return tallies_[total.index]; }
  const std::vector<Signal>& requirements() const { return requirements_; }
  Budget& budget() const { return *budget_; }

 private:
  friend class TwinMerger;

  Signal intern(Gate gate);
  Signal append(Gate gate);

  Budget* budget_;
  Reservation memory_;
  std::vector<Gate> gates_;
  std::unordered_multimap<std::size_t, std::uint32_t> gates_by_hash_;
  std::vector<std::vector<Addend>> numbers_;
  std::unordered_multimap<std::size_t, std::uint32_t> sums_by_hash_;
  std::vector<std::vector<Tally>> tallies_;
  std::unordered_multimap<std::size_t, std::uint32_t> tallies_by_hash_;
  std::map<std::pair<unsigned, Signal>, Signal> reachables_;
  std::map<std::pair<Signal, Signal>, Signal> aboves_;
  std::map<std::pair<unsigned, Signal>, Number> counts_along_;
  std::vector<Signal> requirements_;
};

/// A comparison of some natural number with a constant, given the signals for its lower bounds.
Signal compare_by(Circuit& circuit, const std::function<Signal(const Integer&)>& at_least, Comparison comparison,
                  const Integer& constant);

}  // namespace mutlin::circuit
