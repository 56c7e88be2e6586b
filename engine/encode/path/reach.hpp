#pragma once

#include "encode/path/route.hpp"

// Routes as Boolean signals, at a cost linear in their length. An intersection or a difference is exact only when
// `target`, or `source`, holds at one node at most, or the route is absolute.
namespace mutlin::path {

/// The route leads from here to a node where `target` holds.
circuit::Signal leads_to(Builder builder, const Route& route, circuit::Signal target);
/// The route leads here from a node where `source` holds.
circuit::Signal reached_from(Builder builder, const Route& route, circuit::Signal source);

}  // namespace mutlin::path
