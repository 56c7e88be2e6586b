// Our evaluator of XPath 2 and our verdicts, against Saxon. Java starts slowly, so each test asks it one query.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <iterator>
#include <sstream>

#include "ask/decide/decide.hpp"
#include "ask/rules/random_xpath.hpp"
#include "base/effort.hpp"
#include "read/syntax/parse.hpp"
#include "read/xml/reader.hpp"
#include "verify/semantics/layout.hpp"
#include "verify/semantics/xpath2_evaluator.hpp"
#include "witness/write.hpp"

namespace mutlin::testing {
namespace {

std::string parsed_in_xquery(const std::string& xml) {
  std::string literal;
  for (const char c : xml) literal += c == '&' ? "&amp;" : c == '\'' ? "''" : std::string(1, c);
  return "parse-xml('" + literal + "')";
}

/// For each condition, a letter for each element of its documents: 1, 0, or E for an error.
std::vector<std::string> ask_saxon(const std::vector<std::string>& documents,
                                   const std::vector<std::pair<std::string, std::string>>& conditions) {
  const std::string path = ::testing::TempDir() + "mutlin-saxon-" + std::to_string(getpid()) + ".xq";
  {
    std::ofstream query(path);
    query << "let $all := (()";
    for (const std::string& document : documents) query << ", " << parsed_in_xquery(document);
    query << ") return (()";
    for (const auto& [condition, own] : conditions) {
      query << ",\nstring-join(for $d in " << (own.empty() ? "$all" : parsed_in_xquery(own))
            << ", $e in $d//* return try { $e/(if (" << condition << ") then '1' else '0') } catch * { 'E' })";
    }
    query << ")";
  }
  const std::string command =
      "java -XX:TieredStopAtLevel=1 -cp /usr/share/java/Saxon-HE.jar net.sf.saxon.Query -opt:0 -q:" + path +
      " '!method=text' 2>" + path + ".log";
  std::string output;
  FILE* saxon = popen(command.c_str(), "r");
  for (int c = std::fgetc(saxon); c != EOF; c = std::fgetc(saxon)) output += static_cast<char>(c);
  EXPECT_EQ(pclose(saxon), 0) << "Saxon did not run (Debian: libsaxonhe-java): "
                              << std::ifstream(path + ".log").rdbuf();
  std::remove(path.c_str());
  std::remove((path + ".log").c_str());
  std::istringstream words(output);
  return {std::istream_iterator<std::string>(words), {}};
}

std::vector<std::string> some_documents(RandomXPath& random) {
  std::vector<std::string> documents(25);
  for (std::string& document : documents) document = random.document();
  return documents;
}

syntax::File emptiness_of(const std::string& condition) {
  return syntax::parse("xpath 2; empty `self::*[boolean(" + condition + ")]`");
}

std::string our_letters(const syntax::File& file, const std::vector<std::string>& documents) {
  std::string letters;
  for (const std::string& xml : documents) {
    Budget budget;
    const xml::Document document = xml::read(xml, "", budget);
    semantics::Tree tree(budget);
    semantics::lay_out(document, tree);
    for (const semantics::NodeId element : tree.elements()) {
      try {
        letters +=
            xpath2::Evaluator(file, tree).evaluate(file.questions[0].operands[0].id, element).empty() ? '0' : '1';
      } catch (const xpath2::Raised&) {
        letters += 'E';
      }
    }
  }
  return letters;
}

TEST(Saxon, GivesTheValuesThatWeDo) {
  RandomXPath random(1);
  const std::vector<std::string> documents = some_documents(random);
  std::vector<std::pair<std::string, std::string>> conditions;
  conditions.reserve(cases(150));
  for (int turn = 0; turn < cases(150); ++turn) conditions.emplace_back(random.truth(turn % 3), "");
  const std::vector<std::string> theirs = ask_saxon(documents, conditions);
  ASSERT_EQ(theirs.size(), conditions.size());
  std::size_t values = 0;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    std::string ours = our_letters(emptiness_of(conditions[i].first), documents);
    ASSERT_EQ(ours.size(), theirs[i].size());
    values += ours.size() - std::count(ours.begin(), ours.end(), 'E');
    // A processor may stop before it meets an error.
    for (std::size_t at = 0; at < ours.size(); ++at) ours[at] = ours[at] == 'E' ? theirs[i][at] : ours[at];
    EXPECT_EQ(ours, theirs[i]) << conditions[i].first;
  }
  EXPECT_GT(values, conditions.size() * theirs[0].size() * 9 / 10);
}

TEST(Saxon, ConfirmsWitnessesAndRefutesNoVerdict) {
  RandomXPath random(2);
  const std::vector<std::string> documents = some_documents(random);
  std::vector<std::pair<std::string, std::string>> conditions;
  const int asked = cases(60);
  for (int turn = 0; turn < asked; ++turn) {
    std::string condition = "(" + random.truth(turn % 2);
    condition += turn % 3 == 0 ? ") and (" : ") and not(";
    condition += random.truth(0) + ")";
    const syntax::File file = emptiness_of(condition);
    Budget budget;
    decide::Verdict verdict;
    try {
      budget.within(3'000'000, [&] { verdict = decide::decide(file, file.questions[0], {}, budget); });
    } catch (const InternalError& error) {
      ADD_FAILURE() << condition << ": " << error.message;
    }
    if (verdict.answer.is_known())
      conditions.emplace_back(condition, verdict.witness ? witness::to_xml(*verdict.witness) : "");
  }
  const std::vector<std::string> theirs = ask_saxon(documents, conditions);
  ASSERT_EQ(theirs.size(), conditions.size());
  int empty = 0;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const auto& [condition, witness] = conditions[i];
    empty += witness.empty() ? 1 : 0;
    EXPECT_EQ(theirs[i].find('1') == std::string::npos, witness.empty()) << condition << "\n" << witness;
  }
  EXPECT_GT(conditions.size(), asked * 7 / 10);
  EXPECT_GT(empty, asked / 10);
}

}  // namespace
}  // namespace mutlin::testing
