#include "kernel/sat/order.hpp"

namespace mutlin::sat {

void Order::clear() {
  for (const Variable variable : heap_) entries_[variable].place = kOutside;
  heap_.clear();
  ++epoch_;
}

void Order::bump(Variable variable) {
  constexpr double kLargest = 1e100;
  Entry& entry = entries_[variable];
  entry.epoch = epoch_;
  entry.activity += increment_;
  if (entry.activity > kLargest) {
    for (Entry& each : entries_) each.activity /= kLargest;
    increment_ /= kLargest;
  }
  if (entry.place != kOutside) lift(variable);
}

void Order::insert(Variable variable) {
  entries_[variable].place = static_cast<std::uint32_t>(heap_.size());
  heap_.push_back(variable);
  lift(variable);
}

void Order::lift(Variable variable) {
  Entry& entry = entries_[variable];
  while (entry.place > 0) {
    const std::uint32_t above = (entry.place - 1) / 2;
    Entry& other = entries_[heap_[above]];
    if (other.activity >= entry.activity) break;
    heap_[entry.place] = heap_[above];
    other.place = entry.place;
    entry.place = above;
  }
  heap_[entry.place] = variable;
}

Variable Order::pop() {
  const Variable top = heap_.front();
  const Variable last = heap_.back();
  heap_.pop_back();
  entries_[top].place = kOutside;
  if (heap_.empty()) return top;
  const auto size = static_cast<std::uint32_t>(heap_.size());
  std::uint32_t place = 0;
  for (std::uint32_t below = 1; below < size; below = 2 * place + 1) {
    if (below + 1 < size && entries_[heap_[below + 1]].activity > entries_[heap_[below]].activity) ++below;
    if (entries_[heap_[below]].activity <= entries_[last].activity) break;
    heap_[place] = heap_[below];
    entries_[heap_[place]].place = place;
    place = below;
  }
  heap_[place] = last;
  entries_[last].place = place;
  return top;
}

}  // namespace mutlin::sat
