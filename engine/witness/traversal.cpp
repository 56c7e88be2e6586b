#include "witness/traversal.hpp"

#include <vector>

namespace mutlin::witness {

void Traversal::traverse(const Forest& forest) {
  struct Frame {
    const Item* owner = nullptr;
    ListId list = kEmptyList;
    std::size_t filler = 0;  // the frame whose nest fills a hole in this list
    std::size_t outer = 0;   // for a copy of a nest: the filler of the list that holds the nest
    std::size_t visit = 0;
    std::uint64_t copies = 0;
    std::uint64_t done = 0;
    std::size_t next = 0;
  };
  std::vector<Frame> stack{{nullptr, forest.top()}};
  std::size_t visits = 0;
  while (!stack.empty() && !stopped_) {
    Frame& frame = stack.back();
    if (frame.next == forest[frame.list].size()) {
      if (const Item* owner = frame.owner) {
        if (owner->kind == Item::Kind::Node) close(*owner);
        if (owner->kind == Item::Kind::Nest && frame.done == 0) frame.copies == 0 ? filled(*owner) : leave(*owner);
        if (owner->kind == Item::Kind::Repeat) {
          passed(*owner, frame.visit, ++frame.done);
          frame.next = 0;
          if (frame.done < frame.copies) continue;
        }
      }
      stack.pop_back();
      continue;
    }
    const Item& item = forest[frame.list][frame.next++];
    if (item.kind == Item::Kind::Node) {
      open(item);
      stack.push_back({&item, item.items, frame.filler});
    } else if (item.kind == Item::Kind::Repeat) {
      stack.push_back({&item, item.items, frame.filler, 0, visits++, copies(item)});
    } else if (item.kind == Item::Kind::Nest) {
      stack.push_back({&item, item.around, stack.size(), frame.filler, visits++, copies(item)});
    } else {
      Frame copy = stack[frame.filler];
      passed(*copy.owner, copy.visit, ++copy.done);
      copy.filler = stack.size();
      copy.next = 0;
      stack.push_back(copy.done < copy.copies ? copy : Frame{copy.owner, copy.owner->items, copy.outer});
    }
  }
}

}  // namespace mutlin::witness
