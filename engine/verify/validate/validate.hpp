#pragma once

#include <optional>
#include <string>

#include "base/budget.hpp"
#include "read/schema/model.hpp"
#include "read/xml/document.hpp"
#include "witness/witness.hpp"

// Whether a given document is valid. It guards every answer about a schema, so it shares no code with the solver.
namespace mutlin::validate {

struct Failure {
  std::string path;       ///< of the node at fault, as in /html/body/p[2]
  std::string reason;     ///< a clause: "the attribute alt is missing"
  schema::Place place;    ///< of the definition or constraint that it breaks
  bool identity = false;  ///< names and values are right: only an ID, IDREF, `unique`, `key` or `keyref` fails
};

/// A reason why the document is not valid, or nothing if it is. A witness is not expanded. Throws `Undecided` if the
/// verdict depends on a construct that is not modelled.
std::optional<Failure> find_failure(const schema::Schema& schema, const witness::Witness& witness, Budget& budget);
std::optional<Failure> find_failure(const schema::Schema& schema, const xml::Document& document, Budget& budget);

/// Makes the witness be written with the schema's prefixes and, under a DTD, declare them where that allows.
void adopt_prefixes(const schema::Schema& schema, witness::Witness& witness);

}  // namespace mutlin::validate
