#pragma once

#include "encode/path/route.hpp"

namespace mutlin::path {

/// The number of distinct nodes that the route reaches from here.
circuit::Number count_targets(Builder builder, const Route& route);

/// That number is at least `bound`. It takes a cheaper way where there is one.
circuit::Signal reaches_at_least(Builder builder, const Route& route, const Integer& bound);

/// The numbers of nodes that absolute routes reach, each times its factor, add up to at least `bound`.
circuit::Signal absolute_sum_at_least(Builder builder, const std::vector<Route>& routes,
                                      const std::vector<Integer>& factors, const Integer& bound);

}  // namespace mutlin::path
