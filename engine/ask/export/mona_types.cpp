// A type becomes a word automaton over trees, by Thompson's construction, and each state a predicate on positions. A
// loop on one state is said in first-order logic; only a state on a longer cycle costs a set variable. Each equation
// steps down or right, so it has one solution, and may be used under a negation.
#include "ask/export/mona_types.hpp"

#include <utility>

#include "ask/export/limits.hpp"

namespace mutlin::exports {

MonaTypes::State MonaTypes::add(Node node) {
  check_size(nodes_.size() * 32);
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

MonaTypes::State MonaTypes::start(syntax::TypeId id, State next) {
  using Kind = syntax::Type::Kind;
  if (const auto known = starts_.find({id, next}); known != starts_.end()) return known->second;
  const Descent descent(program_.depth());
  const syntax::Type& type = file_.types[id];
  if (type.kind == Kind::Schema) throw Undecided{"a schema is not translated"};
  if (type.kind == Kind::Any || type.kind == Kind::Element) return starts_[{id, next}] = add({{}, id, next});
  const State state = starts_[{id, next}] = add({});
  std::vector<State> silent;
  if (type.kind == Kind::Sequence) {
    for (std::size_t i = type.operands.size(); i-- > 0;) next = start(type.operands[i], next);
    silent.push_back(next);
  } else if (type.kind == Kind::Repeat) {
    silent.push_back(repeat(type, next));
  } else {
    for (const syntax::TypeId operand : type.operands) silent.push_back(start(operand, next));
  }
  nodes_[state].silent = std::move(silent);
  return state;
}

MonaTypes::State MonaTypes::repeat(const syntax::Type& type, State next) {
  if (type.most.value_or(type.least) > kLargestForMona) {
    throw Undecided{"MONA's automata grow with each bound, so none may exceed " + std::to_string(kLargestForMona)};
  }
  State state = next;
  if (!type.most) {
    state = add({{next}});
    const State round = start(type.operands[0], state);
    nodes_[state].silent.push_back(round);
  }
  for (Integer left = type.most.value_or(type.least); left > 0; left -= 1) {
    state = start(type.operands[0], state);
    if (left > type.least) state = add({{state, next}});
  }
  return state;
}

MonaTypes::Front MonaTypes::front(State state) const {
  Front result;
  std::set<State> seen{state};
  for (std::vector<State> pending{state}; !pending.empty();) {
    const State next = pending.back();
    pending.pop_back();
    if (next == kEnd || nodes_[next].tree) result.insert(next);
    for (const State other : nodes_[next].silent) {
      if (seen.insert(other).second) pending.push_back(other);
    }
  }
  return result;
}

std::string MonaTypes::use(Definition& definition, const std::function<std::string()>& body,
                           const std::string& position, bool holds_outside) {
  const Descent descent(program_.depth());
  if (!std::exchange(definition.begun, true)) {
    definition.predicate = program_.predicate("var1 x", body());
    if (!definition.set.empty()) {
      program_.require("(all1 z: z in " + definition.set + " <=> z in T & " + call(definition.predicate, "z") + ")");
    }
  }
  if (definition.set.empty() && !definition.predicate.empty()) return call(definition.predicate, position);
  if (definition.set.empty()) definition.set = program_.declare(2, "Match");
  const std::string member = position + " in " + definition.set;
  return holds_outside ? any_of({position + " notin T", member}) : member;
}

std::string MonaTypes::run(State state, const std::string& position) {
  const Front from = front(state);
  if (from.empty()) return "false";
  if (from == Front{kEnd}) return position + " notin T";
  return use(
      runs_[from], [&] { return steps(from); }, position, from.contains(kEnd));
}

/// About the position x.
std::string MonaTypes::steps(const Front& from) {
  std::vector<syntax::TypeId> loops;
  std::vector<Node> exits;
  for (const State state : from) {
    const Node& node = nodes_[state];
    if (!node.tree) continue;
    if (front(node.next) == from) {
      loops.push_back(*node.tree);
    } else {
      exits.push_back(node);
    }
  }
  const std::string at = loops.empty() ? "x" : "y";
  std::vector<std::string> ways;
  if (from.contains(kEnd)) ways.push_back(at + " notin T");
  for (const Node& exit : exits)
    ways.push_back(all_of({at + " in T", tree(exit.tree.value_or(0), at), run(exit.next, at + ".1")}));
  if (loops.empty()) return any_of(ways);
  std::vector<std::string> rounds;
  rounds.reserve(loops.size());
  for (const syntax::TypeId loop : loops) rounds.push_back(tree(loop, "z"));
  if (exits.empty() && from.contains(kEnd)) return "all1 z: z in T & (z = x | later(x, z)) => " + any_of(rounds);
  return "ex1 y: (y = x | later(x, y)) & " + any_of(ways) + " & all1 z: x <= z & z < y => z in T & " + any_of(rounds);
}

std::string MonaTypes::tree(syntax::TypeId id, const std::string& position) {
  const syntax::Type& type = file_.types[id];
  if (type.kind == syntax::Type::Kind::Any) return "true";
  return use(
      elements_[id], [&] { return element(type); }, position, false);
}

/// About the position x.
std::string MonaTypes::element(const syntax::Type& type) {
  std::vector<std::string> parts{program_.element_named(type.name, "x"), matches(type.operands[0], "x.0")};
  for (const syntax::Type::Count& count : type.counts) {
    const auto counted = [&](const std::string& y) {
      std::vector<std::string> ways;
      for (const State state : front(start(count.counted, kEnd))) {
        const Node node = nodes_[state];
        if (node.tree && front(node.next).contains(kEnd)) ways.push_back(tree(*node.tree, y));
      }
      return all_of({y + " in T", call("child", "x, " + y), any_of(ways)});
    };
    parts.push_back(program_.count(counted, count.comparison, count.constant));
  }
  return all_of(parts);
}

}  // namespace mutlin::exports
