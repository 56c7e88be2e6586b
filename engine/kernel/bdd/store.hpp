#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/budget.hpp"

// The tables under a BDD manager: nodes, the unique table and the operation cache.
// Invariant: no two nodes are equal, no node has equal branches, and no low edge is complemented, so that each
// function has one edge. Cost: 24 bytes a node and 16 a cache entry. The tables start at a few kilobytes and double.
namespace mutlin::bdd {

/// A variable is its place in the order: smaller ones are nearer the root.
using Variable = std::uint32_t;
/// A node's index, doubled, plus one if complemented.
using Edge = std::uint32_t;

inline constexpr Edge kOne = 0;
inline constexpr Edge kZero = 1;
inline constexpr Variable kNoVariable = std::numeric_limits<Variable>::max();

class Store {
 public:
  enum class Operation : std::uint32_t { And = 1, Xor, Ite, Exists, AndExists, Restrict, Meets, Rename };

  /// The operands of an operation. The first shares its word with the operation, and the third is not always an edge.
  struct Key {
    Key(Operation operation, Edge first, Edge second, std::uint32_t third = 0)
        : a(first | static_cast<std::uint32_t>(operation) << kEdgeBits), b(second), c(third) {}
    std::uint32_t a, b, c;
  };
  static constexpr Edge kMiss = std::numeric_limits<Edge>::max();

  explicit Store(Budget& budget);

  Variable top(Edge f) const { return nodes_[f >> 1U].variable; }
  Edge low(Edge f) const { return nodes_[f >> 1U].low ^ (f & 1U); }
  Edge high(Edge f) const { return nodes_[f >> 1U].high ^ (f & 1U); }

  struct Branches {
    Edge low, high;
  };
  /// The cofactors of `f` by a variable that is not below its top.
  Branches branches(Edge f, Variable variable) const {
    const Node& node = nodes_[f >> 1U];
    const Edge sign = f & 1U;
    return node.variable == variable ? Branches{node.low ^ sign, node.high ^ sign} : Branches{f, f};
  }

  [[gnu::always_inline]] Edge make(Variable variable, Edge low, Edge high) {
    if (low == high) return low;
    const Edge sign = low & 1U;
    low ^= sign;
    high ^= sign;
    const std::uint32_t hash = mix(low, high, variable);
    for (std::uint32_t index = buckets_[hash & bucket_mask_]; index != 0; index = nodes_[index].next) {
      const Node& node = nodes_[index];
      if (node.low == low && node.high == high && node.variable == variable) return index << 1U | sign;
    }
    if (free_ == 0) grow();
    const std::uint32_t index = free_;
    free_ = nodes_[index].next;
    std::uint32_t& bucket = buckets_[hash & bucket_mask_];
    nodes_[index] = {variable, low, high, bucket};
    bucket = index;
    ++used_;
    return index << 1U | sign;
  }

  /// A miss counts as one step of the budget.
  Edge find(const Key& key) {
    const Entry& entry = cache_[mix(key.a, key.b, key.c) & cache_mask_];
    if (entry.a == key.a && entry.b == key.b && entry.c == key.c) return entry.result;
    budget_.tick();
    return kMiss;
  }
  Edge remember(const Key& key, Edge result) {
    cache_[mix(key.a, key.b, key.c) & cache_mask_] = {key.a, key.b, key.c, result};
    return result;
  }

  void hold(Edge f) { ++holders_[f >> 1U]; }
  void release(Edge f) { --holders_[f >> 1U]; }

  /// Only held nodes survive, so neither may be called inside an operation.
  void collect();
  void collect_if_due() {
    if (used_ >= next_collection_) collect();
  }

  /// Calls `visit` with the variable of each node of `f`.
  template <typename Visit>
  void for_each_node(Edge f, Visit visit) {
    marked_.clear();
    mark(f);
    for (const std::uint32_t index : marked_) holders_[index] &= ~kMark;
    budget_.tick(marked_.size() / 4);
    for (const std::uint32_t index : marked_) visit(nodes_[index].variable);
  }

  std::uint32_t used() const { return used_; }
  std::uint32_t peak() const { return used_ > peak_ ? used_ : peak_; }
  Budget& budget() const { return budget_; }

 private:
  static constexpr unsigned kEdgeBits = 28;
  static constexpr std::uint32_t kMark = 1U << 31U;

  struct Node {
    Variable variable;
    Edge low, high;
    std::uint32_t next;  // in its bucket, or in the free list
  };
  struct Entry {
    std::uint32_t a, b, c;
    Edge result;
  };

  static std::uint32_t mix(std::uint64_t a, std::uint64_t b, std::uint64_t c) {
    return static_cast<std::uint32_t>(((a | b << 32U) * 0x9E3779B97F4A7C15ULL + c * 0xC2B2AE3D27D4EB4FULL) >> 35U);
  }
  void grow();
  void resize(std::uint32_t capacity);
  bool has_twin(const Node& node) const;
  void link(std::uint32_t index);
  void mark(Edge f);
  void forget_dead_entries();

  Budget& budget_;
  Reservation memory_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> holders_;  // how many handles point at each node, and its mark
  std::vector<std::uint32_t> buckets_;
  std::vector<Entry> cache_;
  std::vector<std::uint32_t> marked_;
  std::uint32_t bucket_mask_ = 0;
  std::uint32_t cache_mask_ = 0;
  std::uint32_t free_ = 0;
  std::uint32_t used_ = 1;
  std::uint32_t peak_ = 0;
  std::uint32_t next_collection_;
};

}  // namespace mutlin::bdd
