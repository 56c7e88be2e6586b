#include "ask/export/translate.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>

#include "ask/decide/decide.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::exports {
namespace {

std::string translated(const std::string& text, Target target = Target::Formula) {
  const syntax::File file = syntax::parse(text);
  Budget budget;
  std::string joined;
  for (std::size_t i = 0; i < file.questions.size(); ++i) joined += translate(file, i, target, budget);
  return joined;
}

std::string refusal(const std::string& text, Target target) {
  try {
    translated(text, target);
  } catch (const Undecided& undecided) {
    return undecided.reason;
  }
  return "";
}

std::string answers(const std::string& text) {
  const syntax::File file = syntax::parse(text);
  std::string joined;
  for (const syntax::Question& question : file.questions) {
    Budget budget;
    joined +=
        (joined.empty() ? "" : " ") + decide::decide(file, question, {.smallest = false}, budget).answer.to_string();
  }
  return joined;
}

syntax::File cases(const std::string& family) {
  std::ifstream stream(MUTLIN_SOURCE_DIR "/test/cases/" + family + ".mut");
  return syntax::parse(std::string(std::istreambuf_iterator<char>(stream), {}));
}

/// Whether it uses only names, connectives, single steps, fixpoints and, if they are allowed, global counts.
bool is_pure(const syntax::File& file, bool counts) {
  namespace form = syntax::formula;
  for (const syntax::Formula& part : file.formulas) {
    const auto* diamond = std::get_if<form::Diamond>(&part.node);
    if (diamond != nullptr && diamond->reach != syntax::Reach::One) return false;
    if (std::holds_alternative<form::Graded>(part.node) || std::holds_alternative<form::Typed>(part.node)) return false;
    if (!counts && std::holds_alternative<form::Counts>(part.node)) return false;
  }
  return file.xpaths.empty() && file.cpaths.empty() && file.types.empty() && !file.questions[0].xml;
}

struct Family {
  const char* name;
  std::size_t every;
};
constexpr std::array<Family, 9> kFamilies{{{"paper", 3},
                                           {"two-way", 2},
                                           {"queries", 4},
                                           {"random-logic", 16},
                                           {"random-graded", 24},
                                           {"random-cpath", 24},
                                           {"random-xpath", 30},
                                           {"random-types", 24},
                                           {"random-typed", 50}}};

/// A translation can be much harder than its question, so a few may be given up. None may be wrong.
void expect_the_same_answers(Target target) {
  std::size_t asked = 0;
  std::size_t answered = 0;
  for (const Family& family : kFamilies) {
    const syntax::File file = cases(family.name);
    for (std::size_t i = 0; i < file.questions.size(); i += family.every) {
      Budget budget;
      const std::string text = translate(file, i, target, budget);
      const syntax::File printed = syntax::parse(text);
      EXPECT_TRUE(is_pure(printed, target == Target::Formula)) << text;
      if (!printed.questions[0].expect) continue;  // it says that it is not exact
      ++asked;
      std::string answer = "unknown";
      budget.within(300'000, [&] {
        answer = decide::decide(printed, printed.questions[0], {.smallest = false}, budget).answer.to_string();
      });
      if (answer == "unknown") continue;
      ++answered;
      EXPECT_EQ(answer, file.questions[i].expect) << family.name << " " << i << "\n" << text;
    }
  }
  EXPECT_GE(asked, 55U);
  EXPECT_GE(answered * 10, asked * 8);
}

TEST(Translate, FormulasHaveTheSameAnswers) { expect_the_same_answers(Target::Formula); }

TEST(Translate, UnfoldedFormulasHaveTheSameAnswers) { expect_the_same_answers(Target::Unfolded); }

TEST(Translate, AFormulaHoldsAtTheSameNodes) {
  for (const std::string& formula :
       std::vector<std::string>{"<up+>a & [right*]!b", "EX{>1} a | EG b", "A{<=1}(a U b)", "count(<up>a) > 2 <-> b",
                                "(mu x. a | count(x) > 1 & <down>x)", "EX{>9} a", "(mu x. a | <left>x | <down>x)"}) {
    for (const Target target : {Target::Formula, Target::Unfolded}) {
      std::string text = translated("sat " + formula, target);
      text.replace(text.rfind("sat "), 4, "equivalent " + formula + ", ");
      EXPECT_EQ(answers(text), "yes") << text;
    }
  }
}

TEST(Translate, ReadsLikeThePaper) {
  EXPECT_EQ(translated("sat ((p1 > 1) & p2) > 4"), "sat count(p2 & count(p1) > 1) > 4;\n");
  EXPECT_EQ(translated("valid <down+>a -> <down>b expect no"),
            "empty <down>(mu x1. a | <down>x1)\n  & !<down>b\n  expect no;\n");
}

TEST(Translate, KeepsLinearComparisonsAndOptima) {
  EXPECT_EQ(answers(translated("sat 2 * count(a) = 2 * count(b) + 1; sat count(a) + 3 < count(b);"
                               "max count(b) where count(a) <= 4 under r[a[b{0,3}]*]; min count(true) where EX{>2} a")),
            "no yes 12 4");
}

TEST(Translate, KeepsSumsRemaindersAndTypes) {
  EXPECT_EQ(answers(translated("max 2 * count(a) - count(b & a) + 1 where count(true) < 4; max count(a) mod 11")),
            "7 10");
  const std::string odd = "sat count(a) mod 2 = 1 & count(a) = 2; sat count(a) mod 3 = 2; valid type(a[b]) -> <down>b";
  for (const Target target : {Target::Formula, Target::Unfolded})
    EXPECT_EQ(answers(translated(odd, target)), "no yes yes");
}

TEST(Translate, KeepsNamesApartFromItsOwn) {
  EXPECT_EQ(answers(translated(
                "sat x1 & !s1 & <down+>(\"mu\" & !x1) & [down+]s1; marks target, context;"
                "empty `self::*[not(self::a)]`; sat target & context & guess1 & cpath(down:a) under guess1[a]")),
            "yes no yes");
}

TEST(Translate, WritesALargeBoundInItsDigits) { EXPECT_LT(translated("sat EX{>10^18} a").size(), 100'000U); }

TEST(Translate, RefusesWhatItCannotState) {
  EXPECT_EQ(refusal("sat count(a) > 100", Target::Unfolded), "");
  EXPECT_NE(refusal("sat count(a) > 101", Target::Unfolded).find("at most 100"), std::string::npos);
  EXPECT_NE(refusal("sat EX{>10^90} a", Target::Unfolded).find("at most 100"), std::string::npos);
  EXPECT_NE(refusal("sat count(a) > count(b)", Target::Unfolded).find("cannot compare"), std::string::npos);
  EXPECT_EQ(refusal("sat count(a) > 5000", Target::Mona), "");
  EXPECT_NE(refusal("sat count(a) > 10^18", Target::Mona).find("5000"), std::string::npos);
  EXPECT_NE(refusal("empty type(a{1,10^18})", Target::Mona).find("5000"), std::string::npos);
  EXPECT_NE(refusal("max count(a)", Target::Mona).find("min or max"), std::string::npos);
}

/// Whether MONA finds a model. It has no answer if it needs more than a second of processor time.
std::string ask_mona(const std::string& program) {
  const std::string path = ::testing::TempDir() + "mutlin-" + std::to_string(getpid()) + ".mona";
  std::ofstream(path) << program;
  FILE* pipe = popen(("ulimit -t 1; exec mona -q '" + path + "'").c_str(), "r");
  std::string output;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  pclose(pipe);
  std::remove(path.c_str());
  if (output.find("Formula is unsatisfiable") != std::string::npos) return "no";
  return output.find("satisfying example") != std::string::npos ? "yes" : output;
}

TEST(Translate, MonaGivesTheSameAnswers) {
  if (std::system("command -v mona >/dev/null") != 0) GTEST_SKIP() << "MONA is not installed";
  unsigned answered = 0;
  for (const Family& family : kFamilies) {
    const syntax::File file = cases(family.name);
    for (std::size_t i = 0; i < file.questions.size(); i += family.every) {
      const syntax::Question& question = file.questions[i];
      Budget budget;
      const bool witnessed = (question.expect == "yes") == (question.kind == syntax::Question::Kind::Sat);
      try {
        const std::string answer = ask_mona(translate(file, i, Target::Mona, budget));
        if (answer.empty()) continue;
        ++answered;
        EXPECT_EQ(answer, witnessed ? "yes" : "no") << family.name << " " << i;
      } catch (const Undecided& undecided) {
        EXPECT_NE(undecided.reason.find("not modelled"), std::string::npos) << undecided.reason;
      }
    }
  }
  EXPECT_GE(answered, 40U);
}

}  // namespace
}  // namespace mutlin::exports
