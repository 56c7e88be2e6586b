#include <gtest/gtest.h>

#include "cli/fake_host.hpp"

namespace mutlin::cli {
namespace {

TEST(EvalCommand, ListsNodesAndCounts) {
  FakeHost host;
  host.files["d.xml"] = "<r><a k='1'/><a/><b/></r>";
  EXPECT_EQ(host.call({"eval", "a & count(b) > 0", "--on", "d.xml"}), 0);
  EXPECT_EQ(host.out, "/r/a[1]\n/r/a[2]\n2 nodes\ncount(b) = 1\n");
  EXPECT_EQ(host.call({"eval", "//a[@k]", "--on", "d.xml"}), 0);
  EXPECT_EQ(host.out, "/r/a[1]\n1 node\n");
  EXPECT_EQ(host.call({"eval", "true", "--on", "d.xml", "--limit", "1", "--json"}), 0);
  EXPECT_TRUE(host.out.starts_with(R"({"total":"4","nodes":[{"path":"/r","line":1,"column":1}])")) << host.out;
}

TEST(EvalCommand, NamesWhatIsWrong) {
  FakeHost host;
  host.input = "<r>\n</a>";
  EXPECT_EQ(host.call({"eval", "a"}), 2);
  EXPECT_EQ(host.call({"eval", "a", "--on", "-"}), 2);
  EXPECT_TRUE(host.error.starts_with("<stdin>:2:")) << host.error;
  host.input = "<r/>";
  EXPECT_EQ(host.call({"eval", "a &", "--on", "-"}), 2);
  EXPECT_TRUE(host.complained("expected a formula"));
  EXPECT_EQ(host.call({"eval", "`/*[$x]`", "--on", "-"}), 3);
}

TEST(TranslateCommand, PrintsWhatSolveAnswersAlike) {
  FakeHost host;
  for (const char* target : {"formula", "mu"}) {
    ASSERT_EQ(host.call({"translate", "-e", "sat EX{>1} a & a <= 1; sat EX{>1} a & a <= 2", "--to", target}), 0)
        << host.error;
    EXPECT_FALSE(host.wrote("EX{"));
    host.input = host.out;
    host.call({"solve", "-"});
    EXPECT_LT(host.out.find("no: unsatisfiable"), host.out.find("yes: satisfiable"));
    EXPECT_TRUE(host.wrote("yes: satisfiable"));
  }
}

TEST(TranslateCommand, SaysWhatItLeavesOut) {
  FakeHost host;
  EXPECT_EQ(host.call({"translate", "-e", "sat a; sat a > 10^9", "--unfold"}), 3);
  EXPECT_TRUE(host.complained("question 2: "));
  EXPECT_EQ(host.call({"translate", "-e", "sat a; sat b", "--to", "mona"}), 2);
  EXPECT_EQ(host.call({"translate", "-e", "sat a; sat b", "--to", "mona", "--question", "2"}), 0);
  EXPECT_TRUE(host.wrote("ws2s"));
}

TEST(TranslateCommand, GivesTheLeanOfOneQuestion) {
  FakeHost host;
  EXPECT_EQ(host.call({"translate", "-e", "sat <right>a", "--question", "1", "--json"}), 0);
  EXPECT_TRUE(host.wrote("\"⟨next⟩a\"")) << host.out;
}

TEST(SampleCommand, WritesASmallestDocumentThatMeetsTheCondition) {
  FakeHost host;
  host.files["s.rnc"] = "default namespace = 'urn:s' start = element list { element item { attribute id { 'x' }? }* }";
  EXPECT_EQ(host.call({"sample", "s.rnc"}), 0) << host.error;
  EXPECT_TRUE(host.wrote("list") && !host.wrote("item"));
  EXPECT_EQ(
      host.call({"sample", "s.rnc", "--where", "//s:item[@id]", "--namespace", "s=urn:s", "--namespace", "t=urn:t"}),
      0);
  EXPECT_TRUE(host.wrote("item id=\"x\"")) << host.out;
  EXPECT_EQ(host.call({"sample", "s.rnc", "--where", "//item"}), 1);
  EXPECT_TRUE(host.out.empty() && host.complained("It is in the namespace urn:s"));
  host.files["p.rnc"] = "namespace own = 'urn:s' start = element list { element own:item { empty }* }";
  EXPECT_EQ(host.call({"sample", "p.rnc", "--where", "count(//own:item) = 2"}), 0) << host.error;
  EXPECT_EQ(host.call({"sample", "p.rnc", "--where", "//other:item"}), 2);
  EXPECT_EQ(host.call({"sample", "s.rnc", "--where", "//item["}), 2);
  EXPECT_EQ(host.call({"sample", "s.rnc", "--root", "nothing"}), 2);
  EXPECT_EQ(host.call({"sample", "missing.rnc", "--json"}), 2);
  EXPECT_TRUE(host.complained("missing.rnc") && host.wrote("\"severity\":\"error\""));
}

TEST(CompatCommand, ExitsByWhatIsRequired) {
  FakeHost host;
  host.files = {{"1.dtd", "<!ELEMENT a (b)> <!ELEMENT b EMPTY>"}, {"2.dtd", "<!ELEMENT a (b+)> <!ELEMENT b EMPTY>"}};
  EXPECT_EQ(host.call({"compat", "1.dtd", "2.dtd"}), 0);
  EXPECT_EQ(host.call({"compat", "2.dtd", "1.dtd", "--root", "a"}), 1);
  EXPECT_TRUE(host.wrote("<b/>"));
  EXPECT_EQ(host.call({"compat", "2.dtd", "1.dtd", "--require", "forward"}), 0);
  EXPECT_EQ(host.call({"compat", "2.dtd", "1.dtd", "--require", "none"}), 0);
  EXPECT_EQ(host.call({"compat", "1.dtd", "2.dtd", "--require", "both", "--json"}), 1);
  EXPECT_TRUE(host.out.starts_with(R"({"compatibility":"backward")") && host.out.ends_with(",\"diagnostics\":[]}\n"))
      << host.out;
  EXPECT_EQ(host.call({"compat", "1.dtd", "3.dtd", "--require", "none"}), 2);
  EXPECT_TRUE(host.complained("3.dtd"));
}

}  // namespace
}  // namespace mutlin::cli
