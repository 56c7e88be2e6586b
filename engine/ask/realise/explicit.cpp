#include "ask/realise/explicit.hpp"

#include "witness/shape.hpp"
#include "witness/traversal.hpp"

namespace mutlin::realise {
namespace {

class NodeLister : witness::Traversal {
 public:
  std::vector<Placed> run(const Forest& forest) && {
    traverse(forest);
    return std::move(nodes_);
  }

 private:
  void open(const Item& node) override { nodes_.push_back({node.letter, depth_++}); }
  void close(const Item& /*node*/) override { --depth_; }
  std::uint64_t copies(const Item& loop) override { return static_cast<std::uint64_t>(*loop.times.to_int64()); }

  std::vector<Placed> nodes_;
  std::uint32_t depth_ = 0;
};

}  // namespace

std::optional<std::vector<Placed>> written_out(const Forest& forest, std::int64_t most) {
  if (forest.count([](Letter) { return true; }) > Integer(most)) return std::nullopt;
  // Once it is tidied, no loop is empty, so none has more copies than there are nodes.
  witness::Witness plain{.forest = forest};
  for (ListId list = 0; list < forest.list_count(); ++list) {
    for (const Item& item : forest[list]) {
      if (item.letter >= plain.labels.size()) plain.labels.resize(item.letter + 1);
    }
  }
  return NodeLister().run(witness::tidied(plain));
}

Forest forest_of(const std::vector<Placed>& nodes) {
  Forest forest;
  std::vector<std::vector<Item>> open(1);
  const auto close_down_to = [&](std::size_t depth) {
    while (open.size() > depth + 1) {
      const ListId children = forest.add(std::move(open.back()));
      open.pop_back();
      open.back().back().items = children;
    }
  };
  for (const Placed& node : nodes) {
    close_down_to(node.depth);
    open.back().push_back(Item::node(node.letter));
    open.emplace_back();
  }
  close_down_to(0);
  forest.set_top(forest.add(std::move(open.back())));
  return forest;
}

}  // namespace mutlin::realise
