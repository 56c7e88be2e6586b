// Boolean values, comparisons and counts.
#include <algorithm>

#include "encode/path/xpath_lowering.hpp"

namespace mutlin::lowering {
namespace {

constexpr std::size_t kMostUnfolded = 32;
constexpr std::size_t kMostGuessedCounts = 3;
constexpr std::size_t kMostGuessedValues = 6;

template <typename Literal>
std::vector<Literal> literals_in(const syntax::File& file, ExprId root) {
  std::vector<Literal> found;
  for (std::vector<ExprId> pending{root}; !pending.empty();) {
    const xpath::Expr& expr = file.xpaths[pending.back()];
    pending.pop_back();
    if (const auto* literal = std::get_if<Literal>(&expr.node)) found.push_back(*literal);
    for (const ExprId operand : operands_of(expr, true)) pending.push_back(operand);
  }
  return found;
}

}  // namespace

using strings::Condition;
using xpath::Bind;
using xpath::Form;
using xpath::Operation;

ExprId Lowerer::truth(Term term) {
  term = resolved(term);
  span_ = expr(term).span;
  const bool may_count = expr(term).type == ValueType::Number || expr(term).type == ValueType::Unknown;
  if (can_copy(term))
    return may_count ? add(xpath::Call{"boolean", {core_.copy(term.id)}}, ValueType::Boolean) : core_.copy(term.id);
  try {
    const ExprId result = exact_truth(term);
    core_.file.xpaths[result].span = expr(term).span;
    return result;
  } catch (const NotModelled&) {
    return opaque_truth(term);
  }
}

ExprId Lowerer::exact_truth(Term term) {
  if (const Form* choice = form(term, Form::Kind::If)) {
    const ExprId test = truth(term[choice->operands[0]]);
    return any(
        {all({test, truth(term[choice->operands[1]])}), all({negation(test), truth(term[choice->operands[2]])})});
  }
  if (expr(term).type == ValueType::Nodes) return exists(term);
  if (const std::optional<Constants> known = constants(term); known && known->size() < 2) {
    const Constant value = known->empty() ? Constant() : known->front();
    return truth_value(value.type == ValueType::String ? !value.text.empty() : value.number < 0 || value.number > 0);
  }
  if (const std::optional<Each> each = each_of(term)) {
    const ExprId from = nodes(each->nodes, Need::Set);
    return where(from, truth(each->body));
  }
  if (const auto* operation = as<Operation>(term); operation != nullptr && operation->kind <= Operation::Kind::And) {
    std::vector<ExprId> operands;
    for (const ExprId operand : operation->operands) operands.push_back(truth(term[operand]));
    return operation->kind == Operation::Kind::And ? all(std::move(operands)) : any(std::move(operands));
  }
  if (as<xpath::Compare>(term) != nullptr) return compared(term);
  if (as<Bind>(term) != nullptr) return quantified(term);
  const bool later = expr(term).later;
  if (expr(term).type == ValueType::String) return item_compared(term, {Comparison::NotEqual, {{}}, later});
  if (expr(term).type != ValueType::Number) return call_truth(term);
  try {
    return add(xpath::Call{"boolean", {number(term)}}, ValueType::Boolean);
  } catch (const NotModelled&) {
    const Constant zero{ValueType::Number, "0"};
    return any({number_compared(term, Comparison::Less, zero, later),
                number_compared(term, Comparison::Greater, zero, later)});
  }
}

ExprId Lowerer::call_truth(Term term) {
  if (const xpath::Call* logical = call(term, " not boolean exists empty ")) {
    const Term operand = term[logical->arguments.front()];
    const ExprId holds = logical->name.starts_with('e') ? exists(operand) : truth(operand);
    return logical->name == "not" || logical->name == "empty" ? negation(holds) : holds;
  }
  if (const Form* cast = form(term, Form::Kind::Cast); cast != nullptr && cast->name == "boolean") {
    return item_compared(term, {Comparison::Equal, {{ValueType::Boolean, "", 1}}, true});
  }
  const Form* castable = form(term, Form::Kind::Castable);
  if (castable == nullptr) return string_test(term);
  const Subject operand = subject(term[castable->operands.front()]);
  if (!strings::can_cast(castable->name) || operand.has_many()) throw NotModelled{};
  const ExprId fits = meets(operand, {Condition::Kind::Castable, {castable->name}});
  if (operand.kind != Subject::Kind::Nodes) return fits;
  const ExprId all_nodes = nodes(operand.nodes, Need::Sequence);
  const ExprId count = add(xpath::Call{"count", {all_nodes}}, ValueType::Number);
  const ExprId one =
      is_single(all_nodes)
          ? fits
          : all({fits, add(xpath::Compare{Comparison::Less, count, whole_number(2)}, ValueType::Boolean)});
  return castable->takes_empty ? any({one, negation(all_nodes)}) : one;
}

ExprId Lowerer::exists(Term term) {
  term = resolved(term);
  if (const std::optional<Each> each = each_of(term); each && expr(term).type != ValueType::Nodes) {
    const ExprId from = nodes(each->nodes, Need::Set);
    return where(from, exists(each->body));
  }
  if (const Form* sequence = form(term, Form::Kind::Sequence)) {
    std::vector<ExprId> parts;
    for (const ExprId operand : sequence->operands) parts.push_back(exists(term[operand]));
    return any(std::move(parts));
  }
  if (expr(term).type == ValueType::Nodes) return nodes(term, Need::Set);
  if (const Form* cast = form(term, Form::Kind::Cast)) return exists(term[cast->operands.front()]);
  if (const std::optional<Constants> known = constants(term)) return truth_value(!known->empty());
  if (const xpath::Call* search = call(term, " index-of ")) {
    if (auto list = constants(term[search->arguments.front()]);
        list && (list->empty() || list->front().type == ValueType::String)) {
      std::erase_if(*list, [](const Constant& each) { return each.type != ValueType::String; });
      if (source_.xpaths[search->arguments.front()].type == ValueType::String) {
        return some_item(term[search->arguments.back()], {Comparison::Equal, std::move(*list), true});
      }
    }
  }
  return meets(subject(term), {.kind = Condition::Kind::Length, .comparison = Comparison::GreaterOrEqual});
}

ExprId Lowerer::quantified(Term term) {
  const Bind& bind = *as<Bind>(term);
  const bool is_every = bind.kind == Bind::Kind::Every;
  std::optional<Constants> values = constants(term[bind.value]);
  if (!values) {
    const ExprId from = nodes(term[bind.value], Need::Set);
    const ExprId body = truth(body_for_node(bind.value, bind.body));
    return is_every ? negation(where(from, negation(body))) : where(from, body);
  }
  // `some $code in LIST satisfies e = $code` is one test, however long the list is.
  const auto* compare = as<xpath::Compare>({bind.body});
  const auto is_variable = [&](ExprId id) {
    return as<xpath::Variable>({id}) != nullptr && as<xpath::Variable>({id})->value == bind.value;
  };
  if (!is_every && compare != nullptr && is_variable(compare->left) != is_variable(compare->right)) {
    const bool swaps = is_variable(compare->left);
    const ExprId other = swaps ? compare->right : compare->left;
    const std::set<ExprId> uses = free_variables(other);
    if (std::none_of(uses.begin(), uses.end(), is_variable)) {
      return some_item(term[other],
                       {swaps ? mirrored(compare->comparison) : compare->comparison, std::move(*values), true});
    }
  }
  if (values->size() > kMostUnfolded) throw NotModelled{};
  std::vector<ExprId> cases;
  for (const Constant& value : *values) {
    bindings_[bind.value] = {term, false, value};
    cases.push_back(truth(term[bind.body]));
  }
  return is_every ? all(std::move(cases)) : any(std::move(cases));
}

ExprId Lowerer::compared(Term term) {
  const xpath::Compare& compare = *as<xpath::Compare>(term);
  const Term left = resolved(term[compare.left]);
  const Term right = resolved(term[compare.right]);
  const bool later = expr(term).later;
  const auto is_truth = [&](Term side) {
    const auto* general = as<xpath::Compare>(side);
    return expr(side).type == ValueType::Boolean &&
           (!later || (general != nullptr ? !general->of_single_values
                                          : as<Operation>(side) != nullptr || as<xpath::Call>(side) != nullptr));
  };
  if (later ? is_truth(left) && is_truth(right) : is_truth(left) || is_truth(right)) {
    const auto boolean = [&](Term side) { return add(xpath::Call{"boolean", {truth(side)}}, ValueType::Boolean); };
    if (compare.comparison != Comparison::Equal && compare.comparison != Comparison::NotEqual) throw NotModelled{};
    return add(xpath::Compare{compare.comparison, boolean(left), boolean(right)}, ValueType::Boolean);
  }
  try {
    if (auto known = constants(right)) return some_item(left, {compare.comparison, std::move(*known), later});
    if (auto known = constants(left)) return some_item(right, {mirrored(compare.comparison), std::move(*known), later});
  } catch (const NotModelled&) {
    span_ = expr(term).span;
  }
  if (expr(left).type != ValueType::Number || expr(right).type != ValueType::Number) return join_by_cases(term);
  std::vector<ExprId> counts;
  for (std::vector<ExprId> pending{left.id, right.id}; core_.hints.guess > 0 && !pending.empty();) {
    const ExprId next = pending.back();
    pending.pop_back();
    if (call({next}, " count ") != nullptr && !is_context_free(next)) counts.push_back(next);
    if (const auto* operation = as<Operation>({next}))
      pending.insert(pending.end(), operation->operands.begin(), operation->operands.end());
  }
  return counts_by_cases(term, counts.size() > kMostGuessedCounts ? std::vector<ExprId>() : counts);
}

// A guess: each of the counts but one is small, or one of the question's numbers.
ExprId Lowerer::counts_by_cases(Term term, std::vector<ExprId> counts) {
  const xpath::Compare& compare = *as<xpath::Compare>(term);
  if (counts.size() < 2) {
    return add(xpath::Compare{compare.comparison, number(term[compare.left]), number(term[compare.right])},
               ValueType::Boolean);
  }
  const auto fixed = core_.hints.guess == 1 ? counts.begin() : counts.end() - 1;
  const ExprId count = *fixed;
  counts.erase(fixed);
  std::set<Integer> values{0, 1, 2};
  for (const xpath::Number& literal : literals_in<xpath::Number>(source_, root_)) {
    if (values.size() < kMostGuessedValues) values.insert({literal.whole, literal.whole + 1});
  }
  const ExprId counted = number(term[count]);
  std::vector<ExprId> cases;
  for (const Integer& value : values) {
    fixed_counts_[count] = value;
    cases.push_back(all({add(xpath::Compare{Comparison::Equal, counted, whole_number(value)}, ValueType::Boolean),
                         counts_by_cases(term, counts)}));
  }
  fixed_counts_.erase(count);
  return any(std::move(cases));
}

// A guess: two values are equal if they are the same one of a few literals, or both none of them.
ExprId Lowerer::join_by_cases(Term term) {
  const xpath::Compare& compare = *as<xpath::Compare>(term);
  const bool differs = compare.comparison == Comparison::NotEqual;
  if (core_.hints.guess == 0 || (!differs && compare.comparison != Comparison::Equal)) throw NotModelled{};
  const Subject left = subject(term[compare.left]);
  const Subject right = subject(term[compare.right]);
  std::set<std::string> values{"1", "2"};
  for (const xpath::String& literal : literals_in<xpath::String>(source_, root_)) {
    if (values.size() < kMostGuessedValues) values.insert(literal.value);
  }
  const Condition none{Condition::Kind::Outside, {values.begin(), values.end()}};
  std::vector<ExprId> cases{
      all({meets(left, none), meets(right, differs ? Condition{Condition::Kind::Among, none.texts} : none)})};
  for (const std::string& value : values) {
    cases.push_back(all({meets(left, {Condition::Kind::Among, {value}}),
                         meets(right, {differs ? Condition::Kind::Outside : Condition::Kind::Among, {value}})}));
  }
  return any(std::move(cases));
}

// Some item of the term compares so with one of the constants.
ExprId Lowerer::some_item(Term term, const Question& question) {
  term = resolved(term);
  if (const std::optional<Each> each = each_of(term); each && expr(term).type != ValueType::Nodes) {
    const ExprId from = nodes(each->nodes, Need::Set);
    return where(from, some_item(each->body, question));
  }
  if (const Form* choice = form(term, Form::Kind::If)) {
    const ExprId test = truth(term[choice->operands[0]]);
    return any({all({test, some_item(term[choice->operands[1]], question)}),
                all({negation(test), some_item(term[choice->operands[2]], question)})});
  }
  std::vector<ExprId> cases;
  const auto is_text = [](const Constant& constant) { return constant.type == ValueType::String; };
  const Constants& constants = question.constants;
  if (const Form* sequence = form(term, Form::Kind::Sequence)) {
    for (const ExprId operand : sequence->operands) cases.push_back(some_item(term[operand], question));
  } else if (constants.size() > 1 && question.comparison == Comparison::Equal &&
             std::all_of(constants.begin(), constants.end(), is_text)) {
    return item_compared(term, question);
  } else {
    for (const Constant& constant : constants)
      cases.push_back(item_compared(term, {question.comparison, {constant}, question.later}));
  }
  return any(std::move(cases));
}

// A linear sum of counts and positions.
ExprId Lowerer::number(Term term) {
  term = resolved(term);
  if (const auto fixed = fixed_counts_.find(term.id); fixed != fixed_counts_.end()) return whole_number(fixed->second);
  if (as<xpath::Number>(term) != nullptr) return add(*as<xpath::Number>(term), ValueType::Number);
  if (call(term, " position last ") != nullptr && term.has_position) return core_.copy(term.id);
  if (const xpath::Call* count = call(term, " count "); count != nullptr && !constants(term)) {
    return add(xpath::Call{"count", {nodes(term[count->arguments.front()], Need::Sequence)}}, ValueType::Number);
  }
  if (const auto* operation = as<Operation>(term); operation != nullptr && operation->kind >= Operation::Kind::Add &&
                                                   operation->kind != Operation::Kind::Divide &&
                                                   operation->kind != Operation::Kind::Modulo) {
    Operation result = *operation;
    for (ExprId& operand : result.operands) operand = number(term[operand]);
    return add(std::move(result), ValueType::Number);
  }
  const std::optional<Constants> known = constants(term);
  if (!known || known->size() != 1 || known->front().type != ValueType::Number || known->front().text.empty() ||
      known->front().text.find('.') != std::string::npos) {
    throw NotModelled{};
  }
  return whole_number(Integer::parse(known->front().text));
}

}  // namespace mutlin::lowering
