// Many independent conditions, in numbers at which a search that is exponential in them would never end.
#include <gtest/gtest.h>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

/// `part` for each of 1 to 24, which stands in place of each #.
std::string each(const std::string& part, const std::string& joint = "") {
  std::string text;
  for (int i = 1; i <= 24; ++i) {
    for (const char c : (i == 1 ? "" : joint) + part) text += c == '#' ? std::to_string(i) : std::string(1, c);
  }
  return text;
}

std::string answer(const std::string& question) { return solve(question, {.smallest = false}).results.at(0).answer; }

std::string path_in(const std::string& first, const std::string& second) {
  return answer("contained `" + first + "` in `" + second + "`");
}

TEST(Wide, Predicates) {
  EXPECT_EQ(path_in("a" + each("[b#]"), "a" + each("[.//b#]")), "yes");
  EXPECT_EQ(path_in("a" + each("[.//b#]"), "a" + each("[b#]")), "no");
  EXPECT_EQ(path_in("a" + each("[count(b#) > 2]"), "a" + each("[count(.//b#) > 1]")), "yes");
  EXPECT_EQ(path_in("a" + each("[b#]"), "a" + each("[count(b#) > 1]")), "no");
  EXPECT_EQ(answer("empty `a" + each("[@b#]") + "`"), "no");
}

TEST(Wide, Steps) {
  EXPECT_EQ(path_in(each("s#", "/"), "." + each("//s#")), "yes");
  EXPECT_EQ(path_in("." + each("//s#"), each("s#", "/")), "no");
  EXPECT_EQ(path_in(each("parent::s#", "/"), each("ancestor::s#", "/")), "yes");
  EXPECT_EQ(path_in(each("ancestor::s#", "/"), each("parent::s#", "/")), "no");
}

TEST(Wide, NamesStillExcludeEachOther) {
  EXPECT_EQ(answer("empty `*[" + each("self::b#", " or ") + "][self::c]`"), "yes");
  EXPECT_EQ(answer("empty `*[not(" + each("self::b#", " or ") + ")][not(self::c)]`"), "no");
}

}  // namespace
}  // namespace mutlin
