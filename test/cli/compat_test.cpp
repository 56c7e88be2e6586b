#include <gtest/gtest.h>

#include <algorithm>

#include "cli/fake_host.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::cli {
namespace {

std::string with_values(const std::string& values, const std::string& uri = "") {
  return "default namespace = '" + uri + "' start = element r { " + values + " }";
}

std::string first_id(FakeHost& host, const std::string& older, const std::string& newer) {
  host.call({"compat", older, newer});
  const std::size_t start = host.out.find("id: ") + 4;
  return host.out.substr(start, host.out.find('\n', start) - start);
}

TEST(CompatCommand, LetsAnAcceptedChangePassAndReportsStaleEntries) {
  FakeHost host;
  host.files = {
      {"1.rnc", with_values("'a' | 'b' | 'c'")}, {"2.rnc", with_values("'a' | 'b'")}, {"3.rnc", with_values("'a'")}};
  host.files["known"] =
      "\xEF\xBB\xBF# known breaks\r\n" + first_id(host, "1.rnc", "2.rnc") + "  nobody uses c\r\ngone-00000000\r\n";
  EXPECT_EQ(host.call({"compat", "1.rnc", "2.rnc", "--accept", "known"}), 0);
  EXPECT_TRUE(host.wrote("Accepted (nobody uses c)") && host.wrote("Stale: gone-00000000 is accepted at known:3:1"))
      << host.out;
  EXPECT_EQ(host.call({"compat", "1.rnc", "3.rnc", "--accept", "known"}), 1);
  host.files["known"] = "\n{}";
  EXPECT_EQ(host.call({"compat", "1.rnc", "2.rnc", "--accept", "known"}), 2);
  EXPECT_TRUE(host.complained("known:2:1"));
}

TEST(CompatCommand, KeepsAUsersTextAsTextInEachFormat) {
  FakeHost host;
  host.files = {{"1.rnc", with_values("string 'a' | string '<b>]]>```[x](y) @z 5%\\x{A}::error::\\x{9B}\\x{202E}'")},
                {"a,b c.rnc", with_values("string 'a'")}};
  for (const char* format : {"text", "markdown", "github", "junit", "sarif"}) {
    EXPECT_EQ(host.call({"compat", "1.rnc", "a,b c.rnc", "--format", format}), 1) << host.error;
    EXPECT_FALSE(host.wrote("\xC2\x9B") || host.wrote("\xE2\x80\xAE")) << format;
  }
  EXPECT_TRUE(host.wrote(R"(\\[x\\](y))") && host.wrote(R"("uri":"a%2Cb%20c.rnc")")) << host.out;
  host.call({"compat", "1.rnc", "a,b c.rnc", "--format", "markdown"});
  EXPECT_TRUE(host.wrote(R"(\<b\>\]\]\>\`\`\`\[x\](y) @<!---->z)") && host.wrote("\n````xml\n")) << host.out;
  host.call({"compat", "1.rnc", "a,b c.rnc", "--format", "github"});
  EXPECT_TRUE(host.wrote("\n::error file=a%2Cb c.rnc,line=1,") && host.wrote("5%25")) << host.out;
  EXPECT_EQ(std::count(host.out.begin(), host.out.end(), '\n'), 2);
  host.call({"compat", "1.rnc", "a,b c.rnc", "--format", "junit"});
  Budget budget;
  const xml::Document junit = xml::read(host.out, "junit.xml", budget);
  EXPECT_EQ(junit.attribute(junit.root, "failures"), "1");
  EXPECT_NE(junit.string_value(junit.root).find("<b>]]>```"), std::string::npos);
}

TEST(CompatCommand, WritesAtMost300LinesUnlessAskedForAll) {
  FakeHost host;
  std::string attributes;
  for (int index = 0; index < 320; ++index) attributes += " a" + std::to_string(index) + " CDATA #IMPLIED";
  host.files = {{"1.dtd", "<!ELEMENT r EMPTY> <!ATTLIST r" + attributes + '>'}, {"2.dtd", "<!ELEMENT r EMPTY>"}};
  EXPECT_EQ(host.call({"compat", "1.dtd", "2.dtd", "--only-required"}), 1);
  EXPECT_LE(std::count(host.out.begin(), host.out.end(), '\n'), 300);
  EXPECT_TRUE(host.wrote("320 changes") && host.wrote("skipped") && host.wrote("more; --all shows them."));
  host.call({"compat", "1.dtd", "2.dtd", "--all"});
  EXPECT_TRUE(host.wrote("320. The old") && !host.wrote("--all"));
}

TEST(CompatCommand, MapsOnlyNamespacesThatAreGone) {
  FakeHost host;
  const auto both = [](const std::string& own, const std::string& other) {
    return "namespace o = '" + other + "' " + with_values("element o:a { empty }", own);
  };
  host.files = {{"1.rnc", both("urn:1", "urn:o1")},
                {"2.rnc", both("urn:2", "urn:o2")},
                {"3.rnc", both("urn:1", "urn:o2")},
                {"4.rnc", both("urn:2", "urn:1")}};
  EXPECT_EQ(host.call({"compat", "1.rnc", "2.rnc"}), 0) << host.out;
  EXPECT_TRUE(host.wrote("urn:o1 as urn:o2"));
  EXPECT_EQ(host.call({"compat", "1.rnc", "2.rnc", "--strict"}), 1);
  EXPECT_EQ(host.call({"compat", "1.rnc", "3.rnc"}), 1);
  EXPECT_EQ(host.call({"compat", "1.rnc", "3.rnc", "--strict", "--map", "urn:o1=urn:o2"}), 0) << host.out;
  EXPECT_EQ(host.call({"compat", "1.rnc", "4.rnc"}), 1);
  EXPECT_FALSE(host.wrote("namespace changes"));
}

TEST(CompatCommand, FailsOnACaveatOnlyIfStrict) {
  FakeHost host;
  host.files = {{"1.dtd", "<!ELEMENT r ANY> <!ENTITY e 'x'>"}, {"2.dtd", "<!ELEMENT r ANY>"}};
  EXPECT_EQ(host.call({"compat", "1.dtd", "2.dtd"}), 0);
  EXPECT_TRUE(host.wrote("Caveat: 2.dtd does not declare &e;")) << host.out;
  EXPECT_EQ(host.call({"compat", "1.dtd", "2.dtd", "--strict"}), 3);
}

TEST(CompatCommand, ReadsTheOldVersionAndItsIncludesFromGit) {
  FakeHost host;
  const std::string entry = "include '../parts/r.rnc' include '/system/x.rnc'";
  host.files = {{"main/s.rnc", entry}, {"parts/r.rnc", "start = element r { x }"}, {"/system/x.rnc", "x = empty"}};
  host.committed = {{"main/s.rnc", entry}, {"parts/r.rnc", "start = element r { x, attribute a { text }? }"}};
  EXPECT_EQ(host.call({"compat", "main/s.rnc", "--against", "HEAD"}), 1) << host.error;
  EXPECT_TRUE(host.wrote("HEAD:parts/r.rnc:1:") && host.wrote("new: parts/r.rnc:1:")) << host.out;
  EXPECT_EQ(host.call({"compat", "main/s.rnc", "--against", "other"}), 2);
  EXPECT_TRUE(host.complained("no revision 'other'"));
  host.committed.erase("parts/r.rnc");
  EXPECT_EQ(host.call({"compat", "main/s.rnc", "--against", "HEAD"}), 2);
}

}  // namespace
}  // namespace mutlin::cli
