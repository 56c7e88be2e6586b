#include "api/problem.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <new>
#include <stdexcept>

#include "api/witnesses.hpp"
#include "ask/explain/explain.hpp"
#include "read/schema/reading.hpp"
#include "witness/picture.hpp"
#include "witness/write.hpp"

namespace mutlin::api {

namespace {

/// A file is found as a schema is. Its name is left without `Options::directory`, as a schema's location is.
std::optional<syntax::Included> find_included(const std::string& location, const std::string& from,
                                              const Options& options, Budget& budget) {
  if (!options.read_file) return std::nullopt;
  const std::string base = options.directory.empty() ? "" : options.directory + '/';
  const schema::Request request;
  std::optional<xml::File> file = schema::Reading(request, options, budget)
                                      .find(from.empty() ? base : schema::resolve_location(base, from), location);
  if (!file) return std::nullopt;
  const std::string name = schema::resolve_location(from, location);
  return syntax::Included{schema::resolve_location(base, name) == file->name ? name : file->name,
                          std::move(file->bytes)};
}

}  // namespace

Problem::Problem(std::string_view text, std::vector<Diagnostic>& diagnostics, const Options& options)
    : diagnostics_(diagnostics) {
  const bool parsed = complete({}, [&] {
    // The time limit is for each question, so a short one must not stop the reading of many.
    Options limits;
    limits.memory_megabytes = options.memory_megabytes;
    Budget budget = budget_for(limits);
    const auto includer = [&](const std::string& location, const std::string& from) {
      return find_included(location, from, options, budget);
    };
    parsed_ = syntax::parse_all(text, includer, budget);
    places_.emplace(parsed_.file.text);
  });
  for (const InputError& error : parsed_.errors) report(error);
  for (const InputError& warning : parsed_.file.warnings) report(warning, Diagnostic::Severity::Warning);
  sound_ = parsed && parsed_.errors.empty();
}

const syntax::Question* Problem::question(std::size_t index) {
  if (!sound_) return nullptr;
  if (index < parsed_.file.questions.size()) return &parsed_.file.questions[index];
  report({parsed_.file.questions.empty() ? "the text asks no question"
                                         : "the text has no question " + std::to_string(index + 1)});
  return nullptr;
}

const syntax::Question* Problem::bare_formula() {
  const syntax::Question* only = question(0);
  if (only == nullptr) return nullptr;
  const std::vector<syntax::Question>& all = parsed_.file.questions;
  if (all.size() == 1 && only->kind == syntax::Question::Kind::Sat && !only->under && !only->expect) return only;
  report({"expected one formula or path, without a question, 'under' or 'expect'", all.back().span});
  return nullptr;
}

Range Problem::range(Span span) const {
  if (!places_) return {};
  if (const syntax::Inclusion* included = parsed_.file.inclusion_at(span)) span = included->statement;
  const text::Place begin = places_->at(span.begin);
  const text::Place end = places_->at(span.end);
  return {{begin.line, begin.column, begin.utf16}, {end.line, end.column, end.utf16}};
}

Question Problem::describe(const syntax::Question& question) const {
  constexpr std::array kKinds{"sat", "valid", "empty", "contained", "equivalent", "min", "max"};
  constexpr std::array kSorts{"formula", "path", "path", "type"};
  Question described{kKinds[static_cast<unsigned>(question.kind)], range(question.span), question.expect};
  for (const syntax::Operand& operand : question.operands) {
    if (operand.span.begin == operand.span.end) continue;  // a `where` that is left out
    described.operands.push_back({kSorts[static_cast<unsigned>(operand.kind)], range(operand.span)});
  }
  return described;
}

void Problem::report(const InputError& error, Diagnostic::Severity severity) {
  Diagnostic diagnostic{severity, error.message, range(error.span), {}, error.file, error.line, error.column};
  const syntax::File& file = parsed_.file;
  const auto place_in = [&](const syntax::Inclusion& included, Span span) {
    return text::place_of(std::string_view(file.text).substr(included.text.begin), span.begin - included.text.begin);
  };
  if (const syntax::Inclusion* included = error.file.empty() ? file.inclusion_at(error.span) : nullptr) {
    const text::Place place = place_in(*included, error.span);
    diagnostic.file = included->name;
    diagnostic.line = place.line;
    diagnostic.column = place.column;
  } else if (error.file.empty() && error.span.end > 0) {
    diagnostic.line = diagnostic.range.begin.line;
    diagnostic.column = diagnostic.range.begin.column;
  }
  for (const InputError::Note& note : error.notes) {
    const syntax::Inclusion* included = file.inclusion_at(note.span);
    const std::string where =
        included == nullptr ? ""
                            : " (" + included->name + ":" + std::to_string(place_in(*included, note.span).line) + ")";
    diagnostic.notes.push_back({note.message + where, range(note.span)});
  }
  // Each question that uses a broken schema meets the same fault.
  const auto recent =
      diagnostics_.end() - static_cast<std::ptrdiff_t>(std::min(diagnostics_.size(), syntax::kMaxDiagnostics));
  const bool repeated = std::any_of(recent, diagnostics_.end(), [&](const Diagnostic& other) {
    return other.message == error.message && other.file == diagnostic.file && other.line == diagnostic.line &&
           other.range.begin.offset == diagnostic.range.begin.offset;
  });
  if (!repeated) diagnostics_.push_back(std::move(diagnostic));
}

std::optional<Failure> Problem::attempt(Span span, const std::function<void()>& work) {
  std::string fault;
  try {
    work();
    return std::nullopt;
  } catch (InputError& error) {
    if (error.span.end == 0) error.span = span;
    report(error);
    return Failure{false, error.message};
  } catch (const Undecided& undecided) {
    return Failure{true, undecided.reason};
  } catch (const std::bad_alloc&) {
    return Failure{true, "memory ran out"};
  } catch (const std::length_error&) {
    return Failure{true, "memory ran out"};
  } catch (const InternalError& error) {
    fault = error.message;
  } catch (const std::exception& error) {
    fault = error.what();
  } catch (...) {
    fault = "an unknown exception";
  }
  report({fault, span}, Diagnostic::Severity::Internal);
  return Failure{false, "internal error: " + fault};
}

bool Problem::complete(Span span, const std::function<void()>& work) {
  const std::optional<Failure> failure = attempt(span, work);
  if (failure && failure->undecided) report({failure->reason, span});
  return !failure;
}

Budget budget_for(const Options& options, std::size_t question) {
  constexpr std::uint64_t kMostMegabytes = std::uint64_t{1} << 40U;
  Budget::Limits limits{options.timeout_seconds, std::min(options.memory_megabytes, kMostMegabytes) << 20U,
                        options.stop};
  if (options.progress) {
    limits.progress = [&options, question](const Budget& budget) {
      options.progress({question, std::string(budget.phase()), budget.round(), budget.bytes(), budget.seconds()});
    };
  }
  return Budget(std::move(limits));
}

Witness present(const witness::Witness& witness, const Options& options, Drawing drawing) {
  Witness shown{witness.elements().to_string(), witness.minimal, witness::to_text(witness, {options.colour}),
                witness::to_json(witness, false)};
  if (drawing == Drawing::Svg) shown.picture = witness::to_svg(witness);
  if (drawing == Drawing::Dot) shown.picture = witness::to_dot(witness);
  if (drawing == Drawing::Tikz) shown.picture = witness::to_tikz(witness);
  if (!options.xml || !witness.xml) return shown;
  shown.no_xml = witness::xml_refusal(witness).value_or("");
  if (shown.no_xml.empty()) shown.xml = witness::to_xml(witness);
  return shown;
}

void Answered::reword_as_existence() {
  if (!answer || !answer->is_known()) return;
  answer = Answer::of(result.witness.has_value());
  result.answer = answer->to_string();
}

Answered answer(Problem& problem, const syntax::Question& question, const Options& options, Budget& budget,
                const Showing& showing) {
  Answered answered;
  Result& result = answered.result;
  const std::optional<Failure> failure = problem.attempt(question.span, [&] {
    decide::Verdict verdict = showing.witnesses > 0
                                  ? decide_and_list(problem.file(), question, showing.witnesses, options, budget)
                                  : decide::decide(problem.file(), question, options, budget);
    answered.answer = verdict.answer;
    answered.may_use_wildcard = verdict.may_use_wildcard;
    result = {.reason = std::move(verdict.reason),
              .sentence = std::move(verdict.sentence),
              .statistics = std::move(verdict.statistics),
              .caveats = std::move(verdict.caveats)};
    if (!verdict.witness) return;
    (verdict.answer.is_known() ? result.witness : result.candidate) =
        present(*verdict.witness, options, showing.drawing);
    if (showing.witnesses == 0) return;
    for (const decide::Listed::Entry& entry : verdict.listed.witnesses)
      result.witnesses.emplace_back(present(entry.witness, options, showing.drawing)).sentence = entry.sentence;
    result.no_more = verdict.listed.is_complete;
    result.why_fewer = verdict.listed.reason;
  });
  if (failure) answered = {{.reason = failure->reason}, failure->undecided ? std::optional(Answer()) : std::nullopt};
  result.answer = answered.answer ? answered.answer->to_string() : "error";
  result.statistics.seconds = budget.seconds();
  result.statistics.bytes = budget.peak_bytes();
  return answered;
}

std::optional<Explanation> explanation(Problem& problem, const syntax::Question& question, const Options& options,
                                       Budget& budget) {
  std::optional<explain::Cause> cause = explain::explain(problem.file(), question, options, budget);
  if (!cause) return std::nullopt;
  Explanation shown{std::move(cause->sentence), {}, cause->minimal, std::move(cause->suggestion)};
  for (const Span span : cause->spans) shown.ranges.push_back(problem.range(span));
  return shown;
}

}  // namespace mutlin::api
