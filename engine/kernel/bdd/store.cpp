#include "kernel/bdd/store.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::bdd {
namespace {

constexpr std::uint32_t kFirstCapacity = 1U << 9U;
// Dead nodes are often wanted again in the next round, so small problems never collect.
constexpr std::uint32_t kFirstCollection = 3U << 15U;
constexpr std::uint64_t kBytesPerNode = 40;

}  // namespace

Store::Store(Budget& budget) : budget_(budget), memory_(budget), next_collection_(kFirstCollection) {
  nodes_.push_back({kNoVariable, kOne, kOne, 0});
  resize(kFirstCapacity);
}

void Store::grow() {
  const auto capacity = static_cast<std::uint32_t>(nodes_.size());
  if (capacity >= 1U << (kEdgeBits - 1)) throw Undecided{"the decision diagrams outgrew their table"};
  resize(capacity * 2);
}

// Runs only when no node is free. Everything is allocated before anything changes, so a failure leaves a sound store.
void Store::resize(std::uint32_t capacity) {
  const auto old_capacity = static_cast<std::uint32_t>(nodes_.size());
  memory_.resize(capacity * kBytesPerNode);
  nodes_.reserve(capacity);
  holders_.resize(capacity);
  std::vector<std::uint32_t> buckets(capacity);
  std::vector<Entry> cache(capacity);

  buckets_.swap(buckets);
  bucket_mask_ = capacity - 1;
  for (std::uint32_t index = 1; index < old_capacity; ++index) link(index);
  nodes_.resize(capacity);
  for (std::uint32_t index = capacity; index-- > old_capacity;) nodes_[index].next = std::exchange(free_, index);

  cache_.swap(cache);
  cache_mask_ = capacity - 1;
  for (const Entry& entry : cache) {
    if (entry.a != 0) cache_[mix(entry.a, entry.b, entry.c) & cache_mask_] = entry;
  }
}

bool Store::has_twin(const Node& node) const {
  std::uint32_t index = buckets_[mix(node.low, node.high, node.variable) & bucket_mask_];
  for (; index != 0; index = nodes_[index].next) {
    const Node& other = nodes_[index];
    if (other.low == node.low && other.high == node.high && other.variable == node.variable) return true;
  }
  return false;
}

void Store::link(std::uint32_t index) {
  Node& node = nodes_[index];
  MUTLIN_ASSERT(node.low != node.high && (node.low & 1U) == 0 && !has_twin(node));
  node.next = std::exchange(buckets_[mix(node.low, node.high, node.variable) & bucket_mask_], index);
}

void Store::mark(Edge f) {
  const auto visit = [this](Edge edge) {
    const std::uint32_t index = edge >> 1U;
    if (index == 0 || (holders_[index] & kMark) != 0) return;
    marked_.push_back(index);
    holders_[index] |= kMark;
  };
  std::size_t next = marked_.size();
  for (visit(f); next < marked_.size(); ++next) {
    const Node& node = nodes_[marked_[next]];
    visit(node.low);
    visit(node.high);
  }
}

void Store::forget_dead_entries() {
  const auto dead = [this](Edge edge) { return edge > kZero && (holders_[edge >> 1U] & kMark) == 0; };
  for (Entry& entry : cache_) {
    const bool third_is_edge = static_cast<Operation>(entry.a >> kEdgeBits) != Operation::Rename;
    if (dead(entry.a & ((1U << kEdgeBits) - 1)) || dead(entry.b) || dead(entry.result) ||
        (third_is_edge && dead(entry.c))) {
      entry = {};
    }
  }
}

void Store::collect() {
  peak_ = peak();
  const auto capacity = static_cast<std::uint32_t>(nodes_.size());
  for (std::uint32_t index = 1; index < capacity; ++index) {
    if (holders_[index] != 0) mark(index << 1U);
    marked_.clear();
  }
  forget_dead_entries();
  std::fill(buckets_.begin(), buckets_.end(), 0);
  free_ = 0;
  used_ = 1;
  for (std::uint32_t index = capacity; index-- > 1;) {
    if ((holders_[index] & kMark) == 0) {
      nodes_[index].next = std::exchange(free_, index);
      continue;
    }
    holders_[index] &= ~kMark;
    link(index);
    ++used_;
  }
  next_collection_ = std::max({kFirstCollection, 2 * used_, capacity / 4 * 3});
  budget_.tick(capacity / 16);
}

}  // namespace mutlin::bdd
