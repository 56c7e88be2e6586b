#include "read/syntax/spellings.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/assert.hpp"
#include "base/text/utf8.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::syntax {
namespace {

// Each table has pairs of a typed and a plain spelling, with spaces between. A plain `~` stands for nothing.
constexpr std::string_view kSignSpellings =
    " ⋆ * ∗ * − - □ [] ◻ [] ☐ [] ◇ <> ◊ <> ♢ <> ⋄ <> ⇒ => ⟹ => ⟶ → ↔ <-> ⇔ <-> ⟷ <-> ⟺ <-> ⋅ · … .. 𝜇 μ ";
constexpr std::string_view kSignCommands =
    " neg ! lnot ! wedge & land & vee | lor | cap & cup | setminus \\ top ⊤ bot ⊥ mu μ langle < rangle > lt < gt >"
    " downarrow ↓ uparrow ↑ rightarrow → leftarrow ← shortdownarrow ↓ shortuparrow ↑ shortrightarrow →"
    " shortleftarrow ← to → gets ← longrightarrow → Rightarrow => Longrightarrow => implies => leftrightarrow <->"
    " longleftrightarrow <-> Leftrightarrow <-> Longleftrightarrow <-> iff <-> le <= leq <= leqslant <= ge >= geq >="
    " geqslant >= ne != neq != Box [] square [] Diamond <> diamond <> lozenge <> star * ast * cdot · times * mid |"
    " vert | colon : lbrack [ rbrack ] lbrace { rbrace } bmod mod mod mod in ∈ forall ∀ exists ∃ bigwedge ⋀ bigvee ⋁"
    " ldots .. dots .. left ~ right ~ big ~ Big ~ bigg ~ Bigg ~ bigl ~ bigr ~ Bigl ~ Bigr ~ biggl ~ biggr ~ quad ~"
    " qquad ~ displaystyle ~ limits ~ ";
constexpr std::string_view kLetterCommands =
    " alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ nu ν xi ξ"
    " pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ"
    " Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω ";
/// Their argument is read as if it stood alone.
constexpr std::string_view kFontCommands =
    " text ~ textit ~ textsf ~ texttt ~ textrm ~ textbf ~ mathit ~ mathrm ~ mathsf ~ mathtt ~ mathbf ~ mathop ~"
    " mathbin ~ mathrel ~ operatorname ~ ";

std::optional<std::string_view> spelling_in(std::string_view table, std::string_view typed) {
  for (std::size_t from = 1; from < table.size();) {
    const std::size_t middle = table.find(' ', from);
    const std::size_t end = table.find(' ', middle + 1);
    const std::string_view plain = table.substr(middle + 1, end - middle - 1);
    if (table.substr(from, middle - from) == typed) return plain == "~" ? "" : plain;
    from = end + 1;
  }
  return std::nullopt;
}

char32_t upright(char32_t letter) {
  if (letter == U'ℎ') return 'h';
  if (letter >= U'𝐴' && letter <= U'𝑍') return 'A' + (letter - U'𝐴');
  if (letter >= U'𝑎' && letter <= U'𝑧') return 'a' + (letter - U'𝑎');
  if (letter >= U'𝛢' && letter <= U'𝛺') return letter == U'𝛳' ? U'ϴ' : U'Α' + (letter - U'𝛢');
  if (letter >= U'𝛼' && letter <= U'𝜔') return U'α' + (letter - U'𝛼');
  if (letter >= U'𝜖' && letter <= U'𝜛') return std::u32string_view(U"ϵϑϰϕϱϖ")[letter - U'𝜖'];
  return letter;
}

class Respeller {
 public:
  explicit Respeller(std::string_view typed) : typed_(typed), plain_(typed) {}

  std::string run() && {
    while (at_ < typed_.size()) {
      if (const std::size_t end = skip_verbatim(typed_, at_); end > at_) {
        after_operand_ = after_operand_ || typed_[at_] != '#';
        at_ = end;
      } else if (typed_[at_] == '\\' && is_difference()) {
        sign();
      } else if (!word() && !command()) {
        sign();
      }
    }
    return std::move(plain_);
  }

 private:
  void replace(std::size_t end, std::string_view by) {
    MUTLIN_ASSERT(by.size() <= end - at_);
    std::fill_n(&plain_[at_], end - at_, by.empty() ? ' ' : kFiller);
    by.copy(&plain_[at_], by.size());
    at_ = end;
  }

  /// The letters after the backslash at `offset`.
  std::string_view command_at(std::size_t offset) const {
    if (offset == typed_.size() || typed_[offset] != '\\') return {};
    std::size_t end = offset + 1;
    while (end < typed_.size() && (typed_[end] | 0x20) >= 'a' && (typed_[end] | 0x20) <= 'z') ++end;
    return typed_.substr(offset + 1, end - offset - 1);
  }

  /// Between two paths a backslash is their difference, unless that CPath is plainly written in LaTeX.
  bool is_difference() const {
    if (open_in_cpath_ == 0 || open_qualifiers_ > 0 || cpath_has_latex_ || !after_operand_) return false;
    const std::string_view name = command_at(at_);
    const std::size_t end = at_ + 1 + name.size();
    if (name.empty()) return end == typed_.size() || std::string_view("!,;:").find(typed_[end]) == std::string::npos;
    const std::size_t next = skip_gap(typed_, end, true);
    return name == "left" || name == "right" || !spelling_in(kSignCommands, name) || skip_word(typed_, at_ + 1) > end ||
           (next < typed_.size() && std::string_view(")[|&/").find(typed_[next]) != std::string::npos);
  }

  /// Adds the piece of a word that stands at `offset`, if any, and gives its end.
  std::size_t add_piece(std::string& word, std::size_t offset) const {
    const std::string_view rest = typed_.substr(offset);
    for (const std::string_view prime : {"′", "'", "^\\prime", "^{\\prime}"}) {
      if (word.empty() || rest[0] != prime[0] || !rest.starts_with(prime)) continue;
      word += '\'';
      return offset + prime.size();
    }
    if (rest[0] == '\\') {
      const std::string_view name = rest.starts_with("\\_") ? "_" : command_at(offset);
      const auto letter = name == "_" ? std::optional(name) : spelling_in(kLetterCommands, name);
      if (!letter || (!word.empty() && open_in_cpath_ > 0 && !cpath_has_latex_)) return offset;
      word += *letter;
      return offset + 1 + name.size();
    }
    std::size_t end = offset;
    const char32_t letter = upright(text::next_code_point(typed_, end));
    const bool joins = letter == '-' && !word.empty() && skip_word(typed_.substr(0, end + 4), end) > end;
    if (!joins && !is_word_character(letter)) return offset;
    text::append_utf8(word, letter);
    return end;
  }

  bool word() {
    std::string letters;
    std::size_t end = at_;
    while (end < typed_.size() && std::exchange(end, add_piece(letters, end)) < end) continue;
    if (end == at_) return false;
    replace(end, letters);
    after_cpath_ = letters == "cpath";
    after_operand_ = true;
    return true;
  }

  bool command() {
    if (typed_[at_] != '\\' || at_ + 1 == typed_.size()) return false;
    const std::string_view name = command_at(at_);
    const std::size_t end = at_ + 1 + name.size();
    const char next = end < typed_.size() ? typed_[end] : '\0';
    if (const auto plain = spelling_in(kSignCommands, name)) {
      replace(end, *plain);
    } else if (next == '{' && spelling_in(kFontCommands, name)) {
      replace(end + 1, "");
      braces_.push_back(true);
    } else if (name.empty() && std::string_view(" \n!,;:\\()[]").find(next) != std::string::npos) {
      replace(end + (next == '\n' ? 0 : 1), "");
    } else if (name.empty() && (next == '{' || next == '}' || next == '&')) {
      replace(end + 1, {&next, 1});
    } else {
      return false;
    }
    cpath_has_latex_ = true;
    return true;
  }

  void sign() {
    std::size_t end = at_;
    const char32_t sign = text::next_code_point(typed_, end);
    if (sign == '$' || (sign == '}' && !braces_.empty() && braces_.back())) plain_[at_] = ' ';
    if (sign == '{') braces_.push_back(false);
    if (sign == '}' && !braces_.empty()) braces_.pop_back();
    if (!is_space(sign)) follow_cpath(sign);
    const auto plain = sign > 0x7F ? spelling_in(kSignSpellings, typed_.substr(at_, end - at_)) : std::nullopt;
    if (plain) replace(end, *plain);
    at_ = end;
  }

  void follow_cpath(char32_t sign) {
    if (sign == '(' && open_in_cpath_ == 0) cpath_has_latex_ = false, open_qualifiers_ = 0;
    if (sign == '(' && (open_in_cpath_ > 0 || after_cpath_)) ++open_in_cpath_;
    if (sign == ')' && open_in_cpath_ > 0) --open_in_cpath_;
    if (sign == '[' || sign == ']') open_qualifiers_ += sign == '[' ? 1 : -1;
    after_operand_ = std::u32string_view(U")]*⋆∗↓↑→←⊤").find(sign) != std::string::npos;
    after_cpath_ = false;
  }

  std::string_view typed_;
  std::string plain_;
  std::size_t at_ = 0;
  std::vector<bool> braces_;  // for each open one, whether it belongs to a font command
  int open_in_cpath_ = 0;     // parentheses, with that of `cpath(`
  int open_qualifiers_ = 0;
  bool after_cpath_ = false;
  bool after_operand_ = false;
  bool cpath_has_latex_ = false;
};

}  // namespace

std::string spelled_plainly(std::string_view typed) { return Respeller(typed).run(); }

std::string name_of_word(std::string_view word) {
  std::string name;
  for (const char byte : word) {
    if (byte == '\'') name += "′";
    if (byte != '\'' && byte != kFiller) name += byte;
  }
  return name;
}

}  // namespace mutlin::syntax
