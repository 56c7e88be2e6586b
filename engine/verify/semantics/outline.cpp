// Invariant: the rows, however they are parted, stand for the same tree. So parting bears on speed only.
// Cost: linear in the rows.
#include "verify/semantics/outline.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "verify/semantics/formulas.hpp"

namespace mutlin::semantics {
namespace {

constexpr std::int64_t kMostCopiesWrittenOut = 8;
constexpr std::size_t kLongestRowWrittenOut = 256;
constexpr std::uint64_t kBytesPerItem = 4 * sizeof(Item);

/// Writes out nests, as far as that takes few items. Their copies may then be shared with other parts of the forest.
class Unnesting {
 public:
  Unnesting(const Forest& forest, Budget& budget) : forest_(forest), budget_(budget) {}

  Forest run() && {
    for (ListId list = 0; list < forest_.list_count(); ++list) {
      const auto is_open = [this](const Item& item) { return item.kind == Item::Kind::Hole || !closed_[item.items]; };
      const bool has_hole = std::any_of(forest_[list].begin(), forest_[list].end(), is_open);
      closed_.push_back(has_hole ? std::nullopt : std::optional(result_.add(filled(list, {}))));
    }
    result_.set_top(*closed_[forest_.top()]);
    return std::move(result_);
  }

 private:
  static constexpr std::int64_t kLongestNest = 1000;
  static constexpr std::uint64_t kMostItems = 100'000;

  ListId stored(ListId list, const std::vector<Item>& hole) {
    return closed_[list] ? *closed_[list] : result_.add(filled(list, hole));
  }

  std::vector<Item> filled(ListId list, const std::vector<Item>& hole) {
    std::vector<Item> items;
    for (Item item : forest_[list]) {
      std::vector<Item> inner = item.kind == Item::Kind::Hole ? hole : std::vector<Item>();
      if (item.kind == Item::Kind::Nest && item.times <= kLongestNest && written_ < kMostItems) {
        inner = result_[stored(item.items, hole)];
        for (Integer copy; copy < item.times; copy += 1) inner = filled(item.around, inner);
      } else if (item.kind != Item::Kind::Hole) {
        if (item.kind == Item::Kind::Nest) item.around = stored(item.around, {Item::hole()});
        item.items = stored(item.items, hole);
        inner.push_back(std::move(item));
      }
      items.insert(items.end(), inner.begin(), inner.end());
    }
    written_ += items.size();
    budget_.tick(1 + items.size());
    return items;
  }

  const Forest& forest_;
  Budget& budget_;
  Forest result_;
  std::vector<std::optional<ListId>> closed_;  // by list; nothing if it has a hole
  std::uint64_t written_ = 0;
};

template <typename... Kinds>
bool is_one_of(const syntax::Formula& formula) {
  return (std::holds_alternative<Kinds>(formula.node) || ...);
}

}  // namespace

bool allows_sharing(const syntax::File& file, const syntax::Question& question) {
  namespace form = syntax::formula;
  using Kind = syntax::Operand::Kind;
  std::vector<syntax::FormulaId> pending;
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind != Kind::Formula && operand.kind != Kind::CPath) return false;
    for (const syntax::FormulaId part :
         operand.kind == Kind::Formula ? std::vector{operand.id} : tests_of(file, operand.id))
      pending.push_back(part);
  }
  std::vector<bool> seen(file.formulas.size());
  while (!pending.empty()) {
    const syntax::FormulaId id = pending.back();
    pending.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    if (!is_one_of<form::Constant, form::Name, form::Reference, form::Not, form::Connective, form::Diamond,
                   form::Counts, form::Graded, form::Reaches>(file.formulas[id])) {
      return false;
    }
    for (const syntax::FormulaId operand : operands_of(file, id)) pending.push_back(operand);
  }
  return !question.under;
}

Outline::Outline(const witness::Witness& witness, const Forest& forest, Budget& budget)
    : witness_(witness),
      forest_(Unnesting(forest, budget).run()),
      budget_(budget),
      memory_(budget),
      first_letter_(static_cast<Letter>(witness.labels.size())) {
  std::vector<std::uint32_t> row_of(forest_.list_count(), kNoRow);
  for (std::vector<ListId> lists{forest_.top()}; rows_.size() < lists.size();) {
    Row row;
    append(row, lists[rows_.size()], row_of, lists);
    memory_.grow(kBytesPerItem * (1 + row.items.size()));
    rows_.push_back(std::move(row));
  }
  write();
}

void Outline::append(Row& row, ListId list, std::vector<std::uint32_t>& row_of, std::vector<ListId>& lists) {
  for (const Item& item : forest_[list]) {
    budget_.tick();
    if (item.kind == Item::Kind::Repeat && item.times <= kMostCopiesWrittenOut &&
        row.items.size() < kLongestRowWrittenOut) {
      for (Integer copy; copy < item.times; copy += 1) append(row, item.items, row_of, lists);
      continue;
    }
    const bool has_row = item.kind == Item::Kind::Node && item.items != kEmptyList &&
                         witness_.labels[item.letter].kind == NodeKind::Element;
    if (has_row && row_of[item.items] == kNoRow) {
      row_of[item.items] = static_cast<std::uint32_t>(lists.size());
      lists.push_back(item.items);
    }
    row.items.push_back(item);
    row.below.push_back(has_row ? row_of[item.items] : kNoRow);
  }
}

void Outline::write() {
  outline_ = forest_;
  places_.clear();
  homes_.clear();
  std::vector<bool> is_written(rows_.size());
  std::vector<std::pair<std::uint32_t, std::vector<Item>>> open{{0, {}}};
  for (;;) {
    budget_.tick(2);
    auto& [row, items] = open.back();
    if (items.size() == rows_[row].items.size()) {
      const ListId list = outline_.add(std::move(items));
      open.pop_back();
      if (open.empty()) return outline_.set_top(list);
      open.back().second.back().items = list;
      continue;
    }
    const std::uint32_t below = rows_[row].below[items.size()];
    Item& item = items.emplace_back(rows_[row].items[items.size()]);
    if (below == kNoRow) continue;
    homes_.emplace_back(row, items.size() - 1);
    places_.push_back({item.letter, below});
    item = Item::node(first_letter_ + static_cast<Letter>(places_.size() - 1));
    if (is_written[below]) continue;
    is_written[below] = true;
    open.emplace_back(below, std::vector<Item>());
  }
}

void Outline::part(const std::vector<std::vector<Letter>>& groups) {
  for (const std::vector<Letter>& group : groups) {
    const std::uint32_t shared = place(group.front())->row;
    memory_.grow(kBytesPerItem * (1 + rows_[shared].items.size()));
    rows_.push_back(Row(rows_[shared]));
    for (const Letter letter : group) {
      MUTLIN_ASSERT(place(letter)->row == shared);
      const auto [row, index] = homes_[letter - first_letter_];
      rows_[row].below[index] = static_cast<std::uint32_t>(rows_.size() - 1);
    }
  }
  write();
}

}  // namespace mutlin::semantics
