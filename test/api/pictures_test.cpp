// Pictures and typeset questions go through the programs that their users run.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

/// Markup of each format, and letters that pdfLaTeX lacks.
constexpr std::string_view kOddNames =
    R"(sat "\undefined{" & "</text>&amp;" & <down>("] $x_1^2% #~, =" & größe & 名前 & φ′ & p₁))";

std::string picture_of(std::string_view text, Drawing drawing) {
  return solve(text, {}, {}, {.drawing = drawing}).results.at(0).witness.value().picture;
}

std::vector<std::string> pictures(Drawing drawing) {
  std::vector<std::string> all;
  for (const std::string_view text : {kOddNames, std::string_view("sat count(a) > 10^18 & count(EX{>1} true) = 0"),
                                      std::string_view("empty type(a{5}, b)"), std::string_view("empty type(())"),
                                      std::string_view("empty `a[@k = '[x]'][text()]/@m`")}) {
    all.push_back(picture_of(text, drawing));
  }
  return all;
}

/// What the command prints, in a folder that has the text as `input`. It must succeed.
std::string output_of(const std::string& command, const std::string& input) {
  const std::filesystem::path folder = ::testing::TempDir() + "mutlin-pictures-" + std::to_string(getpid());
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "input") << input;
  const int status = std::system(("cd '" + folder.string() + "' && " + command + " >output 2>&1").c_str());
  std::ostringstream output;
  output << std::ifstream(folder / "output").rdbuf();
  std::filesystem::remove_all(folder);
  EXPECT_EQ(status, 0) << output.str() << input;
  return output.str();
}

bool is_installed(const std::string& program) {
  return std::system(("command -v " + program + " >/dev/null").c_str()) == 0;
}

constexpr std::string_view kEveryForm = R"(
  let k = 10^(1 + 1) mod 7; let h(0, f) = f; let h(n, f) = □h(n - 1, f) | p_{n, 2} & φ′;
  type T = a[(b | ())+, any{2,k}?] | c[T^{≤5}] | d[let x.(e, x)? in x where count(e) > 1 & count(e) < 3];
  sat (nu x. mu y = <(?p_1/down | up+)*>x, z = [left]y in z) -> h(2, true) <-> false under T expect yes;
  valid all i in 1..k: E{=i}(a U AX{<=1} EF b) | [a] > 25_000;
  contained cpath(/down*:a[!(up > 2 | b)] | true & left \ right) in cpath(a);
  max 2 * count(a) - count(b) where type(T))";

TEST(Pictures, SvgKeepsNamesAsText) {
  if (!is_installed("xmllint")) GTEST_SKIP() << "xmllint is not installed";
  for (const std::string& picture : pictures(Drawing::Svg)) output_of("xmllint --noout input", picture);
  EXPECT_NE(output_of("xmllint --xpath 'string(/)' input", picture_of(kOddNames, Drawing::Svg)).find("</text>&amp;"),
            std::string::npos);
}

TEST(Pictures, DotHasOneEdgeForEachChild) {
  EXPECT_EQ(picture_of(R"(sat "a&\N" & <down>b & EX{=3} true & [down]b)", Drawing::Dot),
            R"dot(digraph witness {
  ordering=out;
  node [shape=box, style=rounded];
  edge [arrowhead=none];
  n0 [label="\"a&amp;\\\\N\"\n(focus)", penwidth=3];
  n1 [label="b\n× 3"];
  n0 -> n1;
}
)dot");
}

TEST(Pictures, TikzAndLatexCompile) {
  if (!is_installed("pdflatex")) GTEST_SKIP() << "LaTeX is not installed";
  std::string document = "\\documentclass{article}\\usepackage{forest}\\begin{document}\n";
  for (const std::string& picture : pictures(Drawing::Tikz)) document += picture + "\n";
  for (const std::string_view text :
       {kOddNames, std::string_view("marks a_b; empty `//a[@b = '%{']`; sat a′′_1 & _ & web-app")})
    document += translation(text, Target::Latex).text;
  document += translation(kEveryForm, Target::Latex).text;
  ASSERT_NE(document.find("\\bigwedge"), std::string::npos);
  const std::string log = output_of("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape ./input",
                                    document + "\\end{document}\n");
  EXPECT_NE(log.find("Output written"), std::string::npos) << log;
}

TEST(Latex, ReadsBackAsItWasWritten) {
  const auto typeset = [](std::string_view text) {
    const Translation translated = translation(text, Target::Latex);
    EXPECT_TRUE(translated.diagnostics.empty()) << to_json(translated);
    const std::size_t begin = translated.text.find('$');
    return translated.text.substr(begin, translated.text.rfind(';') - begin);
  };
  EXPECT_EQ(typeset("sat [(p_1 > 1) & EX{>2} q] > 4"),
            R"($\mathsf{sat}\ [(p_{1} > 1) \wedge \mathsf{E}^{ > 2}\mathsf{X}\,q] > 4$)");
  const std::string once = typeset(kEveryForm);
  EXPECT_EQ(typeset(once), once);
}

}  // namespace
}  // namespace mutlin
