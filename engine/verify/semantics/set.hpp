#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace mutlin::semantics {

using NodeId = std::uint32_t;
inline constexpr NodeId kNone = std::numeric_limits<NodeId>::max();

/// A set of the nodes of one tree, as bits. That of a small tree does not allocate.
class Set {
 public:
  Set() = default;
  explicit Set(NodeId nodes) : length_((nodes + 63) / 64), large_(length_ > kSmall ? length_ : 0) {}

  /// False for `kNone`.
  bool operator[](NodeId node) const { return node != kNone && (words()[node / 64] >> (node % 64) & 1U) != 0; }
  void insert(NodeId node) { words()[node / 64] |= std::uint64_t{1} << (node % 64); }

  bool empty() const {
    return std::all_of(words(), words() + length_, [](std::uint64_t word) { return word == 0; });
  }
  std::size_t size() const {
    std::size_t total = 0;
    for (std::uint32_t at = 0; at < length_; ++at) total += std::popcount(words()[at]);
    return total;
  }
  std::size_t bytes() const { return length_ * sizeof(std::uint64_t); }

  Set& operator&=(const Set& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a & b; });
  }
  Set& operator|=(const Set& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a | b; });
  }
  Set& operator^=(const Set& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a ^ b; });
  }
  Set& operator-=(const Set& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
  }
  friend Set operator&(Set a, const Set& b) { return std::move(a &= b); }
  friend Set operator|(Set a, const Set& b) { return std::move(a |= b); }
  friend Set operator^(Set a, const Set& b) { return std::move(a ^= b); }
  friend Set operator-(Set a, const Set& b) { return std::move(a -= b); }
  bool operator==(const Set&) const = default;

  /// The least member that is `from` or more, or `kNone`.
  NodeId find(NodeId from = 0) const {
    for (std::uint32_t at = from / 64; at < length_; ++at, from = 0) {
      const std::uint64_t word = words()[at] & ~std::uint64_t{0} << (from % 64);
      if (word != 0) return at * 64 + std::countr_zero(word);
    }
    return kNone;
  }

  struct Iterator {
    const Set* set;
    NodeId node;

    NodeId operator*() const { return node; }
    void operator++() { node = set->find(node + 1); }
    bool operator!=(const Iterator& other) const { return node != other.node; }
  };
  Iterator begin() const { return {this, find()}; }
  Iterator end() const { return {this, kNone}; }

 private:
  static constexpr std::uint32_t kSmall = 2;

  const std::uint64_t* words() const { return length_ > kSmall ? large_.data() : small_.data(); }
  std::uint64_t* words() { return length_ > kSmall ? large_.data() : small_.data(); }

  template <typename Operation>
  Set& combine(const Set& other, Operation operation) {
    std::transform(words(), words() + length_, other.words(), words(), operation);
    return *this;
  }

  std::uint32_t length_ = 0;
  std::array<std::uint64_t, kSmall> small_{};
  std::vector<std::uint64_t> large_;
};

}  // namespace mutlin::semantics
