#pragma once

#include <optional>
#include <vector>

#include "solve/tableau/node.hpp"
#include "solve/tableau/subtrees.hpp"

namespace mutlin::tableau {

/// Builds trees from the top down, and learns from each failure. After a quota has interrupted one of its functions,
/// the same call goes on where it was.
class Search {
 public:
  explicit Search(Node& node) : node_(node), memory_(node.budget()), subtrees_(node.width(), node.budget()) {}

  /// A tree that meets the goal, if there is one.
  std::optional<circuit::Model> find_model();
  bool has_empty_model();
  /// A subtree that meets the cube, if there is one. If not, the node has learned that.
  std::optional<Subtrees::Id> meet(const Cube& cube);

  std::uint64_t steps() const { return steps_; }
  std::uint64_t lemmas() const { return lemmas_; }
  std::uint64_t subtrees() const { return subtrees_.size(); }

 private:
  /// An obligation that is being worked on. The node of each frame lies below that of the one before.
  struct Frame {
    Obligation obligation;
    std::optional<Choice> choice;
    std::array<Subtrees::Id, 2> found{};
    std::optional<sat::Literal> hypothesis;  ///< that no node below this one meets the obligation
    bool takes_turns = true;                 ///< each node of the row is to meet one of its demands
  };
  /// No tree meets the cube, if the hypotheses hold of it.
  struct Refutation {
    Cube cube;
    std::vector<sat::Literal> hypotheses;
  };

  void push(Obligation obligation);
  void pop();
  void choose();
  std::optional<Bit> collect_assumptions(const Frame& frame);
  std::optional<Refutation> refutation_from_core(const Frame& frame, std::optional<Bit> first) const;
  void refute(Refutation refutation);
  bool has_subtree(std::size_t side);

  Node& node_;
  Reservation memory_;
  Subtrees subtrees_;
  std::vector<Frame> stack_;
  std::vector<sat::Literal> hypotheses_;  // of the frames, in the order in which they were made
  std::vector<sat::Literal> assumptions_;
  std::optional<Subtrees::Id> result_;
  std::optional<Choice> top_;
  std::uint64_t steps_ = 0;
  std::uint64_t lemmas_ = 0;
};

}  // namespace mutlin::tableau
