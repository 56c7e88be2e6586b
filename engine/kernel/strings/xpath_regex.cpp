#include "kernel/strings/xpath_regex.hpp"

#include <array>
#include <functional>

#include "base/errors.hpp"
#include "base/text/utf8.hpp"
#include "kernel/strings/mapping.hpp"
#include "kernel/strings/pattern.hpp"

namespace mutlin::strings {

// Reads the structure, and leaves each class of characters to the reader of XML Schema's patterns.
class XPathRegex::Reader {
 public:
  Reader(XPathRegex& regex, std::string_view source, std::string_view flags)
      : regex_(regex), terms_(regex.terms_), source_(source), flags_(flags) {
    if (flags.find_first_not_of("smixq") != std::string_view::npos) fail("its flags are not among s, m, i, x and q");
    regex.has_lines_ = has('m') && !has('q');
  }

  Part whole() {
    Part part;
    while (has('q') && at_ < source_.size()) part.parts.push_back(characters(terms_.literal(code_point())));
    if (!has('q')) part = branches();
    if (at_ < source_.size()) fail("a ) closes nothing");
    return part;
  }

 private:
  static constexpr int kDeepestGroup = 100;
  static constexpr std::size_t kMostDigits = 9;

  bool has(char flag) const { return flags_.find(flag) != std::string_view::npos; }
  [[noreturn]] void fail(const std::string& why) const {
    throw InputError{"the regular expression \"" + std::string(source_) + "\" is wrong: " + why};
  }
  char peek() {
    while (has('x') && at_ < source_.size() && is_space(source_[at_])) ++at_;
    return at_ < source_.size() ? source_[at_] : '\0';
  }
  bool takes(char sign) { return peek() == sign && ++at_ > 0; }
  std::string_view code_point() {
    const std::size_t start = at_;
    if (at_ >= source_.size()) fail("a character is missing");
    text::next_code_point(source_, at_);
    return source_.substr(start, at_ - start);
  }

  Part branches() {
    Part choice{Part::Kind::Choice};
    do {
      Part sequence;
      while (peek() != '\0' && peek() != '|' && peek() != ')') sequence.parts.push_back(repeated(atom()));
      choice.parts.push_back(std::move(sequence));
    } while (takes('|'));
    return choice;
  }

  Part group() {
    if (++depth_ > kDeepestGroup) fail("it nests more than " + std::to_string(kDeepestGroup) + " levels");
    const bool captures = !takes('?');
    if (!captures && !takes(':')) fail("(? must be followed by a colon");
    Part part{captures ? Part::Kind::Group : Part::Kind::Sequence};
    if (captures) part.least = ++regex_.groups_;
    part.parts.push_back(branches());
    if (!takes(')')) fail("a ) is missing");
    --depth_;
    return part;
  }

  Part atom() {
    if (takes('(')) return group();
    if (takes('^')) return {Part::Kind::Start};
    if (takes('$')) return {Part::Kind::End};
    if (peek() == '{' || peek() == '}') fail("a brace needs a backslash");
    if (has('s') && takes('.')) return {.kind = Part::Kind::Character, .characters = Regexes::kAnyCharacter};
    const std::size_t start = at_;
    if (source_[at_] == '\\' && at_ + 1 < source_.size() && is_digit(source_[at_ + 1])) {
      const auto number = static_cast<Count>(source_[at_ + 1] - '0');
      at_ += 2;
      if (number == 0 || number > regex_.groups_) fail("a back-reference has no group");
      if (has('i')) throw Undecided{"a back-reference with the flag i is not modelled"};
      return {.kind = Part::Kind::Again, .least = number};
    }
    int brackets = 0;
    do {
      const char c = code_point().front();
      brackets += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (c == '\\' && (code_point().front() | 0x20) == 'p') {
        while (code_point().front() != '}') continue;
      }
    } while (brackets > 0);
    const std::string_view written = source_.substr(start, at_ - start);
    const Term term = parse_pattern(terms_, written);
    if (written == "." || (written.front() == '\\' && written.size() > 1)) return {Part::Kind::Character, {}, term};
    for (const std::string_view sign : {"[^", "-[", "\\p", "\\P"}) {
      if (has('i') && written.find(sign) != std::string_view::npos)
        throw Undecided{"the flag i with the class " + std::string(written) + " is not modelled"};
    }
    return characters(term);
  }

  Part characters(Term term) {
    CharSet others;
    for (const auto& mapping : {Mapping::upper_case(), Mapping::lower_case()}) {
      for (auto image = mapping->images.begin(); has('i') && image != mapping->images.end(); ++image) {
        const char32_t one = image->first;
        const char32_t other = image->second.front();
        if (image->second.size() > 1 || terms_.after(term, one) == terms_.after(term, other)) continue;
        others = others | CharSet(one, one) | CharSet(other, other);
      }
    }
    return {Part::Kind::Character, {}, terms_.either({term, terms_.one_of(others)})};
  }

  Count count() {
    Count value = 0;
    std::size_t digits = 0;
    for (; is_digit(peek()); ++digits) value = value * 10 + static_cast<Count>(source_[at_++] - '0');
    if (digits == 0 || digits > kMostDigits) fail("a count needs from 1 to 9 digits");
    return value;
  }

  Part repeated(Part body) {
    Part part{.kind = Part::Kind::Repeat, .most = kUnbounded};
    if (takes('?')) {
      part.most = 1;
    } else if (takes('+')) {
      part.least = 1;
    } else if (takes('{')) {
      part.most = part.least = count();
      if (takes(',')) part.most = peek() == '}' ? kUnbounded : count();
      if (!takes('}') || part.least > part.most) fail("a count is malformed");
    } else if (!takes('*')) {
      return body;
    }
    part.is_greedy = !takes('?');
    part.parts.push_back(std::move(body));
    return part;
  }

  XPathRegex& regex_;
  Regexes& terms_;
  std::string_view source_;
  std::string_view flags_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

class XPathRegex::Matcher {
 public:
  using Rest = std::function<bool(std::size_t)>;

  Matcher(const XPathRegex& regex, std::u32string_view text) : groups(regex.groups_ + 1), regex_(regex), text_(text) {}

  bool match(const Part& part, std::size_t at, const Rest& rest) {
    regex_.terms_.budget().tick(2);
    if (++depth_ > kDeepestMatch) throw Undecided{"a value is too long to be matched with a regular expression"};
    const bool matched = match_here(part, at, rest);
    --depth_;
    return matched;
  }

  Match groups;

 private:
  static constexpr unsigned kDeepestMatch = 2000;

  bool fits(const Part& part, std::size_t at) const {
    return at < text_.size() && regex_.terms_.nullable(regex_.terms_.after(part.characters, text_[at]));
  }

  bool match_here(const Part& part, std::size_t at, const Rest& rest) {
    switch (part.kind) {
      case Part::Kind::Character:
        return fits(part, at) && rest(at + 1);
      case Part::Kind::Sequence:
        return in_turn(part, 0, at, rest);
      case Part::Kind::Choice:
        return std::any_of(part.parts.begin(), part.parts.end(), [&](const Part& one) { return match(one, at, rest); });
      case Part::Kind::Repeat:
        return part.parts.front().kind == Part::Kind::Character ? run(part, at, rest) : again(part, 0, at, rest);
      case Part::Kind::Group:
        return match(part.parts.front(), at, [&](std::size_t end) {
          const auto before = std::exchange(groups[part.least], {at, end});
          if (rest(end)) return true;
          groups[part.least] = before;
          return false;
        });
      case Part::Kind::Start:
        return (at == 0 || (regex_.has_lines_ && text_[at - 1] == '\n' && at < text_.size())) && rest(at);
      case Part::Kind::End:
        return (at == text_.size() || (regex_.has_lines_ && text_[at] == '\n')) && rest(at);
      default:
        const auto [begin, end] = groups[part.least];
        return text_.substr(at).starts_with(text_.substr(begin, end - begin)) && rest(at + end - begin);
    }
  }

  bool in_turn(const Part& part, std::size_t index, std::size_t at, const Rest& rest) {
    if (index == part.parts.size()) return rest(at);
    return match(part.parts[index], at, [&](std::size_t end) { return in_turn(part, index + 1, end, rest); });
  }

  // A repeated character needs no stack.
  bool run(const Part& part, std::size_t at, const Rest& rest) {
    std::size_t length = 0;
    while (length < part.most && fits(part.parts.front(), at + length)) ++length;
    for (std::size_t step = 0; part.least + step <= length; ++step) {
      regex_.terms_.budget().tick();
      if (rest(at + (part.is_greedy ? length - step : static_cast<std::size_t>(part.least) + step))) return true;
    }
    return false;
  }

  bool again(const Part& part, Count done, std::size_t at, const Rest& rest) {
    const auto more = [&] {
      return done < part.most && match(part.parts.front(), at, [&](std::size_t end) {
               return end == at ? rest(at) : again(part, done + 1, end, rest);
             });
    };
    if (done < part.least) return more();
    return part.is_greedy ? more() || rest(at) : rest(at) || more();
  }

  const XPathRegex& regex_;
  std::u32string_view text_;
  unsigned depth_ = 0;
};

XPathRegex::XPathRegex(Regexes& terms, std::string_view source, std::string_view flags) : terms_(terms) {
  whole_ = Reader(*this, source, flags).whole();
}

std::optional<XPathRegex::Match> XPathRegex::find(std::u32string_view text, std::size_t from) const {
  for (Matcher matcher(*this, text); from <= text.size(); ++from) {
    const auto done = [&](std::size_t end) {
      matcher.groups.front() = {from, end};
      return true;
    };
    if (matcher.match(whole_, from, done)) return std::move(matcher.groups);
  }
  return std::nullopt;
}

// What a part matches, by the anchors that it passes: bit 0 if nothing may stand before it, bit 1 if nothing after.
struct XPathRegex::Anchored : std::array<Term, 4> {
  bool is_free() const { return (*this)[1] + (*this)[2] + (*this)[3] == Regexes::kNothing; }
};

std::optional<XPathRegex::Anchored> XPathRegex::anchored(const Part& part) const {
  if (part.kind == Part::Kind::Again) return std::nullopt;
  if (part.kind == Part::Kind::Character) return Anchored{{part.characters}};
  Anchored result{};
  if (part.kind == Part::Kind::Start || part.kind == Part::Kind::End) {
    result[part.kind == Part::Kind::Start ? 1 : 2] = Regexes::kEmpty;
    return has_lines_ ? std::nullopt : std::optional(result);
  }
  if (part.kind != Part::Kind::Choice) result[0] = Regexes::kEmpty;
  const auto if_empty = [&](Term term) { return terms_.nullable(term) ? Regexes::kEmpty : Regexes::kNothing; };
  // From the back, since a term grows cheaply at its front.
  for (auto inner = part.parts.rbegin(); inner != part.parts.rend(); ++inner) {
    const std::optional<Anchored> next = anchored(*inner);
    if (!next) return std::nullopt;
    const Anchored rest = std::exchange(result, {});
    for (std::size_t a = 0; a < 4; ++a) {
      if (part.kind == Part::Kind::Choice) result[a] = terms_.either({rest[a], (*next)[a]});
      for (std::size_t b = 0; b < 4 && part.kind != Part::Kind::Choice; ++b) {
        const Term joined =
            terms_.then((b & 1U) != 0 ? if_empty((*next)[a]) : (*next)[a], (a & 2U) != 0 ? if_empty(rest[b]) : rest[b]);
        result[a | b] = terms_.either({result[a | b], joined});
      }
    }
  }
  if (part.kind != Part::Kind::Repeat) return result;
  if (!result.is_free() && part.most != 1) return std::nullopt;
  result[0] = terms_.repeat(result[0], part.least, part.most);
  return result;
}

std::optional<Term> XPathRegex::containing() const {
  const std::optional<Anchored> ways = anchored(whole_);
  if (!ways) return std::nullopt;
  const Term any = Regexes::kAnything;
  return terms_.either({terms_.sequence({any, (*ways)[0], any}), terms_.then((*ways)[1], any),
                        terms_.then(any, (*ways)[2]), (*ways)[3]});
}

std::optional<std::pair<Term, bool>> XPathRegex::as_class() const {
  const Part* part = &whole_;
  while (part->kind != Part::Kind::Repeat && part->parts.size() == 1) part = &part->parts.front();
  const bool is_run =
      part->kind == Part::Kind::Repeat && part->least == 1 && part->most == kUnbounded && part->is_greedy;
  if (is_run) part = &part->parts.front();
  if (part->kind != Part::Kind::Character) return std::nullopt;
  return std::pair(part->characters, is_run);
}

}  // namespace mutlin::strings
