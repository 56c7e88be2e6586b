#pragma once

#include <initializer_list>
#include <random>
#include <string>

namespace mutlin::testing {

/// Well-typed XPath 2 over the names a, b, @k and @n, and documents for it. `#` in a form stands for a part, of the
/// sort that the next letter names: Truth, Path, Elements, Leaf (a path to one node at most), String, Number or Word.
class RandomXPath {
 public:
  explicit RandomXPath(unsigned seed) : random_(seed) {}

  std::string truth(int depth) {
    if (depth <= 0) {
      return expand(pick({"#P",
                          "#L = #W",
                          "#L != #W",
                          "#S = #W",
                          "#S ne #W",
                          "#P = (#W, #W)",
                          "contains(#S, #W)",
                          "starts-with(#S, #W)",
                          "ends-with(#S, #W)",
                          "contains(' x ab 1 ', concat(' ', #S, ' '))",
                          "string-length(#S) gt #N",
                          "count(#P) le #N",
                          "number(#L) > #N",
                          "number(#S) != #N",
                          "@n >= #N",
                          "xs:decimal(@n) lt #N",
                          "xs:integer(@n) = (#N, #N)",
                          "@n = true()",
                          "#L castable as xs:decimal",
                          "#S castable as xs:boolean",
                          "matches(#S, '^[a-x]+$')",
                          "matches(#S, '(^|\\s)A?b?\\d*$', 'i')",
                          "tokenize(#S, '\\s+') = #W",
                          "tokenize(#S, 'b') != #W",
                          "starts-with('ab x', #S)",
                          "#E/#S = #W",
                          "ends-with(name(), 'b')",
                          "local-name(#L) = ('a', 'k')"}),
                    0);
    }
    return expand(pick({"(#T and #T)",
                        "(#T or #T)",
                        "not(#T)",
                        "(if (#T) then boolean(#T) else boolean(#T))",
                        "exists(#E[#T])",
                        "(some $x in #E satisfies $x[#T])",
                        "(every $x in #E satisfies $x/@k = #W)",
                        "(let $v := #S return $v = #W or contains($v, #W))",
                        "(some $w in (#W, #W) satisfies contains(#S, $w))",
                        "empty(for $x in #E return $x/b[#T])",
                        "(#P = #P)",
                        "(count(#P) > count(#P))",
                        "(sum(#E/@n) ge #N)",
                        "(round(@n div 3 * 10) mod 4 = #N)",
                        "(count(distinct-values(#P)) = #N)",
                        "(#S lt #S)",
                        "(#L is #L)",
                        "(replace(#S, '(a)|\\s', '$1$1') = #W)",
                        "(string(xs:decimal(@n) * 1.50 - #N) = string(@n + 0))",
                        "(string-join(#P ! name(), '-') = 'a-b')",
                        "boolean(#T)",
                        "(#T and not(#T))"}),
                  depth - 1);
  }

  std::string document(int depth = 2) {
    const std::string name = pick({"a", "b"});
    std::string xml = "<" + name;
    if (random_() % 3 != 0) xml += " k=\"" + value() + '"';
    if (random_() % 2 == 0) xml += " n=\"" + pick({"0", "1", "2", " 3 ", "1.5", "-1", "10"}) + '"';
    xml += '>';
    const auto children = depth == 0 ? 0 : random_() % 4;
    for (auto child = children; child > 0; --child) xml += document(depth - 1);
    return xml + (children == 0 ? value() : "") + "</" + name + '>';
  }

 private:
  std::string pick(std::initializer_list<const char*> choices) { return choices.begin()[random_() % choices.size()]; }
  std::string value() { return pick({"", "x", "X", "ab", " ab  x", "AB", "1", "2.0", "1e1", "b", "x b", "ß", "true"}); }

  std::string part(char sort, int depth) {
    if (sort == 'T') return truth(depth);
    if (sort == 'W') return pick({"''", "'x'", "'X'", "'ab'", "'b'", "' '", "'1'", "'SS'", "'ab x'"});
    if (sort == 'N') return pick({"0", "1", "2", "3", "1.5", "1e0"});
    if (sort == 'L') return pick({"@k", "@k", ".", "a[1]", "b[last()]", "../@k", "(a/b)[1]"});
    if (sort == 'P' && random_() % 4 == 0) return pick({"(a | b)/@k", "@*"});
    if (sort == 'P' || sort == 'E')
      return pick({"a", "b", "*", "a/b", ".//b", "../a", "*/(a | b)", "(* except a)", "*:a"});
    if (depth < -1) return expand("string(#L)", depth);
    return expand(pick({"string(#L)", "normalize-space(#L)", "upper-case(#S)", "lower-case(#S)", "normalize-space(#S)",
                        "substring(#S, #N)", "substring(#S, #N, #N)", "substring-before(#S, #W)",
                        "substring-after(#S, #W)", "translate(#S, 'xa ', 'b1')", "concat(#W, #L)", "(#S || #W)"}),
                  depth - 1);
  }

  std::string expand(const std::string& form, int depth) {
    std::string text;
    for (std::size_t at = 0; at < form.size(); ++at)
      text += form[at] == '#' ? part(form[++at], depth) : form.substr(at, 1);
    return text;
  }

  std::mt19937 random_;
};

}  // namespace mutlin::testing
