#pragma once

#include <string>
#include <vector>

#include "core/query.hpp"
#include "labels/alphabet.hpp"
#include "syntax/ast.hpp"

namespace mutlin::driver {

/// A question as a circuit and a query whose models are the question's witnesses. The same question always gives the
/// same signals.
struct Translation {
  Translation(const syntax::File& file, const syntax::Question& question, Budget& budget);

  /// Why a model need not be a witness, or nothing if it must be one.
  std::string approximation() const;

  core::Circuit circuit;
  labels::Alphabet alphabet;
  core::Query query;
  /// Inputs that hold at one node at most, or false where the question has none. The target of an XPath is the
  /// document node when its focus holds nowhere.
  core::Signal focus = core::kFalse;
  core::Signal context = core::kFalse;
  /// The source text of what was not modelled. If there is any, a model may fail to be a witness.
  std::vector<std::string> opaque;
  bool compares_elements = false;  ///< the same holds if the string value of an element is tested
};

}  // namespace mutlin::driver
