#pragma once

#include <optional>
#include <set>

#include "encode/circuit/query.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::fixpoint {

/// Decides a query on as little of its circuit as will do.
class Abstraction {
 public:
  Abstraction(const circuit::Circuit& circuit, const circuit::Query& query, bool smallest)
      : circuit_(circuit), query_(query), smallest_(smallest) {}

  /// Refines until it has the answer, or gives up. After a quota has interrupted it, it can be run again.
  void run();
  bool has_answer() const { return state_ == State::Answered; }
  std::optional<circuit::Model> take_model() { return std::move(model_); }

 private:
  enum class State : std::uint8_t { Refining, Answered, GivenUp };

  std::optional<circuit::Model> solve_abstractly() const;

  const circuit::Circuit& circuit_;
  const circuit::Query& query_;
  bool smallest_;
  State state_ = State::Refining;
  std::set<circuit::Term> kept_;
  std::optional<circuit::Model> model_;
};

}  // namespace mutlin::fixpoint
