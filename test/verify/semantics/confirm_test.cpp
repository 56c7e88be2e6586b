#include <gtest/gtest.h>

#include "read/syntax/parse.hpp"
#include "verify/semantics/check.hpp"
#include "witness/forests.hpp"

namespace mutlin::semantics {
namespace {

/// In both texts, K is 10^18, and J and L are the numbers before and after it.
std::string with_numbers(const std::string& text) {
  std::string out;
  for (const char c : text) {
    out += c == 'K'   ? "1000000000000000000"
           : c == 'J' ? "999999999999999999"
           : c == 'L' ? "1000000000000000001"
                      : std::string(1, c);
  }
  return out;
}

Finding finding(const std::string& question, const std::string& tree, const Validator& validator = {}) {
  const syntax::File file = syntax::parse(with_numbers(question));
  Budget budget;
  return confirm(file, file.questions.back(), testing::Notation::read(with_numbers(tree), file.questions.back().xml),
                 budget, validator);
}

/// The question is shown by the first tree, and not by the second.
void tells_apart(const std::string& question, const std::string& shown, const std::string& not_shown) {
  SCOPED_TRACE(question);
  try {
    const Finding found = finding(question, shown);
    EXPECT_TRUE(found.shows) << shown << ": " << found.sentence;
    EXPECT_FALSE(finding(question, not_shown).shows) << not_shown;
  } catch (const Undecided& undecided) {
    ADD_FAILURE() << undecided.reason;
  }
}

TEST(Confirm, OnlyAtTheFocus) {
  tells_apart("sat a & <up>b", "b[a! a]", "b![a a]");
  tells_apart("sat a", "a!", "a");
  tells_apart("sat a", "a![a]", "a![a!]");
  tells_apart("sat a", "r[a!]", "r[a!*K]");
  tells_apart("sat a", "a!", "a! a");
  tells_apart("valid a", "a[b!]", "a![b]");
  tells_apart("contained a in b", "a!", "b!");
  tells_apart("equivalent a, b", "b!", "a+b!");
  tells_apart("empty `b`", "r[a?[b!]]", "r?[a[b!]]");
}

TEST(Confirm, Formulas) {
  tells_apart("labels single; sat a & <right>b", "r[a! 'x' #c b]", "r[a! c b]");
  tells_apart("marks m; labels single; sat a & m", "a+m!", "m+a!");
  tells_apart("sat a <-> b <-> c", "a!", "a+b!");
  tells_apart("sat mu x. a | <up>x | <right>x", "r[b[c!] a]", "r[a b[c!]]");
  tells_apart("sat mu x. a | <down>x | <left>x", "r[b[a] c!]", "r[c! b[a]]");
  tells_apart("sat EG{>1} a", "a![a a[a b]]", "a![a a[b]]");
  tells_apart("sat E{>1}(a U b)", "a![a+b[b]]", "a![b[b]]");
  tells_apart("sat A{<=1}(a U b)", "a![b c[c c]]", "a![b a[c a]]");
}

TEST(Confirm, FixpointsThroughCountsAreLeast) {
  tells_apart("sat mu x. a | count(x) > 0", "r![a]", "r![b]");
  tells_apart("sat mu x. a | b & count(x) > 1 | count(x) > 2", "r![a a b]", "r![a b b]");
  tells_apart("sat mu x. a | !(count(!x) > 1)", "r![a a]", "r![a b]");
  // The inner fixpoint is a greatest one in disguise: it holds although nothing starts it.
  tells_apart("sat mu x. a | !(mu y. count(y) > 0 | count(!x) > 1)", "r![a]", "r![b]");
}

TEST(Confirm, Paths) {
  tells_apart("empty cpath(down*:a[down*/up:b = 2])", "r?[a![b[c c] b[c]]]", "r?[a![b[c c]]]");
  tells_apart("contained cpath(down*) in cpath(down | down/down)", "r?[a[a[a!]]]", "r[a?[a[a!]]]");
  tells_apart("empty cpath(/down)", "r?[a!]", "r[a?[a!]]");
  tells_apart("contained `following-sibling::node()` in cpath(right*)", "r[a? 'x'!]", "r[a? 'x' b!]");
  tells_apart("empty `//@k[. > 1.5]`", "r[@k=2!]", "r[@k=1!]");
  tells_apart("empty `a[. = 'xy']`", "r[a!['x' b['y'] #z]]", "r[a!['y' b['x']]]");
  tells_apart("empty `* except a`", "r[a b!]", "r[a! b]");
}

TEST(Confirm, Types) {
  tells_apart("contained type(a*) in type(a+)", "", "a");
  tells_apart("empty type(r[a{2,3}, b?])", "r[@k=1 a 'x' a]", "r[a b]");
  tells_apart("type S = a, S | b; empty S", "a a b", "a b a");
  tells_apart("empty type(r[(a | b)* where count(a) = 2])", "r[a b a]", "r[a b a c]");
  tells_apart("sat a under r[a]", "r[a!]", "r[a! a]");
}

TEST(Confirm, SchemasThroughTheValidator) {
  const Validator small = [](std::uint32_t, const witness::Witness& document) {
    return document.elements() <= 2 ? std::nullopt : std::optional<std::string>("it is too large");
  };
  const std::string schema = "schema S = \"s.dtd\"; ";
  EXPECT_TRUE(finding(schema + "sat b under S", "a[b!]", small).shows);
  EXPECT_EQ(finding(schema + "contained type(any) in S", "a[b b]", small).sentence,
            "this tree has the first type, but not the second: it is too large");
}

TEST(Confirm, RefusesWhatNoDocumentIs) {
  tells_apart("empty `/r`", "r!['x' #c 'y']", "r!['x' 'y']");
  tells_apart("empty `/r`", "r![('x' a)*K]", "r![('x' a 'y')*K]");
  tells_apart("empty `/r`", "r![@k=1 @m=1]", "r![@k=1 @k=2]");
  tells_apart("empty `/r`", "r![@k=1 a]", "r![a @k=1]");
  tells_apart("empty `/r`", "#c r!", "'x' r!");
  tells_apart("empty `/r`", "r![' ']", "r!['']");
}

TEST(Confirm, HasNoValueForWhatIsUnknown) {
  EXPECT_THROW(finding("empty `a[$x]`", "r[a!]"), Undecided);
  EXPECT_THROW(finding("empty `a[f(.)]`", "r[a!]"), Undecided);
  EXPECT_TRUE(finding("empty `a[b or $x] | c[$x]`", "r[a![b]]").shows);
}

TEST(Confirm, Sentences) {
  EXPECT_EQ(finding("contained `//b` in `//b[1]`", "a[b c b!]").sentence,
            "the first path selects /a/b[2]; the second does not");
  EXPECT_EQ(finding("equivalent `@m`, `@*`", "a[b?[@k=1!]]").sentence,
            "from /a/b, the second path selects /a/b/@k; the first does not");
  EXPECT_EQ(finding("sat a", "a!").sentence, "the formula holds at the root");
  EXPECT_EQ(finding("valid a", "a[a*K b!]").sentence, with_numbers("the formula fails at /*/*[L]"));
  EXPECT_EQ(finding("empty `//a/text()`", "{a[_]}^K<'x'!>").sentence, with_numbers("the path selects (//a)[K]/text()"));
  EXPECT_EQ(finding("max count(a)", "r![a*1200]").sentence, "the counted formula holds at 1,200 nodes");
}

TEST(Large, CountsAndModalities) {
  tells_apart("sat count(a) > K & count(<right>true) = 0", "r![{a[_]}^L]", "r![{a[_]}^K]");
  tells_apart("sat count(<right>a) = K", "r![a*L]", "r![a*K]");
  tells_apart("sat count(<left><left>a) = J", "r![a*L]", "r![a*K]");
  tells_apart("sat count(<up><up>a & <down>a) = J", "r![{a[_]}^L<a>]", "r![{a[_]}^L<b>]");
  tells_apart("sat count(<down+>b & <up+>r) = K", "r![{a[c*K _ c]}^K<b>]", "r![{a[c*K _ b]}^L]");
  tells_apart("valid count(<down>a) >= count(a)", "r![(b[a*K])*K]", "r![(b[a])*K]");
  EXPECT_EQ(finding("max count(a)", "r![g[a*K]*K]").count, Integer::power(10, 36));
}

TEST(Large, PeriodicFixpoints) {
  tells_apart("sat mu x. b | <down><down>x", "r![{a[_]}^J<b>]", "r![{a[_]}^K<b>]");
  tells_apart("sat mu x. b | <left><left><left><left><left><left><left>x", "r[b a*J a*6 c!]", "r[b a*K a*6 c!]");
  tells_apart("sat (mu x. b | <up><up>x) & (mu x. b | <up><up><up><up><up>x)", "b[{a[_]}^J<c!>]", "b[{a[_]}^L<c!>]");
  tells_apart("sat mu x. b | EX{>1} x", "a![{a[_ b]}^K<b> b]", "a![{a[_ b]}^K<c> b]");
}

TEST(Large, GradedOperators) {
  tells_apart("sat EX{>J} EX{>J} a", "r![g[a*K]*K]", "r![g[a*K]*J g[a*J]]");
  tells_apart("sat count(EF{>999} a) = 7", "r![{a[_]}^1005]", "r![{a[_]}^1006]");
  tells_apart("sat count(EF{>J} a) = 2", "r![{a[_]}^K]", "r![{a[_]}^L]");
  tells_apart("sat EG{>K} true", "r![{a[_ b]}^K<b>]", "r![{a[_ b]}^K]");
  tells_apart("sat A{<=K}(a U b)", "a![{a[c _]}^K<b>]", "a![{a[c _]}^K<c>]");
}

TEST(Large, PathCountsAndPositions) {
  tells_apart("empty cpath(down:a[down*:b > K])", "r?[a![{b[_]}^L]]", "r?[a![{b[_]}^K]]");
  tells_apart("sat count(cpath(a[up*/down:b = K])) = 1", "r![{a[b _]}^L]", "r![{a[b _]}^K]");
  tells_apart("sat `not(//g[count(a) > K])`", "r![g[a*K]*K]", "r![g[a*K]*K g[a*L]]");
  tells_apart("empty `row[K]`", "r?[(row b)*J row! row*K]", "r?[(row b)*K row! row*K]");
  tells_apart("empty `row[last() - K]`", "r?[row*K row! row*K]", "r?[row*K row! row*J]");
  tells_apart("empty `(//a)[L]`", "r[{b[a _]}^K<a!>]", "r[{b[_ a]}^K<a!>]");
  tells_apart("empty `preceding::a[L]`", "r[a! b[a]*K c?]", "r[a! b[a]*J c?]");
  tells_apart("empty `ancestor::a[L]`", "a![{a[_]}^K<c?>]", "a![{a[_]}^L<c?>]");
  tells_apart("sat `count(//a[following-sibling::*[1][self::b]]) = K`", "r![(a b)*K a]", "r![(b a)*K a]");
  tells_apart("sat `//a[count(preceding::a) = K]/@k`", "r![g[a*1000000000]*1000000000 a[@k=1]]",
              "r![g[a*999999999]*1000000000 a[@k=1]]");
  tells_apart("sat `count(.//a//b | c) > K`", "r![{a[_]}^K<b*K> c]", "r![{a[_]}^K<b*K>]");
  tells_apart("sat `count(//a[@k = ../@k]) = K`", "r![@k=1 a[@k=1]*K]", "r![@k=2 a[@k=1]*K]");
  tells_apart("sat `count(a) mod 1000 = 0`", "r![a*K]", "r![a*K a*512]");
}

TEST(Large, Bounds) {
  tells_apart("contained type(r[a+]) in type(r[a{1,K}])", "r[a*L]", "r[a*K]");
  tells_apart("empty type(r[a{0,K}, a{0,K}])", "r[a*K a*K]", "r[a*K a*L]");
  tells_apart("empty type(r[(a, b?){0,K}])", "r[(a b)*J a]", "r[(a b)*K a]");
  tells_apart("empty type(r[g[a{1,K}]{K}])", "r[g[a*K]*K]", "r[g[a*K]*J g[a*L]]");
  tells_apart("empty type(r[(a{1,K}, b){1,K}])", "r[(a*K b)*K]", "r[(a*K b)*L]");
  tells_apart("empty type(r[(a | b){0,10^36}])", "r[(a*J b)*K]", "r[(a*J b)*K a]");
  tells_apart("empty type(r[(a{1,K}){1,K}])", "r[(a*K)*K]", "r[(a*K)*K a]");
  tells_apart("empty type(r[(a{2,3}){K}])", "r[a*K a*K]", "r[a*K a*J]");
  tells_apart("empty type(r[(a, a, a)*])", "r[a*J]", "r[a*K]");
  tells_apart("empty type(r[any*, b, a{K}])", "r[b*K a*K]", "r[b*K a*L]");
  tells_apart("type F = n[(F, F)?]; empty F", "{n[_ n]}^K<n>", "{n[_ n]}^K");
  tells_apart("type C = n[C?]; empty type(n[C])", "{n[_]}^K", "{n[_]}^K<m>");
  tells_apart("type E = n[O?]; type O = n[E]; empty O", "{n[_]}^K", "{n[_]}^L");
}

TEST(Large, WhatNeedsEveryCopyIsExpandedOrLeftOpen) {
  tells_apart("sat `string-length() = 3000`", "r![a['x']*3000]", "r![a['x']*3001]");
  EXPECT_THROW(finding("sat `string-length() = K`", "r![a['x']*K]"), Undecided);
}

}  // namespace
}  // namespace mutlin::semantics
