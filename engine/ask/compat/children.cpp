#include "ask/compat/children.hpp"

#include "ask/compat/orders.hpp"

namespace mutlin::compat {

Findings compare_children(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes) {
  if (sides.left[left].value) return {};
  const Letters letters(sides, left, rights, outcomes);
  const auto covers = [&](content::Term right) { return sides.covering.covers(right, letters.left()); };
  if (std::all_of(letters.rights().begin(), letters.rights().end(), covers)) return {};
  // Counts speak of sequences without an element too, which a form with a value judges by their text.
  const bool may_count =
      std::none_of(rights.begin(), rights.end(), [&](FormId right) { return sides.right[right].value.has_value(); });
  const bool is_document = left == schema::kDocument;
  Counts counts = may_count ? compare_counts(sides, letters, is_document) : Counts{.left = letters.left()};
  return is_document ? Findings{{}, std::move(counts.faults)} : compare_orders(sides, letters, std::move(counts));
}

}  // namespace mutlin::compat
