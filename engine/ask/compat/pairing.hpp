#pragma once

#include <deque>
#include <functional>
#include <map>
#include <vector>

#include "encode/schema/grammar.hpp"

// What each node of a left document is on the right, going by names and xsi:type alone.
// Invariant: in a document that both schemas accept, each node's two forms are a pair, and a child of its parent's
// pair. Cost: one look at each child of each two content models that meet.
namespace mutlin::compat {

class Pairing {
 public:
  using PairId = std::uint32_t;
  static constexpr PairId kDocuments = 0;

  struct Edge {
    PairId to = kDocuments;
    QName name;
  };
  /// The edges from a pair down to another.
  using Path = std::vector<Edge>;
  struct Pair {
    schema::FormId left = schema::kDocument;
    schema::FormId right = schema::kDocument;
    // Where it was first met.
    PairId parent = kDocuments;
    QName name;
    const std::vector<Edge>* children = nullptr;
  };
  /// An attribute, or with no name a text, as each side types it.
  struct Value {
    QName name;
    schema::AttributeId left_id = 0;
    schema::Attribute left;
    schema::Attribute right;

    bool is_text() const { return name.local.empty(); }
  };

  Pairing(const schema::Grammar& left, const schema::Grammar& right);

  const Pair& operator[](PairId pair) const { return pairs_[pair]; }
  PairId size() const { return static_cast<PairId>(pairs_.size()); }
  const schema::Element& left_element(PairId pair) const { return left.element(pairs_[pair].left); }
  const schema::Element& right_element(PairId pair) const { return right.element(pairs_[pair].right); }
  Path path_to(PairId pair) const;

  /// The values that both sides may have at a pair. `names` limits them to some attributes.
  std::vector<Value> values(PairId pair, const schema::NameClass* names = nullptr) const;
  /// Calls `visit` with each value that the sides type differently, and the first pair that has it.
  void each_changed_value(const std::function<void(PairId, const Value&)>& visit) const;
  /// A shortest path to each pair below `from`, or itself, at which the steps of `path` end. They are names of
  /// `schema`.
  std::vector<Path> select(PairId from, const schema::IdentityPath& path, const schema::Schema& schema) const;
  static PairId end_of(PairId from, const Path& path) { return path.empty() ? from : path.back().to; }

  const schema::Grammar& left;
  const schema::Grammar& right;

 private:
  std::vector<Edge> edges_below(PairId pair);
  bool may_be_one_node(schema::FormId left_form, schema::FormId right_form) const;

  content::Terms& terms_;
  Reservation memory_;
  std::deque<Pair> pairs_;
  std::map<std::pair<schema::FormId, schema::FormId>, PairId> by_forms_;
  std::map<std::pair<content::Term, content::Term>, std::vector<Edge>> edges_;
};

}  // namespace mutlin::compat
