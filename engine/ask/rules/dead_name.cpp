// Paths are followed through the outline of the schemas, on sets of definitions. Predicates narrow nothing.
// A set has the definition of every node that the path can select, so a step that leaves it empty is dead.
// Cost: the size of the outline for each step.
#include "ask/rules/dead_name.hpp"

#include <algorithm>

#include "base/text/distance.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::rules {
namespace {

namespace xpath = syntax::xpath;
using xpath::ExprId;

constexpr std::size_t kMostPlacesNamed = 3;

struct Reach {
  std::set<std::size_t> definitions;
  bool has_leaves = false;  ///< an attribute, a text or the like
  bool is_unknown = false;

  bool empty() const { return definitions.empty() && !has_leaves && !is_unknown; }
};

bool admits(const schema::NameClass& names, const xpath::NodeTest& test) {
  if (test.uri && test.local) return names.contains({*test.uri, *test.local});
  return !names.finite() || std::any_of(names.names.begin(), names.names.end(), [&](const QName& name) {
    return test.uri.value_or(name.uri) == name.uri && test.local.value_or(name.local) == name.local;
  });
}

class Walk {
 public:
  Walk(const schematron::RuleSet& rules, const Outline& outline, Budget& budget)
      : rules_(rules), all_(outline.definitions()), budget_(budget) {}

  Reach follow(ExprId id, const Reach& from) {
    const xpath::Expr& expr = rules_.file.xpaths[id];
    const auto* operation = std::get_if<xpath::Operation>(&expr.node);
    const auto* form = std::get_if<xpath::Form>(&expr.node);
    if (const auto* path = std::get_if<xpath::Path>(&expr.node)) {
      Reach reach = path->start ? follow(*path->start, from) : path->absolute ? Reach{{0}} : from;
      for (const xpath::Step& step : path->steps) {
        reach = along(step, reach);
        for (const ExprId predicate : step.predicates) follow(predicate, reach);
      }
      return reach;
    }
    if (const auto* filter = std::get_if<xpath::Filter>(&expr.node)) {
      Reach reach = follow(filter->operand, from);
      for (const ExprId predicate : filter->predicates) follow(predicate, reach);
      return reach;
    }
    if (form != nullptr && (form->kind == xpath::Form::Kind::Slash || form->kind == xpath::Form::Kind::Map)) {
      return follow(form->operands[1], follow(form->operands[0], from));
    }
    if (const auto* bind = std::get_if<xpath::Bind>(&expr.node)) {
      variables_[bind->value] = follow(bind->value, from);
      return follow(bind->body, from);
    }
    const auto* variable = std::get_if<xpath::Variable>(&expr.node);
    if (variable != nullptr && variable->value && variables_.contains(*variable->value))
      return variables_[*variable->value];
    const bool joins = operation != nullptr && operation->kind == xpath::Operation::Kind::Union;
    const bool had_fault = fault.has_value();
    Reach result{.is_unknown = !joins};
    for (const ExprId operand : operands_of(expr, false)) {
      const Reach part = follow(operand, from);
      result.definitions.insert(part.definitions.begin(), part.definitions.end());
      result.has_leaves = result.has_leaves || part.has_leaves;
      result.is_unknown = result.is_unknown || part.is_unknown;
    }
    // One dead alternative does not make a union empty.
    if (joins && !result.empty() && !had_fault) fault.reset();
    return result;
  }

  /// A document has one root, which lies above these nodes.
  void keep_roots_of(const Reach& nodes) {
    if (nodes.is_unknown || nodes.has_leaves || nodes.definitions.contains(0)) return;
    roots_ = neighbours(Axis::AncestorOrSelf, nodes.definitions);
  }

  std::optional<std::string> fault;

 private:
  std::set<std::size_t> neighbours(Axis axis, const std::set<std::size_t>& from) {
    if (axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling)
      return neighbours(Axis::Child, neighbours(Axis::Parent, from));
    if (axis == Axis::Following || axis == Axis::Preceding) return neighbours(Axis::Descendant, {0});
    const bool has_self = axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf;
    const bool ascends = axis == Axis::Parent || axis == Axis::Ancestor || axis == Axis::AncestorOrSelf;
    std::set<std::size_t> found = has_self ? from : std::set<std::size_t>();
    for (std::vector<std::size_t> pending(from.begin(), from.end()); axis != Axis::Self && !pending.empty();) {
      const std::vector<std::size_t>& next = ascends ? all_[pending.back()].parents : all_[pending.back()].children;
      const bool finds_roots = pending.back() == 0 && roots_;
      pending.pop_back();
      budget_.tick(next.size());
      for (const std::size_t each : next) {
        if (finds_roots && !roots_->contains(each)) continue;
        if (found.insert(each).second && axis != Axis::Child && axis != Axis::Parent) pending.push_back(each);
      }
    }
    return found;
  }

  Reach along(const xpath::Step& step, const Reach& from) {
    const bool goes_down = step.axis == Axis::Child || step.axis == Axis::Attribute || step.axis == Axis::Descendant ||
                           step.axis == Axis::DescendantOrSelf;
    if (from.empty()) return from;
    if (from.is_unknown || step.axis == Axis::Namespace || (from.has_leaves && !goes_down)) return {.is_unknown = true};
    const bool is_name = step.test.kind == xpath::NodeTest::Kind::Name;
    Reach result;
    if (step.axis == Axis::Attribute) {
      result.has_leaves = std::any_of(from.definitions.begin(), from.definitions.end(),
                                      [&](std::size_t each) { return has_attribute(each, step.test); });
    } else {
      result.definitions = neighbours(step.axis, from.definitions);
      result.has_leaves =
          !is_name && step.axis != Axis::Parent && step.axis != Axis::Self && step.axis != Axis::Ancestor;
      std::erase_if(result.definitions,
                    [&](std::size_t each) { return is_name && (each == 0 || !admits(*all_[each].names, step.test)); });
    }
    if (result.empty() && !fault && step.axis != Axis::Self && step.test.uri && step.test.local)
      fault = sentence(step, from.definitions);
    return result;
  }

  bool has_attribute(std::size_t definition, const xpath::NodeTest& test) const {
    const auto& attributes = all_[definition].attributes;
    return std::any_of(attributes.begin(), attributes.end(),
                       [&](const schema::NameClass* names) { return admits(*names, test); });
  }

  std::string written(const QName& name, bool is_attribute) const {
    std::string prefix = name.uri.empty() ? "" : name.uri == kXmlNamespace ? "xml:" : "Q{" + name.uri + "}";
    for (const auto& [each, uri] : rules_.namespaces) {
      if (uri == name.uri && !uri.empty()) prefix = each + ":";
    }
    return "'" + std::string(is_attribute ? "@" : "") + prefix + name.local + "'";
  }

  std::string listed(const std::set<std::size_t>& definitions) const {
    std::vector<std::string> names;
    for (const std::size_t each : definitions) {
      const std::string name = each == 0                    ? "the document node"
                               : all_[each].names->finite() ? written(all_[each].names->names.front(), false)
                                                            : "a wildcard";
      if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
      if (names.size() > kMostPlacesNamed) break;
    }
    if (names.size() > kMostPlacesNamed) names.back() = "others";
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i)
      text += (i == 0 ? "" : i + 1 == names.size() ? " or " : ", ") + names[i];
    return text;
  }

  // The nearest name that may stand there, if it is near enough.
  std::optional<std::pair<std::size_t, std::string>> nearest(const xpath::Step& step, const QName& name,
                                                             const std::set<std::size_t>& from) {
    constexpr std::size_t kLongestCompared = 200;
    const bool is_attribute = step.axis == Axis::Attribute;
    std::optional<std::pair<std::size_t, std::string>> best;
    const auto consider = [&](const schema::NameClass* names, bool as_attribute) {
      for (const QName& other : names != nullptr && names->finite() ? names->names : std::vector<QName>()) {
        if (std::max(name.local.size(), other.local.size()) > kLongestCompared) continue;
        budget_.tick(name.local.size());
        const std::size_t distance = text::edit_distance(name.local, other.local);
        const std::size_t cost =
            4 * distance + (as_attribute != is_attribute ? 2 : 0) + (other.uri != name.uri ? 1 : 0);
        if (distance <= name.local.size() / 3 && (!best || cost < best->first))
          best = {cost, written(other, as_attribute)};
      }
    };
    for (const std::size_t each : neighbours(is_attribute ? Axis::Child : step.axis, from))
      consider(all_[each].names, false);
    for (const std::size_t each : is_attribute || step.axis == Axis::Child ? from : std::set<std::size_t>()) {
      for (const schema::NameClass* names : all_[each].attributes) consider(names, true);
    }
    return best;
  }

  std::string sentence(const xpath::Step& step, const std::set<std::size_t>& from) {
    const QName name{*step.test.uri, *step.test.local};
    const bool is_attribute = step.axis == Axis::Attribute;
    std::set<std::size_t> hosts;
    for (std::size_t each = 1; each < all_.size(); ++each) {
      if (is_attribute && has_attribute(each, step.test)) hosts.insert(each);
      if (!is_attribute && all_[each].names->finite() && admits(*all_[each].names, step.test))
        hosts.insert(all_[each].parents.begin(), all_[each].parents.end());
    }
    if (hosts.size() > 1) hosts.erase(0);
    const bool is_anywhere = (from.contains(0) && from.size() > 1) || (step.axis != Axis::Child && !is_attribute);
    std::string text = "the step " + written(name, is_attribute) + " matches nothing" +
                       (is_anywhere                        ? ""
                        : from == std::set<std::size_t>{0} ? " at the root"
                                                           : (is_attribute ? " on " : " in ") + listed(from));
    const auto near = nearest(step, name, from);
    if (near && (hosts.empty() || near->first < 8)) return text + "; did you mean " + near->second + "?";
    if (hosts.empty()) return text + "; no " + (is_attribute ? "attribute" : "element") + " has that name";
    // A place just below is the likeliest to be meant.
    std::set<std::size_t> below = neighbours(Axis::Child, from);
    std::erase_if(below, [&](std::size_t each) { return !hosts.contains(each); });
    return text + "; it stands " + (is_attribute ? "on " : "in ") + listed(below.empty() ? hosts : below);
  }

  const schematron::RuleSet& rules_;
  const std::vector<Outline::Definition>& all_;
  Budget& budget_;
  std::map<ExprId, Reach> variables_;
  std::optional<std::set<std::size_t>> roots_;
};

}  // namespace

std::optional<std::string> find_dead_name(const schematron::RuleSet& rules, const Outline& outline, ExprId context,
                                          std::optional<ExprId> test, Budget& budget) {
  Walk walk(rules, outline, budget);
  const Reach nodes = walk.follow(context, {{0}});
  if (!test) return walk.fault;
  walk.fault.reset();
  walk.keep_roots_of(nodes);
  walk.follow(*test, nodes);
  return walk.fault;
}

}  // namespace mutlin::rules
