#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/solve.hpp"

// Questions about schemas alone.
namespace mutlin {

/// A DTD, an XML Schema or RELAX NG, which is read through `Options::read_file`.
struct SchemaFile {
  std::string location;
  std::optional<std::string> root;  ///< the local name of the root element
};

/// One result, which is yes with a smallest valid document in which the formula or path `where` holds somewhere.
Report sample(const SchemaFile& schema, std::string_view where = "true", const Options& options = {});

/// One way in which a document can be valid for one version of a schema, and not for the other.
struct Break {
  /// element, too-many, too-few, order, text, value, attribute, missing-attribute, attribute-value or identity
  std::string kind;
  std::string path;     ///< of the element, as in /order/line
  std::string subject;  ///< the child, attribute or constraint that it is about; may be empty
  std::string sentence;
  std::string old_place;  ///< as in order.xsd:12:3
  std::string new_place;
  Witness witness;
};

struct Compatibility {
  std::vector<Diagnostic> diagnostics;
  std::string compatibility;           ///< both, backward, forward, neither or unknown; empty after an error
  std::string backward;                ///< whether each old document is valid for the new schema: yes, no or unknown
  std::string forward;                 ///< the same for new documents and the old schema
  std::string text;                    ///< each break, with its places and a document, for people
  std::string json;                    ///< the same, as docs/compat.md describes it
  std::vector<Break> backward_breaks;  ///< old documents that the new schema rejects
  std::vector<Break> forward_breaks;
};

Compatibility compare(const SchemaFile& older, const SchemaFile& newer, const Options& options = {});

std::string to_json(const Compatibility& compatibility);

}  // namespace mutlin
