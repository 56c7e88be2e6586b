#include <gtest/gtest.h>

#include "cli/fake_host.hpp"

namespace mutlin::cli {
namespace {

const std::string kSlow = "sat count(a) > 10^12 & count(<right>true) = 0";

TEST(CommandLine, HelpsAndNamesItsVersion) {
  FakeHost host;
  EXPECT_EQ(host.call({"--version"}), 0);
  EXPECT_TRUE(host.out.starts_with("mutlin 0."));
  EXPECT_EQ(host.call({"--help"}), 0);
  EXPECT_TRUE(host.wrote("  solve "));
  EXPECT_EQ(host.call({"solve", "-h"}), 0);
  EXPECT_TRUE(host.wrote("--timeout SECONDS"));
  EXPECT_EQ(host.call({}), 2);
  EXPECT_TRUE(host.out.empty() && host.complained("Usage"));
}

TEST(CommandLine, RefusesAWrongCall) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> calls{
      {{"slove"}, "no command 'slove'"},
      {{"solve"}, "expected a file"},
      {{"solve", "a", "b"}, "found 'b' too"},
      {{"solve", "-e", "a", "-e", "b"}, "given twice"},
      {{"solve", "a.mut"}, "cannot read the file 'a.mut'"},
      {{"solve", "-", "--jsno"}, "no option --jsno"},
      {{"solve", "-", "--timeout"}, "--timeout needs a value"},
      {{"solve", "-", "--timeout", "-1"}, "number of seconds"},
      {{"solve", "-", "--timeout=soon"}, "number of seconds"},
      {{"solve", "-", "--memory", "1G"}, "whole number"},
      {{"solve", "-", "--question", "0"}, "counts from 1"},
      {{"solve", "-", "--method", "guess"}, "auto, counters, arithmetic or search"}};
  for (const auto& [arguments, message] : calls) {
    FakeHost host;
    EXPECT_EQ(host.call(arguments), 2) << message;
    EXPECT_TRUE(host.out.empty() && host.complained(message)) << host.error;
  }
}

TEST(SolveCommand, ExitsAsTheContractSays) {
  FakeHost host;
  EXPECT_EQ(host.call({"solve", "-e", "sat a expect yes; sat false"}), 0);
  EXPECT_EQ(host.call({"solve", "-e", "sat a expect no"}), 1);
  EXPECT_TRUE(host.wrote("yes: satisfiable, but expected no"));
  EXPECT_EQ(host.call({"solve", "-e", "sat a; sat"}), 2);
  EXPECT_EQ(host.call({"solve", "-e", "schema S = \"missing.dtd\"; sat a; empty S"}), 2);
  EXPECT_TRUE(host.wrote("satisfiable") && host.complained("missing.dtd"));
  EXPECT_EQ(host.call({"solve", "-e", kSlow + " expect yes", "--method=counters", "--timeout", "0.05"}), 3);
  EXPECT_TRUE(host.wrote("unknown: the time limit"));
  EXPECT_EQ(host.call({"solve", "-e", "# nothing"}), 0);
  EXPECT_TRUE(host.complained("no question"));
}

TEST(SolveCommand, WritesOneJsonObject) {
  FakeHost host;
  host.terminal = true;
  host.input = "sat a; sat b";
  EXPECT_EQ(host.call({"solve", "-", "--json"}), 0);
  EXPECT_TRUE(host.out.starts_with(R"({"results":[{"answer":"yes")") && host.out.ends_with("\"diagnostics\":[]}\n"));
  host.input = "sat";
  EXPECT_EQ(host.call({"solve", "--json", "-"}), 2);
  EXPECT_TRUE(host.out.starts_with(R"({"results":[],"diagnostics":[{"severity":"error")"));
}

TEST(SolveCommand, PutsCaretsUnderAnError) {
  FakeHost host;
  host.files["q.mut"] = "sat a;\r\n\tsat ¬<dwon>b;\r\n";
  host.call({"solve", "q.mut"});
  EXPECT_EQ(host.error,
            "q.mut:2:8: error: expected a direction: down, up, right or left, found 'dwon'\n"
            "  2 |  sat ¬<dwon>b;\n"
            "    |        ^^^^\n");
  host.call({"solve", "-e", std::string(5000, ' ') + "sat ?" + std::string(5000, ' ')});
  EXPECT_LT(host.error.size(), 400U);
  host.input.assign(17 << 20, 'a');
  EXPECT_EQ(host.call({"solve", "-"}), 2);
  EXPECT_EQ(host.error, "<stdin>: error: the text is larger than 16 MB, which is the limit\n");
}

TEST(SolveCommand, UsesColourAndProgressOnATerminalOnly) {
  FakeHost host;
  const std::vector<std::string> call{"solve", "-e", "sat \"\x1B[2J\"; " + kSlow, "--method=counters", "--timeout=0.3"};
  host.call(call);
  EXPECT_FALSE(host.wrote("\x1B"));
  EXPECT_EQ(host.error, "");
  host.terminal = true;
  host.call(call);
  EXPECT_TRUE(host.wrote("\x1B[1myes") && !host.wrote("\x1B[2J"));
  EXPECT_TRUE(host.complained("question 2: ") && host.error.ends_with("\r\x1B[K"));
  host.variables["NO_COLOR"] = "1";
  host.call({"solve", "-e", "a"});
  EXPECT_FALSE(host.wrote("\x1B"));
}

TEST(SolveCommand, FindsSchemasBesideTheFileAndThroughCatalogs) {
  FakeHost host;
  host.files = {{"work/q.mut", R"(schema A = "a.dtd"; schema B = "urn:example:b"; contained A in B expect yes)"},
                {"work/a.dtd", "<!ELEMENT a EMPTY>"},
                {"/lib/b.dtd", "<!ELEMENT a ANY>"},
                {"/lib/catalog.xml", R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
                                          <system systemId="urn:example:b" uri="b.dtd"/></catalog>)"}};
  EXPECT_EQ(host.call({"solve", "work/q.mut"}), 2);
  host.variables["XML_CATALOG_FILES"] = "/lib/none.xml  /lib/catalog.xml";
  EXPECT_EQ(host.call({"solve", "work/q.mut"}), 0) << host.error;
}

TEST(SolveCommand, ShowsWhatItsFlagsAskFor) {
  FakeHost host;
  host.call({"solve", "-e", "sat a & b & !a", "--explain", "--stats"});
  EXPECT_TRUE(host.wrote("these 2 parts conflict\n    1 | sat a & b & !a\n      |     ^\n") && host.wrote(" ms"))
      << host.out;
  host.call({"solve", "-e", "empty `//itme` under list[item*]"});
  EXPECT_TRUE(host.wrote("did you mean 'item'?"));
  host.call({"solve", "-e", "sat q; empty type(a[b])", "--xml", "--question", "2"});
  EXPECT_TRUE(host.wrote("<b/>") && !host.wrote("sat q"));
}

TEST(Solve, ListsWitnessesAndSaysWhenThereAreNoMore) {
  FakeHost host;
  EXPECT_EQ(host.call({"solve", "-e", "sat count(true) = 3", "--witnesses", "5"}), 0);
  EXPECT_TRUE(host.wrote("witness 2, of 3 nodes") && !host.wrote("witness 3") && host.wrote("there are no more"))
      << host.out;
  EXPECT_EQ(host.call({"solve", "-e", "sat a", "--witnesses", "0"}), 2);
}

TEST(Solve, WritesOnlyThePictureToStandardOutput) {
  FakeHost host;
  EXPECT_EQ(host.call({"solve", "-e", "sat a; sat b", "--draw", "svg"}), 0);
  EXPECT_TRUE(host.out.starts_with("<svg") && host.out.find("<svg", 1) == std::string::npos) << host.out;
  EXPECT_TRUE(host.complained("satisfiable") && host.complained("only the first")) << host.error;
}

TEST(Solve, IncludesFilesFromBesideTheProblem) {
  FakeHost host;
  host.files = {{"d/p.mut", R"(include "lib/a.mut"; sat f(k) expect no; sat b & S2 under S expect yes)"},
                {"d/lib/a.mut", R"(include "b.mut"; let f(n) = EX{>n} a & EX{<n} a; schema S = "s.dtd")"},
                {"d/lib/b.mut", "let k = 2; let S2 = !<down>true"},
                {"d/lib/s.dtd", "<!ELEMENT b EMPTY>"}};
  EXPECT_EQ(host.call({"solve", "d/p.mut"}), 0) << host.error;
  host.files["d/lib/b.mut"] = "\nlet k = ;";
  EXPECT_EQ(host.call({"solve", "d/p.mut"}), 2);
  EXPECT_TRUE(host.complained("lib/b.mut:2:9")) << host.error;
}

TEST(Translate, CannotSteerATerminal) {
  FakeHost host;
  const std::string name = "\x1b[2J\u202e";
  host.call({"translate", "-e", "sat \"" + name + "\""});
  EXPECT_TRUE(host.wrote(name));
  host.terminal = true;
  host.call({"translate", "-e", "sat \"" + name + "\""});
  EXPECT_TRUE(host.wrote("sat") && !host.wrote("\x1b") && !host.wrote("\u202e")) << host.out;
}

}  // namespace
}  // namespace mutlin::cli
