#include "ask/compat/counts.hpp"

#include <map>
#include <unordered_map>

#include "kernel/content/words.hpp"

namespace mutlin::compat {
namespace {

// A name that the left can have more or less often than the right allows.
struct Excess {
  std::vector<content::Symbol> letters;
  bool too_many = false;
  Integer allowed;
  std::optional<Integer> possible;
  Forest words;  // its top list shows it
};

// How often each name can occur in one word of a term, for all names in one pass. One that is left out cannot.
class Tallies {
 public:
  using Tally = std::unordered_map<content::Symbol, content::Bounds>;

  /// A name is known by the first of its letters.
  Tallies(content::Terms& terms, const std::map<QName, std::vector<content::Symbol>>& by_name) : terms_(terms) {
    for (const auto& [name, letters] : by_name) {
      for (const content::Symbol letter : letters) first_letter_[letter] = letters[0];
    }
  }

  content::Bounds operator()(content::Term term, content::Symbol name) {
    const Tally& tally = of(term);
    const auto found = tally.find(name);
    return found == tally.end() ? content::Bounds{0, 0} : found->second;
  }

 private:
  using Kind = content::Node::Kind;

  const Tally& of(content::Term term) {
    if (const auto known = known_.find(term); known != known_.end()) return known->second;
    Tally tally;
    if (terms_.is(term, Kind::Symbols)) {
      for (const content::Symbol letter : terms_[term].operands) tally[first_letter_[letter]] = {0, 1};
      if (tally.size() == 1) tally.begin()->second.least = 1;
    } else if (terms_.is(term, Kind::Choice)) {
      tally = of_choice(terms_[term].operands);
    } else {
      for (const content::Term part : terms_.parts(term)) {
        for (const auto& [name, bounds] : of(part)) {
          const auto [entry, is_new] = tally.try_emplace(name, bounds * terms_.bounds(term));
          if (!is_new) entry->second = entry->second + bounds;
        }
      }
    }
    terms_.budget().tick(1 + 4 * tally.size());
    return known_[term] = std::move(tally);
  }

  Tally of_choice(const std::vector<content::Term>& alternatives) {
    Tally tally;
    std::unordered_map<content::Symbol, std::size_t> holders;
    for (const content::Term alternative : alternatives) {
      for (const auto& [name, bounds] : of(alternative)) {
        ++holders[name];
        content::Bounds& all = tally.try_emplace(name, bounds).first->second;
        all.least = std::min(all.least, bounds.least);
        if (all.most && (!bounds.most || *all.most < *bounds.most)) all.most = bounds.most;
      }
    }
    for (auto& [name, bounds] : tally) {
      if (holders[name] < alternatives.size()) bounds.least = 0;
    }
    return tally;
  }

  content::Terms& terms_;
  std::unordered_map<content::Symbol, content::Symbol> first_letter_;
  std::unordered_map<content::Term, Tally> known_;
};

class CountComparison {
 public:
  CountComparison(Sides& sides, const Letters& letters, bool is_document)
      : sides_(sides),
        terms_(sides.terms),
        letters_(letters),
        is_document_(is_document),
        result_{.left = letters.left()} {}

  Counts run() {
    const content::Term right = terms_.choice(letters_.rights());
    const std::vector<content::Symbol>& known = terms_.alphabet(right);
    std::map<QName, std::vector<content::Symbol>> by_name;
    for (const content::Symbol letter : terms_.alphabet(terms_.choice({result_.left, right}))) {
      by_name[letters_.name(letter)].push_back(letter);
    }
    for (const auto& [name, letters] : by_name) {
      const bool is_known = std::any_of(letters.begin(), letters.end(), [&](content::Symbol letter) {
        return std::binary_search(known.begin(), known.end(), letter);
      });
      if (!is_known) report({letters, true});
    }
    if (is_document_) return std::move(result_);
    // The other faults are looked for among the words without the refused names, if there are any.
    const content::Term rest = left_without({result_.blamed.begin(), result_.blamed.end()});
    if (rest != content::kNothing) result_.left = rest;
    Tallies tallies(terms_, by_name);
    for (const auto& [name, letters] : by_name) {
      if (result_.blamed.contains(letters[0])) continue;
      const content::Bounds allowed = tallies(right, letters[0]);
      const content::Bounds possible = tallies(result_.left, letters[0]);
      if (possible.least < allowed.least) report({letters, false, allowed.least, possible.least});
      if (!content::Bounds{0, allowed.most}.contains(possible)) report({letters, true, *allowed.most, possible.most});
    }
    return std::move(result_);
  }

 private:
  content::Term left_without(const std::vector<content::Symbol>& letters) {
    return content::Substitution(terms_, [&](content::Symbol letter) {
      return std::binary_search(letters.begin(), letters.end(), letter) ? content::kNothing : terms_.symbol(letter);
    })(result_.left);
  }

  ListId spell(Excess& excess) {
    content::Occurrences occurrences(terms_, excess.letters);
    const Integer penalty = excess.too_many ? 0 : Integer::power(2, 400);
    content::Speller speller(terms_, [&](content::Symbol letter) -> content::Price {
      return *letters_.price(letter) + (occurrences.counts(letter) ? penalty : 0);
    });
    return speller.with_at_least(result_.left, occurrences, excess.too_many ? excess.allowed + 1 : 0, excess.words);
  }

  // Whether `a` is found only beside `b`, and is found at all.
  bool needs(const Excess& a, const Excess& b) {
    content::Occurrences occurrences(terms_, a.letters);
    return occurrences(result_.left).most != Integer(0) && occurrences(left_without(b.letters)).most == Integer(0);
  }

  // A changed bound on a group changes those of its members, which come together, in proportion.
  bool have_one_cause(const Excess& a, const Excess& b) {
    const bool in_proportion =
        a.possible && b.possible ? *a.possible * b.allowed == *b.possible * a.allowed : a.possible == b.possible;
    if (a.too_many != b.too_many || a.allowed.is_zero() || b.allowed.is_zero() || !in_proportion) return false;
    const auto shows = [](const Excess& shown, const Excess& other) {
      const Integer count = other.words.count(
          [&](Letter letter) { return std::binary_search(shown.letters.begin(), shown.letters.end(), letter); });
      return shown.too_many ? count > shown.allowed : count < shown.allowed;
    };
    return a.too_many ? shows(a, b) || shows(b, a) : shows(a, b) && needs(a, b) && needs(b, a);
  }

  void report(Excess excess) {
    result_.blamed.insert(excess.letters.begin(), excess.letters.end());
    excess.words.set_top(spell(excess));
    const auto is_same = [&](const Excess& known) { return have_one_cause(known, excess); };
    if (std::any_of(reported_.begin(), reported_.end(), is_same)) return;
    const std::string name = sides_.written(letters_.name(excess.letters[0]));
    const std::string counted =
        excess.allowed.to_grouped_string() + ' ' + name + (excess.allowed == 1 ? " child" : " children");
    Fault fault{Break::Kind::TooMany, name, "with more than " + counted,
                letters_.parts(excess.words, excess.words.top())};
    if (!excess.too_many) {
      fault.kind = Break::Kind::TooFew;
      fault.phrase = excess.allowed == 1 ? "without the child " + name : "with fewer than " + counted;
    } else if (letters_.is_text(excess.letters[0])) {
      fault.kind = Break::Kind::Text;
      fault.phrase = "with text in it";
    } else if (excess.allowed.is_zero()) {
      fault.kind = Break::Kind::Element;
      fault.phrase = (is_document_ ? "with the root " : "with the child ") + name;
    }
    result_.faults.push_back(std::move(fault));
    if (!excess.allowed.is_zero()) reported_.push_back(std::move(excess));
  }

  Sides& sides_;
  content::Terms& terms_;
  const Letters& letters_;
  bool is_document_;
  std::vector<Excess> reported_;
  Counts result_;
};

}  // namespace

Counts compare_counts(Sides& sides, const Letters& letters, bool is_document) {
  return CountComparison(sides, letters, is_document).run();
}

}  // namespace mutlin::compat
