#include <algorithm>
#include <set>

#include "ask/decide/inquiry.hpp"
#include "ask/explain/explain.hpp"
#include "base/text/distance.hpp"
#include "encode/types/types.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::explain {
namespace {

constexpr std::size_t kMostSuggestions = 3;

struct KnownNames {
  std::set<QName> elements;
  std::set<QName> attributes;
  bool has_attributes = false;  // a type says nothing about them
};

KnownNames names_under(const syntax::File& file, const syntax::Question& question, const Options& options,
                       Budget& budget) {
  const syntax::TypeId type = question.under.value_or(0);
  KnownNames known;
  if (const std::optional<std::uint32_t> index = types::schema_of(file, type)) {
    decide::Inquiry inquiry(file, question, options, budget);
    const schema::Schema& schema = inquiry.schema(*index);
    const auto add = [&](std::set<QName>& names, schema::NamesId id) {
      if (schema.names[id].finite()) names.insert(schema.names[id].names.begin(), schema.names[id].names.end());
    };
    for (const schema::Element& element : schema.elements) add(known.elements, element.names);
    for (const schema::Pattern& pattern : schema.patterns) {
      if (pattern.kind == schema::Pattern::Kind::Attribute) add(known.attributes, pattern.names);
    }
    known.has_attributes = true;
    return known;
  }
  std::set<syntax::TypeId> seen{type};
  for (std::vector<syntax::TypeId> pending{type}; !pending.empty();) {
    const syntax::Type& part = file.types[pending.back()];
    pending.pop_back();
    if (part.kind == syntax::Type::Kind::Element) known.elements.insert({"", part.name});
    std::vector<syntax::TypeId> operands = part.operands;
    for (const syntax::Type::Count& count : part.counts) operands.push_back(count.counted);
    for (const syntax::TypeId operand : operands) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
  }
  return known;
}

/// How to write `meant` in this question, where `wrong` was written.
std::string advice(const QName& wrong, const QName& meant, const std::string& at, const syntax::Question& question) {
  std::string prefix = meant.uri == kXmlNamespace ? "xml" : "";
  for (const auto& [name, uri] : question.namespaces) {
    if (uri == meant.uri && !uri.empty()) prefix = name;
  }
  const bool undeclared = prefix.empty() && !meant.uri.empty();
  if (undeclared) {
    for (prefix = "p"; question.namespaces.count(prefix) > 0;) prefix += 'p';
  }
  const std::string written = syntax::cited(at + (prefix.empty() ? "" : prefix + ":") + meant.local);
  std::string text = "did you mean " + written + "?";
  if (meant.uri != wrong.uri)
    text += meant.uri.empty() ? " It is in no namespace." : " It is in the namespace " + meant.uri + ".";
  return undeclared ? text + " Declare a prefix: namespace " + prefix + " = \"" + meant.uri + "\";" : text;
}

std::string suggestion_for(const QName& name, bool attribute, const KnownNames& known, const syntax::Question& question,
                           Budget& budget) {
  constexpr std::size_t kLongestCompared = 200;
  if ((attribute && !known.has_attributes) || (attribute ? known.attributes : known.elements).count(name) > 0)
    return "";
  std::string best;
  std::size_t least = 8 * (std::clamp<std::size_t>(name.local.size() / 3, 0, 2) + 1);
  for (const bool as_attribute : {false, true}) {
    for (const QName& other : as_attribute ? known.attributes : known.elements) {
      if (std::max(other.local.size(), name.local.size()) > kLongestCompared) continue;
      budget.tick(name.local.size());
      const std::size_t cost = 8 * text::edit_distance(name.local, other.local) + (as_attribute != attribute ? 4 : 0) +
                               (other.uri != name.uri ? 2 : 0) + (other.local[0] != name.local[0] ? 1 : 0);
      if (cost >= least) continue;
      least = cost;
      best = advice(name, other, as_attribute ? "@" : "", question);
    }
  }
  return std::string("no ") + (attribute ? "attribute " : "element ") + syntax::cited(name.local) +
         (name.uri.empty() ? "" : " in " + name.uri) + " is declared" + (best.empty() ? "" : ": " + best);
}

}  // namespace

std::string suggest_names(const syntax::File& file, const syntax::Question& question, const std::vector<Span>& spans,
                          const Options& options, Budget& budget) {
  const auto inside = [&](Span part) {
    return std::any_of(spans.begin(), spans.end(),
                       [&](Span span) { return part.begin >= span.begin && part.begin < span.end; });
  };
  std::set<std::pair<bool, QName>> used;  // with whether it is an attribute
  for (const syntax::xpath::Expr& expr : file.xpaths) {
    const auto* path = std::get_if<syntax::xpath::Path>(&expr.node);
    for (std::size_t i = 0; path != nullptr && i < path->steps.size(); ++i) {
      const syntax::xpath::Step& step = path->steps[i];
      if (!step.test.uri || !step.test.local || !inside(step.span)) continue;
      used.insert({step.axis == Axis::Attribute, {*step.test.uri, *step.test.local}});
    }
  }
  for (const syntax::Formula& formula : file.formulas) {
    const auto* name = std::get_if<syntax::formula::Name>(&formula.node);
    if (name == nullptr || !inside(formula.span)) continue;
    if (std::find(question.marks.begin(), question.marks.end(), name->name) == question.marks.end())
      used.insert({false, {"", name->name}});
  }
  if (used.empty()) return "";
  const KnownNames known = names_under(file, question, options, budget);
  std::string suggestions;
  std::size_t count = 0;
  for (const auto& [attribute, name] : used) {
    const std::string text = suggestion_for(name, attribute, known, question, budget);
    if (text.empty()) continue;
    suggestions += (suggestions.empty() ? "" : " Also, ") + text;
    if (++count == kMostSuggestions) break;
  }
  return suggestions;
}

}  // namespace mutlin::explain
