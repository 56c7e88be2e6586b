#pragma once

#include <gtest/gtest.h>

#include <set>
#include <string>

#include "ask/compat/compat.hpp"

namespace mutlin::compat {

/// One change that makes a schema accept less, and what each break that it causes must look like.
struct Tightening {
  std::set<std::string> kinds;
  std::string mention;  ///< the break's subject, or a part of its sentence
  std::size_t most_breaks = 1;
};

/// Compares the two versions in both orders. The change must show in the one direction, and nothing else may.
inline void expect_only(const Tightening& change, const schema::Request& loose, const schema::Request& tight,
                        const Options& files) {
  for (const bool tightening : {true, false}) {
    Budget budget;
    const Report report = tightening ? compare(loose, tight, files, budget) : compare(tight, loose, files, budget);
    SCOPED_TRACE(to_text(report.review, false).substr(0, 2000));
    ASSERT_EQ(compatibility_of(report), tightening ? "forward" : "backward");
    const Report::Direction& broken = tightening ? report.backward : report.forward;
    ASSERT_TRUE((tightening ? report.forward : report.backward).breaks.empty());
    ASSERT_TRUE(broken.doubts.empty());
    ASSERT_FALSE(broken.breaks.empty());
    ASSERT_LE(broken.breaks.size(), change.most_breaks);
    for (const mutlin::Break& each : broken.breaks) {
      ASSERT_TRUE(change.kinds.contains(each.kind)) << each.kind;
      ASSERT_TRUE(each.subject == change.mention || each.sentence.find(change.mention) != std::string::npos)
          << change.mention;
    }
  }
}

}  // namespace mutlin::compat
