#include "ask/rules/outline.hpp"

#include <algorithm>

#include "read/schema/builder.hpp"

namespace mutlin::rules {
namespace {

namespace xpath = syntax::xpath;
using schema::Pattern;
using schema::PatternId;

/// So many of the places where a name may stand are kept within reach.
constexpr std::size_t kMostWaysToName = 3;

class Slicer {
 public:
  Slicer(const schema::Schema& schema, const Outline& outline, const Mentions& mentions, Budget& budget)
      : source_(schema), mentions_(mentions), budget_(budget), build_(budget), wanted_(schema.elements.size()) {
    build_.schema = schema;
    std::map<QName, std::size_t> ways;
    const std::vector<Outline::Definition>& all = outline.definitions();
    for (std::size_t index = 1; index < all.size(); ++index) {
      bool needs_way = false;
      for (const QName& name : all[index].names->finite() ? all[index].names->names : std::vector<QName>()) {
        if (!mentions.has_element(name)) continue;
        wanted_[all[index].element] = true;
        needs_way = needs_way || ++ways[name] <= kMostWaysToName;
      }
      for (const schema::NameClass* names :
           mentions.attributes.empty() ? decltype(all[index].attributes)() : all[index].attributes) {
        needs_way =
            needs_way || (has_attribute(*names) && ++ways[{"@", names->names.front().local}] <= kMostWaysToName);
      }
      for (std::size_t on = index; needs_way && on != 0; on = all[on].parents.front()) wanted_[all[on].element] = true;
    }
  }

  schema::Schema run() && {
    for (schema::Element& element : build_.schema.elements) element.content = schema::kNotAllowed;
    build_.schema.start = pruned(source_.start);
    while (!pending_.empty()) {
      const schema::ElementId element = pending_.back();
      pending_.pop_back();
      const PatternId content = pruned(source_.elements[element].content);
      build_.schema.elements[element].content = content;
    }
    return std::move(build_.schema);
  }

 private:
  bool has_attribute(const schema::NameClass& names) const {
    return names.finite() && std::any_of(names.names.begin(), names.names.end(), [this](const QName& name) {
             return mentions_.attributes.contains(name) || mentions_.locals.contains(name.local);
           });
  }

  bool is_wanted(PatternId id) {
    if (const auto known = wanted_patterns_.find(id); known != wanted_patterns_.end()) return known->second;
    budget_.tick();
    const Pattern& pattern = source_[id];
    const bool wanted =
        pattern.kind == Pattern::Kind::Element ? wanted_[pattern.element]
        : pattern.kind == Pattern::Kind::Attribute
            ? has_attribute(source_.names[pattern.names])
            : pattern.operands.empty() || std::any_of(pattern.operands.begin(), pattern.operands.end(),
                                                      [this](PatternId part) { return is_wanted(part); });
    return wanted_patterns_[id] = wanted;
  }

  PatternId pruned(PatternId id) {
    if (const auto known = pruned_.find(id); known != pruned_.end()) return known->second;
    const Pattern& pattern = source_[id];
    if (pattern.kind == Pattern::Kind::Element) pending_.push_back(pattern.element);
    if (pattern.nullable && !is_wanted(id)) return pruned_[id] = schema::kEmpty;
    if (pattern.kind <= Pattern::Kind::Attribute) return pruned_[id] = id;
    std::vector<PatternId> parts = pattern.operands;
    // Of a choice that may be left out altogether, only the wanted alternatives are of use.
    if (pattern.kind == Pattern::Kind::Repeat && pattern.nullable && source_[parts[0]].kind == Pattern::Kind::Choice) {
      std::vector<PatternId> kept = source_[parts[0]].operands;
      std::erase_if(kept, [this](PatternId part) { return !is_wanted(part); });
      for (PatternId& part : kept) part = pruned(part);
      return pruned_[id] = build_.repeat(build_.choice(kept), 0, pattern.most);
    }
    for (PatternId& part : parts) part = pruned(part);
    if (parts == pattern.operands) return pruned_[id] = id;
    return pruned_[id] = pattern.kind == Pattern::Kind::Sequence ? build_.sequence(parts)
                         : pattern.kind == Pattern::Kind::Choice ? build_.choice(parts)
                         : pattern.kind == Pattern::Kind::Interleave
                             ? build_.interleave(parts)
                             : build_.repeat(parts[0], pattern.least, pattern.most);
  }

  const schema::Schema& source_;
  const Mentions& mentions_;
  Budget& budget_;
  schema::Builder build_;
  std::vector<bool> wanted_;  // by element
  std::map<PatternId, bool> wanted_patterns_;
  std::map<PatternId, PatternId> pruned_;
  std::vector<schema::ElementId> pending_;
};

}  // namespace

Outline::Outline(const std::vector<const schema::Schema*>& schemas, Budget& budget) : definitions_(1) {
  for (const schema::Schema* schema : schemas) {
    std::vector<std::size_t> places(schema->elements.size());
    for (std::size_t at = 0, next = definitions_.size(); at < definitions_.size(); at = next++) {
      std::set<PatternId> seen;
      for (std::vector<PatternId> pending{at == 0 ? schema->start : schema->elements[definitions_[at].element].content};
           !pending.empty();) {
        budget.tick(4);
        const Pattern& pattern = (*schema)[pending.back()];
        pending.pop_back();
        if (pattern.kind == Pattern::Kind::Attribute)
          definitions_[at].attributes.push_back(&schema->names[pattern.names]);
        std::copy_if(pattern.operands.rbegin(), pattern.operands.rend(), std::back_inserter(pending),
                     [&](PatternId part) { return seen.insert(part).second; });
        if (pattern.kind != Pattern::Kind::Element) continue;
        std::size_t& place = places[pattern.element];
        if (place == 0) {
          place = definitions_.size();
          definitions_.push_back(
              {.names = &schema->names[schema->elements[pattern.element].names], .element = pattern.element});
        }
        definitions_[at].children.push_back(place);
        definitions_[place].parents.push_back(at);
      }
    }
  }
}

bool Mentions::has_element(const QName& name) const {
  return elements.contains(name) || locals.contains(name.local) ||
         std::any_of(endings.begin(), endings.end(), [&](const std::string& end) { return name.local.ends_with(end); });
}

Mentions mentions_of(const syntax::File& file, std::vector<xpath::ExprId> roots) {
  Mentions mentions;
  for (std::set<xpath::ExprId> seen; !roots.empty();) {
    const xpath::Expr& expr = file.xpaths[roots.back()];
    const bool is_new = seen.insert(roots.back()).second;
    roots.pop_back();
    if (!is_new) continue;
    const std::vector<xpath::ExprId> operands = operands_of(expr, true);
    roots.insert(roots.end(), operands.begin(), operands.end());
    if (const auto* variable = std::get_if<xpath::Variable>(&expr.node); variable != nullptr && variable->value)
      roots.push_back(*variable->value);
    if (const auto* path = std::get_if<xpath::Path>(&expr.node)) {
      for (const xpath::Step& step : path->steps) {
        if (step.test.local && !step.test.uri) mentions.locals.insert(*step.test.local);
        if (step.test.local && step.test.uri)
          (step.axis == Axis::Attribute ? mentions.attributes : mentions.elements)
              .insert({*step.test.uri, *step.test.local});
      }
    }
    const auto* naming = operands.size() == 2 ? std::get_if<xpath::Call>(&file.xpaths[operands[0]].node) : nullptr;
    const auto* literal = naming != nullptr && naming->name.ends_with("name")
                              ? std::get_if<xpath::String>(&file.xpaths[operands[1]].node)
                              : nullptr;
    if (literal == nullptr) continue;
    (std::holds_alternative<xpath::Call>(expr.node) ? mentions.endings : mentions.locals)
        .insert(literal->value.substr(literal->value.find(':') + 1));
  }
  return mentions;
}

schema::Schema slice(const schema::Schema& schema, const Outline& outline, const Mentions& mentions, Budget& budget) {
  return Slicer(schema, outline, mentions, budget).run();
}

}  // namespace mutlin::rules
