#pragma once

#include <functional>
#include <string>

#include "ask/report/review.hpp"

// Fits a review into limited room. A section's first findings are told in full, the next in a line each, and the rest
// are counted. Invariant: the result takes no more room than it was given.
namespace mutlin::report {

/// How one format writes each part.
struct Layout {
  std::function<std::string(const std::vector<std::string>& summary)> summary;
  std::function<std::string(const Remark&)> remark;
  std::function<std::string(const Section&)> heading;
  std::function<std::string(const Finding&, std::size_t number)> in_full;
  std::function<std::string(const Finding&, std::size_t number)> in_brief;
  std::function<std::string(const std::string& sentence)> omission;
  /// The room that a text takes, and how much there is: enough for the summary and a few remarks of each label.
  std::function<std::size_t(const std::string&)> size_of;
  std::size_t room = 0;
};

/// With `all`, there is no limit, and everything is told in full.
std::string laid_out(const Review& review, const Layout& layout, bool all);

}  // namespace mutlin::report
