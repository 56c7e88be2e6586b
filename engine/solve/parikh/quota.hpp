#pragma once

#include <optional>
#include <vector>

#include "solve/parikh/derivation.hpp"
#include "solve/parikh/grammar.hpp"

namespace mutlin::parikh {

/// A bound that some nodes, the origins, each claim of a count of their own. Each origin sends a token to the nodes
/// that it counts, the units. No two quotas share a feature.
struct Quota {
  bool at_least = false;  ///< the claim is "at least `bound`", or else "below `bound`"
  Integer bound;
  Form origins;
  Form units;
  Form merges;        ///< a token that arrives where there already is one
  Form crossings;     ///< a token passes along the edge above the node
  bool forks = true;  ///< false if no token can split, and so meet itself

  /// Holds in every tree whose claims are true, and in every part of one that no token enters or leaves.
  Inequality on_average() const;
  /// Whether every tree with this flow has only true claims.
  bool is_settled_by(const Flow& flow) const;
};

/// How the tokens of some quotas tie the nodes of a tree together into blocks.
class Blocks {
 public:
  Blocks(const CountingGrammar& grammar, const std::vector<Quota>& quotas);

  /// Whether a node of this class is in the block of the node above it.
  bool is_tied(Class member) const { return member != kNoClass && tied_[member]; }
  /// Whether the rule is the top of a block in which the quotas have a part.
  bool is_entry(const Rule& rule) const;
  /// The rule as a part of its block alone.
  Rule cut_out(Rule rule) const;

 private:
  std::vector<bool> tied_;
  std::vector<bool> involved_;  // by weight
};

std::vector<Quota> unsettled(const std::vector<Quota>& quotas, const Flow& flow);

/// Splits all that the flow has in blocks into pieces with only true claims, and adds its other rules as they are.
std::optional<std::vector<Piece>> split_into_blocks(const Flow& flow, const std::vector<Quota>& quotas,
                                                    Derivations& derivations, Budget& budget);

/// A derivation with this flow in which every claim is true, if the search finds one.
std::optional<TermId> realise(const Flow& flow, const std::vector<Quota>& quotas, Derivations& derivations,
                              Budget& budget);

}  // namespace mutlin::parikh
