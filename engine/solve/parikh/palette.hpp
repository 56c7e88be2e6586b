#pragma once

#include <optional>

#include "solve/parikh/grammar.hpp"

// A palette is a set of weights, written as grammar. With n independent features a node has 2^n weights, but a chain
// of n classes can choose them one by one.
namespace mutlin::parikh {

/// A class of chains that have `features` and go on with `with`, or else go on with `without`, if there is one.
/// `kNoClass` ends a chain.
Class add_palette(CountingGrammar& grammar, const Weight& features, std::optional<Class> without, Class with);

/// Stands for a copy of `rule` for each weight of the palette.
void add_with_palette(CountingGrammar& grammar, const Rule& rule, Class palette);

/// The same flow in the rules that those of `add_with_palette` stand for. Every other rule is a root, or a palette's.
/// The sources of the result are its indexes.
Flow spelled_out(const Flow& flow);

}  // namespace mutlin::parikh
