#pragma once

#include <cstdint>
#include <vector>

namespace mutlin {

using Vertex = std::uint32_t;
/// The successors of each vertex.
using Graph = std::vector<std::vector<Vertex>>;

/// The strongly connected component of each vertex, numbered so that no edge leads to a higher one. Linear, by
/// Tarjan's algorithm on an explicit stack.
std::vector<std::uint32_t> components(const Graph& graph);

/// The vertices in an order in which each component comes after those that it reaches.
std::vector<Vertex> bottom_up(const std::vector<std::uint32_t>& component);

/// A shortest way between two vertices, both included. There must be one.
std::vector<Vertex> shortest_way(const Graph& graph, Vertex from, Vertex to);

}  // namespace mutlin
