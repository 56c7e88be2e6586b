#include "verify/semantics/eval.hpp"

#include <gtest/gtest.h>

#include "read/syntax/parse.hpp"
#include "read/xml/reader.hpp"
#include "witness/forests.hpp"
#include "witness/write.hpp"

namespace mutlin::semantics {
namespace {

using Texts = std::vector<std::string>;

struct Evaluated {
  syntax::File file;
  Evaluation evaluation;
  std::uint64_t work = 0;
};

Evaluated evaluated(const std::string& operand, const std::string& xml, std::size_t most_locations = 100) {
  Budget reading;
  Budget budget;
  Evaluated result{syntax::parse("empty " + operand)};
  result.evaluation =
      evaluate(result.file, result.file.questions[0].operands[0], xml::read(xml, "", reading), most_locations, budget);
  result.work = budget.work();
  return result;
}

std::string text_at(const syntax::File& file, Span span) { return file.text.substr(span.begin, span.end - span.begin); }

TEST(Evaluate, Locations) {
  const std::string xml = "<r xmlns:p='urn:p'><a k='1'>x<!--c-->y</a><p:a/><a><?t d?><b/></a></r>";
  EXPECT_EQ(evaluated("a", xml).evaluation.locations, (Texts{"/r/a[1]", "/r/a[2]"}));
  EXPECT_EQ(evaluated("<left>a", xml).evaluation.locations, Texts{"/r/p:a"});
  EXPECT_EQ(evaluated("`/ | //@k | //a/node()`", xml).evaluation.locations,
            (Texts{"/", "/r/a[1]/@k", "/r/a[1]/text()[1]", "/r/a[1]/comment()", "/r/a[1]/text()[2]",
                   "/r/a[2]/processing-instruction('t')", "/r/a[2]/b"}));
  EXPECT_EQ(evaluated("cpath(a/down)", xml).evaluation.locations, Texts{"/r/a[2]/b"});
  EXPECT_EQ(evaluated("true", xml, 1).evaluation.locations, Texts{"/r"});
  EXPECT_EQ(evaluated("true", xml, 1).evaluation.nodes.size(), 5);
}

TEST(Evaluate, Counts) {
  const Evaluated result =
      evaluated("count(a | b) > count(<down>b) & `count(//b[count(*) = 0]) = 1`", "<r><a/><a><b/></a></r>");
  Texts counts;
  for (const auto& count : result.evaluation.counts)
    counts.push_back(text_at(result.file, count.span) + ": " + count.value.to_string());
  EXPECT_EQ(counts, (Texts{"a | b: 3", "<down>b: 1", "//b[count(*) = 0]: 1"}));
}

TEST(Evaluate, WorkIsLinear) {
  const auto shapes = [](const std::string& n) {
    return Texts{"r[(a[@k=1 'x'] b)*" + n + "]", "r[{a[@k=1 b _]}^" + n + "]"};
  };
  for (const std::string operand :
       {"mu x. !<down>true | <down>x & <left>x", "mu x. b | EX{>1} x", "EF{>5} a", "cpath(a[up*/down*/right:b > 9])",
        "cpath(down* \\ down*/right) & a", "`//a[count(.//a//b) > 3]`", "`//a[count(preceding::b) = 7]`",
        "`//*[last()]`", "`//a[position() mod 2 = 0]`", "`//a/following-sibling::a[1]`", "`//b/ancestor::r[1]`",
        "`//a[@k = //a/@k]`", "`//*[. = 'x']`", "`//a[contains(@k, '1')]`", "`(//a)[last()]`", "`//b/following::b[1]`",
        "`//b/preceding::b[1]`", "`//a/descendant::b[1]`", "`//a[@k = ../@k]`"}) {
    for (std::size_t shape = 0; shape < 2; ++shape) {
      const auto work = [&](const std::string& n) {
        return evaluated(operand, witness::to_xml(testing::Notation::read(shapes(n)[shape])), 0).work;
      };
      EXPECT_LT(work("1000"), 11 * work("100")) << operand << " on " << shapes("n")[shape];
    }
  }
}

/// "a: 3 at 1 2 and partly at 4", for each part.
Texts lights(const std::string& question, const witness::Witness& witness) {
  const syntax::File file = syntax::parse(question);
  Budget budget;
  Texts result;
  for (const Lit& lit : light(file, file.questions[0], witness, budget)) {
    std::string line = text_at(file, lit.span) + ": " + lit.count.to_string() + " at";
    for (const std::uint32_t node : lit.nodes) line += " " + std::to_string(node);
    for (const std::uint32_t node : lit.partly) line += " ~" + std::to_string(node);
    for (const std::uint32_t node : lit.others) line += " #" + std::to_string(node);
    for (const std::uint32_t node : lit.others_partly) line += " ~#" + std::to_string(node);
    result.push_back(lit.reason.empty() ? line : text_at(file, lit.span) + ": no value");
  }
  return result;
}

TEST(Light, NumbersElementsAsTheyAreDrawn) {
  using testing::Notation;
  EXPECT_EQ(lights("sat <right>a", Notation::read("r[a*1000000 {b[c _ a]}^1000<a>]", false)),
            (Texts{"<right>a: 1001000 at 4 ~1 ~2 ~3", "a: 1001001 at 1 4 5"}));
  EXPECT_EQ(lights("empty `b`", Notation::read("r['x' a?[@k=1 b] a[b]]")), Texts{"`b`: 1 at 2"});
  EXPECT_EQ(lights("sat a & `$x`", Notation::read("a")), (Texts{"a: 1 at 0", "a & `$x`: no value", "`$x`: no value"}));
}

TEST(Light, ShowsWhatAPathSelectsOfEveryKind) {
  Budget budget;
  const witness::Witness tree = as_witness(xml::read("<r k='1'>x<a k='2'/><!--c--><a/></r>", "", budget), budget);
  EXPECT_EQ(lights("sat `//a`", tree), Texts{"`//a`: 2 at 1 2"});
  EXPECT_EQ(lights("sat `//@k | //comment()`", tree), Texts{"`//@k | //comment()`: 3 at #1 #3 #4"});
  EXPECT_EQ(lights("sat `/ | //text()`", tree), Texts{"`/ | //text()`: 2 at #0 #2"});
  EXPECT_EQ(lights("sat !`a`", tree), (Texts{"!`a`: 2 at 1 2", "`a`: 2 at 1 2"}));
  EXPECT_EQ(lights("sat count(`a`) = 1", tree).back(), "`a`: 1 at 0");
}

TEST(Light, LeavesOutTextThatStandsForSeveralFormulas) {
  const Texts found = lights("let dia(f) = <down>f; sat dia(a) | dia(b)", testing::Notation::read("r[a]", false));
  EXPECT_EQ(std::count(found.begin(), found.end(), "dia(a): 1 at 0"), 1);
  for (const std::string& line : found) EXPECT_FALSE(line.starts_with("<down>f")) << line;
}

TEST(Light, ADocument) {
  Budget budget;
  const std::string xml = R"(<r xmlns:p="urn:p"><p:a k="1">x</p:a><!--c--><a/></r>)";
  const witness::Witness witness = as_witness(xml::read(xml, "", budget), budget);
  EXPECT_EQ(witness::to_xml(witness), xml);
  EXPECT_EQ(lights("labels single; sat a", witness), Texts{"a: 1 at 2"});
}

}  // namespace
}  // namespace mutlin::semantics
