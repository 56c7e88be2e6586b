#include "ask/compat/causes.hpp"

#include <algorithm>

namespace mutlin::compat {
namespace {

using Part = Outline::Part;

std::string key_of(const Outline& outline, Outline::Id id) {
  const Outline::Id holder = outline.holder_of(id);
  return outline.describe(holder) + ' ' + outline[holder].scope + '\n';
}

std::vector<Outline::Id> types_among(const Outline& outline, std::vector<Outline::Id> parts) {
  std::erase_if(parts, [&](Outline::Id id) { return outline[id].kind != Part::Kind::Type; });
  return parts;
}

bool is_wildcard(const Part& part) { return part.kind >= Part::Kind::AnyElement; }

}  // namespace

void Causes::Reach::search(const Outline& outline, Id first, Budget& budget) {
  if (start == first) return;
  *this = {first, {first}, {{first, first}}};
  for (std::size_t index = 0; index < order.size(); ++index) {
    const Id id = order[index];
    if (index > 0 && outline[id].declares()) continue;
    for (const std::vector<Id>* next : {&outline[id].inner, &outline[id].targets}) {
      budget.tick(1 + 2 * next->size());
      for (const Id part : *next) {
        // An element that holds itself is reached from the reference, which then ends the trail.
        for (const bool has_prefix : {false, true}) {
          if (!outline[part].declares() || outline[part].has_prefix == !has_prefix) continue;
          declarations.try_emplace({outline[part].kind, outline[part].name, has_prefix}, part);
        }
        if (from.emplace(part, id).second) order.push_back(part);
        if (part == first) from[part] = id;
      }
    }
  }
}

Causes::Trail Causes::Reach::trail(Part::Kind kind, const std::string& name, bool has_prefix) const {
  auto found = declarations.find({kind, name, has_prefix});
  if (found == declarations.end()) {
    found = declarations.find(
        {kind == Part::Kind::Element ? Part::Kind::AnyElement : Part::Kind::AnyAttribute, "", has_prefix});
  }
  if (found == declarations.end()) return {};
  Trail trail{found->second};
  do {
    trail.push_back(from.at(trail.back()));
  } while (trail.back() != start);
  std::reverse(trail.begin(), trail.end());
  return trail;
}

Cause Causes::between(Id left, Id right, const std::string& what) const {
  const Outline& outline = left_.outline;
  return {key_of(outline, left) + what, outline.describe(outline.holder_of(left)), outline[left].place,
          right_.outline[right].place};
}

// The element has been given another type, and that is not just a new name for the old one.
std::optional<Cause> Causes::retyped() const {
  const auto kept_type = [](const Side& own, const Side& other) -> std::optional<std::string> {
    const Part& element = own.outline[own.reach.start];
    if (element.kind != Part::Kind::Element || !element.occurs.starts_with("element")) return std::nullopt;
    const std::vector<Id> types = types_among(own.outline, own.reach.order);
    if (types.empty()) return element.wording;
    const Part& type = own.outline[types[0]];
    return !type.title.empty() && other.outline.like(type) ? std::optional(key_of(own.outline, types[0]))
                                                           : std::nullopt;
  };
  const std::optional<std::string> left = kept_type(left_, right_);
  const std::optional<std::string> right = kept_type(right_, left_);
  const bool was_untyped = left && left->find("type") == std::string::npos;
  if (!left || (right ? *left == *right : !was_untyped)) return std::nullopt;
  Cause cause = between(left_.reach.start, right_.reach.start, "retyped");
  cause.by_example = was_untyped;
  return cause;
}

std::optional<Causes::Id> Causes::counterpart(const Side& own, const Side& other, Id holder) {
  if (holder == own.reach.start) return other.reach.start;
  const Part& part = own.outline[holder];
  const std::optional<Id> same = part.title.empty() ? std::nullopt : other.outline.like(part);
  if (same) return other.reach.from.contains(*same) ? same : std::nullopt;
  if (part.kind != Part::Kind::Type) return std::nullopt;
  // A type that has been renamed stands where it stood.
  const std::vector<Id> types = types_among(own.outline, own.reach.order);
  const std::vector<Id> others = types_among(other.outline, other.reach.order);
  const auto index = static_cast<std::size_t>(std::find(types.begin(), types.end(), holder) - types.begin());
  return index < others.size() ? std::optional(others[index]) : std::nullopt;
}

// The last holder on the trail that both versions reach has a reference or a declaration in one of them alone.
Cause Causes::one_sided(const Side& own, const Side& other, const Trail& trail, const std::string& kind) {
  std::size_t holder = trail.size() - 1;
  std::optional<Id> facing;
  while (!facing) facing = counterpart(own, other, trail[--holder]);
  std::size_t step = holder + 1;
  while (step + 1 < trail.size() && own.outline[trail[step]].title.empty()) ++step;
  const Part& next = own.outline[trail[step]];
  const report::Location& elsewhere = other.outline[*facing].place;
  if (!next.title.empty() && !other.outline.like(next)) {
    return {key_of(own.outline, trail[step]) + "alone " + kind, next.title, next.place, elsewhere};
  }
  const Id written = trail[next.title.empty() || step == 1 ? step : step - 1];
  return {key_of(own.outline, trail[holder]) + next.title + next.name + ' ' + kind,
          own.outline.describe(own.outline.holder_of(trail[holder])), own.outline[written].place, elsewhere};
}

// From their ends, the first parts of two trails that may occur differently often.
std::optional<Cause> Causes::in_bounds(const Trail& left, const Trail& right, const std::string& kind) const {
  for (std::size_t own = left.size() - 1, other = right.size() - 1; own > 0 && other > 0; --own, --other) {
    const Part& part = left_.outline[left[own]];
    if (part.occurs == right_.outline[right[other]].occurs) continue;
    const Part& inner = left_.outline[left[std::min(own + 1, left.size() - 1)]];
    // A reference that ends a trail names its target, and a group stands for all that it holds.
    return between(left[own], right[other], (part.inner.empty() ? part.name : inner.title) + ' ' + kind);
  }
  return std::nullopt;
}

// The last holder on the trail whose text differs.
Cause Causes::in_wording(const Trail& left, const std::string& what) const {
  for (auto id = left.rbegin(); id != left.rend(); ++id) {
    if (left_.outline[*id].declares()) continue;
    const std::optional<Id> facing = counterpart(left_, right_, *id);
    if (facing && left_.outline[*id].digest != right_.outline[*facing].digest) return between(*id, *facing, what);
  }
  return between(left_.reach.start, right_.reach.start, what);
}

Cause Causes::in_value(Id left, Id right, const std::string& fact) {
  Side own(left_.outline);
  Side other(right_.outline);
  own.reach.search(own.outline, left, budget_);
  other.reach.search(other.outline, right, budget_);
  for (auto id = own.reach.order.rbegin(); *id != left; ++id) {
    const Part& part = own.outline[*id];
    // What holds declarations is about attributes or children.
    const auto holds = [&](const auto& entry) {
      Id at = entry.second;
      while (at != left && at != *id) at = own.reach.from.at(at);
      return at == *id;
    };
    if (part.title.empty() || part.declares()) continue;
    const std::optional<Id> facing = counterpart(own, other, *id);
    if (!facing || part.digest == other.outline[*facing].digest) continue;
    if (part.kind != Part::Kind::Type &&
        std::any_of(own.reach.declarations.begin(), own.reach.declarations.end(), holds))
      continue;
    return between(*id, *facing, fact);
  }
  return between(left, right, key_of(right_.outline, right) + fact);
}

Cause Causes::of(const Break& found, report::Location left, report::Location right) {
  using Kind = Break::Kind;
  const auto start_of = [&](const Outline& outline, const schema::Place& element, const schema::Place& type) {
    return found.path == "/" ? Outline::kStart : outline.at(type.line > 0 ? type : element);
  };
  const std::optional<Id> own = start_of(left_.outline, found.left, found.left_type);
  const std::optional<Id> other = start_of(right_.outline, found.right, found.right_type);
  if (found.undeclared && other && !right_.outline[*other].title.empty()) {
    return {"declared", "a wildcard", std::move(left), std::move(right), true};
  }
  if (found.subject == "xsi:type" && own) {
    return {found.fact, left_.outline.describe(*own), left_.outline[*own].place, std::move(right)};
  }
  if (!own || !other || found.undeclared) {
    const bool is_constraint = found.kind == Kind::Identity && !found.subject.empty();
    return {(is_constraint ? "" : found.path) + ' ' + found.fact,
            is_constraint ? "the constraint " + found.subject : "", std::move(left), std::move(right),
            found.undeclared};
  }
  left_.reach.search(left_.outline, *own, budget_);
  right_.reach.search(right_.outline, *other, budget_);
  const bool of_text = found.kind == Kind::Value || (found.kind == Kind::Identity && found.subject.empty());
  if (std::optional<Cause> cause = retyped()) return *cause;
  if (of_text) return in_value(*own, *other, found.fact);

  const bool of_attribute = found.kind >= Kind::Attribute;
  const Part::Kind sought = of_attribute ? Part::Kind::Attribute : Part::Kind::Element;
  const std::string name = found.subject.substr(found.subject.find_last_of(":}@") + 1);
  const bool has_prefix = found.subject.find_first_of(":}") != std::string::npos;
  const Trail first = name.empty() ? Trail() : left_.reach.trail(sought, name, has_prefix);
  const Trail second = name.empty() ? Trail() : right_.reach.trail(sought, name, has_prefix);
  const auto is_named = [](const Side& side, const Trail& trail) {
    return !trail.empty() && !is_wildcard(side.outline[trail.back()]);
  };
  const std::string kind = std::to_string(static_cast<int>(found.kind));
  if (first.empty() && second.empty()) return in_wording(types_among(left_.outline, left_.reach.order), found.fact);
  if (second.empty() || (is_named(left_, first) && !is_named(right_, second)))
    return one_sided(left_, right_, first, kind);
  if (first.empty() || (is_named(right_, second) && !is_named(left_, first))) {
    Cause cause = one_sided(right_, left_, second, kind);
    std::swap(cause.left, cause.right);
    return cause;
  }
  if (!is_named(left_, first)) return between(first.back(), second.back(), kind);
  if (found.kind >= Kind::AttributeValue) return in_value(first.back(), second.back(), found.fact);
  const std::optional<Cause> bound = found.kind == Kind::Order ? std::nullopt : in_bounds(first, second, kind);
  return bound ? *bound : in_wording(first, name + ' ' + kind);
}

}  // namespace mutlin::compat
