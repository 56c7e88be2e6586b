// A path is cut after each step and each predicate. If one cut selects nothing, so does every later one, so a binary
// search finds the first: log n probes. Each branch of a union is searched by itself.

#include <algorithm>

#include "ask/explain/explain.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::explain {
namespace {

struct Cut {
  std::size_t step = 0;
  std::size_t predicates = 0;  // how many of that step's are kept
  Span span;                   // of the last thing that is kept
  bool is_step = false;
};

std::vector<Cut> cuts_of(const syntax::File& file, const syntax::Operand& operand) {
  std::vector<Cut> cuts;
  const auto add = [&](std::size_t step, Span span, const std::vector<std::uint32_t>& tests, const auto& table) {
    // The name in a step of a CPath is a test too, but stands before any bracket.
    const std::string_view text = std::string_view(file.text).substr(span.begin, span.end - span.begin);
    std::size_t named = 0;
    while (named < tests.size() &&
           text.substr(0, table[tests[named]].span.begin - span.begin).find('[') == std::string_view::npos)
      ++named;
    if (named < tests.size())
      span.end = span.begin + static_cast<std::uint32_t>(text.rfind('[', table[tests[named]].span.begin - span.begin));
    cuts.push_back({step, named, span, true});
    for (std::size_t i = named; i < tests.size(); ++i) cuts.push_back({step, i + 1, table[tests[i]].span});
  };
  if (operand.kind == syntax::Operand::Kind::CPath) {
    const auto& steps = file.cpaths[operand.id].steps;
    for (std::size_t i = 0; i < steps.size(); ++i) add(i, steps[i].span, steps[i].tests, file.formulas);
  } else if (const auto* path = std::get_if<syntax::xpath::Path>(&file.xpaths[operand.id].node)) {
    for (std::size_t i = 0; i < path->steps.size(); ++i)
      add(i, path->steps[i].span, path->steps[i].predicates, file.xpaths);
  }
  return cuts;
}

std::uint32_t cut_copy(syntax::File& file, const syntax::Operand& operand, const Cut& cut) {
  if (operand.kind == syntax::Operand::Kind::CPath) {
    syntax::CPath path = file.cpaths[operand.id];
    path.steps.resize(cut.step + 1);
    path.steps.back().tests.resize(cut.predicates);
    return syntax::append(file.cpaths, std::move(path));
  }
  syntax::xpath::Expr expr = file.xpaths[operand.id];
  auto& steps = std::get<syntax::xpath::Path>(expr.node).steps;
  steps.resize(cut.step + 1);
  steps.back().predicates.resize(cut.predicates);
  return syntax::append(file.xpaths, std::move(expr));
}

std::vector<std::uint32_t> branches_of(const syntax::File& file, const syntax::Operand& operand) {
  if (operand.kind == syntax::Operand::Kind::CPath) {
    const syntax::CPath& path = file.cpaths[operand.id];
    return path.kind == syntax::CPath::Kind::Union ? path.operands : std::vector{operand.id};
  }
  const auto* joined = std::get_if<syntax::xpath::Operation>(&file.xpaths[operand.id].node);
  return joined != nullptr && joined->kind == syntax::xpath::Operation::Kind::Union ? joined->operands
                                                                                    : std::vector{operand.id};
}

/// The first cut that is known to select nothing, and whether the one before it is known to select something.
std::optional<std::pair<Cut, bool>> first_dead_cut(syntax::Question question, Prober& prober) {
  const syntax::Operand whole = question.operands.front();
  const std::vector<Cut> cuts = cuts_of(prober.file(), whole);
  if (cuts.empty()) return std::nullopt;
  std::size_t low = 0;
  std::size_t dead = cuts.size() - 1;
  bool certain = true;
  while (low < dead) {
    const std::size_t middle = (low + dead) / 2;
    const std::optional<bool> selects = prober.has_witness([&] {
      question.operands.front().id = cut_copy(prober.file(), whole, cuts[middle]);
      return question;
    });
    if (selects == false) {
      dead = middle;
    } else {
      low = middle + 1;
      certain = selects.has_value();
    }
  }
  return std::pair(cuts[dead], certain);
}

}  // namespace

std::optional<Cause> find_dead_step(const syntax::Question& question, Prober& prober, const Options& options,
                                    Budget& budget) {
  syntax::File& file = prober.file();
  Cause explanation{.minimal = true};
  std::vector<Span> spans;
  bool at_start = true;
  for (const std::uint32_t branch : branches_of(file, question.operands.front())) {
    syntax::Question part = question;
    part.operands.front().id = branch;
    const auto found = first_dead_cut(std::move(part), prober);
    if (!found) return std::nullopt;
    const Cut& cut = found->first;
    explanation.sentence += (spans.empty() ? "nothing " : ", and nothing ") +
                            std::string(cut.is_step ? "is found by the step " : "passes the predicate ") +
                            syntax::cited(file.source(cut.span));
    explanation.minimal = explanation.minimal && found->second;
    explanation.spans.push_back(cut.span);
    at_start = at_start && cut.step == 0 && cut.is_step;
    spans.push_back(cut.span);
  }
  const syntax::TypeId type = question.under.value_or(0);
  const auto any_tree = [&] {
    syntax::Question bare = question;
    bare.kind = syntax::Question::Kind::Sat;
    bare.operands = {
        {syntax::Operand::Kind::Formula, syntax::append(file.formulas, {syntax::formula::Constant{}, question.span})}};
    return bare;
  };
  if (at_start && prober.has_witness(any_tree) == false) {
    return Cause{"no tree has this type", {file.types[type].span}, true};
  }
  explanation.suggestion = suggest_names(file, question, spans, options, budget);
  return explanation;
}

}  // namespace mutlin::explain
