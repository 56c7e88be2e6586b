#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"
#include "read/xml/document.hpp"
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
Evaluation evaluate(const syntax::File& file, const syntax::Operand& operand, const xml::Document& document,
                    std::size_t most_locations, Budget& budget);

/// Where one part of a question holds in a witness. Elements are numbered from 0 as they are drawn: in document
/// order, with each repeat and nest taken once, the `items` of a nest at its hole, and each `use` written out.
struct Lit {
  Span span;
  Integer count;                      ///< in the expanded tree
  std::vector<std::uint32_t> nodes;   ///< those where it holds in every copy
  std::vector<std::uint32_t> partly;  ///< those where it holds in some copies only
};

/// Each sub-formula of the question, and each path operand with what it selects from the witness's context, or from
/// any element if there is none. A part that has no value, such as `$x`, is left out.
std::vector<Lit> light(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                       Budget& budget);

/// The document as an explicit witness, to draw it or to light it.
witness::Witness as_witness(const xml::Document& document, Budget& budget);

}  // namespace mutlin::semantics
