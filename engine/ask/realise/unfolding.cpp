#include "ask/realise/unfolding.hpp"

#include <algorithm>
#include <map>

#include "witness/shape.hpp"

namespace mutlin::realise {

// Walks with its own stack, since an unrolled nest can be a million levels deep.
class Unfolder {
 public:
  Unfolder(Unfolding& out, const Plan& plan)
      : out_(out),
        plan_(plan),
        forest_(out.source_),
        has_hole_(witness::lists_with_hole(forest_)),
        bearing_(forest_.list_count()),
        openings_(forest_.list_count()) {
    for (ListId list = 0; list < forest_.list_count(); ++list) {
      for (const Item& item : forest_[list]) {
        const Bearing own = item.kind == Item::Kind::Node ? plan.bearings[item.letter] : Bearing::None;
        bearing_[list] = std::max({bearing_[list], own, bearing_[item.items], bearing_[item.around]});
      }
    }
  }

  void run() {
    out_.nodes_.emplace_back();
    stack_.push_back({forest_.top(), Unfolding::kDocument, 0});
    while (!stack_.empty()) {
      out_.budget_.tick(4);
      Frame& frame = stack_.back();
      if (frame.next < forest_[frame.list].size()) {
        const Frame here = frame;
        ++frame.next;
        visit(here, forest_[here.list][here.next]);
      } else if (--frame.copies > 0) {
        frame.next = 0;
      } else {
        stack_.pop_back();
      }
    }
  }

 private:
  using Kind = Unfolding::Node::Kind;

  // A few copies of a subtree with no bearing are opened all the same: their elements may be asked to carry an ID.
  static constexpr unsigned kSpareOpenings = 4;

  struct Frame {
    ListId list;
    NodeId parent;
    std::size_t filling;  // what goes into a hole
    std::size_t copies = 1;
    std::size_t next = 0;
  };
  struct Filling {
    Loop nest;
    std::size_t outer = 0;  // for a hole among the nest's items
    std::size_t done = 0;   // copies of `around` so far
    NodeId folded = 0;      // the node that stands for all the others, once there is one
  };

  const Item& item_at(const Loop& loop) const { return forest_[loop.first][loop.second]; }

  NodeId add(Kind kind, NodeId parent, std::uint32_t link = 0) {
    const NodeId node = out_.size();
    const Unfolding::Node& above = out_.nodes_[parent];
    bool folded = above.folded || kind == Kind::Repeat || kind == Kind::Nest;
    if (kind == Kind::Hole) folded = out_.nodes_[out_.nodes_[link].parent].folded;
    out_.memory_.grow(2 * sizeof(Unfolding::Node));
    out_.nodes_.push_back({kind, folded, 0, link, parent});
    out_.nodes_[parent].children.push_back(node);
    return node;
  }

  NodeId add_loop(Kind kind, NodeId parent, const Loop& loop, const Integer& times) {
    out_.loops_.emplace_back(loop, times);
    return add(kind, parent, static_cast<std::uint32_t>(out_.loops_.size() - 1));
  }

  [[noreturn]] static void too_large() {
    throw Undecided{"the witness needs IDs or keys that differ from copy to copy, in more than " +
                    Integer(kMaxUnfoldedElements).to_grouped_string() + " elements"};
  }

  std::size_t copies_apart(const Loop& loop) const {
    const Item& item = item_at(loop);
    // A selector can reach from one copy of a nest into the next, so one folded copy cannot stand for them.
    if (plan_.unrolled.contains(loop) || bearing_[item.around] == Bearing::Identity) {
      if (item.times > kMaxUnfoldedElements) too_large();
      return static_cast<std::size_t>(item.times.to_int64().value_or(0));
    }
    return static_cast<std::size_t>(std::min(item.times, Integer(plan_.peeled)).to_int64().value_or(0));
  }

  void visit(const Frame& at, const Item& item) {
    const Loop loop{at.list, at.next};
    if (item.kind == Item::Kind::Node) return visit_node(at, item);
    if (item.kind == Item::Kind::Hole) return fill(at.parent, fillings_[at.filling]);
    if (item.kind == Item::Kind::Nest) return fill(at.parent, {loop, at.filling});
    const std::size_t apart = copies_apart(loop);
    if (item.times > apart) {
      stack_.push_back({item.items, add_loop(Kind::Repeat, at.parent, loop, item.times - apart), at.filling});
    }
    // These follow the folded copies, as all copies are alike.
    if (apart > 0) stack_.push_back({item.items, at.parent, at.filling, apart});
  }

  void visit_node(const Frame& at, const Item& item) {
    const NodeId node = add(Kind::Plain, at.parent);
    out_.nodes_[node].letter = item.letter;
    if (out_.is(node, NodeKind::Element) && ++elements_ > kMaxUnfoldedElements) too_large();
    if (item.items == kEmptyList) return;
    if (plan_.bearings[item.letter] != Bearing::None || bearing_[item.items] != Bearing::None ||
        has_hole_[item.items] || openings_[item.items]++ < kSpareOpenings) {
      stack_.push_back({item.items, node, at.filling});
    } else {
      add(Kind::Kept, node, item.items);
    }
  }

  void fill(NodeId parent, Filling filling) {
    const Item& nest = item_at(filling.nest);
    if (filling.folded != 0)
      return stack_.push_back({nest.items, add(Kind::Hole, parent, filling.folded), filling.outer});
    if (nest.times == filling.done) return stack_.push_back({nest.items, parent, filling.outer});
    if (filling.done < copies_apart(filling.nest)) {
      ++filling.done;
    } else {
      parent = filling.folded = add_loop(Kind::Nest, parent, filling.nest, nest.times - filling.done);
    }
    fillings_.push_back(filling);
    stack_.push_back({nest.around, parent, fillings_.size() - 1});
  }

  Unfolding& out_;
  const Plan& plan_;
  const Forest& forest_;
  std::vector<bool> has_hole_;
  std::vector<Bearing> bearing_;
  std::vector<unsigned> openings_;
  std::vector<Frame> stack_;
  std::vector<Filling> fillings_;
  std::size_t elements_ = 0;
};

Unfolding::Unfolding(const Draft& draft, const Plan& plan, Budget& budget)
    : source_(draft.witness.forest), budget_(budget), memory_(budget), result_(draft.witness) {
  Unfolder(*this, plan).run();
}

std::vector<NodeId> Unfolding::children(NodeId node, NodeKind kind) const {
  std::vector<NodeId> found;
  std::vector<NodeId> pending(nodes_[node].children.rbegin(), nodes_[node].children.rend());
  while (!pending.empty()) {
    budget_.tick();
    const Node& child = nodes_[pending.back()];
    if (is(pending.back(), kind)) found.push_back(pending.back());
    pending.pop_back();
    if (child.kind != Node::Kind::Plain) pending.insert(pending.end(), child.children.rbegin(), child.children.rend());
  }
  return found;
}

void Unfolding::collect_loops(NodeId node, NodeId scope, std::set<Loop>& loops) const {
  for (; node > scope && nodes_[node].folded; node = nodes_[node].parent) {
    budget_.tick();
    const Node& above = nodes_[node];
    if (above.kind == Node::Kind::Hole) node = above.link;
    if (above.kind == Node::Kind::Repeat || above.kind == Node::Kind::Nest) loops.insert(loops_[above.link].first);
  }
}

NodeId Unfolding::add_value(NodeId element, NodeKind kind, const QName& name) {
  const NodeId node = size();
  const std::size_t place = children(element, NodeKind::Attribute).size();
  nodes_.push_back({Node::Kind::Plain, nodes_[element].folded, static_cast<Letter>(result_.labels.size()), 0, element});
  nodes_[element].children.insert(nodes_[element].children.begin() + place, node);
  memory_.grow(sizeof(Node) + sizeof(witness::Label));
  result_.labels.push_back({kind, name});
  return node;
}

void Unfolding::set_value(NodeId node, const std::string& value) {
  if (label(node).value == value) return;
  witness::Label changed = label(node);
  changed.value = value;
  memory_.grow(sizeof(witness::Label) + value.size());
  nodes_[node].letter = static_cast<Letter>(result_.labels.size());
  result_.labels.push_back(std::move(changed));
}

witness::Witness Unfolding::folded() && {
  Forest& forest = result_.forest;
  std::vector<ListId> below(nodes_.size());
  std::map<NodeId, ListId> innermost;
  for (NodeId node = size(); node-- > 0;) {
    budget_.tick(4);
    std::vector<Item> items;
    for (const NodeId id : nodes_[node].children) {
      const Node& child = nodes_[id];
      switch (child.kind) {
        case Node::Kind::Plain:
          if (!is(id, NodeKind::Text) || !label(id).value.empty()) items.push_back(Item::node(child.letter, below[id]));
          break;
        case Node::Kind::Repeat:
          items.push_back(Item::repeat(loops_[child.link].second, below[id]));
          break;
        case Node::Kind::Nest:
          items.push_back(Item::nest(loops_[child.link].second, below[id], innermost[id]));
          break;
        case Node::Kind::Hole:
          innermost[child.link] = below[id];
          items.push_back(Item::hole());
          break;
        default:
          items = source_[child.link];
      }
    }
    if (!items.empty()) below[node] = forest.add(std::move(items));
  }
  forest.set_top(below[kDocument]);
  return std::move(result_);
}

}  // namespace mutlin::realise
