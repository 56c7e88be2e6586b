// Each row is drawn alone and beside each companion, and made valid for the left schema. Then one or two of its
// sketched values are changed, to another value of the document, another spelling, a default, or nothing, until the
// validator says that the left schema still takes it and that the suspected rule is broken on the right.
#include "ask/compat/challenge.hpp"

#include <algorithm>
#include <set>

#include "verify/validate/validate.hpp"

namespace mutlin::compat {
namespace {

constexpr std::size_t kMostRows = 5;
constexpr std::size_t kMostAddedTargets = 2;
constexpr std::int64_t kMostNodesToVary = 500;
constexpr std::size_t kMostVariations = 1500;

/// A witness with each node written out, so that it can change by itself.
class Variations {
 public:
  explicit Variations(witness::Witness document) : document_(std::move(document)) {
    if (document_.forest.count([](Letter) { return true; }) <= kMostNodesToVary) {
      Forest source = std::exchange(document_.forest, {});
      const std::vector<witness::Label> labels = std::exchange(document_.labels, {});
      write_out(source, labels, source.top(), top_);
    }
    for (witness::Label& label : document_.labels) label.marks.clear();
  }

  /// The attributes and texts that may change.
  const std::vector<Letter>& sketched() const { return sketched_; }
  const std::vector<witness::Label>& labels() const { return document_.labels; }

  /// Nothing for a value takes its node away.
  witness::Witness with(const std::map<Letter, std::optional<std::string>>& changes) const {
    witness::Witness varied = document_;
    if (top_.empty()) return varied;
    for (const auto& [letter, value] : changes) varied.labels[letter].value = value.value_or("");
    const std::function<ListId(const std::vector<Letter>&)> list = [&](const std::vector<Letter>& letters) {
      std::vector<Item> items;
      for (const Letter letter : letters) {
        const auto change = changes.find(letter);
        const bool is_empty_text = varied.labels[letter].kind == NodeKind::Text && varied.labels[letter].value.empty();
        if (is_empty_text || (change != changes.end() && !change->second)) continue;
        items.push_back(Item::node(letter, list(children_[letter])));
      }
      return varied.forest.add(std::move(items));
    };
    varied.forest.set_top(list(top_));
    return varied;
  }

 private:
  Letter add(witness::Label label) {
    document_.labels.push_back(std::move(label));
    children_.emplace_back();
    return static_cast<Letter>(children_.size() - 1);
  }

  // A drawn document has repeats, but no nests.
  void write_out(const Forest& source, const std::vector<witness::Label>& labels, ListId list,
                 std::vector<Letter>& into) {
    for (const Item& item : source[list]) {
      for (Integer copy = 0; item.kind == Item::Kind::Repeat && copy < item.times; copy += 1) {
        write_out(source, labels, item.items, into);
      }
      if (item.kind != Item::Kind::Node) continue;
      const witness::Label& label = labels[item.letter];
      const Letter letter = into.emplace_back(add(label));
      std::vector<Letter> below;
      write_out(source, labels, item.items, below);
      if (!label.marks.empty() && label.kind == NodeKind::Element) {
        if (below.empty() || document_.labels[below.back()].kind != NodeKind::Text)
          below.push_back(add({NodeKind::Text}));
        sketched_.push_back(below.back());
      } else if (!label.marks.empty()) {
        sketched_.push_back(letter);
      }
      children_[letter] = std::move(below);
    }
  }

  witness::Witness document_;
  std::vector<Letter> top_;
  std::vector<std::vector<Letter>> children_;
  std::vector<Letter> sketched_;
};

class Challenge {
 public:
  Challenge(Sides& sides, const Pairing& pairing, const Suspicion& suspicion)
      : sides_(sides), pairing_(pairing), suspicion_(suspicion), budget_(sides.terms.budget()) {}

  std::optional<witness::Witness> run() {
    const std::vector<Sketch>& companions = suspicion_.companions;
    for (std::size_t row = 0; row < std::min(suspicion_.rows.size(), kMostRows); ++row) {
      const Sketch& sketch = suspicion_.rows[row];
      attempt(sketch, kMostAddedTargets);
      for (std::size_t other = 0; !found_ && other < std::min(companions.size(), kMostRows); ++other) {
        // Two nodes part at the lowest element that may be there twice, or higher, to be in different scopes.
        for (std::size_t levels = companions[other].height(); !found_ && levels-- > 0;) {
          Sketch both = sketch;
          both.merge(companions[other], levels);
          attempt(both, kMostAddedTargets);
        }
      }
      if (found_) break;
    }
    return std::move(found_);
  }

 private:
  void attempt(const Sketch& sketch, std::size_t targets) {
    std::vector<schema::ElementId> carriers;
    obstacle_to([&] {
      const std::optional<ListId> top = draw(sides_, pairing_, sketch);
      if (!top) return;
      const realise::Draft draft = sides_.draft.document(*top);
      try {
        vary(Variations(realise::complete(sides_.left.schema(), draft, sides_.left.store().finder(), budget_)), sketch);
      } catch (const realise::MissingTarget& missing) {
        carriers = missing.carriers;
      }
    });
    std::size_t tried = 0;
    for (Pairing::PairId pair = 1; targets > 0 && !found_ && tried < kMostRows && pair < pairing_.size(); ++pair) {
      if (std::find(carriers.begin(), carriers.end(), sides_.left[pairing_[pair].left].element) == carriers.end())
        continue;
      Sketch target;
      target.extend(pairing_.path_to(pair), {});
      Sketch both = sketch;
      both.merge(target, target.height() - 1);
      attempt(both, targets - 1);
      ++tried;
    }
  }

  void add_values_of(const Sketch& sketch, std::set<std::string>& values) const {
    for (const Pairing::Value& value : sketch.values) {
      for (std::string& text : sides_.left.store().finder().distinct({{value.left.type, value.right.type}}, 3)) {
        values.insert(std::move(text));
      }
    }
    for (const Sketch& child : sketch.children) {
      for (const auto* element : {&pairing_.left_element(child.node.to), &pairing_.right_element(child.node.to)}) {
        for (const schema::Element::Default& given : element->defaults) values.insert(given.text);
      }
      add_values_of(child, values);
    }
  }

  std::vector<std::optional<std::string>> values_to_try(const Variations& document, const Sketch& sketch) const {
    std::set<std::string> plain;
    add_values_of(sketch, plain);
    for (const witness::Label& label : document.labels()) plain.insert(label.value);
    std::vector<std::optional<std::string>> values(plain.begin(), plain.end());
    values.emplace_back();
    std::set<std::string> spellings{"1", "true", "0", "false"};
    for (const Letter letter : document.sketched()) {
      const std::string& text = document.labels()[letter].value;
      spellings.insert({'0' + text, '+' + text, text + ".0", text + ' ', text + 'x'});
    }
    std::set_difference(spellings.begin(), spellings.end(), plain.begin(), plain.end(), std::back_inserter(values));
    return values;
  }

  void vary(const Variations& document, const Sketch& sketch) {
    if (shows(document.with({}))) return;
    const std::vector<std::optional<std::string>> values = values_to_try(document, sketch);
    const std::vector<Letter>& letters = document.sketched();
    for (const Letter letter : letters) {
      for (const auto& value : values) {
        if (shows(document.with({{letter, value}}))) return;
      }
    }
    std::size_t tried = 0;
    for (auto first = letters.begin(); first != letters.end(); ++first) {
      for (auto second = first + 1; second != letters.end(); ++second) {
        for (std::size_t both = 0; both < values.size() * values.size(); ++both) {
          if (++tried > kMostVariations) return;
          if (shows(document.with({{*first, values[both / values.size()]}, {*second, values[both % values.size()]}})))
            return;
        }
      }
    }
  }

  bool shows(witness::Witness document) {
    budget_.tick(8 * document.labels.size());
    if (!validate::breaks(sides_.right.schema(), document, suspicion_.identity, budget_) ||
        validate::find_failure(sides_.left.schema(), document, budget_)) {
      return false;
    }
    found_ = std::move(document);
    return true;
  }

  Sides& sides_;
  const Pairing& pairing_;
  const Suspicion& suspicion_;
  Budget& budget_;
  std::optional<witness::Witness> found_;
};

}  // namespace

std::optional<witness::Witness> challenge(Sides& sides, const Pairing& pairing, const Suspicion& suspicion) {
  return Challenge(sides, pairing, suspicion).run();
}

}  // namespace mutlin::compat
