#include "kernel/strings/pattern.hpp"

#include <optional>
#include <utility>

#include "base/errors.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::strings {
namespace {

constexpr int kMaxPatternNesting = 100;
constexpr std::size_t kMaxCountDigits = 18;

// Where the grammar is stricter than libxml2 and the meaning is plain, this takes what libxml2 takes: any ASCII sign
// may be escaped, and a hyphen or a brace that can be nothing else stands for itself.
class PatternParser {
 public:
  PatternParser(Regexes& terms, std::string_view source) : terms_(terms), source_(source) {}

  Term whole() {
    const Term term = branches();
    if (!done()) fail("this ) closes nothing");
    return term;
  }

 private:
  bool done() const { return at_ == source_.size(); }
  bool sees(std::string_view sign) const { return source_.substr(at_).starts_with(sign); }
  bool takes(std::string_view sign) {
    const bool seen = sees(sign);
    if (seen) at_ += sign.size();
    return seen;
  }

  [[noreturn]] void fail(const std::string& why) const {
    const std::size_t place = text::count_code_points(source_.substr(0, at_)) + 1;
    throw InputError{"the pattern \"" + std::string(source_) + "\" is wrong " +
                     (done() ? "at its end" : "at character " + std::to_string(place)) + ": " + why};
  }

  char32_t character() {
    if (done()) fail("a character is missing");
    const char32_t c = text::next_code_point(source_, at_);
    if (c == text::kInvalid) fail("it is not UTF-8");
    return c;
  }

  void descend() {
    if (++depth_ > kMaxPatternNesting) fail("it nests more than " + std::to_string(kMaxPatternNesting) + " levels");
  }

  Term branches() {
    std::vector<Term> all;
    do {
      std::vector<Term> pieces;
      while (!done() && !sees("|") && !sees(")")) pieces.push_back(quantified(atom()));
      all.push_back(terms_.sequence(pieces));
    } while (takes("|"));
    return terms_.either(all);
  }

  Term atom() {
    if (takes("(")) {
      descend();
      const Term group = branches();
      if (!takes(")")) fail("a ) is missing");
      --depth_;
      return group;
    }
    if (takes("[")) return terms_.one_of(bracket());
    if (takes(".")) return terms_.one_of(CharSet::xml() - CharSet::of("\n\r"));
    if (sees("*") || sees("+") || sees("?")) fail("there is nothing to repeat");
    if (sees("]")) fail("this ] closes nothing");
    if (const std::optional<CharSet> named = class_escape()) return terms_.one_of(*named);
    const char32_t c = single();
    return terms_.one_of({c, c});
  }

  Term quantified(Term body) {
    if (takes("?")) return terms_.optional(body);
    if (takes("*")) return terms_.repeat(body, 0);
    if (takes("+")) return terms_.repeat(body, 1);
    if (!takes("{")) return body;
    const Count least = count();
    Count most = least;
    if (takes(",")) most = sees("}") ? kUnbounded : count();
    if (least > most) fail("the bounds are in the wrong order");
    if (!takes("}")) fail("a } is missing");
    if (sees("{")) fail("a second count needs parentheses");
    return terms_.repeat(body, least, most);
  }

  Count count() {
    const std::size_t start = at_;
    Count value = 0;
    for (; !done() && is_digit(source_[at_]); ++at_) value = value * 10 + (source_[at_] - '0');
    if (at_ == start) fail("a number is missing");
    if (at_ - start > kMaxCountDigits) fail("a count has more than " + std::to_string(kMaxCountDigits) + " digits");
    return value;
  }

  // After the opening bracket.
  CharSet bracket() {
    descend();
    const bool negated = takes("^");
    if (sees("]")) fail("the class is empty");
    CharSet set;
    while (!done() && !sees("]") && !sees("-[")) set = set | bracket_item();
    if (negated) set = CharSet::xml() - set;
    if (takes("-[")) set = set - bracket();
    if (!takes("]")) fail("a ] is missing");
    --depth_;
    return set;
  }

  CharSet bracket_item() {
    terms_.budget().tick();
    if (std::optional<CharSet> named = class_escape()) return std::move(*named);
    if (sees("[")) fail("a [ in a class needs a backslash");
    const char32_t first = single();
    if (sees("-]") || sees("-[") || sees("--[") || !takes("-")) return {first, first};
    const char32_t last = single();
    if (last < first) fail("the range is in the wrong order");
    return {first, last};
  }

  char32_t single() {
    if (!takes("\\")) return character();
    if (takes("n")) return '\n';
    if (takes("r")) return '\r';
    if (takes("t")) return '\t';
    const std::size_t start = at_;
    const char32_t c = character();
    if (c > ' ' && c <= '~' && !is_digit(c) && ((c | 0x20U) < 'a' || (c | 0x20U) > 'z')) return c;
    const std::string escape(source_.substr(start, at_ - start));
    at_ = start;
    fail("XML Schema has no escape \\" + escape);
  }

  std::optional<CharSet> class_escape() {
    if (!sees("\\") || at_ + 1 == source_.size()) return std::nullopt;
    const char letter = source_[at_ + 1];
    if (std::string_view("sicdwpSICDWP").find(letter) == std::string_view::npos) return std::nullopt;
    at_ += 2;
    return letter < 'a' ? CharSet::xml() - named_class(static_cast<char>(letter - 'A' + 'a')) : named_class(letter);
  }

  CharSet named_class(char letter) {
    if (letter == 's') return CharSet::of(" \t\n\r");
    if (letter == 'i') return CharSet::name_start();
    if (letter == 'c') return CharSet::name_part();
    if (letter == 'd') {
      static const CharSet digits = property("Nd");
      return digits;
    }
    if (letter == 'w') {
      static const CharSet word = CharSet::xml() - property("P") - property("Z") - property("C");
      return word;
    }
    const std::size_t end = source_.find('}', at_);
    if (!takes("{") || end == std::string_view::npos) fail("\\p needs a name in braces");
    CharSet set = property(source_.substr(at_, end - at_));
    at_ = end + 1;
    return set;
  }

  CharSet property(std::string_view name) const {
    std::optional<CharSet> set = CharSet::property(name);
    if (!set) fail("Unicode has no category or block " + std::string(name));
    return std::move(*set);
  }

  Regexes& terms_;
  std::string_view source_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

Term parse_pattern(Regexes& terms, std::string_view source) { return PatternParser(terms, source).whole(); }

// Matching has no question's budget to charge, so it has limits of its own.
struct Pattern::Automaton {
  static constexpr std::uint64_t kSteps = 20'000'000;
  static constexpr std::uint64_t kKeptBytes = 16U << 20U;

  void reset() {
    terms.emplace(budget);
    start = parse_pattern(*terms, source);
  }

  std::string source;
  Budget budget;
  std::optional<Regexes> terms;
  Term start = Regexes::kNothing;
};

Pattern::Pattern(std::string source) : automaton_(std::make_shared<Automaton>()) {
  automaton_->source = std::move(source);
  automaton_->reset();
}

const std::string& Pattern::source() const { return automaton_->source; }

bool Pattern::matches(std::string_view value) const {
  Automaton& own = *automaton_;
  bool matched = false;
  const bool finished =
      own.budget.within(Automaton::kSteps + value.size(), [&] { matched = own.terms->matches(own.start, value); });
  if (own.budget.bytes() > Automaton::kKeptBytes) own.reset();
  if (!finished) throw Undecided{"matching the pattern \"" + own.source + "\" takes too many steps"};
  return matched;
}

}  // namespace mutlin::strings
