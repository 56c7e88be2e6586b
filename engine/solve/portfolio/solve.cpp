// Counters cost a round for each unit of a bound, but share their work between many conditions. Arithmetic costs the
// same for any bound, but needs its grammar spelled out. The search looks only at what the goal asks for, but meets
// the cases one by one. Which is quickest can only be guessed, so every method that applies takes turns, and the
// likeliest gets most. A method that is forced has the same entrants as it has among the others.
#include "solve/portfolio/solve.hpp"

#include <algorithm>
#include <set>

#include "base/allowances.hpp"
#include "encode/circuit/terms.hpp"
#include "solve/portfolio/claims.hpp"
#include "solve/portfolio/turns.hpp"

namespace mutlin::portfolio {
namespace {

using circuit::Gate;

/// What the choice of methods goes by.
struct Traits {
  std::set<Integer> totals{0};   ///< the bounds of those that have counters
  std::set<Integer> numbers{0};  ///< the bounds at each node
  bool has_counters = true;      ///< for all totals, and for the objective
  bool needs_program = false;
  std::uint64_t freedom = 0;   ///< the free propositions and the steps down
  bool has_automaton = false;  ///< an input crosses edges, as the state of a schema or a type does
};

Traits traits_of(const circuit::Circuit& circuit, const circuit::Query& query) {
  Traits traits;
  for (const circuit::Term term : cone_of_query(circuit, query)) {
    if (term.is_number()) continue;
    const Gate& gate = circuit.gate(term.signal());
    if (gate.kind == Gate::Kind::AtLeast) traits.numbers.insert(gate.bound);
    if (gate.kind == Gate::Kind::Input || (gate.kind == Gate::Kind::At && descends(gate.move))) ++traits.freedom;
    traits.has_automaton |=
        gate.kind == Gate::Kind::At && circuit.gate(gate.operands.front()).kind == Gate::Kind::Input;
    if (gate.kind != Gate::Kind::Total) continue;
    if (has_counter(circuit, term.signal())) {
      traits.totals.insert(gate.bound);
    } else {
      traits.has_counters = false;
    }
  }
  if (query.objective) {
    for (const circuit::Tally& tally : query.objective->sum()) traits.has_counters &= tally.coefficient.sign() > 0;
  }
  traits.needs_program = query.objective || !traits.has_counters;
  return traits;
}

class Field {
 public:
  explicit Field(const Assignment& given)
      : given_(given),
        allowances_(given.circuit.budget().allowances()),
        traits_(traits_of(given.circuit, given.query)),
        largest_total_(*traits_.totals.rbegin()),
        largest_number_(*traits_.numbers.rbegin()),
        beside_(allowances_.largest_total_beside_arithmetic) {}

  Contest contest(Method forced) {
    for (const Method method : forced == Method::Automatic ? likeliest_first() : std::vector{forced}) {
      if (method == Method::Counters) add_counters(forced == method);
      if (method == Method::Arithmetic) add_arithmetic(forced == method);
      if (method == Method::Search) add_search();
    }
    const bool is_clear = is_hopeless() || (has_large_constants() && traits_.has_automaton);
    const std::uint64_t share = is_clear ? allowances_.clear_favourite_share : allowances_.favourite_share;
    if (entrants_.front().method != Method::Search)
      entrants_.front().share = traits_.has_automaton ? share : allowances_.favourite_share;
    return {std::move(entrants_),
            allowances_.first_turn + allowances_.first_turn_per_gate * given_.circuit.gate_count(),
            is_hopeless() ? allowances_.patience_with_counters : 0, given_.smallest, share};
  }

 private:
  /// For counters, but for small witnesses.
  bool is_hopeless() const { return largest_number_ > Integer(allowances_.largest_hope_for_counters); }

  bool has_large_constants() const {
    return largest_number_ > Integer(allowances_.largest_counted_number) ||
           largest_total_ > Integer(allowances_.largest_counted_total);
  }

  std::vector<Method> likeliest_first() const {
    const bool is_wide = traits_.freedom > allowances_.wide_lean;
    if (has_large_constants() || (traits_.needs_program && (!is_wide || traits_.has_automaton))) {
      return {Method::Arithmetic, Method::Search, Method::Counters};
    }
    if (is_wide && traits_.needs_program) return {Method::Search, Method::Arithmetic, Method::Counters};
    if (is_wide) return {Method::Search, Method::Counters, Method::Arithmetic};
    return {Method::Counters, Method::Search, Method::Arithmetic};
  }

  void add_program(Method method, const Thresholds& thresholds) {
    const Origin origin = method == Method::Search ? Origin::Search : Origin::Fixpoint;
    entrants_.push_back(
        {method, [given = given_, thresholds, origin] { return by_arithmetic(given, thresholds, origin); }});
  }

  void add_direct(Method method, Starter start) {
    const auto begin = [given = given_, start] {
      return given.query.objective ? by_bounds(given, start) : start(given);
    };
    entrants_.push_back({method, begin, method == Method::Counters});
  }

  // With no total above `beside_`, the program of the counters is one that arithmetic has too.
  void add_counters(bool is_forced) {
    if (traits_.needs_program && (is_forced || largest_total_ > beside_))
      add_program(Method::Counters, {largest_total_});
    if (traits_.has_counters) add_direct(Method::Counters, by_counters);
  }

  /// Ways to part the bounds at each node into counters and claims, the likeliest first.
  std::vector<std::optional<Integer>> partings() const {
    std::vector<Integer> kept;  // the largest bound that stays a counter
    for (const std::uint64_t threshold : {allowances_.largest_counted_number, std::uint64_t{1}}) {
      kept.push_back(*std::prev(traits_.numbers.upper_bound(Integer(threshold))));
    }
    kept.push_back(largest_number_);
    std::vector<std::optional<Integer>> result;
    for (const Integer& largest : kept) {
      const std::optional<Integer> parting =
          largest == largest_number_ ? std::nullopt : std::optional(std::max<Integer>(largest, 1));
      if (std::find(result.begin(), result.end(), parting) == result.end()) result.push_back(parting);
    }
    return result;
  }

  // A program with nothing to count would only repeat the fixpoint.
  void add_arithmetic(bool is_forced) {
    for (const std::optional<Integer>& parting : partings()) {
      // With such bounds, the counters' classes could not be listed.
      if (!parting && !is_forced && !traits_.needs_program && partings().size() > 1 && is_hopeless()) continue;
      if (parting || is_forced || traits_.needs_program || largest_total_ > beside_)
        add_program(Method::Arithmetic, {beside_, parting});
    }
    // A schema or a type has its own say on the shape.
    const Thresholds thresholds{beside_, partings().front()};
    if (!thresholds.number || given_.query.objective || traits_.has_automaton) return;
    // Their programs are small, and soon done with. For huge bounds they are the best hope, once the first turn is
    // over.
    const std::uint64_t share = is_hopeless() ? allowances_.clear_favourite_share : allowances_.favourite_share;
    for (const Shape shape : {Shape::Row, Shape::Path, Shape::Rows}) {
      entrants_.push_back({Method::Arithmetic,
                           [given = given_, thresholds, shape] { return by_arithmetic_in(shape, given, thresholds); },
                           true, share});
    }
  }

  void add_search() {
    const Integer most_unary(allowances_.largest_unary_bound);
    const Integer largest = std::max(largest_total_, largest_number_);
    const bool is_direct = traits_.has_counters && largest <= most_unary;
    if (is_direct) add_direct(Method::Search, by_search);
    if (!traits_.needs_program && is_direct && largest <= Integer(allowances_.largest_counted_number)) return;
    add_program(Method::Search, {2, partings().front()});
    if (partings().front() && !is_direct && largest_number_ <= most_unary) add_program(Method::Search, {2});
  }

  const Assignment& given_;
  const Allowances& allowances_;
  Traits traits_;
  Integer largest_total_;
  Integer largest_number_;
  Integer beside_;
  std::vector<Entrant> entrants_;
};

}  // namespace

Outcome solve(circuit::Circuit& circuit, const circuit::Query& query, const Options& options, Statistics& statistics) {
  const Assignment assignment{circuit, query, options.smallest};
  return in_turns(Field(assignment).contest(options.method), statistics, circuit.budget());
}

}  // namespace mutlin::portfolio
