#pragma once

#include <optional>
#include <set>

#include "core/query.hpp"
#include "core/terms.hpp"

namespace mutlin::symbolic {

/// Decides a query on as little of its circuit as will do.
class Abstraction {
 public:
  Abstraction(const core::Circuit& circuit, const core::Query& query, bool smallest)
      : circuit_(circuit), query_(query), smallest_(smallest) {}

  /// Refines until it has the answer, or gives up. After a quota has interrupted it, it can be run again.
  void run();
  bool has_answer() const { return state_ == State::Answered; }
  std::optional<core::Model> take_model() { return std::move(model_); }

 private:
  enum class State : std::uint8_t { Refining, Answered, GivenUp };

  std::optional<core::Model> solve_abstractly() const;

  const core::Circuit& circuit_;
  const core::Query& query_;
  bool smallest_;
  State state_ = State::Refining;
  std::set<core::Term> kept_;
  std::optional<core::Model> model_;
};

}  // namespace mutlin::symbolic
