#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "base/budget.hpp"
#include "read/schema/model.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::rules {

/// Which definitions of a schema may stand in which, whatever the order and the counts.
class Outline {
 public:
  struct Definition {
    const schema::NameClass* names = nullptr;  ///< null for the document node
    std::vector<std::size_t> children;
    std::vector<std::size_t> parents;  ///< the first is on a shortest way to the root
    std::vector<const schema::NameClass*> attributes;
    schema::ElementId element = 0;
  };

  /// The schemas must outlive it. The first definition is the document node, and the others are those that can be
  /// reached from it, the nearest first.
  Outline(const std::vector<const schema::Schema*>& schemas, Budget& budget);

  const std::vector<Definition>& definitions() const { return definitions_; }

 private:
  std::vector<Definition> definitions_;
};

/// The names of elements and attributes that some XPaths mention, through their variables too.
struct Mentions {
  std::set<QName> elements;
  std::set<QName> attributes;
  std::set<std::string> locals;   ///< of `*:name`
  std::set<std::string> endings;  ///< of `ends-with(name(), …)`

  bool has_element(const QName& name) const;
};
Mentions mentions_of(const syntax::File& file, std::vector<syntax::xpath::ExprId> roots);

/// The schema without the optional parts that lead to nothing that is mentioned. It has fewer documents, among which
/// a witness is far quicker to find. `outline` is that of this schema alone.
schema::Schema slice(const schema::Schema& schema, const Outline& outline, const Mentions& mentions, Budget& budget);

}  // namespace mutlin::rules
