// Each .mut file of this folder, through the public functions. Every question has an `expect`, which must be met.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

std::filesystem::path case_folder() { return std::filesystem::path(MUTLIN_SOURCE_DIR) / "test" / "cases"; }

std::vector<std::string> case_files() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(case_folder())) {
    if (entry.path().extension() == ".mut") names.push_back(entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

class Cases : public ::testing::TestWithParam<std::string> {};

TEST_P(Cases, AreAnsweredAsExpected) {
  std::ifstream file(case_folder() / (GetParam() + ".mut"));
  // The WebAssembly suite asks all of the random questions, under the cross-check, and has no sanitizer to wait for.
  const std::size_t every = GetParam().starts_with("random-") ? 5 : 1;
  std::string text;
  std::size_t number = 0;
  for (std::string line; std::getline(file, line);) text += (number++ % every == 0 ? line : "") + "\n";
  const Report report = solve(text, {.xml = false});
  for (const Diagnostic& diagnostic : report.diagnostics) {
    EXPECT_EQ(diagnostic.severity, Diagnostic::Severity::Warning)
        << "line " << diagnostic.line << ": " << diagnostic.message;
  }
  ASSERT_FALSE(report.results.empty());
  for (const Result& result : report.results) {
    SCOPED_TRACE("line " + std::to_string(result.question.range.begin.line));
    EXPECT_EQ(result.answer, result.question.expect) << result.reason;
    const bool is_number = result.answer.back() >= '0' && result.answer.back() <= '9';
    EXPECT_EQ(result.witness.has_value(), is_number || result.answer == (result.question.kind == "sat" ? "yes" : "no"));
  }
}

INSTANTIATE_TEST_SUITE_P(Files, Cases, ::testing::ValuesIn(case_files()), [](const auto& file) {
  std::string name = file.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

}  // namespace
}  // namespace mutlin
