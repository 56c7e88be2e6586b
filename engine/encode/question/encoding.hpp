#pragma once

#include <string>
#include <vector>

#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/query.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::question {

/// A question as a circuit and a query whose models are the question's witnesses. The same question always gives the
/// same signals.
struct Encoding {
  Encoding(const syntax::File& file, const syntax::Question& question, Budget& budget);

  /// Why a model need not be a witness, or nothing if it must be one.
  std::string approximation() const;

  circuit::Circuit circuit;
  alphabet::Alphabet alphabet;
  circuit::Query query;
  /// Inputs that hold at one node at most, or false where the question has none. The target of an XPath is the
  /// document node when its focus holds nowhere.
  circuit::Signal focus = circuit::kFalse;
  circuit::Signal context = circuit::kFalse;
  /// The source text of what was not modelled. If there is any, a model may fail to be a witness.
  std::vector<std::string> opaque;
  bool compares_elements = false;  ///< the same holds if the string value of an element is tested
  std::string doubt;               ///< any other reason why a model of the XPaths may be no witness
};

}  // namespace mutlin::question
