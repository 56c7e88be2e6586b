#pragma once

#include <cstdint>

namespace mutlin {

/// The step counts and thresholds that steer the searches. They decide how soon an answer comes and which witness it
/// has, but no positive value makes one wrong: the differential tester varies them all. Limits on input are not here.
/// Every member is a `std::uint64_t`, so that the tester needs no list of them.
struct Allowances {
  // ---- Simplifying the circuit

  /// So many operands of a disjunction that take the same step take it together.
  std::uint64_t fewest_operands_to_factor = 24;

  /// Merging equal signals only saves work later, so it is given up when it takes long.
  std::uint64_t steps_to_find_twins = 200'000;
  std::uint64_t twin_steps_per_term = 100;

  /// The same for finding signals that are constant.
  std::uint64_t steps_to_find_constants = 100'000;
  std::uint64_t constant_steps_per_term = 20;

  // ---- The portfolio

  /// A counter costs a round for each unit, so above these bounds arithmetic goes first: for the whole tree, and at a
  /// node.
  std::uint64_t largest_counted_total = 16;
  std::uint64_t largest_counted_number = 8;

  /// Once there is a program anyway, only a test for some node or none is cheaper as a counter.
  std::uint64_t largest_total_beside_arithmetic = 1;

  /// The first turn is long enough for most questions. A later one is such a part of what its method has had so far.
  std::uint64_t first_turn = 200'000;
  std::uint64_t first_turn_per_gate = 100;
  std::uint64_t turns_to_double = 2;

  /// The likeliest method gets so many times the steps of each other one.
  std::uint64_t favourite_share = 2;

  /// The same for arithmetic on huge bounds, or on large ones under a schema or a type, where the others are seldom
  /// quicker.
  std::uint64_t clear_favourite_share = 10;

  /// For a smallest model once the search from the goal has found one, beyond as many as that took.
  std::uint64_t steps_to_shrink_a_model = 100'000;

  /// Beyond this bound, counters find a small witness soon or nothing at all, so they get only so many steps.
  std::uint64_t largest_hope_for_counters = 100'000;
  std::uint64_t patience_with_counters = 50'000'000;

  // ---- The search from the goal

  /// It has a signal for each value of a count, and a node for each unit.
  std::uint64_t largest_unary_bound = 10'000;
  std::uint64_t most_unary_gates = 200'000;

  /// An obligation is compared with so many subtrees that were found for other obligations.
  std::uint64_t most_subtrees_compared = 16;

  // ---- The fixpoint

  /// The searches of the fixpoint keep their state, so their turns can start short.
  std::uint64_t first_fixpoint_turn = 50'000;

  /// Below this width, a few windows are the whole lean, and the exact search is quicker than the greedy one.
  std::uint64_t wide_lean = 40;

  /// Each further such width earns the greedy search half a turn more, up to this many halves.
  std::uint64_t most_greedy_shares = 4;

  /// A smallest model may cost so many steps, or up to as many as the answer if the first model is not too large.
  std::uint64_t steps_for_smallest_model = 500'000;
  std::uint64_t most_earned_steps = 1'000'000;
  std::uint64_t largest_to_shrink = 200;

  /// The greedy search is for questions that need almost no backtracking. It gives way when one does, or grows large.
  std::uint64_t setbacks_per_bit = 4;
  std::uint64_t most_greedy_states = 20'000;

  /// A larger diagram gets a variable of its own, so that it is not copied into each of its users.
  std::uint64_t largest_unnamed_diagram = 2000;

  /// Parts of the relation are conjoined while they stay small: few parts make a quick image, and large ones a slow
  /// one.
  std::uint64_t largest_cluster = 3000;
  std::uint64_t steps_per_cluster_node = 8;

  /// In reading a witness, a part of the relation that takes longer waits for the others.
  std::uint64_t steps_to_conjoin_a_group = 5000;

  /// To blame a false model of the abstraction costs a step for each of its nodes and gates.
  std::uint64_t most_nodes_to_simulate = 200;

  // ---- Arithmetic

  /// For a smallest witness, beyond as many as the answer took.
  std::uint64_t steps_for_smallest_flow = 1'000'000;

  /// Each counted signal may double the rules, so above this number their combinations are chosen apart.
  std::uint64_t most_observers_without_palettes = 7;

  /// For shrinking a tree within the few rules that it was found in, and then for taking needless names off it.
  std::uint64_t shrinking_steps = 1'000'000;
  std::uint64_t tidying_steps = 200'000;
  std::uint64_t most_rules_to_tidy = 1000;

  /// Each refinement of a bound at a node makes the program larger. After so many, only some trees are searched.
  std::uint64_t most_refinements = 64;

  // ---- Values

  /// Most values are found at once. For the others, guesses come before the long search.
  std::uint64_t quick_steps_for_value = 300'000;
  std::uint64_t steps_for_value = 10'000'000;

  // ---- Witnesses and explanations

  /// For a smaller witness against the other half of an equivalence, beyond twice the steps so far.
  std::uint64_t steps_for_other_direction = 300'000;

  /// Each round that adds some bounds of a schema solves again. After so many, all are added.
  std::uint64_t most_rounds_of_bounds = 4;

  /// Taking needless names off a witness is for looks alone.
  std::uint64_t steps_for_marks = 20'000;

  /// A larger witness is not read node by node, so its shape is left as it is.
  std::uint64_t most_nodes_to_spread = 24;

  /// The next witness differs from a small one in any way, but from a larger one in its size: matching costs gates.
  std::uint64_t most_nodes_to_match = 40;

  /// A sample is asked for by itself, so its size is worth more than that of other witnesses.
  std::uint64_t steps_for_smallest_sample = 200'000'000;

  /// A part of a question can be far harder than the whole, so each probe has a bound, and few may reach it.
  std::uint64_t least_probe_steps = 50'000'000;
  std::uint64_t probe_steps_per_step = 20;
  std::uint64_t most_failed_probes = 4;
};

}  // namespace mutlin
