// Bottom-up, each element gets the set of the element types that it has, from the row of its children's sets.
#include "verify/semantics/types.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "verify/semantics/content.hpp"

namespace mutlin::semantics {
namespace {

using syntax::TypeId;
using TypeKind = syntax::Type::Kind;

/// The parts of a type. Those that occur inside an element map to true.
std::map<TypeId, bool> parts_of_type(const syntax::File& file, TypeId root, bool anywhere) {
  std::map<TypeId, bool> parts;
  for (std::vector<std::pair<TypeId, bool>> pending{{root, anywhere}}; !pending.empty();) {
    const auto [id, inside] = pending.back();
    pending.pop_back();
    const auto [known, added] = parts.try_emplace(id, inside);
    if (!added && (known->second || !inside)) continue;
    known->second = inside;
    const syntax::Type& type = file.types[id];
    for (const TypeId operand : type.operands) pending.emplace_back(operand, inside || type.kind == TypeKind::Element);
    for (const auto& count : type.counts) pending.emplace_back(count.counted, true);
  }
  return parts;
}

std::vector<TypeId> ids_of(const std::map<TypeId, bool>& parts) {
  std::vector<TypeId> ids;
  ids.reserve(parts.size());
  for (const auto& part : parts) ids.push_back(part.first);
  return ids;
}

class Typing {
 public:
  Typing(const syntax::File& file, TypeId type, const IsMark& is_mark, const witness::Witness& witness, Tree& tree,
         const Validator& validator, bool anywhere)
      : file_(file),
        type_(type),
        is_mark_(is_mark),
        witness_(witness),
        tree_(tree),
        validator_(validator),
        parts_(parts_of_type(file, type, anywhere)),
        matcher_(file, ids_of(parts_), tree.budget()),
        symbol_of_(tree.size()) {}

  Membership of_forest() {
    find_symbols();
    return {matcher_.matches(type_, children(kDocument)), reason_};
  }

  Set subtrees() {
    find_symbols();
    Set nodes = tree_.none();
    for (const NodeId node : tree_.elements()) {
      if (count_matching(type_, {{symbol_of_[node]}}) == 1) nodes.insert(node);
    }
    return nodes;
  }

 private:
  void find_symbols() {
    for (NodeId node = tree_.size(); node-- > 0;) {
      if (tree_.elements()[node]) symbol_of_[node] = &*symbols_.insert(symbol(node)).first;
    }
    for (LoopId id = 0; id < tree_.loops().size(); ++id) {
      const Loop& loop = tree_.loops()[id];
      if (loop.side == Move::First && symbol_of_[loop.tail] != symbol_of_[tree_.parent(loop.entry)]) {
        // A root is tried against more types than its copies are.
        const bool at_root = tree_.parent(tree_.parent(loop.entry)) == kDocument;
        tree_.complain(id, at_root ? Complaint::Kind::FirstDiffers : Complaint::Kind::LastDiffers);
      }
    }
    tree_.settle();
  }

  /// The types of single trees that the label of the node allows.
  const std::vector<TypeId>& candidates(NodeId node) {
    const auto [known, added] = candidates_.try_emplace(tree_.label_id(node));
    if (!added) return known->second;
    tree_.budget().tick(parts_.size());
    for (const auto& part : parts_) {
      const syntax::Type& type = file_.types[part.first];
      const bool named = type.kind == TypeKind::Element && tree_.label(node).has_name(type.name, is_mark_(type.name));
      if (named || type.kind == TypeKind::Any || type.kind == TypeKind::Schema) known->second.push_back(part.first);
    }
    return known->second;
  }

  Symbol symbol(NodeId node) {
    tree_.budget().tick(4);
    Symbol fitting;
    const Row row = candidates(node).empty() ? Row() : children(node);
    for (const TypeId id : candidates(node)) {
      const syntax::Type& type = file_.types[id];
      if (tree_.parent(node) != kDocument && !parts_.at(id)) continue;
      const auto holds = [&](const syntax::Type::Count& count) {
        return compare(count_matching(count.counted, row), count.comparison, count.constant);
      };
      if (type.kind == TypeKind::Schema
              ? is_valid(type.schema, node)
              : type.kind == TypeKind::Any || (matcher_.matches(type.operands.front(), row) &&
                                               std::all_of(type.counts.begin(), type.counts.end(), holds))) {
        fitting.push_back(id);
      }
    }
    return fitting;
  }

  Row children(NodeId parent) const {
    std::vector<Row> open(1);
    for (NodeId node = tree_.first(parent); node != kNone; node = tree_.next(node)) {
      for (const LoopId id : tree_.entered_at(node)) {
        if (tree_.loops()[id].side == Move::Next) open.emplace_back();
      }
      if (symbol_of_[node] != nullptr) open.back().push_back({symbol_of_[node]});
      for (const LoopId id : tree_.left_at(node, Move::Next)) {
        Piece repeat{nullptr, tree_.loops()[id].times, std::move(open.back())};
        open.pop_back();
        open.back().push_back(std::move(repeat));
      }
    }
    return std::move(open.front());
  }

  Integer count_matching(TypeId type, const Row& row) {
    Integer total;
    for (const Piece& piece : row) {
      if (piece.symbol == nullptr) {
        total += piece.times * count_matching(type, piece.body);
        continue;
      }
      const auto [known, added] = matches_alone_.try_emplace({type, piece.symbol});
      if (added) known->second = matcher_.matches(type, {piece});
      if (known->second) total += 1;
    }
    return total;
  }

  bool is_valid(std::uint32_t schema, NodeId node) {
    if (!validator_) throw InternalError{"a schema was not loaded"};
    const bool whole = tree_.parent(node) == kDocument && tree_.count(tree_.roots()) == 1;
    const auto failure = validator_(schema, whole ? witness_ : subtree(node));
    if (failure && whole) reason_ = *failure;
    return !failure;
  }

  witness::Witness subtree(NodeId top) const {
    tree_.need_whole_subtree(top);
    witness::Witness part = witness_;
    part.forest = {};
    part.xml = true;
    part.focus_on_document = part.minimal = false;
    std::vector<ListId> children(tree_.end(top) - top);
    const auto item = [&](NodeId node) { return Item::node(tree_.label_id(node) - 1, children[node - top]); };
    for (NodeId node = tree_.end(top); node-- > top;) {
      tree_.budget().tick(4);
      std::vector<Item> items;
      for (NodeId child = tree_.first(node); child != kNone; child = tree_.next(child)) items.push_back(item(child));
      children[node - top] = part.forest.add(std::move(items));
    }
    part.forest.set_top(part.forest.add({item(top)}));
    return part;
  }

  const syntax::File& file_;
  TypeId type_;
  const IsMark& is_mark_;
  const witness::Witness& witness_;
  Tree& tree_;
  const Validator& validator_;
  std::map<TypeId, bool> parts_;
  ContentMatcher matcher_;
  std::map<std::uint32_t, std::vector<TypeId>> candidates_;  // by label
  std::set<Symbol> symbols_;
  std::vector<const Symbol*> symbol_of_;  // by node; null for all but elements
  std::map<std::pair<TypeId, const Symbol*>, bool> matches_alone_;
  std::string reason_;
};

}  // namespace

Membership has_type(const syntax::File& file, TypeId type, const IsMark& is_mark, const witness::Witness& witness,
                    Tree& tree, const Validator& validator) {
  return Typing(file, type, is_mark, witness, tree, validator, false).of_forest();
}

Set subtrees_of_type(const syntax::File& file, TypeId type, const IsMark& is_mark, Tree& tree) {
  for (const auto& part : parts_of_type(file, type, true)) {
    if (file.types[part.first].kind == TypeKind::Schema) throw Undecided{"a schema cannot be a part of a formula"};
  }
  return Typing(file, type, is_mark, {}, tree, {}, true).subtrees();
}

}  // namespace mutlin::semantics
