#pragma once

#include <memory>
#include <optional>

#include "solve/portfolio/solve.hpp"

namespace mutlin::portfolio {

/// One way to decide a query. It does nothing until it is run.
class Attempt {
 public:
  Attempt() = default;
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
  virtual ~Attempt() = default;

  /// Nothing, if it turns out that it cannot decide the query. After a quota has interrupted it, it goes on with the
  /// stage that it was in.
  virtual std::optional<Outcome> run(Statistics& statistics) = 0;
  /// Whether it was interrupted only in making its model. Then no other attempt need go on.
  virtual bool knows_answer() const { return false; }
};

/// What every attempt is given. All of it outlives them.
struct Assignment {
  circuit::Circuit& circuit;
  const circuit::Query& query;
  bool smallest = true;
};

/// Whether a counter can decide this total.
bool has_counter(const circuit::Circuit& circuit, circuit::Signal total);

/// The paper's procedure, with a binary counter for every count. The query has no objective, and every total has a
/// counter.
std::unique_ptr<Attempt> by_counters(const Assignment& assignment);

/// The search from the goal, for the same queries.
std::unique_ptr<Attempt> by_search(const Assignment& assignment);

/// One of the two above, for a query whose objective has positive coefficients.
using Starter = std::unique_ptr<Attempt> (*)(const Assignment&);
std::unique_ptr<Attempt> by_bounds(const Assignment& assignment, Starter start);

/// Which counts are not left to arithmetic: those with a bound up to these.
struct Thresholds {
  Integer total;
  std::optional<Integer> number;  ///< absent for every count at a node
};

/// Simple trees, in which the claims about counts along an axis are few and easy to meet.
enum class Shape : std::uint8_t {
  Row,   ///< leaves below the root
  Path,  ///< no node has both children and later siblings
  Rows,  ///< leaves, and rows of leaves, below the root
};

/// Looks only among trees of the shape. Unless it finds a model, it throws `Undecided` with no reason. The query has no
/// objective.
std::unique_ptr<Attempt> by_arithmetic_in(Shape shape, const Assignment& assignment, const Thresholds& thresholds);

/// Where arithmetic gets its grammar from: the quotient of the fixpoint, or the obligations of the search.
enum class Origin : std::uint8_t { Fixpoint, Search };

/// Decides the query in a time that depends on the digits of its bounds. It gives nothing if a bound at each node can
/// be met on average, but it finds no tree that meets it everywhere.
std::unique_ptr<Attempt> by_arithmetic(const Assignment& assignment, const Thresholds& thresholds, Origin origin);

}  // namespace mutlin::portfolio
