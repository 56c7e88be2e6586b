#include "encode/types/automaton.hpp"

#include <map>
#include <unordered_map>
#include <utility>

namespace mutlin::types {
namespace {

constexpr std::int64_t kMostUnrolled = 8;
constexpr std::size_t kMostInterleaved = 4;
constexpr int kMostSkipped = 24;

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

  bool starts_long_optional_row(content::Term term) const {
    if (terms_[term].has_loop) return false;
    for (int skipped = 0; skipped <= kMostSkipped; ++skipped, term = terms_.tail(term)) {
      if (term == content::kEmpty || !terms_.nullable(terms_.head(term))) return false;
    }
    return true;
  }

  void add_edges(std::uint32_t state) {
    const Content content = contents_[state];
    std::vector<Automaton::Edge> edges;
    const bool falls = starts_long_optional_row(content.term);
    if (falls) {
      const std::uint32_t rest = state_of({terms_.tail(content.term), content.filler});
      automaton_.states[state].fall = rest;
    }
    for (const content::Step& step : falls ? stepper_.steps_of_head(content.term) : stepper_.steps(content.term)) {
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
      live[index] = state.accepting || (state.fall && live[*state.fall]) ||
                    std::any_of(state.edges.begin(), state.edges.end(), is_live);
      changed = changed || live[index];
    }
  }
  for (Automaton::State& state : automaton.states) {
    std::erase_if(state.edges, [&](const Automaton::Edge& edge) { return !is_live(edge); });
  }
}

using Signature = std::vector<std::pair<std::uint64_t, std::uint64_t>>;

Signature signature_of(const Automaton::State& state, const std::vector<std::uint32_t>& blocks) {
  Signature signature;
  signature.reserve(state.edges.size() + 1);
  for (const Automaton::Edge& edge : state.edges) {
    signature.emplace_back(std::uint64_t{blocks[edge.child]} << 32U | blocks[edge.next],
                           std::uint64_t{edge.label.code} << 32U | edge.action);
  }
  content::sort_unique(signature);
  signature.emplace_back(state.fall ? blocks[*state.fall] : 0, state.accepting ? 1 : 0);
  return signature;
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

// Moore's refinement: a round splits the blocks by where their edges lead. It looks only at the states that lead to one
// which has just moved, and of a block that is looked at as a whole, the largest part stays.
std::vector<std::uint32_t> merge_states(const Automaton& automaton, Budget& budget) {
  std::vector<std::uint32_t> blocks(automaton.states.size());
  std::vector<std::vector<std::uint32_t>> readers(blocks.size());
  std::vector<std::uint32_t> reached{0};
  blocks[0] = 1;
  for (std::size_t index = 0; index < reached.size(); ++index) {
    const std::uint32_t from = reached[index];
    const auto reach = [&](std::uint32_t state) {
      if (readers[state].empty() || readers[state].back() != from) readers[state].push_back(from);
      if (std::exchange(blocks[state], 1) == 0) reached.push_back(state);
    };
    for (const Automaton::Edge& edge : automaton.states[from].edges) {
      reach(edge.child);
      reach(edge.next);
    }
    if (automaton.states[from].fall) reach(*automaton.states[from].fall);
  }
  std::vector<std::size_t> sizes{0, reached.size()};
  for (std::vector<std::uint32_t> touched = reached; !touched.empty(); content::sort_unique(touched)) {
    std::map<std::uint32_t, std::map<Signature, std::vector<std::uint32_t>>> parts;
    for (const std::uint32_t state : std::exchange(touched, {})) {
      budget.tick(1 + automaton.states[state].edges.size());
      parts[blocks[state]][signature_of(automaton.states[state], blocks)].push_back(state);
    }
    for (auto& [block, by_signature] : parts) {
      std::size_t looked_at = 0;
      for (const auto& part : by_signature) looked_at += part.second.size();
      const auto smaller = [](const auto& a, const auto& b) { return a.second.size() < b.second.size(); };
      if (looked_at == sizes[block])
        by_signature.erase(std::max_element(by_signature.begin(), by_signature.end(), smaller));
      for (const auto& part : by_signature) {
        for (const std::uint32_t state : part.second) {
          blocks[state] = static_cast<std::uint32_t>(sizes.size());
          touched.insert(touched.end(), readers[state].begin(), readers[state].end());
        }
        sizes[block] -= part.second.size();
        sizes.push_back(part.second.size());
      }
    }
  }
  std::vector<std::uint32_t> numbers(sizes.size());
  std::uint32_t count = 0;
  for (const std::uint32_t state : reached) {
    std::uint32_t& number = numbers[blocks[state]];
    if (number == 0) number = ++count;
    blocks[state] = number;
  }
  return blocks;
}

}  // namespace mutlin::types
