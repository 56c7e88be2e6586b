#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ask/compat/inclusion.hpp"
#include "ask/realise/drafter.hpp"
#include "kernel/content/covers.hpp"
#include "kernel/content/steps.hpp"

// What the comparison of one form of the left grammar with some forms of the right finds, and what it works with.
namespace mutlin::compat {

using schema::FormId;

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
  std::string fact;  ///< as in `Break`, if the phrase will not do
};

struct Findings {
  std::vector<Outcome> outcomes;  ///< those with the fewest acceptors, but some
  std::vector<Fault> faults;
};

/// A value of the left type that some right types reject.
struct WeakValue {
  Accepting accepting;  ///< by type
  strings::Demand demand;
  std::string text;
};

class Candidates;

struct Sides {
  Sides(const schema::Grammar& left, const schema::Grammar& right, bool left_is_older);

  std::vector<WeakValue> weak_values(const strings::SimpleType& type, const std::vector<strings::SimpleType>& others);
  /// As in: `"x" (maxLength goes from 35 to 20)`.
  std::string describe(const WeakValue& value, const strings::SimpleType& type,
                       const std::vector<strings::SimpleType>& others) const;
  /// The same, with all that sets the types apart and no example.
  static std::string fact_of(const strings::SimpleType& type, const std::vector<strings::SimpleType>& others);
  /// The name as the left schema would write it.
  std::string written(const QName& name) const;

  const schema::Grammar& left;
  const schema::Grammar& right;
  bool left_is_older;
  content::Terms& terms;
  realise::Drafter draft;
  content::Stepper stepper;
  content::Covering covering;
  std::vector<std::string> doubts;  ///< about the element that is being compared
  std::map<std::vector<content::Term>, std::shared_ptr<const Candidates>> candidates;  ///< by the right terms
};

/// Stands for a right form that is known to accept whatever is left.
inline constexpr content::Term kAccepted = ~content::Term{0};

}  // namespace mutlin::compat
