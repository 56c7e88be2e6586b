#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/answer.hpp"
#include "base/budget.hpp"
#include "encode/circuit/query.hpp"
#include "mutlin/options.hpp"
#include "read/syntax/ast.hpp"
#include "witness/witness.hpp"

namespace mutlin::decide {

/// The witnesses up to `Options::alternative`, in the order in which they were found.
struct Listed {
  struct Entry {
    witness::Witness witness;
    std::string sentence;
  };

  std::vector<Entry> witnesses;
  bool is_complete = false;  ///< there are no more
  std::string reason;        ///< why it is short, if it is not complete
};

struct Verdict {
  Answer answer;
  std::string reason;  ///< for unknown
  /// Confirmed by the direct semantics, unless the answer is unknown: then it is only a candidate.
  std::optional<witness::Witness> witness;
  std::string sentence;  ///< what the witness shows
  Statistics statistics;
  std::vector<std::string> caveats;
  /// What the solver found for the witness, in the inputs of the encoding that it was given.
  std::optional<circuit::Model> model;
  bool may_use_wildcard = false;  ///< a wildcard of the schema may have matched an element of the witness
  Listed listed;                  ///< empty unless an alternative was asked for, and the loop gave it
};

/// Takes one question through the pipeline. A limit gives `unknown`; `InputError` and `InternalError` are thrown.
Verdict decide(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget);

}  // namespace mutlin::decide
