#pragma once

#include "path/route.hpp"

// Routes as Boolean signals, at a cost linear in their length. An intersection or a difference is exact only when
// `target`, or `source`, holds at one node at most, or the route is absolute.
namespace mutlin::path {

/// The route leads from here to a node where `target` holds.
core::Signal leads_to(Builder builder, const Route& route, core::Signal target);
/// The route leads here from a node where `source` holds.
core::Signal reached_from(Builder builder, const Route& route, core::Signal source);

}  // namespace mutlin::path
