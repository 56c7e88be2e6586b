#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::exports {

/// A statement about the position that it is given.
using Property = std::function<std::string(const std::string& position)>;

std::string all_of(const std::vector<std::string>& parts);
std::string any_of(const std::vector<std::string>& parts);
inline std::string call(const std::string& predicate, const std::string& arguments) {
  return predicate + "(" + arguments + ")";
}

/// The text of a MONA program as it grows. A tree is encoded as first child (`.0`) and next sibling (`.1`): `root` is
/// the document node, and `T` the set of elements.
class MonaProgram {
 public:
  MonaProgram(const syntax::Question& question, Budget& budget) : question_(question), budget_(budget) {}

  /// A name that nothing else has.
  std::string fresh(const char* stem);
  /// Defines a predicate, unless it has an equal one, and returns its name. `parameters` is like "var1 x".
  std::string predicate(const std::string& parameters, const std::string& body);
  /// A free variable, of the order 0, 1 or 2.
  std::string declare(int order, const char* stem);
  void require(std::string statement) { requirements_.push_back(std::move(statement)); }

  /// The element at the position has this name or mark.
  std::string named(const std::string& name, const std::string& position);
  std::string element_named(const std::string& name, const std::string& position);
  /// Compares the number of positions that have the property.
  std::string count(const Property& property, Comparison comparison, const Integer& constant);
  /// Counts a text towards the size of the program.
  std::string charged(std::string text);

  std::string finish(const std::string& goal);
  unsigned& depth() { return depth_; }

 private:
  std::string at_least(std::int64_t bound, const std::string& set);

  const syntax::Question& question_;
  Budget& budget_;
  std::map<std::string, std::string> propositions_;  // from a name to its set
  std::map<std::string, std::string> elements_;      // from a name to its predicate
  std::map<std::string, std::string> predicates_;
  std::map<std::int64_t, std::string> bounds_;
  std::string variables_;
  std::string definitions_;
  std::vector<std::string> requirements_;
  std::size_t names_ = 0;
  unsigned depth_ = 0;
};

}  // namespace mutlin::exports
