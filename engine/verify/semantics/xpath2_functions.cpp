// The functions of XPath 2 on nodes, sequences and numbers.
#include <algorithm>
#include <cmath>

#include "verify/semantics/xpath2_evaluator.hpp"
#include "verify/semantics/xpath_nodes.hpp"

namespace mutlin::xpath2 {
namespace {

using Operator = syntax::xpath::Operation::Kind;

const Items& at_most_one(const Items& items) {
  if (items.size() > 1) throw Raised{{"a function is given more than one item"}};
  return items;
}

const Item& exactly_one(const Items& items) {
  if (at_most_one(items).empty()) throw Raised{{"a function is given no item"}};
  return items.front();
}

Items extreme(const Items& items, Comparison better) {
  Items best;
  bool has_double = false;
  for (const Item& each : items) {
    const Item item = each.type == Item::Type::Untyped ? as_number(each) : each;
    has_double = has_double || item.type == Item::Type::Double;
    if (best.empty() || compare_single(item, better, best.front()) || std::isnan(item.number)) best = {item};
  }
  return has_double ? Items{cast_or_raise(best.front(), "double")} : best;
}

std::optional<Items> call_on_values(const std::string& name, const std::vector<Items>& arguments, Budget& budget) {
  const Items& first = arguments.front();
  const bool is_unary = arguments.size() == 1;
  Items results;
  if (name == "data" && is_unary) return first;
  if ((name == "min" || name == "max") && is_unary)
    return extreme(first, name == "min" ? Comparison::Less : Comparison::Greater);
  if (name == "sum" || name == "avg") {
    if (first.empty()) return name == "avg" ? first : is_unary ? Items{Item::of_whole(0)} : arguments.back();
    Item sum = as_number(first.front());
    for (std::size_t i = 1; i < first.size(); ++i) sum = calculate(sum, Operator::Add, first[i]);
    return Items{name == "sum" ? sum : calculate(sum, Operator::Divide, Item::of_count(first.size()))};
  }
  if ((name == "distinct-values" && is_unary) || name == "index-of") {
    for (std::size_t i = 0; i < first.size(); ++i) {
      budget.tick(results.size());
      const auto is_same = [&](const Item& other) { return is_same_value(first[i], other); };
      if (is_unary && std::none_of(results.begin(), results.end(), is_same)) results.push_back(first[i]);
      if (!is_unary && is_same(exactly_one(arguments.back())) && !std::isnan(first[i].number))
        results.push_back(Item::of_count(i + 1));
    }
    return results;
  }
  if (name == "number") {
    const bool is_none = at_most_one(first).empty() || first.front().type == Item::Type::Other;
    return Items{(is_none ? std::nullopt : cast(first.front(), "double")).value_or(Item::of_double(NAN))};
  }
  if (name != "abs" && name != "floor" && name != "ceiling" && name != "round" && name != "round-half-to-even") {
    return call_on_strings(name, arguments, budget);
  }
  if (at_most_one(first).empty()) return first;
  Item number = as_number(first.front());
  if (name == "abs") {
    number.number = std::abs(number.number);
    number.digits = abs(number.digits);
    return Items{number};
  }
  const Rounding rounding = name == "floor"     ? Rounding::Down
                            : name == "ceiling" ? Rounding::Up
                            : name == "round"   ? Rounding::HalfUp
                                                : Rounding::HalfToEven;
  return Items{
      rounded(number, rounding, is_unary ? 0 : cast_or_raise(exactly_one(arguments.back()), "integer").digits)};
}

}  // namespace

std::optional<Items> Evaluator::call_on_nodes(const std::string& name, const std::vector<Items>& arguments,
                                              const Context& context) {
  if (name == "lang") {
    const std::string language = string_of(exactly_one(atomised(arguments.front())));
    return Items{Item::of_truth(semantics::has_language(tree_, node_of(context.item), language))};
  }
  const bool identifies = name == "generate-id" && arguments.size() < 2;
  if (name != "name" && name != "local-name" && name != "namespace-uri" && name != "root" && !identifies)
    return std::nullopt;
  const Items nodes = arguments.empty() ? Items{context.item} : at_most_one(arguments.front());
  if (nodes.empty()) return name == "root" ? nodes : Items{Item::of_text("")};
  const semantics::Tree::Label& label = tree_.label(node_of(nodes.front()));
  if (name == "root") return Items{Item::of_node(semantics::kDocument)};
  if (identifies) return Items{Item::of_text("n" + std::to_string(nodes.front().node))};
  return Items{Item::of_text(name == "name"         ? label.written
                             : name == "local-name" ? label.name.local
                                                    : label.name.uri)};
}

std::optional<Items> Evaluator::call_on_sequence(const std::string& name, std::vector<Items>& arguments) {
  Items& first = arguments.front();
  if (name == "boolean" || name == "not") return Items{Item::of_truth(truth_of(first) == (name == "boolean"))};
  if (name == "exists" || name == "empty") return Items{Item::of_truth(first.empty() == (name == "empty"))};
  if (name == "count") return Items{Item::of_count(first.size())};
  if (name == "reverse") return Items(first.rbegin(), first.rend());
  if (name == "zero-or-one") return at_most_one(first);
  if (name == "exactly-one") return Items{exactly_one(first)};
  if (name == "one-or-more") return first.empty() ? Items{exactly_one(first)} : first;
  if (name != "head" && name != "tail" && name != "subsequence") return std::nullopt;
  const auto place = [&](std::size_t index) {
    return double_of(rounded(as_number(exactly_one(atomised(arguments[index]))), Rounding::HalfUp));
  };
  const double from = name == "head" ? 1 : name == "tail" ? 2 : place(1);
  const double end = name == "head" ? 2 : arguments.size() > 2 ? from + place(2) : HUGE_VAL;
  Items kept;
  double position = 0;
  for (Item& item : first) {
    if (++position >= from && position < end) kept.push_back(std::move(item));
  }
  return kept;
}

Items Evaluator::called(ExprId expr, const Context& context) {
  const auto& call = std::get<syntax::xpath::Call>(file_.xpaths[expr].node);
  const std::string& name = call.name;
  if (name == "position" || name == "last") return {Item::of_count(name == "last" ? context.size : context.position)};
  if (name == "true" || name == "false") return {Item::of_truth(name == "true")};
  std::vector<Items> arguments;
  for (const ExprId argument : call.arguments) arguments.push_back(value(argument, context));
  std::optional<Items> result = call_on_nodes(name, arguments, context);
  if (!result && !arguments.empty()) result = call_on_sequence(name, arguments);
  if (!result && !arguments.empty()) {
    for (Items& argument : arguments) argument = atomised(std::move(argument));
    result = call_on_values(name, arguments, tree_.budget());
  }
  if (!result) refuse(expr, "calls a function that is not modelled");
  return std::move(*result);
}

}  // namespace mutlin::xpath2
