#pragma once

#include "ask/compat/route.hpp"

// IDs and keys are not regular. The right's are taken to hold only if the left has the same ones; if it has not, a few
// likely documents are tried, and if none breaks them the answer is in doubt.
namespace mutlin::compat {

/// Adds a break for each rule of the right schema that does not follow from the left, or a doubt if no document is
/// found. With `first_only`, it adds nothing to a result that has a break.
void add_identity_breaks(Sides& sides, bool first_only, Inclusion& result);

/// Whether a value that is right in the left slot, as an ID, a reference or part of a key, may be wrong in the right.
bool identity_may_break(Sides& sides, NodeKind kind, const schema::NameClass& names, const Slot& left,
                        const Slot& right);

/// The `unique`, `key` and `keyref` constraints of the right form that the left form does not have.
std::vector<const schema::Identity*> added_identities(const Sides& sides, FormId left, FormId right);

/// Top lists of documents that may break a constraint of the right schema, whose scope is at the end of the route.
std::vector<ListId> challenges(Sides& sides, const Route& scope, const schema::Identity& identity, Targets* targets);

}  // namespace mutlin::compat
