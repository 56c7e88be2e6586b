#include "differential/tester.hpp"

#include <array>
#include <cstring>
#include <set>

#include "ask/decide/decide.hpp"
#include "base/allowances.hpp"
#include "differential/questions.hpp"
#include "read/syntax/parse.hpp"
#include "verify/semantics/check.hpp"
#include "witness/forests.hpp"
#include "witness/write.hpp"

namespace mutlin::testing {
namespace {

using QuestionKind = syntax::Question::Kind;

/// What the trees that were tried show.
struct Evidence {
  std::optional<witness::Witness> smallest;
  std::optional<witness::Witness> best;  // for `min` and `max`: the smallest with the best count
  Integer best_count;
};

class Search {
 public:
  Search(const syntax::File& file, const syntax::Question& question) : file_(file), question_(question) {}

  Evidence run(std::uint64_t trees) && {
    enumerate(trees);
    std::mt19937 random(1);
    for (std::uint64_t tried = 0; tried < trees / 4 && (optimises() || !evidence_.smallest); ++tried) {
      const bool decorated = question_.xml && !file_.xpaths.empty() && tried % 4 != 0;
      RandomTrees source(random, {question_.xml, decorated, 0, 1 + static_cast<int>(tried % 3)});
      consider(Notation::read(on_types() && tried % 2 == 0 ? source.forest() : source.tree(), question_.xml));
    }
    return std::move(evidence_);
  }

 private:
  bool optimises() const { return question_.kind == QuestionKind::Min || question_.kind == QuestionKind::Max; }
  bool on_types() const { return question_.operands.front().kind == syntax::Operand::Kind::Type; }

  /// One label for each combination of the names that the question could tell apart.
  std::vector<witness::Label> alphabet() const {
    std::set<std::string> names;
    for (const syntax::Formula& formula : file_.formulas) {
      if (const auto* name = std::get_if<syntax::formula::Name>(&formula.node)) names.insert(name->name);
    }
    for (const syntax::Type& type : file_.types) {
      if (type.kind == syntax::Type::Kind::Element) names.insert(type.name);
    }
    for (const syntax::xpath::Expr& expr : file_.xpaths) {
      const auto* path = std::get_if<syntax::xpath::Path>(&expr.node);
      for (std::size_t step = 0; path != nullptr && step < path->steps.size(); ++step) {
        if (path->steps[step].axis != Axis::Attribute) names.insert(path->steps[step].test.local.value_or("z"));
      }
    }
    std::vector<witness::Label> labels(1);
    if (question_.xml) labels.front().name.local = "z";
    for (const std::string& name : names) {
      if (question_.xml && name != "z") labels.push_back({NodeKind::Element, {"", name}});
    }
    for (const std::string& mark : question_.xml ? std::set(question_.marks.begin(), question_.marks.end()) : names) {
      for (std::size_t index = labels.size(); index-- > 0;)
        labels.emplace_back(witness::Label(labels[index])).marks.push_back(mark);
    }
    return labels;
  }

  void enumerate(std::uint64_t trees) {
    witness::Witness candidate{{}, alphabet(), question_.xml};
    std::vector<std::vector<std::string>> forests{{""}};  // by size
    if (on_types()) consider(candidate);
    for (std::size_t size = 1;; ++size) {
      forests.emplace_back();
      for (std::size_t inner = size; inner-- > 0;) {
        for (const std::string& children : forests[inner]) {
          for (const std::string& rest : forests[size - 1 - inner]) {
            for (std::size_t letter = 0; letter < candidate.labels.size(); ++letter) {
              const std::string& code =
                  forests.back().emplace_back(static_cast<char>(letter + 1) + children + '\0' + rest);
              if (!rest.empty() && !on_types()) continue;
              if (trees-- == 0 || (evidence_.smallest && !optimises())) return;
              std::size_t at = 0;
              candidate.forest = {};
              candidate.forest.set_top(decode(code, at, candidate.forest));
              consider(candidate);
            }
          }
        }
      }
    }
  }

  /// A node is its letter plus one, its children and a zero.
  static ListId decode(const std::string& code, std::size_t& at, Forest& forest) {
    std::vector<Item> items;
    for (; code[at] != '\0'; ++at) {
      const Letter letter = code[at++] - 1;
      items.push_back(Item::node(letter, decode(code, at, forest)));
    }
    return forest.add(items);
  }

  void consider(const witness::Witness& candidate) {
    Budget budget;
    const semantics::Finding finding = semantics::confirm_anywhere(file_, question_, candidate, budget);
    if (!finding.shows) return;
    if (!evidence_.smallest || candidate.elements() < evidence_.smallest->elements()) evidence_.smallest = candidate;
    if (!finding.count) return;
    const bool better = question_.kind == QuestionKind::Min ? *finding.count < evidence_.best_count
                                                            : *finding.count > evidence_.best_count;
    if (!evidence_.best || better) {
      evidence_.best = candidate;
      evidence_.best_count = *finding.count;
    }
  }

  const syntax::File& file_;
  const syntax::Question& question_;
  Evidence evidence_;
};

std::optional<std::string> contradiction(const syntax::Question& question, const decide::Verdict& verdict,
                                         const Evidence& evidence) {
  const auto against = [&](const std::string& claim, const witness::Witness& tree) {
    return claim + ", against:\n" + witness::to_text(tree);
  };
  const bool optimises = question.kind == QuestionKind::Min || question.kind == QuestionKind::Max;
  if (verdict.answer == Answer::Unbounded) {
    const bool is_natural = question.kind == QuestionKind::Min && question.optimised().is_one_count();
    return is_natural ? std::optional("an unbounded minimum") : std::nullopt;
  }
  const bool owed = optimises ? verdict.answer != Answer::None
                              : (verdict.answer == Answer::Yes) == (question.kind == QuestionKind::Sat);
  if (owed != verdict.witness.has_value())
    return "the witness does not go with the answer " + verdict.answer.to_string();
  if (!evidence.smallest) return std::nullopt;
  if (!owed) return against("the answer is " + verdict.answer.to_string(), *evidence.smallest);
  if (optimises) {
    const Integer& optimum = verdict.answer.number;
    if (question.kind == QuestionKind::Min ? evidence.best_count < optimum : evidence.best_count > optimum) {
      return against("the optimum is " + verdict.answer.to_string(), *evidence.best);
    }
    if (evidence.best_count != optimum) return std::nullopt;
  }
  const witness::Witness& rival = optimises ? *evidence.best : *evidence.smallest;
  if (!verdict.witness->minimal || verdict.witness->elements() <= rival.elements()) return std::nullopt;
  return against("a witness of " + verdict.witness->elements().to_string() + " is minimal", rival);
}

struct Setting {
  std::string name;
  Options options;
  Allowances allowances;
};

/// Each allowance is kept, made tiny or scaled.
Allowances varied_allowances(std::mt19937& random) {
  std::array<std::uint64_t, sizeof(Allowances) / sizeof(std::uint64_t)> values{};
  Allowances allowances;
  std::memcpy(values.data(), &allowances, sizeof allowances);
  for (std::uint64_t& value : values) {
    const std::array<std::uint64_t, 4> choices{value, 1 + random() % 3, 1 + (value >> (random() % 12)), value * 4};
    value = choices[random() % choices.size()];
  }
  std::memcpy(static_cast<void*>(&allowances), values.data(), sizeof allowances);
  return allowances;
}

/// The same text always has the same settings, so that a fault can be found again.
std::vector<Setting> settings(const std::string& text) {
  std::vector<Setting> all;
  for (const auto& [name, method] :
       {std::pair("automatic", Method::Automatic), std::pair("counters", Method::Counters),
        std::pair("arithmetic", Method::Arithmetic), std::pair("search", Method::Search)}) {
    all.push_back({name, {.method = method}});
    all.push_back({name + std::string(", any size"), {.method = method, .smallest = false}});
  }
  all.push_back({"another witness", {.alternative = 2}});
  std::seed_seq seed(text.begin(), text.end());
  std::mt19937 random(seed);
  for (int draw = 0; draw < 2; ++draw) all.push_back({"other allowances", {}, varied_allowances(random)});
  return all;
}

void compare_answers(const syntax::File& file, const Effort& effort, Report& report, std::string& setting) {
  const syntax::Question& question = file.questions.back();
  Evidence evidence = Search(file, question).run(effort.trees);
  std::vector<decide::Verdict> verdicts;
  for (const Setting& entry : settings(file.text)) {
    setting = entry.name;
    Budget budget({.allowances = &entry.allowances});
    decide::Verdict verdict{Answer::Unknown, "out of steps"};
    budget.within(effort.steps, [&] { verdict = decide::decide(file, question, entry.options, budget); });
    if (setting == "automatic") report.reason = verdict.reason;
    if (verdict.answer == Answer::Unknown) continue;
    report.decided = true;
    report.fault = contradiction(question, verdict, evidence);
    for (const decide::Verdict& other : verdicts) {
      if (report.fault) break;
      if (other.answer != verdict.answer)
        report.fault = "the answers " + other.answer.to_string() + " and " + verdict.answer.to_string() + " differ";
      if (!verdict.witness || !other.witness) continue;
      const Integer more = verdict.witness->elements() - other.witness->elements();
      if (!more.is_zero() && (more.sign() > 0 ? verdict : other).witness->minimal) {
        report.fault = "a witness is called minimal, though other options give a smaller one";
      }
    }
    if (report.fault) return;
    verdicts.push_back(std::move(verdict));
  }
}

}  // namespace

Report examine(const std::string& text, const Effort& effort) {
  Report report;
  report.text = text;
  std::string setting = "enumeration";
  try {
    const syntax::File file = syntax::parse(text);
    report.asked = true;
    compare_answers(file, effort, report, setting);
  } catch (const InputError& error) {
    report.reason = error.message;
  } catch (const Undecided& undecided) {
    report.reason = undecided.reason;
  } catch (const InternalError& error) {
    report.fault = "internal error: " + error.message;
  } catch (const std::exception& error) {
    report.fault = std::string("exception: ") + error.what();
  }
  if (report.fault) report.fault = setting + ": " + *report.fault;
  return report;
}

Report examine_random(const std::string& family, std::uint32_t seed, const Effort& effort) {
  std::mt19937 random(seed);
  Questions questions(random);
  // Constants just above those that the solver unrolls take other routes.
  if (seed % 5 == 4) questions.define('K', {{"0", "1", "2", "5", "9", "17", "33"}, {}});
  Phrase phrase = questions.phrase(Questions::kFamilies.at(family), 3 + static_cast<int>(seed % 2));
  Report report = examine(phrase.text(), effort);
  if (!report.fault) return report;
  questions.shrink(phrase, [&](const std::string& text) { return examine(text, effort).fault.has_value(); });
  return examine(phrase.text(), effort);
}

}  // namespace mutlin::testing
