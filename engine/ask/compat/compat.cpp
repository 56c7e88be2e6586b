#include "ask/compat/compat.hpp"

#include <array>

#include "ask/compat/inclusion.hpp"
#include "base/errors.hpp"

namespace mutlin::compat {
namespace {

constexpr std::array kKindNames{"element", "too-many",  "too-few",           "order",           "text",
                                "value",   "attribute", "missing-attribute", "attribute-value", "identity"};

Report::Direction direction(const schema::Schema& older, const schema::Schema& newer, bool backward, Budget& budget) {
  Inclusion inclusion;
  try {
    inclusion = find_breaks(backward ? older : newer, backward ? newer : older, {.left_is_older = backward}, budget);
  } catch (const Undecided& undecided) {
    inclusion.doubts.push_back(undecided.reason);
  }
  Report::Direction result{!inclusion.breaks.empty()  ? Answer::No
                           : inclusion.doubts.empty() ? Answer::Yes
                                                      : Answer::Unknown};
  result.doubts = std::move(inclusion.doubts);
  for (Break& found : inclusion.breaks) {
    result.breaks.push_back({kKindNames[static_cast<std::size_t>(found.kind)], found.path, found.subject,
                             backward ? "The old schema allows " + found.what + "; the new one does not."
                                      : "The new schema allows " + found.what + "; the old one does not.",
                             older.where(backward ? found.left : found.right),
                             newer.where(backward ? found.right : found.left), std::move(found.document)});
  }
  return result;
}

}  // namespace

Report compare(const schema::Request& older, const schema::Request& newer, const Options& files, Budget& budget) {
  Report report;
  try {
    schema::Schema before = schema::load(older, files, budget);
    const schema::Schema after = schema::load(newer, files, budget);
    if (!older.as_namespace && before.target_namespace != after.target_namespace && !after.target_namespace.empty()) {
      report.mapping = {before.target_namespace, after.target_namespace};
      schema::Request mapped = older;
      mapped.as_namespace = after.target_namespace;
      before = schema::load(mapped, files, budget);
    }
    report.backward = direction(before, after, true, budget);
    report.forward = direction(before, after, false, budget);
  } catch (const Undecided& undecided) {
    report.backward = report.forward = {Answer::Unknown, {}, {undecided.reason}};
  }
  return report;
}

}  // namespace mutlin::compat
