#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compat/inclusion.hpp"
#include "grammar/draft.hpp"
#include "regular/covers.hpp"
#include "regular/steps.hpp"

// What the comparison of one form of the left grammar with some forms of the right finds, and what it works with.
namespace mutlin::compat {

using grammar::FormId;

/// Attributes or children, made only if a document needs them, and then once.
class Parts {
 public:
  Parts() = default;
  explicit Parts(std::function<std::vector<Item>()> make) : state_(std::make_shared<State>(State{std::move(make)})) {}

  const std::vector<Item>& operator()() const;

 private:
  struct State {
    std::function<std::vector<Item>()> make;
    std::optional<std::vector<Item>> items;
  };
  std::shared_ptr<State> state_;
};

/// By right form: whether it may accept. Those that do not are certain to reject.
using Accepting = std::vector<bool>;

struct Outcome {
  Accepting accepting;
  Parts parts;
};

/// Adds an outcome unless one there has no more acceptors, and drops those that have more. Says whether it did.
bool keep_if_weaker(std::vector<Outcome>& outcomes, Outcome outcome);
bool any_of(const Accepting& accepting);

/// Parts that every right form rejects.
struct Fault {
  Break::Kind kind = Break::Kind::Element;
  std::string subject;
  std::string phrase;  ///< follows the element's name: "without the attribute alt"
  Parts parts;
};

struct Findings {
  std::vector<Outcome> outcomes;  ///< those with the fewest acceptors, but some
  std::vector<Fault> faults;
};

/// A value of the left type that some right types reject.
struct WeakValue {
  Accepting accepting;  ///< by type
  values::Demand demand;
  std::string text;
};

/// A value as an element or an attribute holds it.
struct Slot {
  values::SimpleType type;
  values::Role role = values::Role::None;
  bool is_simple = true;
};

struct Sides {
  Sides(const grammar::Grammar& left, const grammar::Grammar& right, bool left_is_older);

  std::vector<WeakValue> weak_values(const values::SimpleType& type, const std::vector<values::SimpleType>& others);
  /// As in: `"x" (maxLength goes from 35 to 20)`.
  std::string describe(const WeakValue& value, const values::SimpleType& type,
                       const std::vector<values::SimpleType>& others) const;
  /// The name as the left schema would write it.
  std::string written(const QName& name) const;

  const grammar::Grammar& left;
  const grammar::Grammar& right;
  bool left_is_older;
  regular::Terms& terms;
  grammar::Draft draft;
  regular::Stepper stepper;
  regular::Covering covering;
  std::vector<std::string> doubts;  ///< about the element that is being compared
};

/// Stands for a right form that is known to accept whatever is left.
inline constexpr regular::Term kAccepted = ~regular::Term{0};

}  // namespace mutlin::compat
