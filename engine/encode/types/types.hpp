#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/circuit.hpp"
#include "read/syntax/ast.hpp"

// The front end for tree types. A type sees elements only: other nodes may stand anywhere among them.
namespace mutlin::types {

/// The index into File::schemas, if the type is just a schema, or a name for one.
std::optional<std::uint32_t> schema_of(const syntax::File& file, syntax::TypeId type);

/// Adds the element names of a type, and of those that it refers to. Call it once the marks are in the vocabulary.
void add_names(const syntax::File& file, syntax::TypeId type, alphabet::Vocabulary& vocabulary);

/// Use one for all the types of a question, so that their equal parts are shared. Both functions throw `Undecided`
/// for a type with a schema in it.
class Translator {
 public:
  Translator(const syntax::File& file, circuit::Circuit& circuit, alphabet::Alphabet& alphabet);
  ~Translator();

  /// Admits only the trees whose top forest matches. It is the cheaper of the two, and takes any bounds.
  void require(syntax::TypeId type);
  /// At the document node: whether the top forest matches. It may be negated. Throws `Undecided` for a large bound
  /// on a repeat whose rounds can be counted in several ways.
  circuit::Signal matches(syntax::TypeId type);
  /// Holds at an element iff its subtree has the type.
  circuit::Signal fits(syntax::TypeId type);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mutlin::types
