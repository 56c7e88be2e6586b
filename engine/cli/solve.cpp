#include <algorithm>
#include <utility>

#include "base/integer.hpp"
#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

std::string verdict_line(const Result& result, const Console& console, Stream stream) {
  const Style style = result.answer == "unknown" || !result.caveats.empty() ? Style::Doubtful : Style::Bold;
  std::string line = console.styled(style, result.answer, stream) + ": " +
                     printable(result.decided() ? result.summary : result.reason);
  if (result.question.expect && result.decided()) {
    line += result.misses_expectation()
                ? ", " + console.styled(Style::Bad, "but expected " + *result.question.expect, stream)
                : ", " + console.styled(Style::Good, "as expected", stream);
  }
  return line + "\n";
}

std::string witness_lines(const std::string& role, const Witness& witness, const std::string& sentence) {
  std::string lines = role + " of " + Integer::parse(witness.nodes).to_grouped_string() +
                      (witness.nodes == "1" ? " node" : " nodes") + (witness.minimal ? ", a smallest" : "");
  if (!sentence.empty()) lines += ": " + printable(sentence);
  if (!witness.no_xml.empty()) lines += "\nno XML: " + printable(witness.no_xml);
  return lines + "\n" + indented(witness.xml.value_or(witness.tree));
}

std::string listed_lines(const Result& result) {
  std::string lines;
  std::size_t number = 0;
  for (const Witness& witness : result.witnesses)
    lines += witness_lines("witness " + std::to_string(++number) + ",", witness, witness.sentence);
  if (result.no_more) lines += "there are no more\n";
  if (!result.why_fewer.empty()) lines += "there may be more: " + printable(result.why_fewer) + "\n";
  return lines;
}

/// Standard output gets nothing else, so that it can go to a file. An SVG file holds one picture.
void write_pictures(const Report& report, Drawing drawing, Console& console) {
  std::vector<const Witness*> all;
  for (const Result& result : report.results) {
    for (const Witness& witness : result.witnesses) all.push_back(&witness);
    if (result.witness && result.witnesses.empty()) all.push_back(&*result.witness);
  }
  if (all.empty() && !report.results.empty()) console.write("mutlin: there is no witness to draw\n", Stream::Error);
  if (drawing == Drawing::Svg && all.size() > 1) {
    console.write(
        "mutlin: only the first witness is drawn; choose another with --question or --alternative, or get "
        "all with --json\n",
        Stream::Error);
    all.resize(1);
  }
  for (const Witness* witness : all) console.write(witness->picture);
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
  if (arguments.has("witnesses") && (arguments.has("alternative") || arguments.number("witnesses", 0) == 0))
    throw Refusal{"--witnesses takes a number from 1, and does not go with --alternative"};
  Showing showing;
  showing.witnesses = static_cast<unsigned>(std::min<std::uint64_t>(arguments.number("witnesses", 0), UINT32_MAX));
  if (arguments.has("draw"))
    showing.drawing = static_cast<Drawing>(1 + arguments.choice("draw", {"svg", "dot", "tikz"}));
  options.cross_check = arguments.has("cross-check");
  options.xml = json || arguments.has("xml");
  if (!json) options.explain = Explain::EmptyPaths;
  if (arguments.has("explain")) options.explain = Explain::Everything;
  options.question = chosen_question(arguments);
  const Source source = read_problem(arguments, console.host());
  options.directory = source.directory;

  const Excerpts excerpts(source, console);
  std::string gap;
  const Stream stream = arguments.has("draw") ? Stream::Error : Stream::Out;
  const auto print_verdict = [&](std::size_t, const Result& result) {
    std::string details = verdict_line(result, console, stream);
    for (const std::string& caveat : result.caveats) {
      details += console.styled(Style::Doubtful, "caveat", stream) + ": " + printable(caveat) + "\n";
    }
    if (result.witness && !arguments.has("draw"))
      details +=
          result.witnesses.empty() ? witness_lines("witness", *result.witness, result.sentence) : listed_lines(result);
    if (result.candidate) details += witness_lines("unconfirmed candidate", *result.candidate, result.sentence);
    console.write(std::exchange(gap, "\n") + excerpts.brief(result.question.range) + "\n" + indented(details), stream);
  };
  const auto print_rest = [&](std::size_t, const Result& result) {
    std::string details = result.explanation ? excerpts.explained(*result.explanation, stream) : "";
    if (arguments.has("stats")) details += console.styled(Style::Faint, statistics_line(result.statistics), stream);
    console.write(indented(details), stream);
  };
  if (!json) showing.on_verdict = print_verdict;
  const Report report = solve(source.bytes, options, json ? OnResult() : print_rest, showing);

  if (json) console.write(to_json(report) + "\n");
  if (!json && arguments.has("draw")) write_pictures(report, showing.drawing, console);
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
                      console.styled(Style::Bad,
                                     std::to_string(missed) + " of " + std::to_string(report.results.size()) +
                                         " answers not as expected",
                                     stream) +
                      "\n",
                  stream);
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
       {"draw", "FORMAT", "write only a picture of the witness: svg, dot or tikz"},
       {"witnesses", "N", "list up to N distinct witnesses, by size"},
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
