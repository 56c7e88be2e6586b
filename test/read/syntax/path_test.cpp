#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

Examples in_backticks(Examples examples) {
  for (auto& example : examples) example.first = "namespace p = \"u\"; sat `" + example.first + "`";
  return examples;
}

void expect_xpaths(const Examples& examples) {
  for (const auto& [text, expected] : in_backticks(examples)) EXPECT_EQ(shown(text), "`" + expected + "`") << text;
}

TEST(CPaths, ReadStepsQualifiersAndSetOperators) {
  expect_shown(
      {{"empty cpath(down*:a/b/true/left)", "path down+(a)/.(b)/any/left"},
       {"empty cpath(↓[!↑ & (a | →:b > 2)][c])", "path down(and(!{up}>0, or({.(a)}>0, {right(b)}>2)), {.(c)}>0)"},
       {"empty cpath(a | /b & (c | d))", "path union(.(a), meet(rooted(.(b)), union(.(c), .(d))))"},
       {"empty cpath(a ∖ b ∩ c \\ d)", "path minus(meet(.(a), .(c)), union(.(b), .(d)))"},
       {"empty cpath(downs/\"up\")", "path .(downs)/.(up)"},
       {"empty cpath(a) > 1", "{1#{.(a)}>0}>1"}});
  expect_refused(
      {{"empty cpath(down/)", "[)] expected a step"}, {"empty cpath(down[a > b])", "[b] expected a number"}});
}

TEST(XPaths, ExpandAbbreviations) {
  expect_xpaths({{"/", "/"},
                 {"//a/../@b", "/dos:NODE/a/parent:NODE/@b"},
                 {".//*", "self:NODE/dos:NODE/{*}*"},
                 {"ancestor-or-self :: p:a / following-sibling::p:*", "aos:{u}a/fs:{u}*"},
                 {"@xml:lang", "@{http://www.w3.org/XML/1998/namespace}lang"},
                 {"text() | comment ( ) | node() | processing-instruction('t') | namespace::*",
                  "|(TEXT, COMMENT, NODE, PI-t, ns:{*}*)"},
                 {"(//a)[1][b]/c", "(filter[/dos:NODE/a](1, b))/c"},
                 {"((a))", "a"},
                 {"key('k', .)//b", "(key!('k', self:NODE))/dos:NODE/b"}});
}

TEST(XPaths, FollowThePrecedenceOfOperators) {
  expect_xpaths({{"a or b and c = d < e + f * -g | h", "or(a, and(b, =(c, <(d, +(e, *(f, neg(|(g, h))))))))"},
                 {"1 - 2 - 3 != 4 = 5", "=(!=(-(-(1, 2), 3), 4), 5)"},
                 {"a | b intersect c except d", "|(a, except(intersect(b, c), d))"}});
}

TEST(XPaths, TellNamesFromOperatorsByTheirPlace) {
  expect_xpaths(
      {{"div div div", "div(div, div)"},
       {"* * *", "*({*}*, {*}*)"},
       {"or or or-else", "or(or, or-else)"},
       {"a-b - c -d", "-(-(a-b, c), d)"},
       {"for/if/text/element/to/child", "for/if/text/element/to/child"},
       {"a[.5<3.]and(b)", "and(a(<(0.500000, 3)), b)"},
       {"$p:x mod f:g()", "mod($p:x, f:g!)"},
       {"a[. = '#;\"' or . = \"'\" or . = ‘x’ or . = “”]",
        "a(or(=(self:NODE, '#;\"'), =(self:NODE, '''), =(self:NODE, 'x'), =(self:NODE, '')))"},
       {"a[10^18][1000000000000000001][25_000][2.00]", "a(1000000000000000000, 1000000000000000001, 25000, 2)"}});
}

TEST(XPaths, NameWhatLaterVersionsAdd) {
  expect_refused(in_backticks({{"for $x in a return $x", "[for] 'for' expressions are XPath 2"},
                               {"a[every $x in b satisfies $x]", "[every] XPath 2"},
                               {"if (a) then b else c", "[if] XPath 2"},
                               {"@a eq 'x'", "[eq] XPath 2"},
                               {"a << b", "[<<] XPath 2"},
                               {"a[position() = 1 to 3]", "[to] XPath 2"},
                               {"@a = ('x', 'y')", "[,] sequences"},
                               {"@a castable as xs:date", "[castable as] XPath 2"},
                               {"a/(b | c)", "[(] a step in parentheses is XPath 2"},
                               {"a/string()", "[string] a function call as a step"},
                               {"//*:a", "[*:a] XPath 2"},
                               {"element(a)", "[element] kind test"},
                               {"a (: note :)", "[(:] comments"},
                               {"@a = 'it''s'", "['] doubled quote"},
                               {"@a > 1e3", "[e3] exponent"},
                               {"a || b", "[||] XPath 3"},
                               {"a ! b", "[!] XPath 3"}}));
}

TEST(XPaths, AreRefusedWhereXPathOneRefusesThem) {
  expect_refused(in_backticks({{"a/", "[] expected a step, found the end of the XPath"},
                               {"", "[] expected an expression"},
                               {"a[b", "[] expected ']'"},
                               {"a b", "[b] expected an operator"},
                               {"chld::a", "[chld] expected an axis"},
                               {"@a = 'x", "['] no closing quote"},
                               {"q:a", "[q] the prefix 'q' is not declared"},
                               {"count(1)", "[1] count() needs a path"},
                               {"'a' | b", "['a'] needs a path"},
                               {"not(a)/b", "[not(a)] truth value"},
                               {"not(a, b)", "[not(a, b)] takes 1 argument"},
                               {"concat(a)", "[concat(a)] 2 or more"}}));
}

}  // namespace
}  // namespace mutlin::syntax
