#include "ask/compat/orders.hpp"

#include <utility>

#include "ask/compat/blocks.hpp"
#include "base/assert.hpp"
#include "kernel/content/words.hpp"

namespace mutlin::compat {
namespace {

using content::Symbol;
using content::Term;

constexpr std::size_t kMostSearchStates = 200'000;
constexpr std::size_t kMostListedChildren = 8;
constexpr std::size_t kMostOrderFaults = 32;

// The start of a left word that every right term rejects.
struct Rejection {
  std::vector<Symbol> word;
  Term rest = content::kNothing;  // what the left allows after it
  bool is_prefix = false;         // it is rejected however it goes on
  std::vector<Symbol> suspects;   // the letters that may be out of place
};

class OrderSearch {
 public:
  OrderSearch(Sides& sides, const Letters& letters, const std::set<Symbol>& erased)
      : sides_(sides),
        terms_(sides.terms),
        letters_(letters),
        erased_(erased),
        erase_(terms_,
               [this](Symbol letter) { return erased_.contains(letter) ? content::kEmpty : terms_.symbol(letter); }),
        memory_(terms_.budget()) {}

  void run(Term left, std::vector<Term> rights) {
    std::transform(rights.begin(), rights.end(), rights.begin(), std::ref(erase_));
    visit({left, rights}, 0, 0);
    for (std::size_t index = 0; index < visits_.size() && !(rejection && rights.size() == 1); ++index) {
      if (index == kMostSearchStates) {
        gave_up = true;
        return;
      }
      if (visits_[index].settled) continue;
      const State& state = *visits_[index].state;
      for (const content::Step& step : sides_.stepper.steps(state.left)) {
        for (const Symbol letter : terms_[step.symbols].operands) {
          State next{step.next, state.rights, state.has_element || !letters_.is_text(letter)};
          for (Term& right : next.rights) right = after(right, letter);
          visit(std::move(next), index, letter);
          if (rejection && rights.size() == 1) return;
        }
      }
    }
  }

  std::optional<Rejection> rejection;                    // the first
  std::vector<std::pair<Accepting, Rejection>> partial;  // words that some accept
  bool gave_up = false;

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
    const std::vector<content::Step>& steps = sides_.stepper.steps(right);
    terms_.budget().tick(steps.size() / 4);
    for (const content::Step& step : steps) {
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

  void visit(State state, std::size_t from, Symbol letter) {
    terms_.budget().tick(8);
    for (Term& right : state.rights) {
      right = within_reach(right, state.left);
      if (right != kAccepted && sides_.covering.covers(right, erase_(state.left))) right = kAccepted;
    }
    const auto [known, is_new] = seen_.insert(std::move(state));
    if (!is_new) return;
    memory_.grow(160);
    visits_.push_back({&*known, from, letter});
    visits_.back().settled = settle(visits_.size() - 1);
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
    const auto is_known = [&](const auto& known) { return known.first == accepting; };
    if (any_of(accepting) ? std::any_of(partial.begin(), partial.end(), is_known) : rejection.has_value())
      return is_final;
    Rejection found{{}, state.left, is_final};
    for (std::size_t at = index; at > 0; at = visits_[at].from) found.word.push_back(visits_[at].letter);
    std::reverse(found.word.begin(), found.word.end());
    if (any_of(accepting)) {
      partial.emplace_back(std::move(accepting), std::move(found));
      return is_final;
    }
    found.suspects = suspects_of(found.word, visits_[is_final ? visits_[index].from : index].state->rights[0]);
    rejection = std::move(found);
    return is_final;
  }

  // The last two letters, and one that the right needed there.
  std::vector<Symbol> suspects_of(const std::vector<Symbol>& word, Term right) {
    std::vector<Symbol> suspects;
    for (auto letter = word.rbegin(); letter != word.rend() && suspects.size() < 2; ++letter) {
      if (!erased_.contains(*letter) && (suspects.empty() || suspects[0] != *letter)) suspects.push_back(*letter);
    }
    while (right != content::kEmpty && terms_.nullable(terms_.head(right))) right = terms_.tail(right);
    const std::vector<Symbol>& needed = terms_.alphabet(terms_.head(right));
    if (!needed.empty() && std::find(suspects.begin(), suspects.end(), needed[0]) == suspects.end()) {
      suspects.push_back(needed[0]);
    }
    return suspects;
  }

  Sides& sides_;
  content::Terms& terms_;
  const Letters& letters_;
  const std::set<Symbol>& erased_;
  content::Substitution erase_;
  Reservation memory_;
  std::set<State> seen_;
  std::vector<Visit> visits_;
};

class OrderComparison {
 public:
  OrderComparison(Sides& sides, const Letters& letters, Counts counts)
      : sides_(sides),
        terms_(sides.terms),
        letters_(letters),
        left_(counts.left),
        rights_(letters.rights()),
        erased_(std::move(counts.blamed)),
        speller_(terms_, [&letters](Symbol letter) { return letters.price(letter); }),
        findings_{{}, std::move(counts.faults)} {}

  Findings run() {
    if (rights_.size() == 1) shorten_sequences();
    std::optional<Rejection> rejection = search(erased_, true);
    if (rejection && has_free_order()) {
      findings_.faults.push_back({Break::Kind::Order, "", phrase_of(*rejection), parts_of(*rejection), "order"});
      rejection.reset();
    }
    for (std::size_t count = 0; rejection; ++count) {
      if (count == kMostOrderFaults) {
        sides_.doubts.emplace_back("more of its children may have changed places than are listed");
        break;
      }
      rejection = blame(*rejection);
    }
    return std::move(findings_);
  }

 private:
  // Then it is the freedom that is lost, and no child is to blame.
  bool has_free_order() const {
    const Term body = terms_.body(left_);
    if (terms_.is(body, content::Node::Kind::Symbols)) return body != left_;
    return terms_.is(body, content::Node::Kind::Interleave);
  }

  void shorten_sequences() {
    content::Substitution erase(
        terms_, [this](Symbol letter) { return erased_.contains(letter) ? content::kEmpty : terms_.symbol(letter); });
    Shortened shortened = shorten(sides_, left_, erase(rights_[0]), erased_);
    left_ = shortened.left;
    rights_ = {shortened.right};
    blocks_ = std::move(shortened.blocks);
  }

  std::optional<Rejection> search(const std::set<Symbol>& erased, bool is_first = false) {
    OrderSearch search(sides_, letters_, erased);
    search.run(left_, rights_);
    if (search.gave_up) sides_.doubts.emplace_back("its children can come in too many orders to compare");
    if (!is_first) return std::move(search.rejection);
    for (const auto& [accepting, word] : search.partial)
      keep_if_weaker(findings_.outcomes, {accepting, parts_of(word)});
    return std::move(search.rejection);
  }

  // With the suspect go the letters of its name, and those that stand wherever it does and nowhere else.
  std::set<Symbol> erased_with(Symbol suspect) {
    std::map<Symbol, std::vector<Term>> places;
    std::set<Term> seen;
    std::vector<Term> pending = rights_;
    for (pending.push_back(left_); !pending.empty();) {
      const Term term = pending.back();
      pending.pop_back();
      terms_.budget().tick(1 + terms_[term].operands.size());
      if (!seen.insert(term).second) continue;
      for (const Term part : terms_.parts(term)) pending.push_back(part);
      if (!terms_.is(term, content::Node::Kind::Symbols)) continue;
      for (const Symbol letter : terms_[term].operands) places[letter].push_back(term);
    }
    std::set<Symbol> erased = erased_;
    const std::vector<Term> own = places[suspect];
    for (const auto& [letter, its] : places) {
      if (its == own || letters_.name(letter) == letters_.name(suspect)) erased.insert(letter);
    }
    return erased;
  }

  // Reports the fault under the suspect whose absence explains most, and gives the next fault.
  std::optional<Rejection> blame(const Rejection& rejection) {
    std::optional<Symbol> blamed;
    std::optional<Rejection> next;
    std::size_t fewest_shared = 0;
    for (const Symbol suspect : rejection.suspects) {
      MUTLIN_ASSERT(!erased_.contains(suspect));
      std::optional<Rejection> other = search(erased_with(suspect));
      if (other && other->suspects.empty()) other.reset();
      std::size_t shared = other ? 1 : 0;
      for (const Symbol letter : other ? other->suspects : std::vector<Symbol>()) {
        shared += static_cast<std::size_t>(std::count(rejection.suspects.begin(), rejection.suspects.end(), letter));
      }
      // One child that has moved is likelier than a block of them.
      shared = 2 * shared + (blocks_.contains(suspect) ? 1 : 0);
      if (blamed && shared >= fewest_shared) continue;
      blamed = suspect;
      next = std::move(other);
      fewest_shared = shared;
      if (shared == 0) break;
    }
    const std::string subject = blamed && !letters_.is_text(*blamed) ? written(*blamed) : "";
    std::string fact = "order of " + subject;
    for (const Symbol suspect : rejection.suspects) fact += ' ' + written(suspect);
    findings_.faults.push_back({Break::Kind::Order, subject, phrase_of(rejection), parts_of(rejection), fact});
    if (blamed) erased_ = erased_with(*blamed);
    return next;
  }

  std::string written(Symbol letter) const {
    return letters_.is_text(letter) ? "a text" : sides_.written(letters_.name(letter));
  }

  // The letters as they are in a document: a block has a word of its own.
  std::vector<Item> spelt(const std::vector<Item>& shortened, Forest& words) {
    std::vector<Item> items;
    for (const Item& item : shortened) {
      if (item.kind != Item::Kind::Node) {
        items.push_back(Item::repeat(item.times, words.add(spelt(std::vector(words[item.items]), words))));
      } else if (const auto block = blocks_.find(item.letter); block != blocks_.end()) {
        content::Occurrences occurrences(terms_, {item.letter});
        content::append(items, words, speller_.with_at_least(block->second, occurrences, 1, words));
      } else {
        items.push_back(item);
      }
    }
    return items;
  }

  static std::vector<Item> items_of(const std::vector<Symbol>& word) {
    std::vector<Item> items;
    items.reserve(word.size());
    for (const Symbol letter : word) items.push_back(Item::node(letter));
    return items;
  }

  Parts parts_of(const Rejection& rejection) {
    Forest words;
    std::vector<Item> word = items_of(rejection.word);
    content::append(word, words, speller_.cheapest(rejection.rest, words));
    const ListId list = words.add(spelt(word, words));
    return letters_.parts(std::move(words), list);
  }

  std::string phrase_of(const Rejection& rejection) {
    Forest words;
    const std::vector<Item> word = spelt(items_of(rejection.word), words);
    std::string list = word.size() > kMostListedChildren ? "…" : "";
    for (std::size_t at = word.size() - std::min(word.size(), kMostListedChildren); at < word.size(); ++at) {
      list += (list.empty() ? "" : ", ") + (word[at].kind == Item::Kind::Node ? written(word[at].letter) : "…");
    }
    return (rejection.is_prefix ? "with children that begin (" : "with just the children (") + list + ')';
  }

  Sides& sides_;
  content::Terms& terms_;
  const Letters& letters_;
  Term left_;
  std::vector<Term> rights_;
  std::set<Symbol> erased_;
  std::map<Symbol, Term> blocks_;
  content::Speller speller_;
  Findings findings_;
};

}  // namespace

Findings compare_orders(Sides& sides, const Letters& letters, Counts counts) {
  return OrderComparison(sides, letters, std::move(counts)).run();
}

}  // namespace mutlin::compat
