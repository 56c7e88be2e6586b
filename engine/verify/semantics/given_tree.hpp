#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"
#include "read/xml/document.hpp"
#include "verify/semantics/tree.hpp"
#include "witness/witness.hpp"

// A tree that the user gives, to check a question on it.
namespace mutlin::semantics {

struct GivenTree {
  xml::Document document;
  /// The question as it is to be read there: in XML mode, unless the nodes carry sets of names.
  syntax::Question question;
  /// By node, the sorted names that it carries beside its element name. Empty if no node has any.
  std::vector<std::vector<std::string>> marks;
};

/// Reads XML, or the short form `a b(c, _(a))`: a node's names, or `_` for none, and its children in parentheses.
/// In XML, `labels="a c"` gives the question's marks; if each element is a `node`, it gives all the names.
GivenTree read_tree(std::string_view bytes, const std::string& name, const syntax::Question& question, Budget& budget);

/// The nodes keep the numbers that they have in the document.
void lay_out(const GivenTree& given, Tree& tree);
witness::Witness as_witness(const GivenTree& given, Budget& budget);

}  // namespace mutlin::semantics
