#pragma once

#include <cstdint>
#include <optional>

#include "ask/realise/complete.hpp"
#include "ask/sample/menu.hpp"

// Documents to read and to test with, where the solver gives a smallest one.
namespace mutlin::samples {

struct Sample {
  witness::Witness document;  ///< the validator has accepted it
  witness::Witness indented;  ///< and this, which has white space between its elements
  std::string shortfall;      ///< what it leaves out to be valid, if anything
};

/// A varied document for a seed, and else one with each element and attribute that fits. `closed` is the same schema
/// without its wildcards. Gives nothing if the schema has no document, and throws `Undecided` if none was found.
std::optional<Sample> make(const schema::Schema& schema, const schema::Schema& closed,
                           std::optional<std::uint32_t> seed, Budget& budget);

realise::Draft full_draft(const schema::Grammar& grammar, Menu& menu);
/// It adds about `size` elements of its own accord.
realise::Draft random_draft(const schema::Grammar& grammar, Menu& menu, std::uint32_t seed, std::size_t size);

/// Puts each element on a line of its own, but for those that stand beside text.
witness::Witness indented(const witness::Witness& document, Budget& budget);

}  // namespace mutlin::samples
