#pragma once

#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

// Random questions, from a grammar that also tells how to shrink them.
namespace mutlin::testing {

/// A derivation: `rule` is text in which `$` and a letter stand for a part of that sort.
struct Phrase {
  char sort = 0;
  std::string rule;
  std::vector<Phrase> parts;

  std::string text() const {
    std::string out;
    auto part = parts.begin();
    for (std::size_t at = 0; at < rule.size(); ++at)
      out += rule[at] == '$' ? (++at, part++->text()) : rule.substr(at, 1);
    return out;
  }
};

class Questions {
 public:
  struct Rules {
    std::vector<std::string> short_ones;  ///< which end a derivation soon; the first is the simplest
    std::vector<std::string> long_ones;
  };

  /// The kinds of question, each a sort of the grammar.
  static inline const std::map<std::string, char> kFamilies{
      {"logic", '1'}, {"graded", '2'},  {"cpath", '3'}, {"xpath", '4'},     {"values", '5'}, {"types", '6'},
      {"typed", '7'}, {"optimum", '8'}, {"mixed", '9'}, {"fixpoints", 'a'}, {"defined", 'b'}};

  explicit Questions(std::mt19937& random) : random_(random) {}

  /// Replaces the rules of a sort, such as the numbers `K`.
  void define(char sort, Rules rules) { grammar_[sort] = std::move(rules); }
  void extend(char sort, const std::vector<std::string>& more) {
    grammar_[sort].long_ones.insert(grammar_[sort].long_ones.end(), more.begin(), more.end());
  }

  Phrase phrase(char sort, int depth) {
    const Rules& rules = grammar_.at(sort);
    const bool stop = rules.long_ones.empty() || (!rules.short_ones.empty() && (depth <= 0 || random_() % 6 == 0));
    const std::vector<std::string>& options = stop ? rules.short_ones : rules.long_ones;
    return derive(sort, options[random_() % options.size()],
                  [&](char part) { return phrase(part, depth - 1 - static_cast<int>(random_() % 3 == 0)); });
  }

  /// Simplifies one part after another, for as long as the text still `fails`.
  void shrink(Phrase& whole, const std::function<bool(const std::string&)>& fails) {
    while (shrink_once(whole, whole, fails)) {
    }
  }

 private:
  static Phrase derive(char sort, const std::string& rule, const std::function<Phrase(char)>& part) {
    Phrase result{sort, rule, {}};
    for (std::size_t at = rule.find('$'); at != std::string::npos; at = rule.find('$', at + 1)) {
      result.parts.push_back(part(rule[at + 1]));
    }
    return result;
  }

  Phrase simplest(char sort) const {
    const Rules& rules = grammar_.at(sort);
    return derive(sort, (rules.short_ones.empty() ? rules.long_ones : rules.short_ones).front(),
                  [&](char part) { return simplest(part); });
  }

  static void collect(const Phrase& phrase, char sort, std::vector<Phrase>& found) {
    for (const Phrase& part : phrase.parts) {
      if (part.sort == sort) found.push_back(part);
      collect(part, sort, found);
    }
  }

  bool shrink_once(Phrase& whole, Phrase& phrase, const std::function<bool(const std::string&)>& fails) {
    std::vector<Phrase> simpler{simplest(phrase.sort)};
    collect(phrase, phrase.sort, simpler);
    const std::string before = whole.text();
    for (Phrase& other : simpler) {
      std::swap(phrase, other);
      const std::string after = whole.text();
      if ((after.size() < before.size() || (after.size() == before.size() && after < before)) && fails(after))
        return true;
      std::swap(phrase, other);
    }
    for (Phrase& part : phrase.parts) {
      if (shrink_once(whole, part, fails)) return true;
    }
    return false;
  }

  std::mt19937& random_;
  std::map<char, Rules> grammar_{
      {'1',
       {{},
        {"sat $F", "sat $F & $F & $F", "valid $F", "contained $F in $F", "equivalent $F, $F",
         "labels single; sat $F & $F"}}},
      {'2', {{}, {"sat $G", "sat $G & $G & $G", "valid $G", "contained $G in $G", "equivalent $G, $G"}}},
      {'3',
       {{},
        {"empty cpath($C)", "contained cpath($C) in cpath($C)", "equivalent cpath($C), cpath($C)",
         "sat cpath($C) & !cpath($C)"}}},
      {'4',
       {{},
        {"empty `$X`", "contained `$X` in `$X`", "contained `$P[$Q]` in `$X`", "equivalent `$X`, `$X`",
         "empty `($P | $P)[$I]`", "sat `$Q` & !`$Q`", "empty `$X intersect $X`", "empty `$X except $X`",
         "contained `*[$Q][$Q]` in `*[$Q]`"}}},
      {'5',
       {{},
        {"empty `*[$V][$V]`", "contained `*[$V][$V]` in `*[$V]`", "contained `$Y` in `$Y`", "empty `$Y`", "valid `$V`",
         "equivalent `$Y`, `$Y`"}}},
      {'6',
       {{},
        {"empty type($T) under $T", "contained type($T) in type($T)", "contained type(a[$T]) in type(a[$T])",
         "equivalent type($T), type($T)", "type R = a[($T), R?] | b; contained type(R) in type($T | a[$T])",
         "type L = $E, L | (); equivalent type(L), type($T)", "contained type(a[$T]) in type(a[$W]) under a[$W]"}}},
      {'7',
       {{},
        {"sat $F under a[$T]", "valid $G under a[$T]", "empty `$X` under a[$T]", "contained `$X` in `$X` under a[$T]",
         "type R = a[(R | $T)*]; sat $F & $G under R", "empty cpath($C) under a[$W]"}}},
      {'8',
       {{},
        {"min count($F) where $F", "max count($F) where $F & count(true) <= $K + 2", "max count($G) where $G",
         "min count(true) where $G & $G", "max count($F) under a[$T]", "min count($F) where $F under a[$T]",
         "sat $L & $L & $F"}}},
      {'9',
       {{},
        {"sat $M & $M", "valid $M", "marks c; contained $M in $M", "contained `$X` in cpath($C)",
         "min count($M) where $M"}}},
      {'a',
       {{},
        {"sat $U & $F", "valid $U", "contained $U in $U", "equivalent (mu x. $w), (nu x. $w)", "sat $U & !$U",
         "sat $U & `$x`", "sat $U under a[$T]"}}},
      {'b',
       {{},
        {"sat $J & $J", "valid $J", "contained $J in $J", "let d(f) = $F & <$p>f; sat d($J) & !d($F)",
         "let h(0) = $F; let h(n) = <$D>h(n - 1) | $N; sat h($K) & $J", "sat (all i in 1..2: EX{=i} $F | $J)",
         "let s = cpath($C); sat cpath(s/$s) & !cpath($s/($S))", "type R = $E; sat R & <$D>!R & $F",
         "max count($F) - 2 * count($F) + 1 where count(true) <= $K + 2", "min count($F) - count($F) where $J",
         "max count($F) mod $m where $J"}}},
      {'u', {{"mu", "nu"}, {}}},
      {'U', {{}, {"($u x. $w)", "($u x. $w | $w)", "($u x. $w & $w)", "($u x. $u y. $z)", "($u x = $z, y = $z in y)"}}},
      {'w',
       {{"x", "<$D>x", "[$D]x", "$N", "!$N"},
        {"($w & $w)", "($w | $w)", "($w | <$D$R>$w)", "($w & [$D$R]$w)", "<$D>$w", "($u y. $z)", "EX{>$K} $w",
         "AX{<=$K} $w", "EF{>$K} $w", "EG $w", "A($w U $w)", "A{<=$K}($N U $w)", "(count($w) > $K)", "<$p>$w",
         "cpath($D[$N]/$D:x)"}}},
      {'z',
       {{"x", "y", "<$D>y", "[$D]x", "$N"},
        {"($z & $z)", "($z | $z)", "($z | <$D>$z)", "($z & [$D]$z)", "<$D>$z", "[$D]$z", "EX{>$K} $z",
         "(count($z) > $K)"}}},
      {'p', {{"$D"}, {"$p/$p", "($p | $p)", "($p)*", "($p)+", "?$N/$p", "$p/?!$N"}}},
      {'m', {{"2", "3", "9"}, {}}},
      {'J',
       {{"$N"},
        {"<$p>$J", "[$p]$J", "($J & $J)", "!$J", "(count($J) mod $m $O $K)", "EX{$O$K} $J", "EF{$O$K} $J",
         "E^{$O$K} $N U $N", "(count($J) mod $m + count($N) $O $K)"}}},
      {'N', {{"a", "b", "a", "b", "c"}, {}}},
      {'K', {{"0", "1", "1", "2", "2", "3"}, {}}},
      {'O', {{">", ">", ">=", "<", "<=", "=", "!="}, {}}},
      {'D', {{"down", "down", "up", "right", "left"}, {}}},
      {'v', {{"down", "up"}, {}}},
      {'h', {{"right", "left"}, {}}},
      {'R', {{"", "", "+", "*"}, {}}},
      {'F',
       {{"$N", "$N", "!$N", "true"},
        {"!$F",
         "($F & $F)",
         "($F & $F)",
         "($F | $F)",
         "($F <-> $F)",
         "($F -> $F)",
         "<$D$R>$F",
         "<$D$R>$F",
         "<$D>$F",
         "[$D$R]$F",
         "(count($F) $O $K)",
         "(count($F) $O $K)",
         "(mu x. $F | <$D>x)",
         "(mu x. $F | $F & <$v$r>x | <$h>x)",
         "(mu x. $F & [$v]x & [$h$r]x)",
         "(mu x = $F | <$h>y | <$v>y, y = $F & x | $F in y)",
         "(mu x. ![$D]!(mu y. <$D>x | $F) | $F)",
         "(mu x. $F | count($F & <$D>x) > $K & $F)",
         "(mu x. $F | <$D>x & !(count(!x & $F) > $K))",
         "(mu x. $F | !(mu y. $F & count(y) > $K | count(!x) > $K & $F))"}}},
      {'r', {{"", "+"}, {}}},
      {'L', {{}, {"(count($F) $O count($F))", "(2 * count($F) $O count($F) + $K)", "(count($F) - count($F) $O $K)"}}},
      {'G',
       {{"$N", "$N", "!$N", "true"},
        {"!$G", "($G & $G)", "($G | $G)", "<$D$R>$G", "(count($G) $O $K)", "EX{>$K} $G", "EX{>$K} $G", "EG{>$K} $G",
         "EF{>$K} $G", "E{>$K}($G U $G)", "AX{<=$K} $G", "AG{<=$K} $G", "AF{<=$K} $G", "A{<=$K}($G U $G)",
         "(mu x. $G | EX{>$K} x)", "(mu x. $G | <down>EF{>$K} x | <$h>x)", "(mu x. $G & AX{<=$K} x)",
         "(mu x. $G | EX EG{>$K} x)"}}},
      {'M',
       {{"$N"},
        {"$F", "$G", "$L", "`$Q`", "cpath($C)", "($M & $M)", "<$D$R>$M", "!$M", "(count($M) $O $K)", "EX{>$K} $M"}}},
      {'C', {{"$S"}, {"$S", "$S", "$S", "/$S", "($C | $C)", "($C & $C)", "($C \\ $C)"}}},
      {'S', {{"$s"}, {"$s/$S", "$s[$q]", "$s[$q]/$S", "$s/$s[$q]"}}},
      {'s', {{"$D", "$D:$N", "$D*", "$D*:$N", "$D:$N", "$D*:$N", "$N", "true"}, {}}},
      {'q', {{"$s"}, {"$S", "$S $O $K", "$S $O $K", "$s/$s $O $K", "!($q)", "($q & $q)", "($q | $q)"}}},
      {'A',
       {{"", "", "", "", "descendant::", "descendant-or-self::", "parent::", "ancestor::", "ancestor-or-self::",
         "following-sibling::", "preceding-sibling::", "following::", "preceding::", "self::"},
        {}}},
      {'n', {{"$N", "$N", "$N", "*", "*", "node()"}, {}}},
      {'x', {{"$A$n"}, {"$A$n", "$A$n[$Q]", "$A$n[$Q]", "$A$n[$I]", "$A$n[$Q][$I]", "$A$n[$I][$Q]"}}},
      {'P', {{"$x"}, {"$x", "$x/$P", "$x//$x", "../$x", ".//$x"}}},
      {'X', {{"$x"}, {"$P", "$P", "$P", "/$P", "//$P", "($P | $X)", "($P | $P)/$x", "($X)[$I]", "($X)[$Q]"}}},
      {'I', {{"1", "$K", "2", "last()", "position() $O $K"}, {}}},
      {'Q',
       {{"$x"},
        {"$X", "$P", "not($Q)", "not($Q)", "($Q and $Q)", "($Q or $Q)", "count($X) $O $K", "count($P) $O $K",
         "count($x) $O $K", "count(//$x) $O count(//$x)", "name() = '$N'", "local-name() != '$N'"}}},
      {'Y', {{"$y"}, {"$x/$y", "//$y", "$x[$V]/$y", "$y[$V]", "$y/$x", "$y[$I]", "($Y | $Y)"}}},
      {'y', {{"@k", "@m", "@*", "text()", "comment()", "node()", "$Atext()", "$N", "self::node()"}, {}}},
      {'l', {{"1", "2", "1.5", "'x'", "'1'", "''"}, {}}},
      {'V',
       {{"@k", "@k $O $l", "@* $O $l"},
        {"$Y", "$Y $O $l", "$y $O $l", "$l $O $y", "not($V)", "($V and $V)", "($V or $V)", "count($Y) $O $K",
         "$x[$V]"}}},
      {'E', {{"$N", "$N", "$N", "any"}, {"$N", "$N[$T]", "$N[$T]", "$N[$W]"}}},
      {'T',
       {{"$E", "$E", "$E*", "()"},
        {"$E", "($T, $T)", "($T, $T)", "($T | $T)", "($T)*", "($T)+", "($T)?", "($T){$K}", "($T){0,$K}", "($T){$K,}",
         "($T){$B}"}}},
      {'B', {{"1,2", "2,3", "1,3"}, {}}},
      {'W',
       {{"count($E) $O $K"},
        {"count($T) $O $K", "$T where count($E) $O $K", "count($E | $E) $O $K & count($E) $O $K"}}},
  };
};

}  // namespace mutlin::testing
