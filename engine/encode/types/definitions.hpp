#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "kernel/content/terms.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::types {

/// The symbol of `any`.
inline constexpr content::Symbol kAnyTree = 0;

/// A type of one tree.
struct Definition {
  struct Count {
    content::Term counted = content::kNothing;
    Comparison comparison = Comparison::Greater;
    Integer constant;
  };

  std::string name;  ///< not for `kAnyTree`
  content::Term content = content::kNothing;
  std::vector<Count> counts;
};

/// Types as regular terms, whose symbols are definitions. Types that are written alike get the same term.
class Definitions {
 public:
  Definitions(const syntax::File& file, Budget& budget);

  content::Term term_of(syntax::TypeId type);
  const Definition& operator[](content::Symbol symbol) const { return definitions_[symbol]; }
  content::Terms& terms() { return terms_; }
  content::Term any_forest() const { return definitions_[kAnyTree].content; }

 private:
  void find_nullable(const std::vector<syntax::TypeId>& types);
  content::Term build(syntax::TypeId type);
  content::Term operand_term(syntax::TypeId type);
  content::Term element(const syntax::Type& type);
  content::Term sequence(const std::vector<content::Term>& parts);
  content::Term choice(const std::vector<content::Term>& alternatives);

  const syntax::File& file_;
  content::Terms terms_;
  std::deque<Definition> definitions_;
  std::map<std::string, content::Symbol> by_key_;
  std::vector<bool> nullable_;
  std::unordered_map<syntax::TypeId, content::Term> built_;
  std::unordered_map<syntax::TypeId, content::Term> declared_;  // for the types that are met inside themselves
};

/// The type and all that it refers to. Each comes after its operands, unless it is inside them.
std::vector<syntax::TypeId> types_within(const syntax::File& file, syntax::TypeId type);

}  // namespace mutlin::types
