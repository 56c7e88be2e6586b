#include "ask/decide/alternatives.hpp"

#include <algorithm>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"

namespace mutlin::decide {
namespace {

using circuit::Move;
using circuit::Signal;

/// Lists the nodes of a forest, each with its parent in the binary tree. The document node has the place 0.
class Spelling : witness::Traversal {
 public:
  struct Entry {
    Letter letter;
    std::size_t above;
    bool is_first;
  };

  std::vector<Entry> run(const Forest& forest) && {
    traverse(forest);
    return std::move(entries_);
  }

 private:
  void open(const Item& node) override {
    entries_.push_back({node.letter, closed_.value_or(open_.back()), !closed_});
    open_.push_back(entries_.size());
    closed_.reset();
  }
  void close(const Item& /*node*/) override {
    closed_ = open_.back();
    open_.pop_back();
  }
  std::uint64_t copies(const Item& loop) override {
    return static_cast<std::uint64_t>(loop.times.to_int64().value_or(1));
  }

  std::vector<Entry> entries_;
  std::vector<std::size_t> open_{0};
  std::optional<std::size_t> closed_;
};

}  // namespace

Region::Row Region::row_of(const question::Encoding& encoding, const circuit::Model& model) {
  const std::vector<Signal> shown = encoding.alphabet.inputs();
  const Forest forest = witness::tidied({model.forest, std::vector<witness::Label>(model.letters.size())});
  Row row(1);
  for (const Spelling::Entry& entry : Spelling().run(forest)) {
    (entry.is_first ? row[entry.above].has_child : row[entry.above].has_next) = true;
    Node& node = row.emplace_back(Node{.above = entry.above});
    for (const Signal input : shown)
      node.label.push_back(input.negated_if(!circuit::holds(model.letters[entry.letter], input)));
  }
  return row;
}

Signal Region::looks_like(question::Encoding& encoding, const Node& node) {
  std::vector<Signal> literals = node.label;
  literals.push_back(encoding.circuit.has(Move::Child).negated_if(!node.has_child));
  literals.push_back(encoding.circuit.has(Move::Next).negated_if(!node.has_next));
  return encoding.circuit.all(std::move(literals));
}

void Region::confine(question::Encoding& encoding) const {
  circuit::Circuit& circuit = encoding.circuit;
  Signal& goal = encoding.query.goal;
  for (const Integer& size : sizes_taken_)
    goal = circuit.both(goal, circuit.compare({{1, circuit::kTrue}}, Comparison::NotEqual, size));
  if (!listed_) return;
  const Row& row = *listed_;
  // At the document node: the first `count` nodes are as in the row, but that the last of them is `last`.
  const auto starts_with = [&](std::size_t count, const Node* last) {
    std::vector<Signal> matches(count, circuit::kTrue);
    for (std::size_t place = count; place-- > 0;) {
      matches[place] = circuit.both(matches[place],
                                    looks_like(encoding, place + 1 == count && last != nullptr ? *last : row[place]));
      if (place == 0) return matches[0];
      const std::size_t above = row[place].above;
      const Move move = row[above].has_child && above + 1 == place ? Move::Child : Move::Next;
      matches[above] = circuit.both(matches[above], circuit.at(move, matches[place]));
    }
    return circuit::kTrue;
  };
  std::vector<Signal> demands{goal, starts_with(from_, nullptr), !starts_with(to_, nullptr)};
  for (const Node& node : taken_) demands.push_back(!starts_with(from_ + 1, &node));
  goal = circuit.all(std::move(demands));
}

std::vector<Region> Region::without(const question::Encoding& encoding, const circuit::Model& model,
                                    bool& exact) const {
  const Integer size = model.forest.count([](Letter) { return true; });
  if (size > Integer(encoding.circuit.budget().allowances().most_nodes_to_match)) {
    exact = false;
    Region rest = *this;
    rest.sizes_taken_.push_back(size);
    return {rest};
  }
  std::vector<Region> parts(1, *this);
  const Row& row = *(parts[0].listed_ = std::make_shared<const Row>(row_of(encoding, model)));
  parts[0].to_ = row.size();
  parts[0].taken_.clear();
  if (!listed_) return parts;

  const auto first = static_cast<std::size_t>(
      std::mismatch(row.begin(), row.end(), listed_->begin(), listed_->end()).first - row.begin());
  MUTLIN_ASSERT(first >= from_ && first < to_);
  parts[0].from_ = first + 1;
  parts.push_back(*this);
  parts[1].to_ = first;
  parts.push_back(*this);
  parts[2].from_ = first;
  if (first > from_) parts[2].taken_.clear();
  parts[2].taken_.push_back(row[first]);
  std::erase_if(parts, [](const Region& part) { return part.from_ == part.to_; });
  return parts;
}

}  // namespace mutlin::decide
