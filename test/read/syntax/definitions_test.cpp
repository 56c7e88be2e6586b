#include <map>

#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

TEST(Definitions, TakeFormulasAndNumbers) {
  expect_shown(
      {{"let k = 2; let more(f, n) = EX{>n} f; more(a | b, k + 1)", "@EX3(or(a, b))"},
       {"let h(0) = a; let h(n) = <down>h(n-1); h(2)", "@<down>@<down>@a"},
       {"let even(0) = a; let odd(n) = <up>even(n - 1); let even(n) = <left>odd(n - 1); even(2)", "@<left>@<up>@a"},
       {"let fib(0) = 0; let fib(1) = 1; let fib(n) = fib(n - 1) + fib(n - 2); a > fib(90)",
        "{1#a}>2880067194370816120"},
       {"let gap = count(a) - count(b); gap > 1", "{1#@a -1#@b}>1"},
       {"let k = 3; empty type(a{k,2 * k})", "type 3..6(a(seq))"},
       {"let has(f) = type(a[f]); sat has(b)", "@type:a(b(seq))"}});
}

TEST(Definitions, SeeTheNamesOfTheirOwnPlace) {
  expect_shown({{"let p = a; let f(g) = p & g & x; let p = b; mu x. f(<up>x)", "mu($0=and(@a, <up>$0, x); $0)"},
                {"let f(g) = mu x. g | <down>x; mu x. f(<up>x)", "mu($0=mu($1=or(<up>$0, <down>$1); $1); $0)"},
                {"let f(g) = a; sat f(b); let f(g) = g; sat f(b)", "@b"},
                {"let h(0) = a; let h(n) = b; sat h(0); let h(1) = c; let h(n) = d; sat h(0)", "@d"}});
}

TEST(Definitions, RangeOverIndices) {
  expect_shown({{"all i in 1..2: some j in i + 1..2: p_{i, j} | q", "and(or(or(p_1_2, q)), F)"},
                {"let p_2 = a; p_{1 + 1} & p_{3}_{4}", "and(@a, p_3_4)"}});
  expect_refused({{"p_{0 - 1}", "[0 - 1] negative"}});
}

TEST(Definitions, MeanTheSameInAPath) {
  expect_shown({{"let s = cpath(down:a | up); empty cpath(s/left)", "path union(down(a)/left, up/left)"},
                {"let f = a & b; empty cpath(down:f[f]/f)", "path down(@and(a, b), @and(a, b))/.(@and(a, b))"},
                {"let s = cpath(down* \\ down); empty cpath(up/s/down)", "path minus(up/down+/down, up/down/down)"},
                {"let s = cpath(/a); empty cpath(up/s)", "path up/.(!<up>T)/.(a)"},
                {"empty cpath(a[(down | up)/b > 1])", "path .(a, {union(down/.(b), up/.(b))}>1)"},
                {"mu x. cpath(down:x)", "mu($0=<down>and($0, T); $0)"}});
  expect_refused({{"let s = cpath(down* & down); empty cpath(s/up)", "[s/up] an intersection"},
                  {"let s = `a`; empty cpath(s/down)", "[s] is an XPath"},
                  {"mu x. cpath(a[down:x > 1])", "[down:x > 1] cannot count"},
                  {"schema S = \"s\"; sat S", "[S] after 'under'"}});
}

TEST(Definitions, ShareEqualCalls) {
  const File file = parse("let d(0, f) = f; let d(n, f) = d(n - 1, <down>f) & !d(n - 1, <down>f); sat d(100, a)");
  EXPECT_LT(file.formulas.size(), 1000U);
}

TEST(Definitions, AreRefusedWhenEndlessOrHuge) {
  expect_refused({{"let f(n) = f(n + 1); f(0)", "[f(n + 1)] a case that ends the recursion"},
                  {"let f(n) = a | (b & <down>f(n + 1)); f(0)", "[f(n + 1)] a case that ends the recursion"},
                  {"let f(g) = f(g); f(a)", "[f(g)] a case that ends the recursion"},
                  {"all i in 1..10^18: a", "[all i in 1..10^18: a] 1,000,000 terms"},
                  {"let f(n) = f(n * n); f(2)", "[n * n] 100 digits"},
                  {"let h(0) = a; h(1)", "[h(1)] no case of the definition takes h(1)"},
                  {"let h(n) = a; h(1, 2)", "[h] takes 1 argument, not 2"},
                  {"let h(n) = a; sat h", "[h] takes 1 argument"},
                  {"let k = 1; sat k", "[k] it is a number"}});
  EXPECT_NE(shown("all i in 1..2000: all j in 1..2000: all k in 1..900000: a").find("1,000,000 terms"),
            std::string::npos);
}

TEST(Definitions, ShowTheCallWithAnError) {
  for (const char* text : {"let f(g) = g & a; let h(n) = f(n); sat b | h(3)", "let h(n) = mu x. !x; sat b | h(3)"}) {
    const Parsed parsed = parse_all(text);
    ASSERT_EQ(parsed.errors.size(), 1U);
    EXPECT_LT(parsed.errors[0].span.end, 20U);
    EXPECT_EQ(parsed.file.source(parsed.errors[0].notes.back().span), "h(3)");
  }
}

Parsed with_files(const std::string& text, const std::map<std::string, std::string>& files) {
  Budget budget;
  const auto find = [&](const std::string& location, const std::string& /*from*/) {
    const auto found = files.find(location);
    return found == files.end() ? std::nullopt : std::optional(Included{location, found->second});
  };
  return parse_all(text, find, budget);
}

TEST(Includes, GiveEachFilesDefinitionsOnce) {
  const Parsed parsed = with_files(R"(include "d/a"; include "b"; sat f(k) & T)",
                                   {{"d/a", R"(include "b"; let f(n) = p > n; schema S = "s.dtd"; sat false)"},
                                    {"b", R"(include "d/a"; let k = 2; type T = a)"}});
  ASSERT_TRUE(parsed.errors.empty()) << parsed.errors[0].message;
  ASSERT_EQ(parsed.file.questions.size(), 1U);
  EXPECT_EQ(Shown(parsed.file).operand(parsed.file.questions[0].operands[0]), "and(@{1#p}>2, type:@T)");
  EXPECT_EQ(parsed.file.schemas.at(0).location, "d/s.dtd");
}

TEST(Includes, SayWhereAFaultLies) {
  const Parsed parsed = with_files(R"(include "a"; include "gone")", {{"a", "let f = &"}});
  ASSERT_EQ(parsed.errors.size(), 2U);
  EXPECT_EQ(parsed.file.source(parsed.errors[0].span), "\"gone\"");
  EXPECT_EQ(parsed.file.source(parsed.file.inclusion_at(parsed.errors[1].span)->statement), "include \"a\"");
}

TEST(Limits, TheTermsAreChargedToTheBudget) {
  std::string text;
  for (int i = 0; i < 20'000; ++i) text += "a & ";
  Budget budget({.bytes = 1U << 20U});
  EXPECT_THROW(parse_all(text + "a", {}, budget), Undecided);
}

}  // namespace
}  // namespace mutlin::syntax
