#include "ask/compat/children.hpp"

#include <set>
#include <utility>

#include "ask/compat/counts.hpp"
#include "kernel/content/words.hpp"

namespace mutlin::compat {
namespace {

using content::Symbol;
using content::Term;

constexpr std::size_t kMostSearchStates = 200'000;
constexpr std::size_t kMostListedChildren = 8;

class ChildComparison {
 public:
  ChildComparison(Sides& sides, const Letters& letters, bool is_document)
      : sides_(sides),
        terms_(sides.terms),
        letters_(letters),
        is_document_(is_document),
        left_(letters.left()),
        rights_(letters.rights()),
        speller_(terms_, [&letters](Symbol letter) { return letters.price(letter); }),
        memory_(terms_.budget()) {}

  Findings run(bool may_count) {
    const auto covers = [this](Term right) { return sides_.covering.covers(right, left_); };
    if (std::all_of(rights_.begin(), rights_.end(), covers)) return {};
    if (may_count) {
      Counts counts = compare_counts(sides_, letters_, is_document_);
      findings_.faults = std::move(counts.faults);
      erased_ = std::move(counts.blamed);
      left_ = counts.left;
    }
    if (!is_document_) search();
    return std::move(findings_);
  }

 private:
  struct State {
    Term left = content::kNothing;
    std::vector<Term> rights;
    bool has_element = false;
    bool operator<(const State& other) const {
      if (left != other.left || has_element != other.has_element) {
        return std::pair(left, has_element) < std::pair(other.left, other.has_element);
      }
      return rights < other.rights;
    }
  };
  struct Visit {
    const State* state;
    std::size_t from;
    Symbol letter;
    bool settled = false;
  };

  Term after(Term right, Symbol letter) {
    if (right == kAccepted || erased_.contains(letter)) return right;
    std::vector<Term> ways;
    for (const content::Step& step : sides_.stepper.steps(right)) {
      const std::vector<Symbol>& symbols = terms_[step.symbols].operands;
      if (std::binary_search(symbols.begin(), symbols.end(), letter)) ways.push_back(step.next);
    }
    return terms_.choice(ways);
  }

  // What the left can no longer give is of no use on the right. Without this, an interleave there has a state for
  // each subset of its members.
  Term within_reach(Term right, Term left) {
    if (right == kAccepted || !terms_.is(terms_.head(right), content::Node::Kind::Interleave)) return right;
    const std::vector<Symbol>& possible = terms_.alphabet(left);
    return content::Substitution(terms_, [&](Symbol letter) {
      return std::binary_search(possible.begin(), possible.end(), letter) ? terms_.symbol(letter) : content::kNothing;
    })(right);
  }

  void search() {
    content::Substitution erase(
        terms_, [this](Symbol letter) { return erased_.contains(letter) ? content::kEmpty : terms_.symbol(letter); });
    std::transform(rights_.begin(), rights_.end(), rights_.begin(), std::ref(erase));
    std::set<State> seen;
    const auto visit = [&](State state, std::size_t from, Symbol letter) {
      terms_.budget().tick(8);
      for (Term& right : state.rights) {
        right = within_reach(right, state.left);
        if (right != kAccepted && sides_.covering.covers(right, erase(state.left))) right = kAccepted;
      }
      const auto [known, is_new] = seen.insert(std::move(state));
      if (!is_new) return;
      memory_.grow(160);
      visits_.push_back({&*known, from, letter});
      visits_.back().settled = settle(visits_.size() - 1);
    };
    visit({left_, rights_}, 0, 0);
    for (std::size_t index = 0; index < visits_.size() && !(has_order_fault_ && rights_.size() == 1); ++index) {
      if (index == kMostSearchStates) {
        sides_.doubts.emplace_back("its children can come in too many orders to compare");
        return;
      }
      if (visits_[index].settled) continue;
      const State& state = *visits_[index].state;
      for (const content::Step& step : sides_.stepper.steps(state.left)) {
        for (const Symbol letter : terms_[step.symbols].operands) {
          State next{step.next, state.rights, state.has_element || !letters_.is_text(letter)};
          for (Term& right : next.rights) right = after(right, letter);
          visit(std::move(next), index, letter);
        }
      }
    }
  }

  // Records what ending here gives, and says whether going on can give nothing more.
  bool settle(std::size_t index) {
    const State& state = *visits_[index].state;
    const auto count = [&](Term term) {
      return static_cast<std::size_t>(std::count(state.rights.begin(), state.rights.end(), term));
    };
    if (count(kAccepted) == state.rights.size()) return true;
    const bool is_final = count(kAccepted) + count(content::kNothing) == state.rights.size();
    if (!state.has_element || (!is_final && !terms_.nullable(state.left))) return false;
    Accepting accepting;
    for (const Term right : state.rights) accepting.push_back(right == kAccepted || terms_.nullable(right));
    if (std::find(accepting.begin(), accepting.end(), false) == accepting.end()) return false;
    Forest words;
    std::vector<Item> word;
    for (std::size_t at = index; at > 0; at = visits_[at].from) word.push_back(Item::node(visits_[at].letter));
    std::reverse(word.begin(), word.end());
    const std::string phrase = order_phrase(word, is_final);
    content::append(word, words, speller_.cheapest(state.left, words));
    const ListId list = words.add(std::move(word));
    if (any_of(accepting)) {
      keep_if_weaker(findings_.outcomes, {accepting, letters_.parts(std::move(words), list)});
    } else if (!std::exchange(has_order_fault_, true)) {
      findings_.faults.push_back({Break::Kind::Order, "", phrase, letters_.parts(std::move(words), list)});
    }
    return is_final;
  }

  std::string order_phrase(const std::vector<Item>& word, bool is_prefix) const {
    std::string list = word.size() > kMostListedChildren ? "…" : "";
    for (std::size_t at = word.size() - std::min(word.size(), kMostListedChildren); at < word.size(); ++at) {
      list += list.empty() ? "" : ", ";
      list += letters_.is_text(word[at].letter) ? "a text" : sides_.written(letters_.name(word[at].letter));
    }
    return (is_prefix ? "with children that begin (" : "with just the children (") + list + ')';
  }

  Sides& sides_;
  content::Terms& terms_;
  const Letters& letters_;
  bool is_document_;
  Term left_;
  std::vector<Term> rights_;
  content::Speller speller_;
  Reservation memory_;
  std::set<Symbol> erased_;
  std::vector<Visit> visits_;
  bool has_order_fault_ = false;
  Findings findings_;
};

}  // namespace

Findings compare_children(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes) {
  if (sides.left[left].value) return {};
  const Letters letters(sides, left, rights, outcomes);
  // Counts speak of sequences without an element too, which a form with a value judges by their text.
  const bool may_count =
      std::none_of(rights.begin(), rights.end(), [&](FormId right) { return sides.right[right].value.has_value(); });
  return ChildComparison(sides, letters, left == schema::kDocument).run(may_count);
}

}  // namespace mutlin::compat
