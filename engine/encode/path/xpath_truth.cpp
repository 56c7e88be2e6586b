// The Boolean values of XPath expressions. The smallest part that is not modelled, and does not read the position,
// becomes a free input.
#include <algorithm>

#include "encode/path/count.hpp"
#include "encode/path/reach.hpp"
#include "encode/path/xpath.hpp"

namespace mutlin::path {

using circuit::Signal;
using xpath::ExprId;
using xpath::ValueType;

namespace {

bool ends_at_attribute_or_text(const syntax::File& file, ExprId id) {
  const auto* path = std::get_if<xpath::Path>(&file.xpaths[id].node);
  if (path == nullptr || path->steps.empty()) return false;
  return path->steps.back().axis == Axis::Attribute || path->steps.back().test.kind == xpath::NodeTest::Kind::Text;
}

}  // namespace

Signal XPaths::holds(ExprId id) {
  // current() changes from one node of a formula to the next, so nothing inside is a property of its own node.
  const bool reads_current = calls(core_.source, id, {"current"}, true);
  if (core_.source.xpaths[id].later && doubt_.empty()) doubt_ = kMayRaise;
  id = core_.of(id, false);
  if (reads_current) return opaque(id, "context");
  try {
    return truth(id, nullptr);
  } catch (const NotModelled&) {
    return opaque(id, "context");
  }
}

Signal XPaths::truth(ExprId id, const Place* place) {
  circuit_.budget().tick();
  if (const auto known = truths_.find(id); known != truths_.end()) return known->second;
  if (calls(file_, id, {"position", "last"}, false)) return exact_truth(id, place);
  try {
    return truths_[id] = exact_truth(id, place);
  } catch (const NotModelled&) {
    return truths_[id] = opaque(id, "");
  }
}

Signal XPaths::exact_truth(ExprId id, const Place* place) {
  const xpath::Expr& expr = file_.xpaths[id];
  if (const auto atom = core_.atoms.find(id); atom != core_.atoms.end()) return atom_truth(id, atom->second);
  if (expr.type == ValueType::Nodes) return selects_something(id);
  if (expr.type == ValueType::Number) return number_truth(id, Comparison::NotEqual, std::nullopt, place, false);
  if (const auto* string = std::get_if<xpath::String>(&expr.node))
    return circuit::kTrue.negated_if(string->value.empty());
  if (const auto* call = std::get_if<xpath::Call>(&expr.node)) return call_truth(*call, place);
  if (const auto* compare = std::get_if<xpath::Compare>(&expr.node)) return comparison_truth(*compare, place);
  const auto* operation = std::get_if<xpath::Operation>(&expr.node);
  if (operation == nullptr || expr.type != ValueType::Boolean) throw NotModelled{};
  std::vector<Signal> operands;
  operands.reserve(operation->operands.size());
  for (const ExprId operand : operation->operands) operands.push_back(truth(operand, place));
  return operation->kind == xpath::Operation::Kind::And ? circuit_.all(operands) : circuit_.any(operands);
}

Signal XPaths::selects_something(ExprId id) {
  const auto* path = std::get_if<xpath::Path>(&file_.xpaths[id].node);
  const bool ends_in_predicate = path != nullptr && !path->steps.empty() && !path->steps.back().predicates.empty();
  const auto* position = ends_in_predicate
                             ? std::get_if<xpath::Number>(&file_.xpaths[path->steps.back().predicates.back()].node)
                             : nullptr;
  if (position == nullptr || position->has_fraction || position->whole < 1 || path->start) {
    return reaches_at_least(builder_, route(id, std::nullopt), 1);
  }
  // There is a kth node when there are k nodes, and a count costs only its digits on every axis.
  xpath::Path start = *path;
  xpath::Step last = std::move(start.steps.back());
  start.steps.pop_back();
  last.predicates.pop_back();
  Route counted;
  add_step(counted, last, std::nullopt);
  return leads_to(builder_, route(start, std::nullopt), reaches_at_least(builder_, counted, position->whole));
}

Signal XPaths::call_truth(const xpath::Call& call, const Place* place) {
  if (call.name == "true" || call.name == "false") return circuit::kTrue.negated_if(call.name == "false");
  if (call.name == "not" || call.name == "boolean")
    return truth(call.arguments.front(), place).negated_if(call.name == "not");
  if ((call.name == "exists" || call.name == "empty") &&
      file_.xpaths[call.arguments.front()].type == ValueType::Nodes) {
    return truth(call.arguments.front(), place).negated_if(call.name == "empty");
  }
  throw NotModelled{};
}

Signal XPaths::comparison_truth(const xpath::Compare& compare, const Place* place) {
  if (const std::optional<NameForm> form = name_form(file_, compare))
    return name_truth(*form).negated_if(form->differs);
  if (const std::optional<ValueForm> form = value_form(file_, compare)) {
    Route nodes = route(form->nodes, std::nullopt);
    append(builder_, nodes, {Axis::Self, builder_.alphabet.passes(form->test).negated_if(form->fails)});
    compares_elements_ = compares_elements_ || !ends_at_attribute_or_text(file_, form->nodes);
    return reaches_at_least(builder_, nodes, 1);
  }
  const xpath::Expr& left = file_.xpaths[compare.left];
  const xpath::Expr& right = file_.xpaths[compare.right];
  const bool differs = compare.comparison == Comparison::NotEqual;
  if (differs || compare.comparison == Comparison::Equal) {
    if (left.type == ValueType::Boolean || right.type == ValueType::Boolean) {
      return circuit_.iff(truth(compare.left, place), truth(compare.right, place)).negated_if(differs);
    }
    const auto* one = std::get_if<xpath::String>(&left.node);
    const auto* other = std::get_if<xpath::String>(&right.node);
    if (one != nullptr && other != nullptr) return circuit::kTrue.negated_if((one->value == other->value) == differs);
  }
  return number_truth(compare.left, compare.comparison, compare.right, place, false);
}

Signal XPaths::name_truth(const NameForm& form) {
  const alphabet::Alphabet& alphabet = builder_.alphabet;
  std::vector<Signal> has_name;
  std::vector<Signal> matches;
  for (const NodeKind kind : {NodeKind::Element, NodeKind::Attribute, NodeKind::Instruction}) {
    has_name.push_back(alphabet.is(kind));
    if (form.is_possible) matches.push_back(alphabet.named(kind, form.pattern));
  }
  Signal test = circuit_.any(matches);
  if (form.is_possible && form.prefix) test = circuit_.both(test, alphabet.prefixed(*form.prefix));
  if (form.is_empty) test = circuit_.either(test, !circuit_.any(has_name));
  if (!form.argument) return test;

  // The functions read the first node of their argument, and give the empty string if it has none.
  const Predicate is_first = [](const Place& place) { return !place.before(1); };
  const Route first = in_document_order(route(*form.argument, std::nullopt), {is_first}, std::nullopt);
  return leads_to(builder_, first, test.negated_if(form.is_empty)).negated_if(form.is_empty);
}

Signal XPaths::atom_truth(ExprId id, const Atom& atom) {
  const alphabet::Alphabet& alphabet = builder_.alphabet;
  if (!atom.on_name) {
    if (doubt_.empty()) doubt_ = "no document was found whose string values all have the properties that are asked";
    return alphabet.passes(atom.test);
  }
  std::vector<std::uint32_t> passing;
  std::vector<std::uint32_t> open;
  const auto& patterns = alphabet.vocabulary().names;
  for (std::uint32_t i = 0; i < alphabet.classes().size(); ++i) {
    const auto& [kind, sample, one_name] = alphabet.classes()[i];
    const bool is_fixed = one_name || kind == NodeKind::Text || kind == NodeKind::Comment ||
                          (patterns.contains(kind) && patterns.at(kind).contains({std::nullopt, sample.local}));
    // If all names are known, each one that passes has a class of its own.
    if (!is_fixed && kind == NodeKind::Element && core_.hints.has_all_names) continue;
    if (!is_fixed && core_.hints.guess == 0) {
      open.push_back(i);
    } else if (atom.test.passed_by(sample.local)) {
      passing.push_back(i);
    }
  }
  const Signal unsure =
      open.empty() ? circuit::kFalse : circuit_.both(circuit_.among(alphabet.class_word(), open), opaque(id, ""));
  if (doubt_.empty()) doubt_ = "no document was found whose names all have the properties that are asked";
  return circuit_.choose(circuit::kDocument, circuit::kTrue.negated_if(!atom.test.passed_by("")),
                         circuit_.either(circuit_.among(alphabet.class_word(), std::move(passing)), unsure));
}

Signal XPaths::opaque(ExprId id, const std::string& key) {
  const auto [known, added] = opaque_.emplace(key + canonical(file_, id), circuit::kFalse);
  if (!added) return known->second;
  const std::string text = core_.source.source(file_.xpaths[id].span);
  if (std::find(opaque_parts_.begin(), opaque_parts_.end(), text) == opaque_parts_.end()) opaque_parts_.push_back(text);
  // The document node has no inputs, so it borrows one from its first child.
  const Signal own = circuit_.input();
  return known->second = circuit_.choose(circuit::kDocument, circuit_.at(circuit::Move::Child, circuit_.input()), own);
}

}  // namespace mutlin::path
