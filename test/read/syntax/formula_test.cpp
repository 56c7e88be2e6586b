#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

TEST(Formulas, BindFromLoosestToTightest) {
  expect_shown({{"a <-> b -> c | d & !e", "iff(a, or(!b, or(c, and(d, !e))))"},
                {"a -> b -> c", "or(!a, !b, c)"},
                {"a<->b<->c", "iff(a, b, c)"},
                {"a->b-c", "or(!a, b-c)"},
                {"!p > 0", "!{1#p}>0"},
                {"<down>p = 1 & q", "and(<down>{1#p}=1, q)"},
                {"((p1 > 1) & p2) > 4", "{1#and({1#p1}>1, p2)}>4"},
                {"a & mu x. b | <down>x & c", "and(a, mu($0=or(b, and(<down>$0, c)); $0))"}});
}

TEST(Formulas, RewriteDerivedForms) {
  expect_shown({{"[up+]a", "!<up+>!a"},
                {"< left * >false", "<left*>F"},
                {"EX a & EG{>2} b & EF{>3} c", "and(EX0(a), EG2(b), EU3(T, c))"},
                {"AX{<=1} a & AG b & AF{<=2} c", "and(!EX1(!a), !EU0(T, !b), !EG2(!c))"},
                {"E{>1}(a U b) | A(a U b)", "or(EU1(a, b), !fails0(a, b))"}});
}

TEST(Formulas, TakeUnicodeSigns) {
  EXPECT_EQ(shown("μx.¬⟨↓⟩a∧⟨→⟩x∨[←*]⊥∨⊤≥2∨b≠1∨c≤3∨⟨↑⟩d"),
            shown("mu x. !<down>a & <right>x | [left*]false | true >= 2 | b != 1 | c <= 3 | <up>d"));
  expect_shown({{"größe & p₁ & 名前", "and(größe, p₁, 名前)"}, {"sat\u00A0“a b”\u2009&\u200Bc", "and(a b, c)"}});
}

TEST(Formulas, MoveEveryCountToTheLeft) {
  expect_shown({{"2 * count(f) + 1 <= count(g) - count(h)", "{2#f -1#g 1#h}<=-1"},
                {"3 < count(a)", "{1#a}>3"},
                {"-count(a) + count(b) * 3 > -2", "{-1#a 3#b}>-2"},
                {"count(a)>1->b", "or(!{1#a}>1, b)"},
                {"1 + 1 = 2", "T"},
                {"a > 25_000 & b < 10^18 & c = 0^0", "and({1#a}>25000, {1#b}<1000000000000000000, {1#c}=1)"}});
}

TEST(Formulas, ResolveNames) {
  expect_shown(
      {{"let p = a; let p = p & b; sat p & \"p\"", "and(@and(@a, b), p)"},
       {"let \"p q\" = a; sat \"p q\"", "@a"},
       {"mu x = <down>y, y = x | z in y & mu y. <up>y", "mu($0=<down>$1; $1=or($0, z); and($1, mu($2=<up>$2; $2)))"},
       {"(mu x. <down>x) & x", "and(mu($0=<down>$0; $0), x)"},
       {"sat count & E & A & min & down & truer & mu-2 & 3d & \"EX\"",
        "and(count, E, A, min, down, truer, mu-2, 3d, EX)"}});
  for (const char* name : {"a", "web-app", "a b", "true", "EX", "mu", "μ", "3", "a-", "a.b", "sat"}) {
    EXPECT_EQ(shown(written_name(name)), name);
  }
}

TEST(Formulas, SayWhatWasExpected) {
  expect_refused({{"sat a &;", "[;] expected a formula, found ';'"},
                  {"sat (a", "[] expected ')', found the end of the text"},
                  {"sat a b", "[b] expected an operator or ';'"},
                  {"<dwn>a", "[dwn] expected a direction"},
                  {"count(a) & b", "[count(a)] expected a comparison"},
                  {"a > count(b)", "[count(b)] write count(…) on both sides"},
                  {"a > 1 > 2", "[>] comparisons do not chain"},
                  {"a > 25,000", "[,] numbers are whole"},
                  {"AX{>1} a", "[>] '<='"},
                  {"E(a b)", "[b] expected 'U'"},
                  {"mu x a", "[a] expected '.' or '='"},
                  {"mu x = a, x = b in x", "[x] defines 'x' twice"},
                  {"empty ‘a/b’", "[‘] curly quote"},
                  {"sat a & \"b;\nsat c", "[\"] not closed"},
                  {"sat \"\"", "[\"\"] cannot be empty"},
                  {"sat a\x01", "[\x01] control character U+0001"},
                  {"sat `a", "[`] no closing backtick"}});
}

TEST(Fixpoints, AreTakenIfMonotone) {
  for (const char* text :
       {"mu x. count(x) > 0", "mu x. [down]x", "mu x. <down>x | <left>x", "mu x. !(count(x) <= 2)",
        "mu x. <down>x | count(<up>x) > 0", "mu x. <down>x & <up*>a & mu y. <up>y", "mu x. count(x) != 0",
        "mu x = <down>x, y = x | <up>y in !y", "mu x. <down>(mu y = x in !!y)", "mu x. <down>(mu y = !x in !y)",
        "mu x. count(a) - count(x) < 3", "mu x. <down>A(x U x)", "mu x. <down>A{<=2}(a U x)", "mu x. AX{<=2} x",
        "mu x. (a <-> b) & <down+>x", "mu z. <down>(mu x = z & y, y = a in x & !y)"}) {
    EXPECT_TRUE(parse_all(text).errors.empty()) << shown(text);
  }
}

TEST(Fixpoints, AreMarkedIfTheyCanComeBack) {
  const auto marks = [](const char* text) {
    std::string all;
    for (const Variable& variable : parse(text).variables) all += variable.two_way ? '2' : '1';
    return all;
  };
  for (const char* text : {"mu x. a | x", "nu x. <down*>x", "mu x. EF{>1} x", "mu x. <up>EX x", "<(down | up)*>a",
                           "mu x. <right>x | <down>x | <left+>x"}) {
    EXPECT_EQ(marks(text), "2") << text;
  }
  EXPECT_EQ(marks("mu x. <down>(mu y. x | <up>y)"), "22");
  EXPECT_EQ(marks("nu x. <down>x & <left>x & count(<up>x) > 0 & mu y. y"), "12");
}

TEST(Fixpoints, AreRefusedWithTheirCycle) {
  expect_refused({{"mu x. <down>!x", "[x] not monotone, since making x true can make x false: x -> <down> -> ! -> x"},
                  {"mu x. <down>x <-> a", "[x] not monotone"},
                  {"mu x. count(x) < 3", "[x] not monotone"},
                  {"mu x. count(x) = 3", "[x] not monotone"},
                  {"mu x. count(a) > count(x)", "[x] not monotone"},
                  {"mu x. <down>(mu y = x in !y)", "[x] not monotone"},
                  {"mu x = <down>!y, y = <down>!x in x", "[y] making y true can make x false"},
                  {"mu x. <down>A{<=1}(x U a)", "[x] not monotone"},
                  {"nu x. count(x) mod 2 > 0", "[x] not monotone"},
                  {"nu x. EX{=1} x", "[x] not monotone"},
                  {"mu x. [?x/down]a", "[x] not monotone"},
                  {"let unused = nu x. !x; sat a", "[x] not monotone"}});
}

}  // namespace
}  // namespace mutlin::syntax
