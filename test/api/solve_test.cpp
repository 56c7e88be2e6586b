#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "api/texts.hpp"

namespace mutlin {
namespace {

// Binary counters need one round for each node of this chain.
const std::string kEndless = "sat count(a) > 10^12 & count(<right>true) = 0";

TEST(Solve, StreamsEachResultInOrder) {
  std::vector<std::string> seen;
  const Report report = solve(
      "sat a; valid a expect yes; max count(a) where count(true) < 1001", {},
      [&](std::size_t index, const Result& result) { seen.push_back(std::to_string(index) + " " + result.summary); });
  EXPECT_EQ(seen, (std::vector<std::string>{"0 satisfiable", "1 not valid", "2 the maximum is 1,000"}));
  ASSERT_EQ(report.results.size(), 3U);
  EXPECT_FALSE(report.results[0].misses_expectation());
  EXPECT_TRUE(report.results[1].misses_expectation());
}

TEST(Solve, TakesOneQuestionByItsNumber) {
  const Report report = solve("sat a; valid a", {.question = 1});
  ASSERT_EQ(report.results.size(), 1U);
  EXPECT_EQ(report.results[0].question.kind, "valid");
  EXPECT_EQ(solve("sat a", {.question = 1}).diagnostics.at(0).message, "the text has no question 2");
}

TEST(Solve, ShowsNoNameThatTheWitnessCanDoWithout) {
  const auto labels = [](const std::string& question) {
    const auto root = nlohmann::json::parse(solve(question).results.at(0).witness.value().json).at("forest").at(0);
    return root.at("labels").dump() + root.at("children").at(0).at("labels").dump();
  };
  EXPECT_EQ(labels("sat a & <down>true & [down]b & !<up>true"), R"(["a"]["b"])");
  EXPECT_EQ(labels("valid <up>true | [down]false | <down>!(a & b)"), R"([]["a","b"])");
  EXPECT_EQ(labels("min count(a) where !<up>true & <down>true & [down]a & [down]b"), R"([]["a","b"])");
}

TEST(Solve, AnswersNothingIfTheTextHasAnError) {
  const Report report = solve("\xEF\xBB\xBFsat a;\r\nsat \"😀\" & ;");
  EXPECT_TRUE(report.results.empty());
  ASSERT_EQ(report.diagnostics.size(), 1U);
  const Position at = report.diagnostics[0].range.begin;
  EXPECT_EQ(std::tie(at.line, at.column, at.offset), std::make_tuple(2U, 11U, 18U));
}

TEST(Solve, GivesUnknownAtALimitAndGoesOn) {
  const Report late = solve(kEndless + "; sat a", {.timeout_seconds = 0.3, .method = Method::Counters});
  EXPECT_NE(late.results.at(0).reason.find("time limit"), std::string::npos);
  EXPECT_EQ(late.results.at(1).answer, "yes");

  bool reported = false;
  const Options options{.stop = [&] { return reported; },
                        .progress = [&](const Progress& progress) { reported = !progress.phase.empty(); },
                        .method = Method::Counters};
  const Result stopped = solve(kEndless, options).results.at(0);
  EXPECT_EQ(stopped.answer, "unknown");
  EXPECT_EQ(stopped.reason, "stopped on request");
}

TEST(Solve, LetsNoExceptionOut) {
  const Report starved = solve("sat a", {.stop = []() -> bool { throw std::bad_alloc(); }});
  EXPECT_EQ(starved.results.at(0).answer, "unknown");
  EXPECT_EQ(starved.results.at(0).reason, "memory ran out");

  const Report broken = solve("sat a expect yes", {.stop = []() -> bool { throw std::logic_error("broken"); }});
  EXPECT_EQ(broken.results.at(0).answer, "error");
  EXPECT_EQ(broken.diagnostics.at(0).severity, Diagnostic::Severity::Internal);
}

TEST(Solve, ReadsASchemaOnlyWhenAQuestionUsesIt) {
  Options options =
      with_files({{"in/a.dtd", "<!ELEMENT a (b+)> <!ELEMENT b EMPTY>"}, {"in/bad.dtd", "\n<!ELEMENT a (b"}});
  options.directory = "in";
  const Report report = solve(R"(schema A = "a.dtd" root a; schema B = "bad.dtd"; schema C = "missing.dtd";
                                 min count(true) under A; empty B; sat a)",
                              options);
  ASSERT_EQ(report.results.size(), 3U);
  EXPECT_EQ(report.results[0].answer, "2");
  EXPECT_EQ(report.results[1].answer, "error");
  EXPECT_EQ(report.results[2].answer, "yes");
  ASSERT_EQ(report.diagnostics.size(), 1U);
  EXPECT_EQ(report.diagnostics[0].file, "in/bad.dtd");
  EXPECT_EQ(report.diagnostics[0].line, 2U);
}

TEST(Json, HasTheDocumentedFields) {
  const auto json = nlohmann::json::parse(to_json(solve("sat \"a\\\" expect no;\nempty type(r[B])")));
  const auto& first = json["results"][0];
  EXPECT_EQ(first["answer"], "yes");
  EXPECT_EQ(first["kind"], "sat");
  EXPECT_EQ(first["expect"], "no");
  EXPECT_EQ(first["met"], false);
  EXPECT_EQ(first["range"]["end"], nlohmann::json::parse(R"({"line": 1, "column": 19, "offset": 18})"));
  EXPECT_EQ(first["witness"]["nodes"], "1");
  EXPECT_EQ(first["witness"]["forest"][0]["labels"][0], "a\\");
  EXPECT_FALSE(first["witness"].contains("xml"));
  EXPECT_TRUE(first["statistics"]["seconds"].is_number());
  const auto& second = json["results"][1];
  EXPECT_FALSE(second.contains("met"));
  EXPECT_NE(second["witness"]["xml"].get<std::string>().find("<B/>"), std::string::npos);
  EXPECT_EQ(json["diagnostics"][0]["severity"], "warning");
  EXPECT_EQ(json["diagnostics"][0]["line"], 2);
  EXPECT_EQ(json["diagnostics"][0]["column"], 14);
}

TEST(Outline, SurvivesAnErrorElsewhere) {
  const std::string text = "let p = a; sat &; contained `a` in `b` expect no; min count(p)";
  const Outline found = outline(text);
  EXPECT_EQ(found.diagnostics.size(), 1U);
  ASSERT_EQ(found.questions.size(), 2U);
  EXPECT_EQ(text_at(text, found.questions[0].operands.at(1).range), "`b`");
  EXPECT_EQ(found.questions[1].operands.size(), 1U);
  const auto json = nlohmann::json::parse(to_json(found));
  EXPECT_EQ(json["questions"][0]["operands"][0]["sort"], "path");
  EXPECT_EQ(json["names"][0]["name"], "p");
}

}  // namespace
}  // namespace mutlin
