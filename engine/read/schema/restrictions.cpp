// The restrictions of RELAX NG (section 7 of its specification) that the model relies on. Each pattern is checked
// once, bottom-up, with the names that it uses.
#include <algorithm>

#include "read/schema/reading.hpp"

namespace mutlin::schema {
namespace {

class Restrictions {
 public:
  Restrictions(Reading& reading, const Place& place)
      : reading_(reading), schema_(reading.build.schema), place_(place) {}

  const Reading::Uses& check(PatternId id) {
    using Kind = Pattern::Kind;
    if (const auto known = reading_.checked.find(id); known != reading_.checked.end()) return known->second;
    const Pattern& pattern = schema_[id];
    Reading::Uses uses;
    if (pattern.kind == Kind::Element) uses.elements = {schema_.elements[pattern.element].names};
    if (pattern.kind == Kind::Attribute) return reading_.checked[id] = {{}, {pattern.names}};

    const bool together = pattern.kind == Kind::Sequence || pattern.kind == Kind::Interleave;
    std::size_t with_children = 0;
    for (const PatternId operand : pattern.operands) {
      const Reading::Uses& part = check(operand);
      if (together) keep_apart(uses.attributes, part.attributes, "an attribute may occur twice in this element: ");
      if (pattern.kind == Kind::Interleave) keep_apart(uses.elements, part.elements, "two interleaved parts share ");
      merge(uses.attributes, part.attributes);
      merge(uses.elements, part.elements);
      const Pattern& inner = schema_[operand];
      with_children += inner.has_element || inner.has_text || inner.has_data ? 1 : 0;
    }
    const bool repeated = pattern.kind == Kind::Repeat && pattern.most != Integer(1);
    if (pattern.has_data && (repeated || (together && with_children > 1))) {
      reading_.build.fail(place_, "data or a value must be all of an element's content; use a list for several");
    }
    if (repeated && groups_attribute(pattern.operands[0])) {
      reading_.build.fail(place_, "an attribute cannot be in a group that is repeated");
    }
    return reading_.checked[id] = std::move(uses);
  }

 private:
  bool groups_attribute(PatternId id) const {
    reading_.budget.tick();
    const Pattern& pattern = schema_[id];
    if (!pattern.has_attribute || pattern.kind == Pattern::Kind::Attribute) return false;
    return pattern.kind == Pattern::Kind::Sequence || pattern.kind == Pattern::Kind::Interleave ||
           std::any_of(pattern.operands.begin(), pattern.operands.end(),
                       [this](PatternId operand) { return groups_attribute(operand); });
  }

  void keep_apart(const std::vector<NamesId>& left, const std::vector<NamesId>& right, const char* fault) const {
    reading_.budget.tick(left.size() * right.size() / 4);
    for (const NamesId b : right) {
      const NameClass& second = schema_.names[b];
      for (const NamesId a : left) {
        const NameClass& first = schema_.names[a];
        if (a != b && first.finite() && second.finite() && first.names.size() + second.names.size() == 2) continue;
        if (const NameClass both = first & second; !both.empty()) reading_.build.fail(place_, fault + both.describe());
      }
    }
  }

  void merge(std::vector<NamesId>& into, const std::vector<NamesId>& more) const {
    if (more.empty()) return;
    reading_.budget.tick((into.size() + more.size()) / 8);
    const auto middle = into.insert(into.end(), more.begin(), more.end());
    std::inplace_merge(into.begin(), middle, into.end());
    into.erase(std::unique(into.begin(), into.end()), into.end());
  }

  Reading& reading_;
  const Schema& schema_;
  Place place_;
};

}  // namespace

void check_restrictions(Reading& reading, PatternId content, const Place& place) {
  Restrictions(reading, place).check(content);
}

}  // namespace mutlin::schema
