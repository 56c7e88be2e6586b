// Idea: a number at a node is a sum of units at other nodes. Run its definition backwards as a Boolean signal, and
// the units are the nodes that this token reaches: a count at each node has become a count over the whole tree.
// A claim that follows from another one sends no token, so that a row of nested claims is one claim.
// Cost: one signal for each addend, whatever the bound.
#include "solve/portfolio/tokens.hpp"

#include <algorithm>
#include <set>

namespace mutlin::portfolio {
namespace {

using circuit::Addend;
using circuit::Circuit;
using circuit::Number;
using circuit::Signal;

/// Where the number adds up its own value at another node, at which `origin` holds.
Signal includes_origin(Circuit& circuit, Number number, Signal origin) {
  std::map<Number, Signal> includes;
  for (const Number part : parts_of(circuit, number)) includes[part] = circuit.declare();
  bool recurs = false;
  for (const auto& [part, declared] : includes) {
    std::vector<Signal> ways;
    for (const Addend& addend : circuit.addends(part)) {
      if (!addend.number) continue;
      recurs = recurs || *addend.number == number;
      const Signal there =
          circuit.either(includes.at(*addend.number), *addend.number == number ? origin : circuit::kFalse);
      ways.push_back(circuit.both(addend.guard, addend.move ? circuit.at(*addend.move, there) : there));
    }
    circuit.define(declared, circuit.any(std::move(ways)));
  }
  return recurs ? includes.at(number) : circuit::kFalse;
}

}  // namespace

parikh::Form Features::add(const std::vector<Signal>& signals) {
  parikh::Form form;
  for (const Signal signal : signals) {
    if (signal == circuit::kFalse) continue;
    form.push_back({static_cast<parikh::Feature>(signals_.size()), 1});
    signals_.push_back(signal);
  }
  return form;
}

std::vector<Number> parts_of(const Circuit& circuit, Number number) {
  std::vector<Number> parts{number};
  std::set<Number> seen{number};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    for (const Addend& addend : circuit.addends(parts[next])) {
      circuit.budget().tick();
      if (addend.number && seen.insert(*addend.number).second) parts.push_back(*addend.number);
    }
  }
  return parts;
}

Tokens::Tokens(Circuit& circuit, Number number, Signal origin) {
  for (const Number part : parts_of(circuit, number)) present[part] = circuit.declare();
  for (const auto& [part, token] : present) {
    for (const Addend& addend : circuit.addends(part)) {
      const Signal passed = circuit.both(token, addend.guard);
      if (!addend.number) {
        units.push_back(passed);
        continue;
      }
      const Signal arrival = addend.move ? circuit.at(opposite(*addend.move), passed) : passed;
      arrivals[*addend.number].push_back(arrival);
      if (addend.move)
        crossings.push_back(descends(*addend.move) ? arrival : circuit.both(passed, circuit.has(*addend.move)));
    }
  }
  for (const auto& [part, token] : present) {
    circuit.define(token, circuit.either(circuit.any(arrivals[part]), part == number ? origin : circuit::kFalse));
  }
}

parikh::Quota quota_for(Circuit& circuit, Number number, bool at_least, const Integer& bound, Signal origin,
                        Features& features) {
  // Of nested claims, the innermost lower bound and the outermost upper bound imply the others.
  if (at_least) origin = circuit.both(origin, !includes_origin(circuit, number, origin));
  const Tokens tokens(circuit, number, origin);
  if (!at_least) origin = circuit.both(origin, !circuit.any(tokens.arrivals.at(number)));

  std::vector<Signal> merges;
  bool forks = false;
  for (const auto& [part, ways] : tokens.arrivals) {
    Signal earlier = circuit::kFalse;
    for (const Signal way : ways) {
      merges.push_back(circuit.both(earlier, way));
      earlier = circuit.either(earlier, way);
    }
    const std::vector<Addend>& addends = circuit.addends(part);
    forks = forks ||
            std::count_if(addends.begin(), addends.end(), [](const Addend& one) { return one.number.has_value(); }) > 1;
  }
  return {at_least,
          bound,
          features.add({origin}),
          features.add(tokens.units),
          features.add(merges),
          features.add({circuit.any(tokens.crossings)}),
          forks};
}

}  // namespace mutlin::portfolio
