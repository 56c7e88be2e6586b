#pragma once

#include <functional>
#include <vector>

#include "base/errors.hpp"
#include "kernel/strings/finder.hpp"
#include "read/schema/model.hpp"
#include "verify/validate/validate.hpp"
#include "witness/witness.hpp"

// The solver sees names and values one node at a time. This stage adds what holds between nodes.
namespace mutlin::realise {

/// A document that a schema accepts, but perhaps for its IDs, references, `unique`, `key` and `keyref`.
struct Draft {
  struct Typing {
    schema::ElementId definition = 0;  ///< of an element
    strings::Demand demand;            ///< of an attribute or a text: any value that meets it keeps the answer
  };

  witness::Witness witness;
  std::vector<Typing> typings;  ///< by letter
  /// Whether the answer stands if the element with this letter gains this attribute. If unset, it always does.
  std::function<bool(Letter element, const QName& attribute)> may_add;
};

/// The draft has a reference, and no element for it to refer to. One with one of `carriers` as well might do.
struct MissingTarget : Undecided {
  std::vector<schema::ElementId> carriers;
};

inline constexpr std::size_t kMaxUnfoldedElements = 1'000'000;

/// Declares prefixes and entities, changes values and adds optional attributes until the document is valid; its
/// elements stay as they are. Only the repeats whose copies must differ are unfolded. Throws `Undecided` if it finds no
/// way, which proves nothing.
witness::Witness complete(const schema::Schema& schema, const Draft& draft, strings::Finder& finder, Budget& budget,
                          validate::Matcher* shared = nullptr);

}  // namespace mutlin::realise
