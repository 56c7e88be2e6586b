#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"
#include "base/node.hpp"
#include "verify/semantics/set.hpp"

// The tree that everything here is evaluated on. A compressed forest is laid out with each long run of copies taken
// once, as a *loop*, so that a node stands for all of its copies. Every operator is computed as if there were no loops,
// and then checks at each loop that the next copy would have given what the end of the loop gave. If so, its result is
// exact for every copy. If not, it complains, and all starts again on a layout in which that loop is split.
//
// A list of children that occurs again may be left out too: its element then *borrows* the children of an earlier one.
// What rises from them holds for every borrower. What descends into them must be the same from all, or it complains.
namespace mutlin::semantics {

/// Steps in the first-child, next-sibling view of the tree. `Up` undoes `First`.
enum class Move : std::uint8_t { First, Next, Up, Previous };

constexpr bool goes_down(Move move) { return move == Move::First || move == Move::Next; }
constexpr Move inverse(Move move) { return static_cast<Move>(static_cast<unsigned>(move) ^ 2U); }

using LoopId = std::uint32_t;
inline constexpr NodeId kDocument = 0;

/// The nodes that downward moves reach from `entry` without leaving `tail` by `side`, `times` times over. That move
/// leads from each copy to the entry of the next, and from the last copy to `exit`.
struct Loop {
  NodeId entry = 0;
  NodeId tail = 0;
  Move side = Move::Next;  ///< `Next` for a repeat, `First` for a nest
  Integer times;
  NodeId exit = kNone;
  Integer weight;  ///< `times`, times those of the loops around it
  LoopId outer = kNone;
};

struct Complaint {
  enum class Kind : std::uint8_t {
    FirstDiffers,
    LastDiffers,
    ChangesAt,
    NeedsEveryCopy,
    BorrowerDiffers,
    NeedsNoSharing
  };

  LoopId loop = 0;
  Kind kind = Kind::FirstDiffers;
  Integer copy;  ///< for `ChangesAt`: the first copy, counted from 0, that differs from the one before it
  NodeId borrower = kNone;
  std::size_t difference = 0;  ///< equal for borrowers that would hand down the same
};

/// Thrown when the layout is too coarse. Only `on_layout` catches it.
struct TooCoarse {
  std::vector<Complaint> complaints;
  std::uint64_t operation = 0;  ///< how many had succeeded
};

class Tree {
 public:
  struct Label {
    NodeKind kind = NodeKind::Document;
    QName name;
    std::string written;             ///< the name with its prefix
    std::vector<std::string> marks;  ///< sorted

    /// For a name in a formula or a type: whether this is an element with that mark, or that name in no namespace.
    bool has_name(const std::string& wanted, bool is_mark) const;
  };

  /// It starts with the document node, whose label is 0.
  explicit Tree(Budget& budget);

  std::uint32_t add_label(Label label);
  /// Nodes are added in document order, attributes first. `value` must outlive the tree.
  NodeId add_node(NodeId parent, std::uint32_t label, std::string_view value);
  /// Afterwards, `loops()[i]` is `loops[i]`. Those that lie inside another come before it.
  void finish(std::vector<Loop> loops);
  /// After `finish`. Each pair is an element without children, and an earlier one whose children it has too. Neither
  /// lies in a loop. Only walks and counts of nodes know of this.
  void share(const std::vector<std::pair<NodeId, NodeId>>& borrowers_and_lenders);

  Budget& budget() const { return budget_; }
  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  NodeId parent(NodeId node) const { return nodes_[node].parent; }
  NodeId first(NodeId node) const { return node + 1 < nodes_[node].end ? node + 1 : kNone; }
  NodeId next(NodeId node) const { return nodes_[node].next; }
  NodeId previous(NodeId node) const { return nodes_[node].previous; }
  /// One past the last descendant.
  NodeId end(NodeId node) const { return nodes_[node].end; }
  /// The one upward move that a node other than the document has.
  Move way_up(NodeId node) const { return previous(node) == kNone ? Move::Up : Move::Previous; }
  NodeId neighbour(NodeId node, Move move) const {
    if (goes_down(move)) return move == Move::First ? first(node) : next(node);
    return move == Move::Previous ? previous(node) : previous(node) == kNone ? parent(node) : kNone;
  }

  /// Whether some node stands for more than itself.
  bool is_compressed() const { return !loops_.empty() || has_shares(); }
  bool has_shares() const { return !borrowers_.empty(); }
  /// From each lender to its borrowers.
  const std::multimap<NodeId, NodeId>& borrowers() const { return borrowers_; }
  /// A neighbour, which may be a borrowed first child.
  NodeId below(NodeId node, Move side) const {
    return neighbour(side == Move::First && has_shares() ? lenders_[node] : node, side);
  }
  /// As `rank` goes up from 0, each node comes after those below it.
  NodeId bottom_up(NodeId rank) const { return has_shares() ? bottom_up_[rank] : size() - 1 - rank; }

  std::uint32_t label_id(NodeId node) const { return nodes_[node].label; }
  const Label& label(NodeId node) const { return labels_[nodes_[node].label]; }
  NodeKind kind(NodeId node) const { return label(node).kind; }
  std::string_view own_value(NodeId node) const { return values_[node]; }
  /// XPath's string value, in constant time.
  std::string_view string_value(NodeId node);

  Set none() const { return Set(size()); }
  Set only(NodeId node) const;
  Set labelled(const std::function<bool(const Label&)>& wanted) const;
  const Set& all() const { return all_; }
  const Set& elements() const { return elements_; }
  const Set& attributes() const { return attributes_; }
  /// The elements that are children of the document node.
  Set roots() const;

  const std::vector<Loop>& loops() const { return loops_; }
  /// The innermost loop that holds the node, or `kNone`.
  LoopId loop_of(NodeId node) const { return loops_.empty() ? kNone : loop_of_[node]; }
  /// The loops that begin at a node, or end at one on that side; inner ones first.
  const std::vector<LoopId>& entered_at(NodeId node) const;
  const std::vector<LoopId>& left_at(NodeId node, Move side) const;
  /// How many nodes of the expanded tree these stand for.
  Integer weight(NodeId node) const;
  Integer count(const Set& nodes) const;

  void complain(LoopId loop, Complaint::Kind kind, Integer copy = 0);
  void complain_of_borrower(NodeId borrower, std::size_t difference);
  /// Ends an operation, and throws `TooCoarse` if it complained.
  void settle();
  /// While it is set, complaints are dropped: what is computed is a guess, to be checked afterwards.
  void set_guessing(bool guessing) { guessing_ = guessing; }
  /// For what looks at single nodes: these throw `TooCoarse` unless no copy is left out in that part of the tree.
  void need_every_copy(LoopId loop) const;
  void need_whole_subtree(NodeId node) const { need_every_copy(loops_.empty() ? kNone : loop_below_[node]); }
  void need_whole_tree() const { need_whole_subtree(kDocument); }
  void need_one_parent(NodeId node) const;
  void need_no_sharing() const;

 private:
  struct Node {
    std::uint32_t label = 0;
    NodeId parent = kNone;
    NodeId previous = kNone;
    NodeId next = kNone;
    NodeId end = 0;
  };

  void place_loops();
  /// For each node, one of the chosen loops that lies below it.
  std::vector<LoopId> loops_below(const std::vector<bool>& chosen) const;
  void join_text();

  Budget& budget_;
  Reservation memory_;
  std::vector<Label> labels_;
  std::vector<Node> nodes_;
  std::vector<std::string_view> values_;
  Set all_;
  Set elements_;
  Set attributes_;

  std::string text_;                      // all the text, once a string value was asked for
  std::vector<std::uint32_t> text_from_;  // by node, and one more: how much of it lies before the node
  std::vector<LoopId> text_loop_below_;

  std::vector<Loop> loops_;
  std::vector<LoopId> loop_of_;
  std::vector<LoopId> loop_below_;
  std::vector<std::array<std::vector<LoopId>, 3>> seams_;  // by node: left by First, left by Next, entered
  std::multimap<NodeId, NodeId> borrowers_;
  std::vector<NodeId> lenders_;  // by node; itself if it borrows nothing
  std::vector<NodeId> bottom_up_;
  std::vector<Integer> uses_;  // by node: in how many places its list of siblings stands
  std::vector<Complaint> complaints_;
  std::uint64_t operations_ = 0;
  bool guessing_ = false;
};

}  // namespace mutlin::semantics
