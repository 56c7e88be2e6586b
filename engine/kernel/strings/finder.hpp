#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "kernel/strings/partition.hpp"
#include "kernel/strings/simple_type.hpp"

namespace mutlin::strings {

/// From prefixes to namespaces. A prefix with the empty one is not declared, unless it is the empty prefix.
using Bindings = std::map<std::string, std::string>;

/// What one string must be.
struct Demand {
  std::vector<SimpleType> in;   ///< all of these accept it
  std::vector<SimpleType> out;  ///< none of these does
  std::vector<Test> passes;
  std::vector<Test> fails;

  /// Without `prefixes`: whether it is met under some.
  bool met_by(std::string_view text, const Prefixes& prefixes = {}) const;
  bool depends_on_prefixes() const;
  /// The namespaces that its types tell apart, with one for all the others, but without none and that of `xml`.
  std::vector<std::string> namespaces() const;
  /// `given`, extended to all the prefixes of `text` so that it meets the demand.
  std::optional<Bindings> bind(std::string_view text, Bindings given = {}) const;
};

struct Found {
  enum class Kind : std::uint8_t { Sample, None, Undecided };

  Kind kind = Kind::None;  ///< None is certain
  std::string text;        ///< the sample, or the reason why it is undecided
};

/// The strings on which some types and tests all agree.
struct Cell {
  std::vector<bool> in;      ///< by type
  std::vector<bool> passes;  ///< by test
  Found found;               ///< a sample, or why the cell may be empty; never None
};

/// Finds strings. It keeps its automata and its answers, so use one for a whole question.
class Finder {
 public:
  explicit Finder(Budget& budget);
  ~Finder();

  /// A sample is short and readable. It is empty only if nothing readable will do, and it is never one that
  /// validators disagree on: if there is no other, that is undecided.
  Found find(const Demand& demand);
  Found sample(const SimpleType& type) { return find({{type}}); }
  /// A string that `left` accepts and `right` does not. None means that `right` contains `left`.
  Found difference(const SimpleType& left, const SimpleType& right) { return find({{left}, {right}}); }

  /// For RELAX NG, whose one referee is Jing: from now on, samples do not rest on `\p{C}`, which it ignores in a
  /// negated class.
  void mind_jing();

  /// Whether each string of both types is sure to have the same `value_key` under both.
  bool give_same_keys(const SimpleType& a, const SimpleType& b);

  /// A string that every validator takes for `left`, and that some may refuse for `right` though we do not.
  std::optional<std::string> disputed_value(const SimpleType& left, const SimpleType& right);

  /// For a type of names: whether it is sure to have infinitely many.
  bool is_endless(const SimpleType& type);
  /// How many values it has, if that is sure and less than `most`.
  std::optional<std::size_t> count_values(const SimpleType& type, std::size_t most);

  /// Splits the strings that meet `within` by `types` and `tests`, and leaves out the cells that are certainly empty.
  std::vector<Cell> cells(const Demand& within, const std::vector<SimpleType>& types, const std::vector<Test>& tests);

  /// `count` samples with different values under the first type of `demand.in`, or as many as were found.
  std::vector<std::string> distinct(const Demand& demand, std::size_t count);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mutlin::strings
