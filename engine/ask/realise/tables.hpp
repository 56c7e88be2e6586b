#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "ask/realise/unfolding.hpp"

// IDs and identity constraints in one form: tables whose rows must differ, and rows that must occur in a table.
namespace mutlin::realise {

using SlotId = std::uint32_t;
using DomainId = std::uint32_t;
using TableId = std::uint32_t;

/// The values that some slots may take.
struct Domain {
  strings::Demand demand;  ///< the first of `in` is the slot's own type
  strings::Role role = strings::Role::None;
};

/// An attribute or a text whose value is to be chosen, or a constant.
struct Slot {
  NodeId node = 0;  ///< 0 for a constant
  DomainId domain = 0;
  std::string text;
  std::string key;
  bool settled = false;
};

struct Row {
  TableId table = 0;
  std::vector<SlotId> slots;
};

struct Table {
  const schema::Identity* identity = nullptr;  ///< null for the IDs, and the references to them
  std::vector<std::uint32_t> rows;             ///< into Tables::rows
  std::vector<TableId> targets;                ///< of a table of references: where its rows must occur
};

class Tables {
 public:
  static constexpr TableId kIds = 0;
  static constexpr TableId kIdReferences = 1;

  Tables(const schema::Schema& schema, const Draft& draft, Unfolding& tree, Budget& budget);

  /// Gives one more element an ID, with a row of its own. False if there is none left to take it.
  bool add_id();
  SlotId add_constant(std::string text, std::string key);
  void add_row(TableId table, std::vector<SlotId> row_slots);
  bool refers(TableId table) const;
  /// The definitions whose elements could be the target of a table of references.
  std::vector<schema::ElementId> carriers(TableId table) const;

  std::vector<Domain> domains{{}};
  std::vector<Slot> slots;
  std::vector<Row> rows;
  std::vector<Table> tables{{}, {nullptr, {}, {kIds}}};
  /// The folded loops whose copies would share a row that must differ.
  std::set<Loop> must_unroll;

 private:
  schema::ElementId definition(NodeId element) const { return draft_.typings[tree_[element].letter].definition; }
  DomainId domain_of(NodeId element, NodeId value);
  SlotId slot_of(NodeId element, NodeId value);
  std::optional<SlotId> add_attribute(NodeId element, const schema::Pattern& attribute);
  std::optional<SlotId> add_text(NodeId element);
  SlotId add_slot(NodeId value, const schema::Pattern* data);
  void collect_ids(NodeId element);
  std::vector<NodeId> select(NodeId from, const schema::IdentityPath& path) const;
  std::optional<SlotId> field_at(NodeId element, const schema::IdentityPath& path);
  std::optional<SlotId> field(NodeId target, const std::vector<schema::IdentityPath>& paths, bool wanted);
  void collect_constraint(NodeId scope, std::uint32_t identity);
  void link_keyrefs();

  const schema::Schema& schema_;
  const Draft& draft_;
  Unfolding& tree_;
  Budget& budget_;
  Reservation memory_;
  std::map<std::pair<schema::ElementId, Letter>, DomainId> by_letter_;
  std::map<const schema::Pattern*, DomainId> by_data_;
  std::unordered_map<NodeId, SlotId> by_node_;
  std::vector<NodeId> scopes_{0, 0};  // by table
  NodeId next_carrier_ = 0;
};

/// The `Data` that types this attribute or text in an element of this definition, if there is one.
const schema::Pattern* data_for(const schema::Schema& schema, schema::ElementId definition,
                                const witness::Label& value);

/// Settles every slot, or throws `Undecided`.
void assign(Tables& tables, strings::Finder& finder, Budget& budget);

}  // namespace mutlin::realise
