#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "regular/terms.hpp"
#include "syntax/ast.hpp"

namespace mutlin::types {

/// The symbol of `any`.
inline constexpr regular::Symbol kAnyTree = 0;

/// A type of one tree.
struct Definition {
  struct Count {
    regular::Term counted = regular::kNothing;
    Comparison comparison = Comparison::Greater;
    Integer constant;
  };

  std::string name;  ///< not for `kAnyTree`
  regular::Term content = regular::kNothing;
  std::vector<Count> counts;
};

/// Types as regular terms, whose symbols are definitions. Types that are written alike get the same term.
class Definitions {
 public:
  Definitions(const syntax::File& file, Budget& budget);

  regular::Term term_of(syntax::TypeId type);
  const Definition& operator[](regular::Symbol symbol) const { return definitions_[symbol]; }
  regular::Terms& terms() { return terms_; }
  regular::Term any_forest() const { return definitions_[kAnyTree].content; }

 private:
  void find_nullable(const std::vector<syntax::TypeId>& types);
  regular::Term build(syntax::TypeId type);
  regular::Term operand_term(syntax::TypeId type);
  regular::Term element(const syntax::Type& type);
  regular::Term sequence(const std::vector<regular::Term>& parts);
  regular::Term choice(const std::vector<regular::Term>& alternatives);

  const syntax::File& file_;
  regular::Terms terms_;
  std::deque<Definition> definitions_;
  std::map<std::string, regular::Symbol> by_key_;
  std::vector<bool> nullable_;
  std::unordered_map<syntax::TypeId, regular::Term> built_;
  std::unordered_map<syntax::TypeId, regular::Term> declared_;  // for the types that are met inside themselves
};

/// The type and all that it refers to. Each comes after its operands, unless it is inside them.
std::vector<syntax::TypeId> types_within(const syntax::File& file, syntax::TypeId type);

}  // namespace mutlin::types
