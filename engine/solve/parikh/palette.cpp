// Idea: a rule with a palette has the palette as its child, and as its sibling a class whose one rule has the real
// child and sibling. A flow through the palettes splits into paths, and each path is a weight.
// Cost: each path uses up a rule, so there are no more paths than rules.
#include "solve/parikh/palette.hpp"

#include <algorithm>
#include <utility>

namespace mutlin::parikh {
namespace {

/// The sources of the rules that are no real nodes.
constexpr std::uint32_t kAuxiliary = kNoRule;

std::uint32_t index_of(CountingGrammar& grammar, const Weight& weight) {
  const auto found = std::find(grammar.weights.begin(), grammar.weights.end(), weight);
  const auto index = static_cast<std::uint32_t>(found - grammar.weights.begin());
  if (found == grammar.weights.end()) grammar.weights.push_back(weight);
  return index;
}

}  // namespace

Class add_palette(CountingGrammar& grammar, const Weight& features, std::optional<Class> without, Class with) {
  const Class head = grammar.classes++;
  if (without) grammar.rules.push_back({head, kNoClass, *without, index_of(grammar, {}), kAuxiliary});
  grammar.rules.push_back({head, kNoClass, with, index_of(grammar, features), kAuxiliary});
  return head;
}

void add_with_palette(CountingGrammar& grammar, const Rule& rule, Class palette) {
  const Class pair = grammar.classes++;
  const std::uint32_t nothing = index_of(grammar, {});
  grammar.rules.push_back({pair, rule.child, rule.next, nothing, kAuxiliary});
  grammar.rules.push_back({rule.head, palette, pair, nothing});
}

Flow spelled_out(const Flow& flow) {
  const std::vector<Rule>& rules = flow.grammar.rules;
  const auto by_head = rules_by_head(flow.grammar);
  std::vector<Integer> left = flow.uses;
  const auto used_rule = [&](Class head) {
    return *std::find_if(by_head[head].begin(), by_head[head].end(), [&](auto one) { return !left[one].is_zero(); });
  };
  Flow result{{flow.grammar.classes, {}, {}}, {}};
  for (std::uint32_t index = 0; index < rules.size(); ++index) {
    while (rules[index].source != kAuxiliary && !left[index].is_zero()) {
      Rule rule = rules[index];
      std::vector<std::uint32_t> path{index};
      if (!rule.is_root()) {
        for (Class at = rule.child; at != kNoClass; at = rules[path.back()].next) path.push_back(used_rule(at));
        const Rule& pair = rules[by_head[rule.next].front()];
        rule.child = pair.child;
        rule.next = pair.next;
      }
      Weight weight;
      Integer uses = left[index];
      for (const std::uint32_t step : path) {
        const Weight& own = flow.grammar.weights[rules[step].weight];
        weight.insert(weight.end(), own.begin(), own.end());
        uses = std::min(uses, left[step]);
      }
      for (const std::uint32_t step : path) left[step] -= uses;
      std::sort(weight.begin(), weight.end());
      rule.weight = index_of(result.grammar, weight);
      rule.source = static_cast<std::uint32_t>(result.uses.size());
      result.grammar.rules.push_back(rule);
      result.uses.push_back(std::move(uses));
    }
  }
  return result;
}

}  // namespace mutlin::parikh
