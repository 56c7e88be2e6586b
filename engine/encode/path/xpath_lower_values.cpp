// Constants, and functions of one string.
#include <algorithm>
#include <cmath>

#include "base/text/spaces.hpp"
#include "base/text/utf8.hpp"
#include "encode/path/xpath_lowering.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/finder.hpp"

namespace mutlin::lowering {
namespace {

using strings::Condition;
using strings::Edit;
using xpath::Form;

constexpr std::size_t kLongestConstant = 1U << 20U;
constexpr double kLongestRange = 64;

Constant exact(const strings::Decimal& value) { return {ValueType::Number, value.to_string(), value.to_double()}; }
Constant exact(std::size_t count) { return {ValueType::Number, std::to_string(count), static_cast<double>(count)}; }

// From the positions of substring(), which are rounded.
Edit substring_edit(double from, std::optional<double> length) {
  constexpr double kFar = 1e15;
  const double first = std::floor(from + 0.5);
  const double end = length ? first + std::floor(*length + 0.5) : HUGE_VAL;
  const double start = std::max(first, 1.0);
  if (!(start < end) || start > kFar) return {.kind = Edit::Kind::Substring, .take = 0};
  return {.kind = Edit::Kind::Substring,
          .skip = static_cast<strings::Count>(start - 1),
          .take = end > kFar ? strings::kUnbounded : static_cast<strings::Count>(end - start)};
}

}  // namespace

std::optional<Constants> Lowerer::constants(Term term) try {
  term = resolved(term);
  if (const Binding* binding = binding_of(term); binding != nullptr && binding->constant)
    return Constants{*binding->constant};
  if (const auto* string = as<xpath::String>(term)) return Constants{{ValueType::String, string->value}};
  if (const auto* number = as<xpath::Number>(term)) {
    const auto digits = strings::Decimal::parse(
        number->has_fraction || !number->written.empty() ? number->written : number->whole.to_string());
    return Constants{{ValueType::Number, digits ? digits->to_string() : "", number->value}};
  }
  if (const xpath::Call* truth = call(term, " true false "))
    return Constants{{ValueType::Boolean, "", truth->name == "true" ? 1.0 : 0.0}};
  const auto* operation = as<xpath::Operation>(term);
  const bool negates = operation != nullptr && operation->kind == xpath::Operation::Kind::Negate;
  const bool is_sequence = form(term, Form::Kind::Sequence) != nullptr;
  if (!negates && !is_sequence && as<xpath::Call>(term) == nullptr && form(term, Form::Kind::Cast) == nullptr &&
      form(term, Form::Kind::Range) == nullptr) {
    return std::nullopt;
  }
  Constants all;
  const std::vector<ExprId> operands = operands_of(expr(term), false);
  for (const ExprId operand : operands) {
    const std::optional<Constants> part = constants(term[operand]);
    if (!part || all.size() > kLongestConstant ||
        (part->size() != 1 && !is_sequence && call(term, " count ") == nullptr))
      return std::nullopt;
    core_.budget.tick(part->size());
    all.insert(all.end(), part->begin(), part->end());
  }
  if (is_sequence) return all;
  if (call(term, " count ") != nullptr) return Constants{exact(all.size())};
  if (all.empty() || all.front().text.size() > kLongestConstant) return std::nullopt;
  Constant first = all.front();
  std::optional<strings::Decimal> digits = strings::Decimal::parse(text::trimmed(first.text));
  if (negates && first.type == ValueType::Number) {
    if (digits) digits->negative = !digits->negative && !digits->is_zero();
    return Constants{{ValueType::Number, digits ? digits->to_string() : "", -first.number}};
  }
  if (const Form* cast = form(term, Form::Kind::Cast); cast != nullptr && digits) {
    if (cast->name == "decimal" || (cast->name == "integer" && digits->fraction.empty()))
      return Constants{exact(*digits)};
    if (cast->name == "double") return Constants{{ValueType::Number, "", digits->to_double()}};
  }
  if (form(term, Form::Kind::Range) != nullptr && expr(term[operands[0]]).type == ValueType::Number &&
      all.back().type == ValueType::Number && first.number >= 0 && all.back().number <= kLongestRange) {
    Constants range;
    for (auto next = static_cast<std::size_t>(std::min(first.number, kLongestRange + 1));
         static_cast<double>(next) <= all.back().number; ++next)
      range.push_back(exact(next));
    return range;
  }
  if (first.type != ValueType::String) return std::nullopt;
  if (call(term, " string-length ") != nullptr) return Constants{exact(text::count_code_points(first.text))};
  const auto edits = edits_of(term);
  const std::optional<std::string> start = edits ? text(edits->first) : std::nullopt;
  if (!start || (call(term, " lower-case ") != nullptr && start->find("Σ") != std::string::npos)) return std::nullopt;
  std::vector<std::string> results{*start};
  for (const Edit& edit : edits->second) results = edit.apply(results.front());
  all.clear();
  for (std::string& result : results) all.push_back({ValueType::String, std::move(result)});
  return all;
} catch (const NotModelled&) {
  return std::nullopt;
}

std::optional<std::string> Lowerer::text(Term term) {
  const std::optional<Constants> known = constants(term);
  if (!known || known->size() != 1 || known->front().type != ValueType::String) return std::nullopt;
  return known->front().text;
}

std::optional<std::pair<Term, std::vector<Edit>>> Lowerer::edits_of(Term term) {
  const auto* function = as<xpath::Call>(term);
  if (function == nullptr || function->arguments.empty()) return std::nullopt;
  const std::string& name = function->name;
  const std::vector<ExprId>& arguments = function->arguments;
  const auto of_first = [&](std::vector<Edit> edits) { return std::pair(term[arguments.front()], std::move(edits)); };
  if (name == "substring") {
    std::vector<double> places;
    for (std::size_t i = 1; i < arguments.size(); ++i) {
      const std::optional<Constants> place = constants(term[arguments[i]]);
      if (!place || place->size() != 1 || place->front().type != ValueType::Number) return std::nullopt;
      places.push_back(place->front().number);
    }
    return of_first({substring_edit(places[0], places.size() > 1 ? std::optional(places[1]) : std::nullopt)});
  }
  std::vector<std::optional<std::string>> texts;
  texts.reserve(arguments.size());
  for (const ExprId argument : arguments)
    texts.push_back(texts.empty() && name != "concat" ? std::nullopt : text(term[argument]));
  if (std::count(texts.begin(), texts.end(), std::nullopt) > 1) return std::nullopt;
  if (name == "concat") {
    const auto open = static_cast<std::size_t>(std::find(texts.begin(), texts.end() - 1, std::nullopt) - texts.begin());
    Edit edit{Edit::Kind::Surround};
    for (std::size_t i = 0; i < texts.size(); ++i) (i < open ? edit.first : edit.second) += i == open ? "" : *texts[i];
    return std::pair(term[arguments[open]], std::vector{edit});
  }
  if (name == "string") return of_first({});
  if (name == "normalize-space") return of_first({{Edit::Kind::Normalise}});
  if (name == "translate") return of_first({{Edit::Kind::Translate, *texts[1], *texts[2]}});
  if (name == "substring-before") return of_first({{Edit::Kind::Before, *texts[1]}});
  if (name == "substring-after") return of_first({{Edit::Kind::After, *texts[1]}});
  if (!expr(term).later) return std::nullopt;
  if (name == "upper-case" || name == "lower-case")
    return of_first({{name == "upper-case" ? Edit::Kind::Upper : Edit::Kind::Lower}});
  if (name == "tokenize" && texts.size() == 1) return of_first({{Edit::Kind::Normalise}, {Edit::Kind::Tokens, " "}});
  if (name == "tokenize" && texts.size() == 2 && strings::can_tokenise(*texts[1]))
    return of_first({{Edit::Kind::Tokens, *texts[1]}});
  return std::nullopt;
}

Subject Lowerer::subject(Term term) {
  term = resolved(term);
  if (expr(term).type == ValueType::Nodes) return {Subject::Kind::Nodes, term};
  if (const Form* cast = form(term, Form::Kind::Cast); cast != nullptr && cast->name == "string")
    return subject(term[cast->operands[0]]);
  if (const xpath::Call* data = call(term, " data ");
      data != nullptr && data->arguments.size() == 1 && expr(term).later) {
    return subject(term[data->arguments[0]]);
  }
  const xpath::Call* function = call(term, " name local-name string normalize-space ");
  if (function != nullptr && (function->arguments.empty() || function->name.ends_with("name"))) {
    const bool is_context = function->arguments.empty();
    if (is_context && !term.has_context) throw NotModelled{};
    const Subject::Kind kind = function->name == "name"         ? Subject::Kind::Name
                               : function->name == "local-name" ? Subject::Kind::LocalName
                                                                : Subject::Kind::Value;
    Subject result{kind, is_context ? term : term[function->arguments[0]], is_context};
    if (function->name == "normalize-space") result.edits.push_back({Edit::Kind::Normalise});
    return result;
  }
  const auto edits = edits_of(term);
  if (!edits) throw NotModelled{};
  Subject result = string_subject(edits->first);
  result.edits.insert(result.edits.end(), edits->second.begin(), edits->second.end());
  return result;
}

Subject Lowerer::string_subject(Term term) {
  Subject result = subject(term);
  if (result.has_many()) throw NotModelled{};
  if (result.kind == Subject::Kind::Nodes) result.kind = Subject::Kind::Value;
  return result;
}

// The term has one kind of item, and the question one constant, or strings that it asks for.
ExprId Lowerer::item_compared(Term term, const Question& question) {
  const Constant& constant = question.constants.front();
  const Comparison comparison = question.comparison;
  const bool is_equality = comparison == Comparison::Equal || comparison == Comparison::NotEqual;
  if (constant.type == ValueType::Number) return number_compared(term, comparison, constant, question.later);
  if (constant.type == ValueType::String && !question.later && (!is_equality || expr(term).type == ValueType::Number)) {
    return number_compared(term, comparison, {ValueType::Number, "", strings::xpath_number(constant.text)}, false);
  }
  if (!is_equality) throw NotModelled{};
  if (constant.type == ValueType::Boolean) {
    const Form* cast = form(term, Form::Kind::Cast);
    Subject read = subject(cast != nullptr && cast->name == "boolean" ? term[cast->operands[0]] : term);
    read.edits.push_back({Edit::Kind::Normalise});
    const bool wanted = (constant.number != 0) == (comparison == Comparison::Equal);
    return meets(read, {Condition::Kind::Among, {wanted ? "true" : "false", wanted ? "1" : "0"}});
  }
  Condition condition{comparison == Comparison::Equal ? Condition::Kind::Among : Condition::Kind::Outside};
  for (const Constant& each : question.constants) condition.texts.push_back(each.text);
  if (const std::optional<std::string> known = text(term)) return truth_value(condition.holds(*known));
  const xpath::Call* naming = call(term, " name local-name namespace-uri ");
  if (naming == nullptr) return meets(subject(term), std::move(condition));
  if (naming->arguments.empty() && !term.has_context) throw NotModelled{};
  xpath::Call copy = *naming;
  for (ExprId& argument : copy.arguments) argument = first_of(term[argument]);
  const ExprId name = add(std::move(copy), ValueType::String);
  std::vector<ExprId> cases;
  for (const std::string& each : condition.texts) {
    cases.push_back(
        add(xpath::Compare{comparison, name, add(xpath::String{each}, ValueType::String)}, ValueType::Boolean));
  }
  return any(std::move(cases));
}

ExprId Lowerer::number_compared(Term term, Comparison comparison, const Constant& constant, bool later) {
  Condition condition{later ? Condition::Kind::Double : Condition::Kind::Number, {}, comparison, constant.number};
  if (const xpath::Call* function = call(term, " string-length number ")) {
    if (function->name == "string-length") condition.kind = Condition::Kind::Length;
    if (function->arguments.empty() && !term.has_context) throw NotModelled{};
    return meets(function->arguments.empty() ? Subject{Subject::Kind::Value, term, true}
                                             : string_subject(term[function->arguments[0]]),
                 condition);
  }
  const Form* cast = form(term, Form::Kind::Cast);
  if (cast == nullptr) {
    // Counts against each number of a list.
    if (expr(term).type != ValueType::Number) return meets(subject(term), condition);
    if (constant.text.empty() || constant.text.find('.') != std::string::npos || core_.hints.guess > 0)
      throw NotModelled{};
    return add(xpath::Compare{comparison, number(term), whole_number(Integer::parse(constant.text))},
               ValueType::Boolean);
  }
  if (cast->name != "double" && cast->name != "decimal" && cast->name != "integer") throw NotModelled{};
  if (cast->name != "double" && !constant.text.empty())
    condition = {Condition::Kind::Decimal, {constant.text}, comparison};
  return meets(subject(term[cast->operands[0]]), condition);
}

ExprId Lowerer::string_test(Term term) {
  using Kind = Condition::Kind;
  const xpath::Call* function =
      call(term, expr(term).later ? " contains starts-with ends-with matches " : " contains starts-with ");
  if (function == nullptr) throw NotModelled{};
  const Term first = term[function->arguments[0]];
  const Term second = term[function->arguments[1]];
  const std::optional<std::string> whole = text(first);
  const std::optional<std::string> part = text(second);
  const int index = function->name == "contains" ? 0 : function->name == "starts-with" ? 1 : 2;
  const auto kind = [&](Kind base) { return static_cast<Kind>(static_cast<int>(base) + index); };
  if (!part && whole && function->name != "matches")
    return meets(string_subject(second), {kind(Kind::Inside), {*whole}});
  if (!part) throw NotModelled{};
  Condition condition{kind(Kind::Contains), {*part}};
  if (function->name == "matches") {
    const std::optional<std::string> flags = function->arguments.size() > 2 ? text(term[function->arguments[2]]) : "";
    if (!flags || !strings::can_match(*part, *flags)) throw NotModelled{};
    condition = {Kind::Matches, {*part, *flags}};
  }
  return whole ? truth_value(condition.holds(*whole)) : meets(string_subject(first), std::move(condition));
}

ExprId Lowerer::meets(const Subject& subject, Condition condition) {
  condition.edits = subject.edits;
  const auto has_sigma = [](const std::string& text) {
    return text.find("σ") != std::string::npos || text.find("ς") != std::string::npos;
  };
  if (std::count(subject.edits.begin(), subject.edits.end(), Edit{Edit::Kind::Lower}) > 0 &&
      std::any_of(condition.texts.begin(), condition.texts.end(), has_sigma)) {
    throw NotModelled{};
  }
  // Only the end of a name is the same whatever its prefix.
  if (subject.kind == Subject::Kind::Name && (condition.kind != Condition::Kind::EndsWith || !condition.edits.empty() ||
                                              condition.texts.front().find(':') != std::string::npos)) {
    throw NotModelled{};
  }
  const bool differs = condition.kind == Condition::Kind::Outside && !subject.has_many();
  if (differs) condition.kind = Condition::Kind::Among;
  const strings::Test test = strings::test_of(std::move(condition));
  const ExprId passes = atom(test, subject.kind >= Subject::Kind::Name);
  const ExprId holds = differs ? negation(passes) : passes;
  if (subject.is_context) return holds;
  if (subject.kind == Subject::Kind::Nodes) return where(nodes(subject.nodes, Need::Set), holds);
  const ExprId first = first_of(subject.nodes);
  return test.passed_by("") != differs ? negation(where(first, negation(holds))) : where(first, holds);
}

ExprId Lowerer::atom(const strings::Test& test, bool on_name) {
  path::Atom atom{test, on_name};
  if (on_name && core_.hints.names) {
    for (const QName& name : *core_.hints.names) {
      core_.budget.tick(4);
      if (test.passed_by(name.local)) atom.names.push_back({name.uri, name.local});
    }
  }
  if (on_name && !core_.hints.has_all_names) {
    const strings::SimpleType name = strings::SimpleType().restricted({{"pattern", "[A-Za-z_][A-Za-z0-9_.\\-]*"}});
    strings::Finder finder(core_.budget);
    const strings::Found found = finder.find(test.passed_by("other") ? strings::Demand{.in = {name}, .fails = {test}}
                                                                     : strings::Demand{.in = {name}, .passes = {test}});
    if (found.kind == strings::Found::Kind::Sample) atom.names.push_back({std::nullopt, found.text});
  }
  const std::string key = std::string(on_name ? "name " : "value ") + std::to_string(static_cast<int>(test.kind)) +
                          std::to_string(static_cast<int>(test.comparison)) +
                          strings::Decimal::shortest(test.number).to_string() + " " + test.text;
  const ExprId id = add(xpath::Variable{key}, ValueType::Boolean);
  core_.atoms.emplace(id, std::move(atom));
  return id;
}

}  // namespace mutlin::lowering
