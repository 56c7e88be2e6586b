#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

void expect_alike(const Examples& examples) {
  for (const auto& [text, plain] : examples) {
    EXPECT_TRUE(parse_all(plain).errors.empty()) << shown(plain);
    EXPECT_EQ(shown(text), shown(plain)) << text;
  }
}

/// The first warning, with the text that it points at.
std::string warning_of(const std::string& text) {
  const File file = parse(text);
  return file.warnings.empty() ? "" : "[" + file.source(file.warnings[0].span) + "] " + file.warnings[0].message;
}

TEST(Notation, OfThePaperAndTheTextbooks) {
  expect_alike({{"[(p1 > 1) ∧ p2] > 4", "((p1 > 1) & p2) > 4"},
                {"[down & a] | [(up)]b", "(down & a) | [up]b"},
                {"□a → ◇b ⇒ []c => <>d ↔ e ⇔ f <=> g && h || i",
                 "[down]a -> <down>b -> [down]c -> <down>d <-> e <-> f <-> g & h | i"},
                {"⟨→⟩a→b", "<right>a -> b"},
                {"νx.⟨↓⋆⟩x", "nu x. <down*>x"},
                {"𝜈𝑥. 𝜇𝑦. 𝐸𝑋 𝑥 ∧ 𝑦 ∧ 𝜑", "nu x. mu y. EX x & y & φ"},
                {"E^{>2}X a & A^{≤1}G b & E F c", "EX{>2} a & AG{<=1} b & EF c"},
                {"E^{>1} a U b & E^{>1} (a | b) U c", "E{>1}(a U b) & E{>1}((a | b) U c)"},
                {"A[a U b] | E^{>1}[down]a U b", "A(a U b) | E{>1}([down]a U b)"},
                {"⋁_{∀m} ⟨m⟩a", "<down>a | <up>a | <right>a | <left>a"},
                {"empty type(a·b + ε + c+ + p[q^{≤5}] + p[q > 0])",
                 "empty type(a, b | () | c+ | p[count(q) <= 5] | p[count(q) > 0])"},
                {"sat a under p[q^⋆, r^+] expect yes", "sat a under p[q*, r+]"}});
  expect_shown({{"p′ & p' & \"p'\"", "and(p′, p′, p')"},
                {"empty cpath((↓/↓)[↓:a])", "path down/down/.({down(a)}>0)"},
                {"empty type(let x.(a·y)+ε, y.x in x)", "type @x"}});
}

TEST(Notation, OfLatex) {
  expect_alike(
      {{R"($\left[(p_1 > 1) \wedge p_{2}\right] \leq 4 \land \neg\Box\bot$)", "((p_1 > 1) & p_2) <= 4 & ![down]false"},
       {R"(\mu x.\, \phi_0 \vee \langle\shortuparrow\rangle (p^\prime \to x))", "mu x. φ_0 | <up>(p′ -> x)"},
       {R"(\[ \mathsf{count}(\mathit{a\_b}) \bmod 2 \ne 10^{3} \])", "count(a_b) mod 2 != 1000"},
       {R"(\bigwedge_{i=1}^{2} p_{i})", "p_1 & p_2"},
       {R"(empty cpath(\uparrow^\star\!:\!p_1/\downarrow^{\star} \cup \left(a\right) \setminus b))",
        "empty cpath(up*:p_1/down* | a \\ b)"},
       {R"(empty type(p_{1}[p_2^{\leq 5}] \cdot \epsilon))", "empty type(p_1[count(p_2) <= 5], ())"},
       {R"(empty cpath(down\left \right[a] \ up\top))", R"(empty cpath(down ∖ left ∖ right[a] ∖ up ∖ top))"}});
  expect_shown({{R"("\mu $" & `a[. = '\top$']`)", R"(and(\mu $, `a(=(self:NODE, '\top$'))`))"}});
  expect_refused({{R"(a \wedge \wedge b)", R"([\wedge] found '\wedge')"}, {R"(a \oplus b)", R"([\oplus] LaTeX)"}});
}

TEST(Notation, LeavesTheNewKeywordsToBeNames) {
  expect_shown(
      {{"nu & all & some & mod & include & ν & νερό & X & ε", "and(nu, all, some, mod, include, ν, νερό, X, ε)"},
       {"contained all in some", "all ; some"},
       {"nu = 3 & νx = 1", "and({1#nu}=3, {1#νx}=1)"},
       {"empty type(let, a_{2,3}, ε[])", "type seq(let(seq), 2..3(a_(seq)), ε(seq))"}});
  for (const char* name : {"𝑝", "p'", "p′", "a$", "\\mu", "p_"}) EXPECT_EQ(shown(written_name(name)), name);
}

TEST(Notation, GivesAnEOperatorAnyComparison) {
  expect_shown({{"EX{>=2} a & EF{<3} a & EG{=0} a & EX{>=0} a", "and(EX1(a), !EU2(T, a), !EG0(a), T)"},
                {"EX{!=2} a", "!and(EX1(a), !EX2(a))"},
                {"AX{<2} a", "!EX1(!a)"}});
}

TEST(Notation, RewritesRegularPaths) {
  expect_shown({{"<down;up/?!a | left+>b", "or(<down><up>and(!a, b), <left+>b)"},
                {"<(down/up)*>a", "mu($0=or(a, <down><up>$0); $0)"},
                {"[(down | up)+]a", "!mu($0=or(<down>or(!a, $0), <up>or(!a, $0)); $0)"}});
}

TEST(Notation, ComputesNumbers) {
  expect_shown({{"a > 2 + 3 * 2^(1 + 1) - 7 / 2 - -7 mod 4", "{1#a}>10"},
                {"2 * (count(a) - 1) + count(b) mod 3 > 0", "{2#a 1#b%3}>2"},
                {"let n = 5; a > 2 * n-1 & n-ary", "and({1#a}>9, n-ary)"}});
  expect_refused({{"count(a) * count(b) > 1", "[count(a) * count(b)] cannot be multiplied"},
                  {"count(a) mod 0 = 1", "[count(a) mod 0] must be positive"},
                  {"(count(a) + 1) mod 2 = 1", "[(count(a) + 1) mod 2] one count"},
                  {"a > 2^3^2", "[2^3^2] do not chain"},
                  {"EX{>count(a)} b", "[count(a)] cannot depend on a count"},
                  {"max 3", "[3] expected count"}});
}

TEST(Notation, TakesABracketedChainOfAnyLength) {
  for (const std::string sign : {" & ", " | ", " <-> "}) {
    std::string left = std::string(3000, '(') + "a";
    std::string right;
    for (int i = 0; i < 3000; ++i) left += sign + "!b)", right += "(<up>a" + sign;
    EXPECT_EQ(shown(left).find("levels"), std::string::npos);
    EXPECT_EQ(shown(right + "b" + std::string(3000, ')')).find("levels"), std::string::npos);
  }
  const std::string deep(200, '(');
  for (const char* text : {"(a | b) & c", "(a -> b) -> c", "(a & mu x. b) & x", "!(a & b) & c", "a & (b & c) > 1"})
    EXPECT_EQ(shown(deep + text + std::string(200, ')')), shown(text));
}

TEST(Advice, StandsUnderTheWordToBlame) {
  expect_refused({{"sat not p", "[not] negation is written !"},
                  {"sat q & (not(p))", "[not] negation is written !"},
                  {"sat p and q", "[and] conjunction is written &"},
                  {"sat count(a) == 3", "[==] equality is written ="},
                  {"sat count(a) > 1e18", "[1e18] write 10^18"},
                  {"sat a > 5e3", "[5e3] write 5 * 10^3"},
                  {"sat count(a) > 10**18", "[**] ^"},
                  {"sat cont(a) > 1", "[cont] did you mean 'count'"},
                  {"SAT a", "[SAT] did you mean 'sat'"},
                  {"Valid <down>a", "[Valid] did you mean 'valid'"},
                  {"sat a > -4", "[-4] never negative"},
                  {"sat a b", "[b] an operator, such as & or |, is missing"},
                  {"sat (a <down>b)", "[<] is missing"},
                  {"sat a\nsat b", "[sat] ';' is missing"},
                  {"sat a expct yes", "[expct] did you mean 'expect'"},
                  {"sat [dwn]a", "[dwn] expected a direction"},
                  {"sat G a", "[G] write EG"},
                  {"sat a U b", "[U] needs a quantifier"},
                  {"sat count(a) => 3", "[count(a)] 'at least' is written >="},
                  {"sat a/b", "[a] backticks"},
                  {"sat EX{2} a", "[2] a comparison"},
                  {"sat a > k", "[k] no 'let'"}});
}

TEST(Warnings, NameWhatWasProbablyMeant) {
  const Examples examples{{"sat AGp", "[AGp] 'AG p'"},
                          {"sat False", "[False] written false"},
                          {"sat top", "[top] written true"},
                          {"sat p1 & !p₁", "[p₁] not the same as 'p1'"},
                          {"sat a & !а", "[а] not the same as 'a'"},
                          {"let leaf = a; sat laef", "[laef] did you mean 'leaf'"},
                          {"type Item = a; sat Iten", "[Iten] did you mean 'Item'"},
                          {"sat b; let b = a", "[b] comes only later"},
                          {"sat (mu x. a) | <up>x", "[x] outside the fixpoint"},
                          {"sat all i in 1..2: p_i", "[p_i] p_{i}"},
                          {"let f = a; empty type(f)", "[f] cannot use the formula"},
                          {"let f(n) = a; let f(0) = b", "[f] never reached"}};
  for (const auto& [text, expected] : examples) {
    const std::size_t words = expected.find("] ") + 2;
    const std::string found = warning_of(text);
    EXPECT_TRUE(found.starts_with(expected.substr(0, words)) && found.find(expected.substr(words)) != std::string::npos)
        << text << " gives " << found;
  }
  for (const char* text : {"sat \"top\" & EXIT & AGE", "sat p1; sat p_1", "let reds = red > 1; sat reds & red",
                           "type Book = book[]; sat book under Book", "let p = p & q", "let node1 = a; sat node2"}) {
    EXPECT_EQ(warning_of(text), "") << text;
  }
}

}  // namespace
}  // namespace mutlin::syntax
