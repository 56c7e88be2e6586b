#include <map>

#include "ask/sample/sample.hpp"

namespace mutlin::samples {
namespace {

constexpr std::size_t kDeepestIndentation = 100;

class Indenter {
 public:
  Indenter(witness::Witness document, Budget& budget) : document_(std::move(document)), budget_(budget) {}

  witness::Witness run() && {
    std::vector<Item> top = document_.forest[document_.forest.top()];
    for (Item& item : top) item.items = content(item.items, 0);
    document_.forest.set_top(document_.forest.add(std::move(top)));
    return std::move(document_);
  }

 private:
  bool has(ListId list, NodeKind kind) const {
    const std::vector<Item>& items = document_.forest[list];
    return std::any_of(items.begin(), items.end(), [&](const Item& item) {
      return item.kind == Item::Kind::Node ? document_.labels[item.letter].kind == kind : has(item.items, kind);
    });
  }

  Item line_break(std::size_t depth) {
    const auto [known, is_new] = breaks_.try_emplace(depth, static_cast<Letter>(document_.labels.size()));
    if (is_new) document_.labels.push_back({.kind = NodeKind::Text, .value = '\n' + std::string(2 * depth, ' ')});
    return Item::node(known->second);
  }

  std::vector<Item> lines(ListId list, std::size_t depth) {
    std::vector<Item> items;
    for (Item item : std::vector(document_.forest[list])) {
      budget_.tick(4);
      if (item.kind == Item::Kind::Repeat) {
        item.items = document_.forest.add(lines(item.items, depth));
      } else if (item.kind == Item::Kind::Node && document_.labels[item.letter].kind == NodeKind::Element) {
        items.push_back(line_break(depth));
        item.items = content(item.items, depth);
      }
      items.push_back(std::move(item));
    }
    return items;
  }

  // Every schema language drops white space beside a child element.
  ListId content(ListId list, std::size_t depth) {
    if (depth == kDeepestIndentation || !has(list, NodeKind::Element) || has(list, NodeKind::Text)) return list;
    if (const auto known = done_.find({list, depth}); known != done_.end()) return known->second;
    std::vector<Item> items = lines(list, depth + 1);
    items.push_back(line_break(depth));
    return done_[{list, depth}] = document_.forest.add(std::move(items));
  }

  witness::Witness document_;
  Budget& budget_;
  std::map<std::size_t, Letter> breaks_;
  std::map<std::pair<ListId, std::size_t>, ListId> done_;
};

}  // namespace

witness::Witness indented(const witness::Witness& document, Budget& budget) { return Indenter(document, budget).run(); }

}  // namespace mutlin::samples
