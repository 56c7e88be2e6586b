#include "ask/compat/findings.hpp"

#include "kernel/content/terms.hpp"
#include "kernel/strings/loss.hpp"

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

Sides::Sides(const schema::Grammar& left, const schema::Grammar& right, bool left_is_older)
    : left(left),
      right(right),
      left_is_older(left_is_older),
      terms(left.store().terms()),
      draft(left),
      stepper(terms),
      covering(terms) {}

std::vector<WeakValue> Sides::weak_values(const strings::SimpleType& type,
                                          const std::vector<strings::SimpleType>& others) {
  strings::Finder& finder = left.store().finder();
  std::vector<strings::SimpleType> open;
  for (const strings::SimpleType& other : others) {
    if (!(other == type) && !other.is_any()) open.push_back(other);
  }
  content::sort_unique(open);
  std::vector<strings::Cell> cells;
  if (open.size() == 1) {
    cells.push_back({{false}, {}, finder.difference(type, open[0])});
  } else if (!open.empty()) {
    cells = finder.cells({{type}}, open, {});
  }
  std::vector<WeakValue> result;
  for (const strings::Cell& cell : cells) {
    WeakValue value{{}, {{type}}, cell.found.text};
    for (std::size_t index = 0; index < open.size(); ++index) {
      if (!cell.in[index]) value.demand.out.push_back(open[index]);
    }
    if (value.demand.out.empty() || cell.found.kind == strings::Found::Kind::None) continue;
    if (cell.found.kind == strings::Found::Kind::Undecided) {
      doubts.push_back(cell.found.text);
      continue;
    }
    for (const strings::SimpleType& other : others) {
      value.accepting.push_back(!std::binary_search(value.demand.out.begin(), value.demand.out.end(), other));
    }
    result.push_back(std::move(value));
  }
  return result;
}

std::string Sides::describe(const WeakValue& value, const strings::SimpleType& type,
                            const std::vector<strings::SimpleType>& others) const {
  if (others.size() != 1) return quoted_value(value.text);
  return quoted_value(value.text) + " (" +
         (left_is_older ? strings::describe_change(type, others[0]) : strings::describe_change(others[0], type)) + ')';
}

std::string Sides::fact_of(const strings::SimpleType& type, const std::vector<strings::SimpleType>& others) {
  std::string fact = "value ";
  for (const strings::SimpleType& other : others) fact += strings::loss_between(type, other);
  return fact;
}

std::string Sides::written(const QName& name) const {
  if (name.uri == kXmlNamespace) return "xml:" + name.local;
  const auto prefix = left.schema().prefixes.find(name.uri);
  const bool is_bare = prefix == left.schema().prefixes.end() || prefix->second.empty();
  if (name.uri.empty() || name.uri == left.schema().target_namespace) return name.local;
  return is_bare ? '{' + name.uri + '}' + name.local : prefix->second + ':' + name.local;
}

}  // namespace mutlin::compat
