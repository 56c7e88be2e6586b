// Takes each element and attribute where it is first met, level by level. What an exclusive choice has kept out is
// then reached by a shortest path from a repeat that still has room, until no such path is left.
// Invariant: each round that is added uses something new. Cost: one search of the grammar for each wave of paths.
#include <map>

#include "ask/sample/sample.hpp"
#include "ask/sample/sketch.hpp"
#include "base/assert.hpp"

namespace mutlin::samples {
namespace {

class Appetite final : public Taste {
 public:
  Appetite(const schema::Grammar& grammar, Menu& menu)
      : grammar_(grammar), terms_(grammar.store().terms()), menu_(menu), sated_(grammar.size()) {
    // The forms of one declaration count as one element.
    std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, schema::NamesId>, std::size_t> numbers;
    declaration_.push_back(0);
    for (FormId form = 1; form < grammar.size(); ++form) {
      const schema::Element& element = grammar.element(form);
      const schema::Place& place = element.place;
      declaration_.push_back(
          numbers.try_emplace({place.file, place.line, place.column, element.names}, numbers.size()).first->second);
    }
    used_.resize(numbers.size());
  }

  std::optional<std::uint32_t> pick(content::Term term) override {
    const bool of_symbols = terms_.is(term, content::Node::Kind::Symbols);
    if (of_symbols && is_closed_to_us(term)) return std::nullopt;
    std::optional<std::uint32_t> best;
    std::size_t most = 0;
    for (const std::uint32_t operand : terms_[term].operands) {
      const std::size_t gain = of_symbols ? gain_of_form(operand) : gain_of(operand);
      if (gain > most) best = operand;
      most = std::max(most, gain);
    }
    return best;
  }

  bool repeats(content::Term body, std::size_t /*rounds*/, FormId /*parent*/) override { return gain_of(body) > 0; }

  std::vector<schema::AttributeId> adopt(FormId form) override {
    std::vector<schema::AttributeId> chosen = new_attributes(form);
    std::optional<std::set<schema::AttributeId>>& used = used_[declaration_[form]];
    uses_ += chosen.size() + (used ? 0 : 1);
    if (!used) used.emplace();
    used->insert(chosen.begin(), chosen.end());
    return chosen;
  }

  std::uint32_t variant() override { return 0; }

  /// Says whether it has added anything.
  bool reach_further(Sketch& sketch) {
    const std::vector<Way> ways = find_ways();
    std::multimap<std::size_t, std::pair<std::size_t, FormId>> starts;  // by distance
    std::unordered_map<content::Term, FormId> nearest;
    for (std::size_t index = 0; index < sketch.repeats().size(); ++index) {
      if (!sketch.has_room(sketch.repeats()[index])) continue;
      const auto [entry, is_new] = nearest.try_emplace(sketch.repeats()[index].term, schema::kTextSymbol);
      FormId& first = entry->second;
      if (is_new)
        each_form(entry->first, [&](FormId form) { first = ways[form].length < ways[first].length ? form : first; });
      if (first != schema::kTextSymbol) starts.insert({ways[first].length, {index, first}});
    }
    const std::size_t before = uses_;
    for (const auto& [length, start] : starts) {
      std::vector<FormId> path{start.second};
      while (ways[path.back()].length > 0) path.push_back(ways[path.back()].next);
      terms_.budget().tick(path.size());
      if (gain_of_form(path.back()) == 0 || !sketch.has_room(sketch.repeats()[start.first])) continue;
      const std::size_t known = uses_;
      sketch.extend(start.first, path);
      MUTLIN_ASSERT(uses_ > known || sketch.is_full());
    }
    return uses_ > before;
  }

  /// From now on, what has no other place may stand under a wildcard.
  void use_wildcards() { uses_wildcards_ = true; }

 private:
  struct Way {
    std::size_t length = ~std::size_t{0};  // to a form that is wanted
    FormId next = 0;
  };

  bool is_closed_to_us(content::Term symbols) { return !uses_wildcards_ && menu_.is_open(symbols); }

  std::vector<schema::AttributeId> new_attributes(FormId form) {
    const auto& used = used_[declaration_[form]];
    return menu_.attributes(grammar_[form].attributes,
                            [&](schema::AttributeId id) { return !used || !used->contains(id); });
  }

  // 0 if it has nothing new. A form with more children is likelier to lead on.
  std::size_t gain_of_form(FormId form) {
    terms_.budget().tick();
    if (sated_[form]) return 0;
    sated_[form] = !menu_.offers(form) || (used_[declaration_[form]] && new_attributes(form).empty());
    if (sated_[form]) return 0;
    return grammar_[form].value ? 2
                                : 1 + (grammar_[form].mixed ? 1 : 0) + terms_.alphabet(grammar_[form].children).size();
  }

  std::size_t gain_of(content::Term term) {
    std::size_t gain = 0;
    each_form(term, [&](FormId form) { gain += gain_of_form(form); });
    return gain;
  }

  // Each distinct part of the term is visited once.
  void each_form(content::Term term, const std::function<void(FormId)>& visit) {
    std::set<content::Term> seen;
    for (std::vector<content::Term> pending{term}; !pending.empty();) {
      const content::Term next = pending.back();
      pending.pop_back();
      terms_.budget().tick(2);
      if (!seen.insert(next).second) continue;
      for (const content::Term part : terms_.parts(next)) pending.push_back(part);
      if (!terms_.is(next, content::Node::Kind::Symbols) || is_closed_to_us(next)) continue;
      for (const FormId form : terms_[next].operands) visit(form);
    }
  }

  std::vector<Way> find_ways() {
    std::vector<std::vector<FormId>> parents(grammar_.size());
    std::vector<Way> ways(grammar_.size());
    std::vector<FormId> reached;
    for (FormId form = 1; form < grammar_.size(); ++form) {
      if (!grammar_[form].price || !menu_.offers(form)) continue;
      each_form(grammar_[form].children, [&](FormId child) { parents[child].push_back(form); });
      if (gain_of_form(form) == 0) continue;
      ways[form].length = 0;
      reached.push_back(form);
    }
    for (std::size_t index = 0; index < reached.size(); ++index) {
      terms_.budget().tick(parents[reached[index]].size());
      for (const FormId parent : parents[reached[index]]) {
        if (ways[parent].length != Way().length) continue;
        ways[parent] = {ways[reached[index]].length + 1, reached[index]};
        reached.push_back(parent);
      }
    }
    return ways;
  }

  const schema::Grammar& grammar_;
  content::Terms& terms_;
  Menu& menu_;
  std::vector<bool> sated_;                                         // by form
  std::vector<std::size_t> declaration_;                            // by form
  std::vector<std::optional<std::set<schema::AttributeId>>> used_;  // by declaration, with its attributes
  std::size_t uses_ = 0;
  bool uses_wildcards_ = false;
};

}  // namespace

realise::Draft full_draft(const schema::Grammar& grammar, Menu& menu) {
  Appetite appetite(grammar, menu);
  Sketch sketch(grammar, appetite);
  while (appetite.reach_further(sketch)) continue;
  appetite.use_wildcards();
  while (appetite.reach_further(sketch)) continue;
  return sketch.draft();
}

}  // namespace mutlin::samples
