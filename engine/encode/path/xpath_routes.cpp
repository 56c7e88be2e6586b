// Node sets as routes. A position is a counter where it does not depend on the start of its step, and otherwise a
// predicate for the walker.
#include <algorithm>
#include <utility>

#include "base/text/utf8.hpp"
#include "encode/path/places.hpp"
#include "encode/path/reach.hpp"
#include "encode/path/sequence.hpp"
#include "encode/path/xpath.hpp"
#include "encode/path/xpath_unions.hpp"

namespace mutlin::path {

using circuit::Signal;
using xpath::ExprId;

namespace {

Axis modelled(Axis axis) {
  if (axis == Axis::Namespace) throw NotModelled{};
  return axis;
}

// An XPath can ask for names that XML allows no node to have.
bool is_reserved(const alphabet::Alphabet::Class& named) {
  std::string target = named.sample.local;
  for (char& c : target) c = static_cast<char>(c | 0x20);
  return named.sample.uri == "http://www.w3.org/2000/xmlns/" ||
         (named.kind == NodeKind::Instruction && (target == "xml" || !text::is_ncname(named.sample.local)));
}

// As a predicate, a number is a position.
bool may_be_number(const xpath::Expr& expr) {
  return expr.type == xpath::ValueType::Number || expr.type == xpath::ValueType::Unknown;
}

bool is_reverse(Axis axis) {
  return axis == Axis::Ancestor || axis == Axis::AncestorOrSelf || axis == Axis::Preceding ||
         axis == Axis::PrecedingSibling;
}

std::vector<Predicate> from_other_end(std::vector<Predicate> predicates) {
  for (Predicate& predicate : predicates) {
    predicate = [inner = std::move(predicate)](const Place& place) { return inner(reversed(place)); };
  }
  return predicates;
}

// The route as one step, if it is one, or a union of steps along one axis.
std::optional<Step> as_one_step(circuit::Circuit& circuit, const Route& route) {
  if (route.kind == Route::Kind::Steps) {
    if (!route.operands.empty() || route.steps.size() > 1) return std::nullopt;
    return route.steps.empty() ? Step{} : route.steps.front();
  }
  std::optional<Step> result;
  for (const Route& operand : route.operands) {
    const std::optional<Step> step = as_one_step(circuit, operand);
    if (route.kind != Route::Kind::Union || !step || !step->predicates.empty()) return std::nullopt;
    if (result && result->axis != step->axis) return std::nullopt;
    result = Step{step->axis, result ? circuit.either(result->test, step->test) : step->test};
  }
  return result;
}

}  // namespace

XPaths::XPaths(const syntax::File& file, const syntax::Question& question, Builder builder)
    : core_(file, question.hints, builder.circuit.budget()),
      file_(core_.file),
      builder_(builder),
      circuit_(builder.circuit) {
  const alphabet::Alphabet& alphabet = builder.alphabet;
  for (std::uint32_t i = 0; i < alphabet.classes().size(); ++i) {
    if (is_reserved(alphabet.classes()[i])) circuit_.require(!circuit_.equals(alphabet.class_word(), i));
  }
  const auto leaves = [this](const syntax::Operand& operand) {
    return operand.kind == syntax::Operand::Kind::XPath && may_leave_tree(core_.of(operand.id, true));
  };
  if (std::any_of(question.operands.begin(), question.operands.end(), leaves)) outside_ = circuit_.input();
}

bool XPaths::may_leave_tree(ExprId id) const {
  const xpath::Expr& expr = file_.xpaths[id];
  if (std::holds_alternative<xpath::Variable>(expr.node) || std::holds_alternative<xpath::Call>(expr.node)) return true;
  const auto* path = std::get_if<xpath::Path>(&expr.node);
  const auto to_namespaces = [](const xpath::Step& step) { return step.axis == Axis::Namespace; };
  if (path != nullptr && std::any_of(path->steps.begin(), path->steps.end(), to_namespaces)) return true;
  const std::vector<ExprId> operands = operands_of(expr, false);
  return std::any_of(operands.begin(), operands.end(), [this](ExprId operand) { return may_leave_tree(operand); });
}

Signal XPaths::selects(ExprId id, Signal context, Signal target) {
  if (core_.source.xpaths[id].later && doubt_.empty()) doubt_ = kMayRaise;
  return core_selects(core_.of(id, true), context, target);
}

Signal XPaths::core_selects(ExprId id, Signal context, Signal target) {
  const auto* operation = std::get_if<xpath::Operation>(&file_.xpaths[id].node);
  try {
    if (operation == nullptr || operation->kind == xpath::Operation::Kind::Union) {
      return circuit_.both(!outside_, leads_to(builder_, route(id, context), target));
    }
  } catch (const NotModelled&) {
    circuit_.budget().tick();
  }
  if (operation != nullptr) {
    std::vector<Signal> operands;
    for (const ExprId operand : operation->operands) {
      const bool subtracted = operation->kind == xpath::Operation::Kind::Except && !operands.empty();
      operands.push_back(core_selects(operand, context, target).negated_if(subtracted));
    }
    return operation->kind == xpath::Operation::Kind::Union ? circuit_.any(operands) : circuit_.all(operands);
  }
  // With one context, being selected is a property of the target.
  const auto* path = std::get_if<xpath::Path>(&file_.xpaths[id].node);
  const bool has_test = path != nullptr && !path->steps.empty() && path->steps.back().axis != Axis::Namespace;
  const Signal chosen =
      circuit_.both(opaque(id, "selected"), has_test ? node_test(path->steps.back()) : circuit::kTrue);
  return circuit_.choose(outside_, may_leave_tree(id) ? opaque(id, "outside") : circuit::kFalse,
                         leads_to(builder_, {.steps = {{Axis::Root}, {Axis::Anywhere, chosen}}}, target));
}

Route XPaths::route(ExprId id, Source source) {
  const auto& node = file_.xpaths[id].node;
  if (const auto* filter = std::get_if<xpath::Filter>(&node)) {
    return filtered(as_start(route(filter->operand, source), source), filter->predicates, source);
  }
  if (const auto* operation = std::get_if<xpath::Operation>(&node)) {
    Route result;
    using Kind = xpath::Operation::Kind;
    result.kind = operation->kind == Kind::Union       ? Route::Kind::Union
                  : operation->kind == Kind::Intersect ? Route::Kind::Intersection
                                                       : Route::Kind::Difference;
    for (const ExprId operand : operation->operands) result.operands.push_back(route(operand, source));
    return merged(circuit_, std::move(result));
  }
  const auto* path = std::get_if<xpath::Path>(&node);
  if (path == nullptr) throw NotModelled{};
  return route(*path, source);
}

// No step can follow an intersection or a difference, but from a single source its nodes can be marked.
Route XPaths::as_start(Route route, Source source) {
  if (is_absolute(route)) source = circuit::kDocument;
  if (!has_set_operation(route) || !source) return route;
  return {.steps = {{Axis::Root},
                    {Axis::Anywhere, reached_from(builder_, route, *source), {}, !may_select_document(route)}}};
}

Route XPaths::route(const xpath::Path& path, Source source) {
  Route result;
  if (path.start) result = as_start(route(*path.start, source), source);
  if (path.absolute) append(builder_, result, {Axis::Root});
  for (const xpath::Step& step : path.steps) add_step(result, step, source);
  return result;
}

void XPaths::add_step(Route& route, const xpath::Step& step, Source source) {
  Step result{modelled(step.axis), node_test(step), {}, step.test.kind != xpath::NodeTest::Kind::Node};
  const std::string key = std::to_string(static_cast<int>(step.axis)) + canonical(step.test);
  if (result.axis == Axis::Child || result.axis == Axis::Attribute) {
    const auto among = [&](Signal members) {
      return place_among_siblings(circuit_, circuit_.both(members, may_end(builder_, result.axis)));
    };
    result.test = narrow(result.test, step.predicates, among, key);
  } else if (result.axis == Axis::Self || result.axis == Axis::Parent) {
    result.test = narrow(
        result.test, step.predicates, [](Signal) { return only_place(); }, key);
  } else {
    std::vector<Signal> tests{result.test};
    result.predicates = sort_predicates(step.predicates, tests);
    result.test = circuit_.all(std::move(tests));
  }
  if (fits_sequence(result.predicates)) return append(builder_, route, std::move(result));

  // Larger positions need counters, and so a single start for the step.
  const auto has_one_end = [](const Step& done) { return is_functional(done.axis); };
  if (!route.operands.empty() || !std::all_of(route.steps.begin(), route.steps.end(), has_one_end)) throw NotModelled{};
  std::vector<Predicate> predicates = std::exchange(result.predicates, {});
  if (is_reverse(result.axis)) predicates = from_other_end(std::move(predicates));
  append(builder_, route, std::move(result));
  route = in_document_order(route, std::move(predicates), source);
}

// The predicates before the first positional one are tests of the node alone.
std::vector<Predicate> XPaths::sort_predicates(const std::vector<ExprId>& predicates, std::vector<Signal>& tests) {
  std::vector<Predicate> rest;
  for (const ExprId id : predicates) {
    if (rest.empty() && !is_positional(id)) {
      tests.push_back(truth(id, nullptr));
    } else {
      rest.push_back(predicate(id));
    }
  }
  return rest;
}

Signal XPaths::narrow(Signal members, const std::vector<ExprId>& predicates,
                      const std::function<Place(Signal)>& place_among, std::string key) {
  std::vector<Signal> tests{members};
  std::size_t in_key = 0;
  for (std::size_t i = 0; i < predicates.size(); ++i) {
    Signal holds;
    try {
      holds = is_positional(predicates[i]) ? predicate(predicates[i])(place_among(circuit_.all(tests)))
                                           : truth(predicates[i], nullptr);
    } catch (const NotModelled&) {
      // It is a property of the node only among steps that are alike up to here.
      while (in_key < i) key += canonical(file_, predicates[in_key++]);
      holds = opaque(predicates[i], key);
    }
    tests.push_back(holds);
  }
  return circuit_.all(std::move(tests));
}

Route XPaths::filtered(Route whole, const std::vector<ExprId>& predicates, Source source) {
  std::vector<Signal> tests;
  std::vector<Predicate> positional = sort_predicates(predicates, tests);
  append(builder_, whole, {Axis::Self, circuit_.all(std::move(tests))});
  return positional.empty() ? std::move(whole) : in_document_order(whole, std::move(positional), source);
}

Route XPaths::in_document_order(const Route& whole, std::vector<Predicate> predicates, Source source) {
  std::optional<Step> step = as_one_step(circuit_, whole);
  if (step && step->axis != Axis::Root) {
    for (Predicate& next : is_reverse(step->axis) ? from_other_end(predicates) : std::vector(predicates)) {
      step->predicates.push_back(std::move(next));
    }
    if (fits_sequence(step->predicates, source || is_absolute(whole))) return {.steps = {std::move(*step)}};
  }
  if (is_absolute(whole)) source = circuit::kDocument;
  if (!source) throw NotModelled{};
  Step chosen{Axis::Anywhere, reached_from(builder_, whole, *source), {}, !may_select_document(whole)};
  if (fits_sequence(predicates, true)) {
    chosen.predicates = std::move(predicates);
  } else {
    for (const Predicate& next : predicates) {
      chosen.test = circuit_.both(chosen.test, next(place_in_document(circuit_, chosen.test)));
    }
  }
  return {.steps = {{Axis::Root}, std::move(chosen)}};
}

Signal XPaths::node_test(const xpath::Step& step) {
  const alphabet::Alphabet& alphabet = builder_.alphabet;
  const xpath::NodeTest& test = step.test;
  switch (test.kind) {
    case xpath::NodeTest::Kind::Name:
      return alphabet.named(step.axis == Axis::Attribute ? NodeKind::Attribute : NodeKind::Element,
                            {test.uri, test.local});
    case xpath::NodeTest::Kind::Text:
      return alphabet.is(NodeKind::Text);
    case xpath::NodeTest::Kind::Comment:
      return alphabet.is(NodeKind::Comment);
    case xpath::NodeTest::Kind::Instruction:
      return alphabet.named(NodeKind::Instruction, {std::nullopt, test.local});
    default:
      return circuit::kTrue;
  }
}

bool XPaths::is_positional(ExprId predicate) const {
  return may_be_number(file_.xpaths[predicate]) || calls(file_, predicate, {"position", "last"}, false);
}

Predicate XPaths::predicate(ExprId id) {
  const bool is_position = may_be_number(file_.xpaths[id]);
  return [this, id, is_position](const Place& place) {
    return is_position ? number_truth(id, Comparison::Equal, std::nullopt, &place, true) : truth(id, &place);
  };
}

}  // namespace mutlin::path
