#pragma once

#include <unordered_map>

#include "ask/compat/inclusion.hpp"
#include "ask/compat/outline.hpp"

// Finds the edit behind a break. In each version, a trail leads from the element's declaration, through the
// definitions that it refers to, to the declaration of the child or the attribute. The edit is where the trails part;
// for a value, it is in the last definition beyond them whose text differs.
// Cost: for each element, one search of the parts that it reaches without entering another declaration.
namespace mutlin::compat {

struct Cause {
  std::string key;         ///< equal for the breaks of one edit, and free of lines and columns
  std::string definition;  ///< in which it lies
  report::Location left;
  report::Location right;
  bool by_example = false;  ///< the edit has all sorts of effects, and its breaks are only examples
};

class Causes {
 public:
  Causes(const Outline& left, const Outline& right, Budget& budget) : left_(left), right_(right), budget_(budget) {}

  /// The places are those of the element's declarations, for want of better.
  Cause of(const Break& found, report::Location left, report::Location right);

 private:
  using Id = Outline::Id;
  using Trail = std::vector<Id>;

  /// What a part reaches, nearest first.
  struct Reach {
    Id start = ~Id{0};
    std::vector<Id> order;
    std::unordered_map<Id, Id> from;
    std::map<std::tuple<Outline::Part::Kind, std::string_view, bool>, Id> declarations;  // with or without a prefix

    void search(const Outline& outline, Id first, Budget& budget);
    /// To the declaration of a name, or else to a wildcard. Empty if there is neither.
    Trail trail(Outline::Part::Kind kind, const std::string& name, bool has_prefix) const;
  };
  struct Side {
    explicit Side(const Outline& outline) : outline(outline) {}

    const Outline& outline;
    Reach reach;
  };

  Cause between(Id left, Id right, const std::string& what) const;
  std::optional<Cause> retyped() const;
  /// What stands in the other version for a holder on a trail.
  static std::optional<Id> counterpart(const Side& own, const Side& other, Id holder);
  static Cause one_sided(const Side& own, const Side& other, const Trail& trail, const std::string& kind);
  std::optional<Cause> in_bounds(const Trail& left, const Trail& right, const std::string& kind) const;
  Cause in_wording(const Trail& left, const std::string& what) const;
  Cause in_value(Id left, Id right, const std::string& fact);

  Side left_;
  Side right_;
  Budget& budget_;
};

}  // namespace mutlin::compat
