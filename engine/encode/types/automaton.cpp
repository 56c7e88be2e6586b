#include "encode/types/automaton.hpp"

#include <map>
#include <unordered_map>
#include <utility>

namespace mutlin::types {
namespace {

constexpr std::int64_t kMostUnrolled = 8;
constexpr std::size_t kMostInterleaved = 4;

class Unfolding {
 public:
  Unfolding(content::Stepper& stepper, const std::function<Rule(content::Symbol)>& rule_of)
      : stepper_(stepper), terms_(stepper.terms()), rule_of_(rule_of), memory_(terms_.budget()) {}

  Automaton run(Content top) {
    state_of(top);
    for (std::uint32_t state = 0; state < contents_.size(); ++state) add_edges(state);
    return std::move(automaton_);
  }

 private:
  std::uint32_t state_of(Content content) {
    const std::uint64_t key = std::uint64_t{content.term} << 32U | content.filler.code;
    const auto [known, is_new] = states_.try_emplace(key, contents_.size());
    if (is_new) {
      contents_.push_back(content);
      automaton_.states.push_back({terms_.nullable(content.term)});
    }
    return known->second;
  }

  std::uint32_t number_of(const Action& action) {
    std::vector<Action>& actions = automaton_.actions;
    const auto index = static_cast<std::uint32_t>(std::find(actions.begin(), actions.end(), action) - actions.begin());
    if (index == actions.size()) actions.push_back(action);
    return index;
  }

  std::uint32_t action_of(const content::Step& step) {
    Action action;
    for (const content::Round& round : stepper_.rounds(step)) {
      Level& level = action.emplace_back();
      if (round.kind == content::Round::Kind::Same) continue;
      const bool is_repeat = terms_.is(round.counted, content::Node::Kind::Repeat);
      level.first = round.kind == content::Round::Kind::First;
      level.count = is_repeat ? 0 : step.member;
      if (!level.first) continue;
      for (const content::Term member : is_repeat ? std::vector{round.counted} : terms_.parts(round.counted)) {
        level.bounds.push_back(terms_.bounds(member));
      }
    }
    return number_of(action);
  }

  const Automaton::Edge& edge_of(content::Symbol symbol) {
    if (const auto known = edges_.find(symbol); known != edges_.end()) return known->second;
    const Rule rule = rule_of_(symbol);
    const std::uint32_t child = rule.label == circuit::kFalse ? 0 : state_of(rule.content);
    return edges_[symbol] = {.label = rule.label, .child = child, .symbol = symbol};
  }

  void add_edges(std::uint32_t state) {
    const Content content = contents_[state];
    std::vector<Automaton::Edge> edges;
    for (const content::Step& step : stepper_.steps(content.term)) {
      const std::uint32_t action = action_of(step);
      const std::uint32_t next = state_of({step.next, content.filler});
      for (const content::Symbol symbol : terms_[step.symbols].operands) {
        const Automaton::Edge& edge = edge_of(symbol);
        if (edge.label != circuit::kFalse) edges.push_back({edge.label, action, edge.child, next, symbol});
      }
    }
    if (content.filler != circuit::kFalse) {
      edges.push_back({content.filler, number_of(Action(stepper_.loops(content.term).size())), state_of({}), state});
    }
    terms_.budget().tick(edges.size());
    memory_.grow(128 + sizeof(Automaton::Edge) * edges.size());
    automaton_.states[state].edges = std::move(edges);
  }

  content::Stepper& stepper_;
  content::Terms& terms_;
  const std::function<Rule(content::Symbol)>& rule_of_;
  Reservation memory_;
  Automaton automaton_;
  std::vector<Content> contents_;
  std::unordered_map<std::uint64_t, std::uint32_t> states_;
  std::unordered_map<content::Symbol, Automaton::Edge> edges_;
};

void drop_dead_edges(Automaton& automaton, Budget& budget) {
  std::vector<bool> live(automaton.states.size());
  const auto is_live = [&](const Automaton::Edge& edge) { return live[edge.child] && live[edge.next]; };
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t index = live.size(); index-- > 0;) {
      const Automaton::State& state = automaton.states[index];
      if (live[index]) continue;
      budget.tick(1 + state.edges.size() / 8);
      live[index] = state.accepting || std::any_of(state.edges.begin(), state.edges.end(), is_live);
      changed = changed || live[index];
    }
  }
  for (Automaton::State& state : automaton.states) {
    std::erase_if(state.edges, [&](const Automaton::Edge& edge) { return !is_live(edge); });
  }
}

}  // namespace

bool needs_counter(const content::Terms& terms, content::Term term) {
  const auto is_large = [&](content::Term repeat) { return terms.bounds(repeat).largest() > kMostUnrolled; };
  if (terms.is(term, content::Node::Kind::Repeat)) return is_large(term);
  const std::vector<content::Term>& members = terms[term].operands;
  return content::is_bag(terms, term) &&
         (members.size() > kMostInterleaved || std::any_of(members.begin(), members.end(), is_large));
}

Automaton unfold(content::Stepper& stepper, Content top, const std::function<Rule(content::Symbol)>& rule_of) {
  Automaton automaton = Unfolding(stepper, rule_of).run(top);
  drop_dead_edges(automaton, stepper.terms().budget());
  return automaton;
}

// Moore's refinement: a round splits the blocks by where their edges lead, and costs a sort of the edges.
std::vector<std::uint32_t> merge_states(const Automaton& automaton, Budget& budget) {
  std::vector<std::uint32_t> blocks(automaton.states.size());
  std::vector<std::uint32_t> reached{0};
  blocks[0] = 1;
  for (std::size_t index = 0; index < reached.size(); ++index) {
    for (const Automaton::Edge& edge : automaton.states[reached[index]].edges) {
      for (const std::uint32_t state : {edge.child, edge.next}) {
        if (std::exchange(blocks[state], 1) == 0) reached.push_back(state);
      }
    }
  }
  for (std::size_t count = 1;;) {
    std::map<std::vector<std::pair<std::uint64_t, std::uint64_t>>, std::uint32_t> by_signature;
    std::vector<std::uint32_t> finer = blocks;
    for (const std::uint32_t index : reached) {
      const Automaton::State& state = automaton.states[index];
      budget.tick(1 + state.edges.size());
      std::vector<std::pair<std::uint64_t, std::uint64_t>> signature;
      signature.reserve(state.edges.size() + 1);
      for (const Automaton::Edge& edge : state.edges) {
        signature.emplace_back(std::uint64_t{blocks[edge.child]} << 32U | blocks[edge.next],
                               std::uint64_t{edge.label.code} << 32U | edge.action);
      }
      content::sort_unique(signature);
      signature.emplace_back(blocks[index], state.accepting ? 1 : 0);
      finer[index] = by_signature.try_emplace(std::move(signature), by_signature.size() + 1).first->second;
    }
    blocks = std::move(finer);
    if (std::exchange(count, by_signature.size()) == by_signature.size()) return blocks;
  }
}

}  // namespace mutlin::types
