#pragma once

#include <map>
#include <vector>

#include "base/budget.hpp"
#include "encode/alphabet/alphabet.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::path {

/// A test of the context node's string value, or of its local name.
struct Atom {
  strings::Test test;
  bool on_name = false;
  std::vector<alphabet::NamePattern> names;  ///< that should be told apart for it
};

/// A question's XPaths in the small language that is encoded: XPath 1.0 without string functions or bound variables.
/// A variable stands for an atom if `atoms` lists it, and else for something opaque. Spans are those of the source.
class Core {
 public:
  using ExprId = syntax::xpath::ExprId;

  Core(const syntax::File& source, syntax::xpath::Hints hints, Budget& budget)
      : source(source), hints(std::move(hints)), budget(budget) {}

  /// The term here for one of the source, as a set of nodes or for its Boolean value.
  ExprId of(ExprId id, bool as_nodes);
  /// Whether the source term is in the small language as it stands.
  bool is_plain(ExprId id);
  ExprId copy(ExprId id);

  const syntax::File& source;
  const syntax::xpath::Hints hints;
  Budget& budget;
  syntax::File file;  ///< only its XPaths
  std::map<ExprId, Atom> atoms;

 private:
  std::map<std::pair<ExprId, bool>, ExprId> roots_;
  std::map<ExprId, bool> plain_;
};

}  // namespace mutlin::path
