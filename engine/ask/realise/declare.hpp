#pragma once

#include "ask/realise/complete.hpp"

// What values need from the rest of their document: a QName the declaration of its prefix, and an ENTITY its entity.
namespace mutlin::realise {

/// Declares the prefixes of the draft's QName values, and spells them as the schema does where their demands allow.
/// Throws `Undecided` if they cannot all be declared at once.
void declare_prefixes(const schema::Schema& schema, Draft& draft, Budget& budget);

}  // namespace mutlin::realise
