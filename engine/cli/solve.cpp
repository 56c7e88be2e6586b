#include <utility>

#include "base/integer.hpp"
#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

std::string verdict_line(const Result& result, const Console& console) {
  const Style style = result.answer == "unknown" || !result.caveats.empty() ? Style::Doubtful : Style::Bold;
  std::string line =
      console.styled(style, result.answer) + ": " + printable(result.decided() ? result.summary : result.reason);
  if (result.question.expect && result.decided()) {
    line += result.misses_expectation() ? ", " + console.styled(Style::Bad, "but expected " + *result.question.expect)
                                        : ", " + console.styled(Style::Good, "as expected");
  }
  return line + "\n";
}

std::string witness_lines(const char* role, const Witness& witness, const std::string& sentence) {
  std::string lines = std::string(role) + " of " + Integer::parse(witness.nodes).to_grouped_string() +
                      (witness.nodes == "1" ? " node" : " nodes") + (witness.minimal ? ", a smallest" : "");
  if (!sentence.empty()) lines += ": " + printable(sentence);
  if (!witness.no_xml.empty()) lines += "\nno XML: " + printable(witness.no_xml);
  return lines + "\n" + indented(witness.xml.value_or(witness.tree));
}

std::string statistics_line(const Statistics& statistics) {
  const auto microseconds = static_cast<std::uint64_t>(statistics.seconds * 1e6);
  std::string line = std::to_string(microseconds / 1000) + "." + std::to_string(microseconds / 100 % 10) + " ms";
  if (!statistics.method.empty()) line += " by " + statistics.method;
  const std::pair<const char*, std::uint64_t> figures[] = {
      {"signals", statistics.signals},     {"lean", statistics.lean},       {"rounds", statistics.rounds},
      {"BDD nodes", statistics.bdd_nodes}, {"classes", statistics.classes}, {"rules", statistics.rules},
      {"kB", statistics.bytes >> 10U}};
  for (const auto& [name, value] : figures) {
    if (value > 0)
      line += std::string("; ") + name + " " + Integer(static_cast<std::int64_t>(value)).to_grouped_string();
  }
  return line;
}

Status run_solve(const Arguments& arguments, Console& console) {
  const bool json = arguments.has("json");
  Options options = options_from(arguments, console);
  options.method = static_cast<Method>(arguments.choice("method", {"auto", "counters", "arithmetic", "search"}));
  options.smallest = !arguments.has("any-witness");
  options.alternative = static_cast<unsigned>(arguments.number("alternative", 0));
  options.cross_check = arguments.has("cross-check");
  options.xml = json || arguments.has("xml");
  if (!json) options.explain = Explain::EmptyPaths;
  if (arguments.has("explain")) options.explain = Explain::Everything;
  options.question = chosen_question(arguments);
  const Source source = read_problem(arguments, console.host());
  options.directory = source.directory;

  const Excerpts excerpts(source, console);
  std::string gap;
  const auto print = [&](std::size_t, const Result& result) {
    std::string details = verdict_line(result, console);
    for (const std::string& caveat : result.caveats) {
      details += console.styled(Style::Doubtful, "caveat") + ": " + printable(caveat) + "\n";
    }
    if (result.witness) details += witness_lines("witness", *result.witness, result.sentence);
    if (result.candidate) details += witness_lines("unconfirmed candidate", *result.candidate, result.sentence);
    if (result.explanation) details += excerpts.explained(*result.explanation, Stream::Out);
    if (arguments.has("stats")) details += console.styled(Style::Faint, statistics_line(result.statistics));
    console.write(std::exchange(gap, "\n") + excerpts.brief(result.question.range) + "\n" + indented(details));
  };
  const Report report = solve(source.bytes, options, json ? OnResult() : print);

  console.write(json ? to_json(report) + "\n" : "");
  excerpts.report(report.diagnostics);
  Status status = status_of(report.diagnostics);
  if (report.results.empty() && status == kSuccess)
    console.write(printable(source.name) + ": warning: there is no question\n", Stream::Error);
  std::size_t missed = 0;
  for (const Result& result : report.results) {
    if (result.answer == "unknown" || (arguments.has("strict") && !result.caveats.empty()))
      status = worse(status, kUnknown);
    missed += result.misses_expectation() ? 1 : 0;
  }
  if (missed > 0 && !json && report.results.size() > 1) {
    console.write("\n" +
                  console.styled(Style::Bad, std::to_string(missed) + " of " + std::to_string(report.results.size()) +
                                                 " answers not as expected") +
                  "\n");
  }
  return missed > 0 ? worse(status, kNotMet) : status;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "(FILE | - | -e TEXT) [OPTIONS]",
      "answer the questions of a .mut file",
      {kTextFlag,
       kJsonFlag,
       {"timeout", "SECONDS", "give up on a question after this time (default: never)"},
       kMemoryFlag,
       kQuestionFlag,
       {"explain", nullptr, "where there is no witness, show the parts that conflict"},
       {"xml", nullptr, "show witnesses as XML documents"},
       {"alternative", "N", "show another witness: the Nth after the first"},
       {"any-witness", nullptr, "do not look for a smallest witness"},
       {"method", "METHOD", "decide by counters, arithmetic or search alone, or by all in turns (auto, the default)"},
       {"strict", nullptr, "exit with 3 if an answer has a caveat"},
       {"cross-check", nullptr, "try small trees against each answer that has no witness"},
       {"stats", nullptr, "show the time and the sizes of each run"}},
      "0 when all is answered as expected; 1 when an expect is not met; 2 for bad input;\n3 when an answer is unknown",
      run_solve};
}

}  // namespace mutlin::cli
