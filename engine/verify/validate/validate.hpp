#pragma once

#include <optional>
#include <string>

#include "base/budget.hpp"
#include "read/schema/model.hpp"
#include "read/xml/document.hpp"
#include "witness/witness.hpp"

// Whether a given document is valid. It guards every witness for a schema. With the solver it shares the readers of
// schemas and the simple types, but no automaton for content.
namespace mutlin::validate {

class Matcher;

struct Failure {
  std::string path;       ///< of the node at fault, as in /html/body/p[2]
  std::string reason;     ///< a clause: "the attribute alt is missing"
  schema::Place place;    ///< of the definition or constraint that it breaks
  bool identity = false;  ///< names and values are right: only an ID, IDREF, `unique`, `key` or `keyref` fails
  Letter letter = 0;      ///< of the node at fault
};

/// A reason why the document is not valid, or nothing if it is. A witness is not expanded. Throws `Undecided` if the
/// verdict depends on a construct that is not modelled. Many calls for one schema are quicker with a `shared` matcher.
std::optional<Failure> find_failure(const schema::Schema& schema, const witness::Witness& witness, Budget& budget,
                                    Matcher* shared = nullptr);
std::optional<Failure> find_failure(const schema::Schema& schema, const xml::Document& document, Budget& budget);

/// Whether names and values are right, and this constraint is broken; or without one, a rule on IDs or entities.
bool breaks(const schema::Schema& schema, const witness::Witness& witness, std::optional<std::uint32_t> identity,
            Budget& budget);

/// The document as the schema sees it. The letter of each node is its `xml::NodeId`.
witness::Witness as_witness(const schema::Schema& schema, const xml::Document& document, Budget& budget);

/// Makes the witness be written with the schema's prefixes and, under a DTD, declare them where that allows.
void adopt_prefixes(const schema::Schema& schema, witness::Witness& witness);

}  // namespace mutlin::validate
