#include "compat/findings.hpp"

#include "regular/terms.hpp"

namespace mutlin::compat {
namespace {

constexpr std::size_t kLongestQuotedValue = 40;

bool is_within(const Accepting& a, const Accepting& b) {
  return std::equal(a.begin(), a.end(), b.begin(), [](bool x, bool y) { return !x || y; });
}

std::string quoted_value(std::string text) {
  if (text.size() <= kLongestQuotedValue) return '"' + text + '"';
  std::size_t end = kLongestQuotedValue;
  while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  text.resize(end);
  return '"' + text + "…\"";
}

}  // namespace

const std::vector<Item>& Parts::operator()() const {
  static const std::vector<Item> none;
  if (!state_) return none;
  if (!state_->items) state_->items = state_->make();
  return *state_->items;
}

bool any_of(const Accepting& accepting) {
  return std::find(accepting.begin(), accepting.end(), true) != accepting.end();
}

bool keep_if_weaker(std::vector<Outcome>& outcomes, Outcome outcome) {
  const auto is_weaker = [&](const Outcome& known) { return is_within(known.accepting, outcome.accepting); };
  if (std::any_of(outcomes.begin(), outcomes.end(), is_weaker)) return false;
  std::erase_if(outcomes, [&](const Outcome& known) { return is_within(outcome.accepting, known.accepting); });
  outcomes.push_back(std::move(outcome));
  return true;
}

Sides::Sides(const grammar::Grammar& left, const grammar::Grammar& right, bool left_is_older)
    : left(left),
      right(right),
      left_is_older(left_is_older),
      terms(left.store().terms()),
      draft(left),
      stepper(terms),
      covering(terms) {}

std::vector<WeakValue> Sides::weak_values(const values::SimpleType& type,
                                          const std::vector<values::SimpleType>& others) {
  values::Finder& finder = left.store().finder();
  std::vector<values::SimpleType> open;
  for (const values::SimpleType& other : others) {
    if (!(other == type) && !other.is_any()) open.push_back(other);
  }
  regular::sort_unique(open);
  std::vector<values::Cell> cells;
  if (open.size() == 1) {
    cells.push_back({{false}, {}, finder.difference(type, open[0])});
  } else if (!open.empty()) {
    cells = finder.cells({{type}}, open, {});
  }
  std::vector<WeakValue> result;
  for (const values::Cell& cell : cells) {
    WeakValue value{{}, {{type}}, cell.found.text};
    for (std::size_t index = 0; index < open.size(); ++index) {
      if (!cell.in[index]) value.demand.out.push_back(open[index]);
    }
    if (value.demand.out.empty() || cell.found.kind == values::Found::Kind::None) continue;
    if (cell.found.kind == values::Found::Kind::Undecided) {
      doubts.push_back(cell.found.text);
      continue;
    }
    for (const values::SimpleType& other : others) {
      value.accepting.push_back(!std::binary_search(value.demand.out.begin(), value.demand.out.end(), other));
    }
    result.push_back(std::move(value));
  }
  return result;
}

std::string Sides::describe(const WeakValue& value, const values::SimpleType& type,
                            const std::vector<values::SimpleType>& others) const {
  if (others.size() != 1) return quoted_value(value.text);
  return quoted_value(value.text) + " (" +
         (left_is_older ? values::describe_change(type, others[0]) : values::describe_change(others[0], type)) + ')';
}

std::string Sides::written(const QName& name) const {
  if (name.uri == kXmlNamespace) return "xml:" + name.local;
  const auto prefix = left.schema().prefixes.find(name.uri);
  const bool is_bare = prefix == left.schema().prefixes.end() || prefix->second.empty();
  if (name.uri.empty() || name.uri == left.schema().target_namespace) return name.local;
  return is_bare ? '{' + name.uri + '}' + name.local : prefix->second + ':' + name.local;
}

}  // namespace mutlin::compat
