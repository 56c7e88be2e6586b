// Each repeat and nest has a plan: the places where its copies are cut into stretches, and how many copies make one
// turn of a loop. Any plan gives the same tree, so plans bear on speed only. A complaint about a first or last copy
// cuts it off; if the same operation keeps complaining, its values are periodic, and longer turns are tried in between.
#include "verify/semantics/layout.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "verify/semantics/outline.hpp"
#include "witness/names.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"

namespace mutlin::semantics {
namespace {

constexpr std::int64_t kAlwaysExpanded = 40;
constexpr std::int64_t kMostLaidOut = std::int64_t{1} << 23U;
/// The nodes of all layouts together, beyond which a witness that cannot be expanded is given up.
constexpr std::int64_t kMostEffort = std::int64_t{1} << 21U;

struct Plan {
  std::set<Integer> cuts;
  bool every_copy = false;
  std::int64_t turn = 1;
  std::int64_t proven_turn = 1;  // what earlier operations needed
  std::uint64_t operation = 0;   // the latest that has complained
  std::int64_t stalls = 0;       // and how often
};
using Plans = std::map<const Item*, Plan>;

/// The copies that one loop of a layout stands for.
struct Stretch {
  Plan* plan = nullptr;
  Integer from;
  Loop loop;
  std::uint64_t first_laid = 0;
};

[[noreturn]] void give_up(const Integer& nodes) {
  throw Undecided{"a tree of " + nodes.to_grouped_string() +
                  " nodes was found, but this question cannot be checked on it without writing it out"};
}

bool declares_namespace(const witness::Label& label) {
  return label.kind == NodeKind::Attribute && label.name.uri.empty() &&
         (label.name.local == "xmlns" || label.name.local.starts_with("xmlns:"));
}

class Layout : witness::Traversal {
 public:
  /// Without plans, every copy is laid out. With an outline, the forest is that of the outline.
  Layout(const witness::Witness& witness, const Forest& forest, const Outline* outline, Plans* plans, Tree& tree)
      : witness_(witness), outline_(outline), plans_(plans), tree_(tree) {
    traverse(forest);
    const auto inner_first = [&](const Stretch& a, const Stretch& b) { return span_of(a.loop) < span_of(b.loop); };
    std::sort(stretches_.begin(), stretches_.end(), inner_first);
    std::vector<Loop> loops;
    loops.reserve(stretches_.size());
    for (const Stretch& stretch : stretches_) loops.push_back(stretch.loop);
    tree.finish(std::move(loops));
    tree.share(shares_);
  }

  const Stretch& stretch(LoopId loop) const { return stretches_[loop]; }

  /// The letters of the borrowers that complained, by their children and by what they hand down to them.
  std::vector<std::vector<Letter>> dissenters(const TooCoarse& coarse) const {
    std::map<std::pair<std::uint32_t, std::size_t>, std::vector<Letter>> groups;
    for (const Complaint& complaint : coarse.complaints) {
      if (complaint.kind != Complaint::Kind::BorrowerDiffers) continue;
      const Letter letter = borrowers_.at(complaint.borrower);
      groups[{outline_->place(letter)->row, complaint.difference}].push_back(letter);
    }
    std::vector<std::vector<Letter>> result;
    result.reserve(groups.size());
    for (auto& group : groups) result.push_back(std::move(group.second));
    return result;
  }

 private:
  const Outline::Place* place_of(const Item& node) const {
    return outline_ == nullptr ? nullptr : outline_->place(node.letter);
  }
  Letter letter_of(const Item& node) const { return place_of(node) == nullptr ? node.letter : place_of(node)->letter; }

  /// The number of nodes in one turn.
  std::int64_t span_of(const Loop& loop) const {
    if (loop.side == Move::Next) return ends_[loop.tail] - loop.entry;
    return ends_[loop.entry - 1] - loop.entry - (ends_[loop.tail] - loop.tail - 1);
  }

  void open(const Item& node) override {
    const witness::Label& label = witness_.labels[letter_of(node)];
    if (declares_namespace(label)) return;
    if (tree_.size() > kMostLaidOut) give_up(witness_.elements());
    open_.push_back(tree_.add_node(open_.back(), letter_of(node) + 1, label.value));
    ends_.push_back(0);
    if (place_of(node) == nullptr) return;
    const auto [lender, is_first] = lenders_.try_emplace(place_of(node)->row, open_.back());
    if (is_first) return;
    shares_.emplace_back(open_.back(), lender->second);
    borrowers_[open_.back()] = node.letter;
  }

  void close(const Item& node) override {
    if (declares_namespace(witness_.labels[letter_of(node)])) return;
    closed_ = open_.back();
    ends_[closed_] = tree_.size();
    open_.pop_back();
  }

  // A turn of a nest runs from the children of the hole's parent to that parent in the next copy. So a nest has one
  // turn fewer than copies.
  std::uint64_t copies(const Item& loop) override {
    const std::int64_t extra = loop.kind == Item::Kind::Nest ? 1 : 0;
    Plan* plan = plans_ == nullptr ? nullptr : &(*plans_)[&loop];
    visits_.emplace_back(stretches_.size(), stretches_.size());
    Integer laid = loop.times - extra;
    if (plan != nullptr && !plan->every_copy) {
      plan->cuts.insert(laid);
      laid = 0;
      Integer from;
      for (const Integer& cut : plan->cuts) {
        const Integer turns = (cut - from) / plan->turn;
        if (turns > 1) {
          const Loop made{0, 0, extra == 1 ? Move::First : Move::Next, turns};
          stretches_.push_back({plan, from, made, static_cast<std::uint64_t>(*laid.to_int64())});
          laid -= (turns - 1) * plan->turn;
        }
        laid += cut - from;
        from = cut;
      }
    }
    if (laid > kMostLaidOut) give_up(witness_.elements());
    visits_.back().second = stretches_.size();
    if (extra == 0) passed(loop, visits_.size() - 1, 0);
    return *laid.to_int64() + extra;
  }

  void passed(const Item& loop, std::size_t visit, std::uint64_t done) override {
    const bool nest = loop.kind == Item::Kind::Nest;
    const std::uint64_t turns = done - (nest ? 1 : 0);
    auto& [next, end] = visits_[visit];
    if (next < end && turns == stretches_[next].first_laid + stretches_[next].plan->turn) {
      stretches_[next++].loop.tail = nest ? open_.back() : closed_;
    }
    if (next < end && turns == stretches_[next].first_laid) {
      stretches_[next].loop.entry = nest ? open_.back() + 1 : tree_.size();
    }
  }

  const witness::Witness& witness_;
  const Outline* outline_;
  Plans* plans_;
  Tree& tree_;
  std::vector<Stretch> stretches_;
  std::vector<std::pair<std::size_t, std::size_t>> visits_;  // the stretches that each visit has yet to pass
  std::vector<NodeId> open_{kDocument};
  std::vector<NodeId> ends_{0};
  NodeId closed_ = kNone;
  std::map<std::uint32_t, NodeId> lenders_;  // by row
  std::map<NodeId, Letter> borrowers_;
  std::vector<std::pair<NodeId, NodeId>> shares_;
};

/// Returns whether some loop must be written out.
bool refine(const Layout& layout, const TooCoarse& coarse) {
  using Kind = Complaint::Kind;
  bool written_out = false;
  std::set<Plan*> stalled;
  for (const Complaint& complaint : coarse.complaints) {
    const Stretch& stretch = layout.stretch(complaint.loop);
    Plan& plan = *stretch.plan;
    if (complaint.kind == Kind::NeedsEveryCopy) {
      written_out = plan.every_copy = true;
    } else if (complaint.kind == Kind::ChangesAt) {
      plan.cuts.insert(stretch.from + complaint.copy * plan.turn);
    } else {
      if (stalled.insert(&plan).second && coarse.operation > plan.operation) {
        plan.operation = coarse.operation;
        plan.proven_turn = plan.turn;
        plan.stalls = 0;
      }
      if (plan.stalls >= 2 && plan.stalls % 2 == 0) continue;
      const Integer length = stretch.loop.times * plan.turn;
      for (std::int64_t peeled = 0; peeled <= plan.proven_turn + plan.stalls / 2 && peeled <= length; ++peeled) {
        plan.cuts.insert(stretch.from + (complaint.kind == Kind::FirstDiffers ? peeled : length - peeled));
      }
    }
  }
  for (Plan* plan : stalled) {
    plan->turn = plan->proven_turn * (plan->stalls % 2 == 0 ? plan->stalls / 2 + 1 : 1);
    ++plan->stalls;
  }
  return written_out;
}

void add_labels(const witness::Witness& witness, const witness::Names& names, Tree& tree) {
  for (const witness::Label& label : witness.labels)
    tree.add_label({label.kind, label.name, names.written(label), label.marks});
}

/// Returns false if sharing does not help, or not within that much effort.
bool on_outline(const witness::Witness& witness, const Forest& forest, const Integer& most_effort, Budget& budget,
                const std::function<void(Tree&)>& evaluate) {
  const witness::Names names(witness);
  Outline outline(witness, forest, budget);
  Plans plans;
  for (std::int64_t effort = 0; outline.has_borrowers() && effort <= most_effort;) {
    Tree tree(budget);
    add_labels(witness, names, tree);
    const Layout layout(witness, outline.forest(), &outline, &plans, tree);
    try {
      evaluate(tree);
      return true;
    } catch (const TooCoarse& coarse) {
      effort += tree.size();
      if (coarse.complaints.front().kind == Complaint::Kind::NeedsNoSharing) break;
      if (const std::vector<std::vector<Letter>> groups = layout.dissenters(coarse); !groups.empty()) {
        outline.part(groups);
        plans.clear();
      } else if (refine(layout, coarse)) {
        break;
      }
    }
  }
  return false;
}

}  // namespace

void on_layout(const witness::Witness& witness, Budget& budget, const std::function<void(Tree&)>& evaluate,
               bool may_share) {
  const Forest forest = witness::tidied(witness);
  const Integer expanded = forest.count([](Letter) { return true; });
  bool expand = expanded <= kAlwaysExpanded;
  if (may_share && !expand && on_outline(witness, forest, std::min<Integer>(expanded, kMostEffort), budget, evaluate))
    return;
  const witness::Names names(witness);
  Plans plans;
  for (std::int64_t effort = 0;;) {
    Tree tree(budget);
    add_labels(witness, names, tree);
    const Layout layout(witness, forest, nullptr, expand ? nullptr : &plans, tree);
    try {
      return evaluate(tree);
    } catch (const TooCoarse& coarse) {
      effort += tree.size();
      const bool written_out = refine(layout, coarse);
      expand = expanded <= kMostLaidOut && (written_out || effort > std::min<Integer>(expanded * 4, kMostEffort));
      if (!expand && effort > kMostEffort) give_up(witness.elements());
    }
  }
}

void lay_out(const xml::Document& document, Tree& tree) {
  constexpr std::size_t kKinds = 5;
  std::vector<std::uint32_t> labels(document.names.size() * kKinds);
  for (NodeId id = 1; id < document.size(); ++id) {
    const xml::Node& node = document.nodes[id];
    const xml::Name& name = document.names[node.name];
    std::uint32_t& label = labels[node.name * kKinds + static_cast<std::size_t>(node.kind)];
    if (label == 0) label = tree.add_label({node.kind, name.expanded, name.written()});
    tree.add_node(node.parent, label, document.value(id));
  }
  tree.finish({});
}

}  // namespace mutlin::semantics
