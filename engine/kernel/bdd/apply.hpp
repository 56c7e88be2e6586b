#pragma once

#include <vector>

#include "kernel/bdd/store.hpp"

// The recursive operations, on bare edges. Each splits on the top variable and caches its result, so it costs at most
// the product of its operands' sizes (quantification can cost more), and recurses as deep as there are variables.
namespace mutlin::bdd {

Edge apply_and(Store& store, Edge f, Edge g);
Edge apply_xor(Store& store, Edge f, Edge g);
Edge apply_ite(Store& store, Edge condition, Edge then, Edge otherwise);
/// `cube` is the conjunction of the variables to quantify.
Edge apply_exists(Store& store, Edge f, Edge cube);
Edge apply_and_exists(Store& store, Edge f, Edge g, Edge cube);
Edge apply_restrict(Store& store, Edge f, Edge care);
bool apply_meets(Store& store, Edge f, Edge g);
/// `id` stands for `targets` in the cache.
Edge apply_rename(Store& store, Edge f, const std::vector<Variable>& targets, std::uint32_t id);

}  // namespace mutlin::bdd
