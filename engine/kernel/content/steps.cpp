#include "kernel/content/steps.hpp"

#include <tuple>
#include <unordered_set>

#include "base/errors.hpp"

namespace mutlin::content {
namespace {

constexpr unsigned kDeepestRepeat = 1000;

}  // namespace

bool is_bag(const Terms& terms, Term term) {
  const std::vector<Term>& members = terms[term].operands;
  return terms.is(term, Node::Kind::Interleave) && std::all_of(members.begin(), members.end(), [&](Term member) {
           return terms.is(terms.body(member), Node::Kind::Symbols);
         });
}

const std::vector<Step>& Stepper::steps(Term state, bool counting) {
  auto& known = known_[counting ? 1 : 0];
  if (const auto entry = known.find(state); entry != known.end()) return entry->second;
  std::vector<Step> found = find_steps(state, counting, kEmpty);
  memory_.grow(64 + sizeof(Step) * found.size());
  return known[state] = std::move(found);
}

std::vector<Step> Stepper::find_steps(Term state, bool counting, Term left_out) {
  if (++depth_ > kDeepestRepeat) throw Undecided{"repeats are nested more than 1,000 deep"};
  std::vector<Step> found;
  std::vector<Term> pending{state};
  std::unordered_set<Term> seen{left_out};
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (term == kEmpty || !seen.insert(term).second) continue;
    terms_.budget().tick(2);
    const Term head = terms_.head(term);
    const Term rest = terms_.tail(term);
    const Node& node = terms_[head];
    if (node.nullable) pending.push_back(rest);
    const bool at_most_once = node.kind == Node::Kind::Repeat && node.bounds.most == Integer(1);
    if (node.kind == Node::Kind::Symbols) {
      found.push_back({head, rest});
    } else if (node.kind == Node::Kind::Choice || node.kind == Node::Kind::Reference || at_most_once) {
      for (const Term operand : node.operands) pending.push_back(terms_.then(operand, rest));
    } else if (node.kind == Node::Kind::Loop) {
      add_round(node.operands[0], true, rest, found);
    } else if (head != kNothing && counting && is_counted_(head)) {
      add_round(head, false, rest, found);
    } else if (node.kind == Node::Kind::Repeat) {
      add_copy(head, counting, rest, found);
    } else if (node.kind == Node::Kind::Interleave) {
      add_interleaved(head, rest, found);
    }
  }
  --depth_;
  return merged(std::move(found));
}

void Stepper::add_round(Term counted, bool resumed, Term rest, std::vector<Step>& found) {
  const Term after = terms_.then(terms_.loop(counted), rest);
  const Node& node = terms_[counted];
  if (node.kind == Node::Kind::Interleave) {
    for (std::uint32_t member = 0; member < node.operands.size(); ++member) {
      found.push_back({terms_.body(node.operands[member]), after, 1, resumed, member});
    }
    return;
  }
  for (const Step& step : steps(node.operands[0], true)) {
    found.push_back({step.symbols, terms_.then(step.next, after), step.begun + 1, resumed, step.member});
  }
}

void Stepper::add_copy(Term repeat, bool counting, Term rest, std::vector<Step>& found) {
  Bounds left = terms_.bounds(repeat);
  if (!left.least.is_zero()) left.least -= 1;
  if (left.most) *left.most -= 1;
  const Term after = terms_.then(terms_.repeat(terms_.body(repeat), left), rest);
  for (Step step : steps(terms_.body(repeat), counting)) {
    step.next = terms_.then(step.next, after);
    found.push_back(step);
  }
}

// The rounds of a loop are adjacent, so nothing is counted inside a member.
void Stepper::add_interleaved(Term interleave, Term rest, std::vector<Step>& found) {
  std::vector<Term> members = terms_[interleave].operands;
  for (Term& member : members) {
    const Term before = member;
    for (const Step& step : steps(before, false)) {
      member = step.next;
      found.push_back({step.symbols, terms_.then(terms_.interleave(members), rest)});
    }
    member = before;
  }
}

std::vector<Step> Stepper::merged(std::vector<Step> found) {
  const auto effect = [](const Step& step) { return std::tuple(step.next, step.begun, step.resumed, step.member); };
  std::sort(found.begin(), found.end(), [&](const Step& a, const Step& b) { return effect(a) < effect(b); });
  std::vector<Step> result;
  for (const Step& step : found) {
    if (!result.empty() && effect(result.back()) == effect(step)) {
      result.back().symbols = terms_.choice({result.back().symbols, step.symbols});
    } else {
      result.push_back(step);
    }
  }
  return result;
}

std::vector<Term> Stepper::loops(Term state) const {
  std::vector<Term> result;
  if (!is_counted_) return result;
  for (; terms_[state].has_loop; state = terms_.tail(state)) {
    const Node& head = terms_[terms_.head(state)];
    if (head.kind == Node::Kind::Loop) result.push_back(head.operands[0]);
  }
  std::reverse(result.begin(), result.end());
  return result;
}

std::vector<Round> Stepper::rounds(const Step& step) const {
  std::vector<Round> result;
  for (const Term counted : loops(step.next)) result.push_back({counted});
  const std::size_t outermost = result.size() - step.begun;
  for (std::size_t depth = outermost; depth < result.size(); ++depth) {
    result[depth].kind = depth == outermost && step.resumed ? Round::Kind::Another : Round::Kind::First;
  }
  return result;
}

}  // namespace mutlin::content
