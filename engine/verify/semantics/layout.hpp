#pragma once

#include <functional>

#include "read/xml/document.hpp"
#include "verify/semantics/tree.hpp"
#include "witness/witness.hpp"

namespace mutlin::semantics {

/// Runs `evaluate` on ever finer layouts of the witness, until it ends without a complaint. The label of a node is its
/// letter plus one. Throws `Undecided` if that takes a layout of unreasonable size.
/// `may_share` says that `evaluate` uses walks alone, as `allows_sharing` tells.
void on_layout(const witness::Witness& witness, Budget& budget, const std::function<void(Tree&)>& evaluate,
               bool may_share = false);

/// Fills an empty tree with the document. Nodes keep their ids.
void lay_out(const xml::Document& document, Tree& tree);

}  // namespace mutlin::semantics
