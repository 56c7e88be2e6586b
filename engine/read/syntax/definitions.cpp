// What names mean. A definition sees the `let`s before it, and any definition with parameters, so that two may call
// each other. A call is known by its function and the shapes of its arguments, and is expanded once.
#include <algorithm>
#include <set>

#include "read/syntax/advice.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

/// Remembering a call takes about as long as building so many terms.
constexpr std::uint64_t kTermsPerCall = 20;

/// The stack of a JavaScript engine holds about a third more.
constexpr std::size_t kMostFramesInCalls = std::size_t{3} * kMaxNesting;

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

bool lies_in(Span inner, Span outer) { return inner.begin >= outer.begin && inner.end <= outer.end; }

[[noreturn, gnu::noinline]] void refuse_endless(Span span) {
  throw InputError{"calls, with the operators around them, nest more than " + Integer(kMaxNesting).to_grouped_string() +
                       " levels deep, which is the limit; a case that ends the recursion must come before the others",
                   span};
}

}  // namespace

const Expander::Binding* Expander::find(const std::string& name, bool quoted) const {
  const Binding* found = nullptr;
  if (const auto local = locals_.find(name); local != locals_.end() && !local->second.empty()) {
    if (local->second.back().place == calls_.size()) found = &local->second.back();
  }
  if (const auto let = lets_.find(name); found == nullptr && let != lets_.end()) {
    const auto later = std::partition_point(let->second.begin(), let->second.end(),
                                            [&](const Binding& binding) { return binding.place < statement_; });
    if (later != let->second.begin()) found = &*(later - 1);
  }
  return found != nullptr && (found->quoted || !quoted) ? found : nullptr;
}

bool Expander::is_defined(const Node& use) {
  const std::string word = name(use);
  return first_child(use)->size + 1 < use.size || find(word, is_quoted(use)) != nullptr ||
         (type_names_.contains(word) && !is_quoted(use));
}

void Expander::bind(const Node& name, Binding binding) {
  binding.quoted = is_quoted(name);
  binding.place = static_cast<std::uint32_t>(calls_.size());
  bound_.push_back(&locals_[this->name(name)]);
  bound_.back()->push_back(binding);
}

void Expander::unbind(std::size_t kept) {
  for (; bound_.size() > kept; bound_.pop_back()) bound_.back()->pop_back();
}

void Expander::define(const Node& let) {
  const Children parts = children_of(let);
  const std::string defined = name(*parts[0]);
  sightings.definitions.push_back({defined, let.span});
  if (parts.size() > 2) return add_case(let, parts);
  Binding binding = bound(*parts[1], Binding::Kind::Let);
  binding.traits.depth = std::max(binding.traits.depth, deepest_use_);
  if (binding.traits.depth > kMaxNesting) throw too_deep_through_definitions(let.span);
  binding.quoted = is_quoted(*parts[0]);
  binding.place = statement_;
  lets_[defined].push_back(binding);
}

Expander::Value Expander::use(const Node& node, const Children& parts) {
  std::string word = name(*parts[0]);
  const bool in_quotes = is_quoted(node);
  if (const Binding* binding = find(word, in_quotes)) {
    return binding->kind == Binding::Kind::Type ? Value{typed(binding->value.id, node.span)}
                                                : value_of(*binding, node.span);
  }
  if (const auto type = type_names_.find(word); type != type_names_.end() && (type->second.quoted || !in_quotes))
    return {typed(reference(type->second, word, node.span), node.span)};
  if (in_quotes) return {add(formula::Name{std::move(word)}, node.span)};
  if (!difference_in(node).empty()) return calculate({&node}, node.span);
  if (const auto function = functions_.find(word); function != functions_.end()) {
    throw InputError{cited(word) + " takes " + counted(function->second.back().parameters, "argument") +
                         "; for a label of that name, write it in double quotes",
                     node.span};
  }
  if (const std::size_t bar = word.rfind('_'); bar != std::string::npos) {
    const Binding* index = find(word.substr(bar + 1), false);
    if (index != nullptr && index->value.sort == Value::Sort::Sum && index->kind != Binding::Kind::Let) {
      warn(cited(word) + " is one name, whatever the number; for an index, write " + word.substr(0, bar + 1) + "{" +
               word.substr(bar + 1) + "}",
           node.span);
    }
  }
  sightings.labels.try_emplace(word, Sightings::Label{node.span, statement_span_})
      .first->second.questions.insert(statement_ == last_question_ ? statement_span_.begin + 1 : 0);
  return {add(formula::Name{std::move(word)}, node.span)};
}

Expander::Value Expander::value_of(const Binding& binding, Span span) {
  traits_.add(binding.traits);
  if (binding.kind == Binding::Kind::Variable) return {add(formula::Variable{binding.value.id}, span)};
  if (binding.kind == Binding::Kind::Parameter || binding.traits.free != kClosed) return binding.value;
  if (binding.value.sort == Value::Sort::Direction) return binding.value;
  if (binding.value.sort == Value::Sort::Term) {
    deepest_use_ = std::max(deepest_use_, binding.traits.depth + 1);
    return {add(formula::Reference{binding.value.id}, span)};
  }
  if (sums_[binding.value.id].terms.empty()) return binding.value;
  Sum used = sums_[binding.value.id];
  for (formula::Counts::Term& term : used.terms) term.counted = add(formula::Reference{term.counted}, span);
  deepest_use_ = std::max(deepest_use_, binding.traits.depth + 1);
  charge(used.terms.size(), span);
  return add(std::move(used));
}

void Expander::add_case(const Node& let, const Children& parts) {
  const std::size_t parameters = parts.size() - 2;
  std::set<std::string> names;
  for (std::size_t i = 1; i <= parameters; ++i) {
    if (parts[i]->part == Part::Name && !names.insert(name(*parts[i])).second)
      throw InputError{"there is already a parameter of this name", parts[i]->span};
  }
  const bool is_total = names.size() == parameters;
  std::deque<Function>& versions = functions_[name(*parts[0])];
  const auto is_repeated = [&](const Function::Case& earlier) {
    const Children others = children_of(*earlier.let);
    return std::equal(parts.begin() + 1, parts.end() - 1, others.begin() + 1, [&](const Node* a, const Node* b) {
      return a->part == b->part && (a->part == Part::Name || number(*a) == number(*b));
    });
  };
  // A case that repeats one, or follows a whole definition and a question, starts the definition anew.
  if (versions.empty() || versions.back().parameters != parameters || is_repeated(versions.back().cases.front()) ||
      (versions.back().is_total && (is_total || versions.back().cases.back().statement < last_question_))) {
    if (!versions.empty()) results_.clear();
    versions.push_back({.parameters = parameters, .quoted = is_quoted(*parts[0])});
  }
  Function& function = versions.back();
  if (function.is_total) warn("this case is never reached, as an earlier one takes all arguments", parts[0]->span);
  function.cases.push_back({&let, statement_});
  function.is_total = function.is_total || is_total;
}

const Expander::Function& Expander::function_for(const Children& parts) {
  const std::string word = name(*parts[0]);
  const Span span = parts[0]->span;
  const auto found = functions_.find(word);
  if (found == functions_.end()) {
    std::string advice = advice_on_word(word);
    for (const Sightings::Definition& defined : sightings.definitions) {
      if (advice.empty() && is_near_miss(word, defined.name)) advice = "did you mean " + cited(defined.name) + "?";
    }
    if (find(word, false) != nullptr) advice = "it is defined without parameters";
    if (advice.empty() && word.find('-') != std::string::npos) advice = "a minus needs spaces around it";
    if (advice.empty()) advice = "define it with 'let', or put an operator before the parenthesis";
    throw InputError{"no definition with parameters is named " + cited(word) + ": " + advice, span};
  }
  const auto later = std::partition_point(found->second.begin(), found->second.end(), [&](const Function& version) {
    return version.cases.front().statement <= statement_;
  });
  const Function& function = later == found->second.begin() ? *later : *(later - 1);
  if (function.parameters == parts.size() - 1) return function;
  throw InputError{
      cited(word) + " takes " + counted(function.parameters, "argument") + ", not " + std::to_string(parts.size() - 1),
      span,
      {{"it is defined here", first_child(*function.cases.front().let)->span}}};
}

const Expander::Function::Case& Expander::case_for(const Function& function, const OpenCall& call) {
  const auto takes = [&](const Binding& argument, const Node* pattern) {
    return pattern->part == Part::Name ||
           (argument.value.sort == Value::Sort::Sum && sums_[argument.value.id].terms.empty() &&
            sums_[argument.value.id].constant == number(*pattern));
  };
  for (const Function::Case& candidate : function.cases) {
    charge(1, call.use->span);
    const Children patterns = children_of(*candidate.let);
    if (std::equal(call.arguments.begin(), call.arguments.end(), patterns.begin() + 1, takes)) return candidate;
  }
  throw InputError{"no case of the definition takes " + shown(call),
                   call.use->span,
                   {{"its first case is here", first_child(*function.cases.front().let)->span}}};
}

Expander::Value Expander::call(const Node& node, const Children& parts) {
  const Function& function = function_for(parts);
  OpenCall call{&node};
  for (std::size_t i = 1; i < parts.size(); ++i) call.arguments.push_back(bound(*parts[i], Binding::Kind::Parameter));
  std::string key = key_of(function, call);
  if (const auto known = results_.find(key); known != results_.end()) return value_of(known->second, node.span);
  if (calls_.size() == kMaxNesting || open_nodes_ + calls_.size() > kMostFramesInCalls) refuse_endless(node.span);

  charge(kTermsPerCall, node.span);
  const Function::Case& chosen = case_for(function, call);
  const Children definition = children_of(*chosen.let);
  calls_.push_back(std::move(call));
  cases_called_.emplace_back(chosen.let->span, calls_.front().use->span);
  const std::size_t kept = bound_.size();
  const std::uint32_t statement = std::exchange(statement_, chosen.statement);
  const std::uint32_t instance = std::exchange(instance_, ++instances_);
  const std::uint32_t deepest_use = std::exchange(deepest_use_, 0);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (definition[i]->part == Part::Name) bind(*definition[i], calls_.back().arguments[i - 1]);
  }
  Binding result = bound(*definition.back(), Binding::Kind::Let);
  result.traits.depth = std::max(result.traits.depth, std::exchange(deepest_use_, deepest_use));
  unbind(kept);
  statement_ = statement;
  instance_ = instance;
  calls_.pop_back();
  return value_of(results_[std::move(key)] = result, node.span);
}

std::string Expander::shown(const OpenCall& call) const {
  const Children parts = children_of(*call.use);
  std::string text = file.source(parts[0]->span);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Value value = call.arguments[i].value;
    const bool is_number = value.sort == Value::Sort::Sum && sums_[value.id].terms.empty();
    text += (i == 0 ? "(" : ", ") + (is_number ? sums_[value.id].constant.to_string() : "…");
  }
  return text + ")";
}

void Expander::add_calls(InputError& error) const {
  constexpr std::size_t kInnermostShown = 3;
  for (std::size_t i = calls_.size(); i-- > 0;) {
    if (i == 0 || i + kInnermostShown >= calls_.size())
      error.notes.push_back({"in the call " + shown(calls_[i]), calls_[i].use->span});
  }
  if (!calls_.empty() || lies_in(error.span, statement_span_)) return;
  // The fault was found in the whole expansion, as that of a fixpoint is.
  const auto called = std::find_if(cases_called_.begin(), cases_called_.end(),
                                   [&](const auto& entry) { return lies_in(error.span, entry.first); });
  if (called != cases_called_.end()) error.notes.push_back({"in this call", called->second});
}

FormulaId Expander::ranged(const Node& node, const Children& parts) {
  const bool over_directions = parts.size() == 3;
  const Integer first = over_directions ? 0 : constant(*parts[2]);
  const Integer last = over_directions ? 3 : constant(*parts[3]);
  const std::int64_t count = std::clamp<Integer>(last - first + 1, 0, kMaxExpansion + 1).to_int64().value_or(0);
  charge(static_cast<std::uint64_t>(count), node.span);
  formula::Connective joined{parts[0]->as<formula::Connective::Kind>(), {}};
  const std::size_t kept = bound_.size();
  const std::uint32_t instance = instance_;
  for (std::int64_t i = 0; i < count; ++i) {
    instance_ = ++instances_;
    const Value index =
        over_directions ? Value{static_cast<std::uint32_t>(i), Value::Sort::Direction} : add(Sum{{}, first + i});
    bind(*parts[1], {Binding::Kind::Parameter, index});
    joined.operands.push_back(formula(*parts.back()));
    unbind(kept);
  }
  instance_ = instance;
  if (count == 0) return add(formula::Constant{joined.kind == formula::Connective::Kind::And}, node.span);
  return add(std::move(joined), node.span);
}

}  // namespace mutlin::syntax
