#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"
#include "read/xml/document.hpp"
#include "verify/semantics/given_tree.hpp"
#include "witness/witness.hpp"

// Model checking: where a formula holds in a given tree. All of it throws `Undecided` as `confirm` does.
namespace mutlin::semantics {

struct Evaluation {
  struct Count {
    Span span;  ///< of the counted formula, or of the absolute path in an XPath `count(…)`
    Integer value;
  };

  std::vector<xml::NodeId> nodes;  ///< in document order
  /// Of the first nodes, as in /a/b[2]/@c. A step has a position only if a sibling has the same name.
  std::vector<std::string> locations;
  std::vector<Count> counts;  ///< in the order of the text
};

/// The elements where a formula holds, or the nodes that a path selects from some element. Locations stop at
/// `most_locations`, or when they fill 256 MB. The operand is not a type.
Evaluation evaluate(const syntax::File& file, const syntax::Operand& operand, const GivenTree& given,
                    std::size_t most_locations, Budget& budget);

/// The same in a document whose elements have their names and no others.
Evaluation evaluate(const syntax::File& file, const syntax::Operand& operand, const xml::Document& document,
                    std::size_t most_locations, Budget& budget);

/// Where one part of a question holds in a witness. Elements are numbered from 0 as they are drawn: in document
/// order, with each repeat and nest taken once, the `items` of a nest at its hole, and each `use` written out.
struct Lit {
  Span span;
  Integer count;                      ///< in the expanded tree
  std::vector<std::uint32_t> nodes;   ///< those where it holds in every copy
  std::vector<std::uint32_t> partly;  ///< those where it holds in some copies only
  bool selects = false;               ///< it is a path, and these are the nodes that it selects
  /// The same two lists for the other kinds of node, which are numbered apart, from 0 for the document node.
  std::vector<std::uint32_t> others;
  std::vector<std::uint32_t> others_partly;
  std::string reason;  ///< why it has no value, as for `$x`
};

/// Each sub-formula of the question with where it holds, and each path with what it selects. A path that is a whole
/// operand starts at the witness's context or focus, if it has one; any other starts at every element.
std::vector<Lit> light(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                       Budget& budget);

/// The document as an explicit witness, to draw it or to light it.
witness::Witness as_witness(const xml::Document& document, Budget& budget);

}  // namespace mutlin::semantics
