// The stated limits of the XML, schema and pattern readers, just below and far above. Those of problems are tested
// with their parser, and those of translations with theirs.
#include <gtest/gtest.h>

#include <functional>

#include "fuzz/targets.hpp"

namespace mutlin::fuzz {
namespace {

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

std::string nested(const std::string& open, const std::string& core, const std::string& close, std::size_t levels) {
  return repeated(open, levels) + core + repeated(close, levels);
}

/// `link` with each @ as its number, and each $ as the next.
std::string chained(const std::string& link, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    for (const char c : link)
      result += c == '@' ? std::to_string(i) : c == '$' ? std::to_string(i + 1) : std::string(1, c);
  }
  return result;
}

/// Why the input is refused, or nothing.
std::string verdict(std::string_view name, const std::string& text) {
  try {
    std::find_if(kTargets.begin(), kTargets.end(), [&](const Target& target) {
      return target.name == name;
    })->read(text);
  } catch (const InputError& error) {
    return error.message;
  } catch (const Undecided& undecided) {
    return undecided.reason;
  }
  return "";
}

void expect_limit(std::string_view target, std::size_t below, std::size_t above, const std::string& stated,
                  const std::function<std::string(std::size_t)>& text) {
  EXPECT_EQ(verdict(target, text(below)), "") << text(2);
  const std::string refusal = verdict(target, text(above));
  EXPECT_NE(refusal.find(stated), std::string::npos) << refusal << "\n" << text(2);
}

std::string in_xsd(const std::string& body) {
  return "<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'>" + body + "</x:schema>";
}

TEST(ReaderLimits, ADocumentMayBeAsDeepAsItLikes) { EXPECT_EQ(verdict("xml", nested("<a>", "", "</a>", 100'000)), ""); }

TEST(ReaderLimits, EntitiesAddTenMegabytes) {
  const auto growing = [](const std::string& declare, const std::string& use, std::size_t tenfold) {
    const std::string last = "<!ENTITY " + declare + "e0 '" + repeated(" ", 800) + "'>";
    return last + chained("<!ENTITY " + declare + "e$ '" + repeated(use + "e@;", 10) + "'>", tenfold);
  };
  expect_limit("xml", 4, 12, "limit", [&](std::size_t n) {
    return "<!DOCTYPE a [" + growing("", "&", n) + "]><a>&e" + std::to_string(n) + ";</a>";
  });
  expect_limit("dtd", 4, 12, "limit", [&](std::size_t n) { return growing("% ", "%", n) + "<!ELEMENT a EMPTY>"; });
}

TEST(ReaderLimits, GroupsOfADtdNest) {
  expect_limit("dtd", 256, 100'000, "256",
               [](std::size_t n) { return "<!ELEMENT a " + nested("(a?,", "a?", ")?", n) + ">"; });
}

TEST(ReaderLimits, GroupsOfASchemaNest) {
  expect_limit("xsd", 490, 20'000, "500", [](std::size_t n) {
    return in_xsd("<x:element name='a'><x:complexType>" + nested("<x:sequence>", "", "</x:sequence>", n) +
                  "</x:complexType></x:element>");
  });
  expect_limit("rng", 490, 20'000, "500", [](std::size_t n) {
    return "<element name='a' xmlns='http://relaxng.org/ns/structure/1.0'>" +
           nested("<group>", "<empty/>", "</group>", n) + "</element>";
  });
  expect_limit("rnc", 490, 100'000, "500",
               [](std::size_t n) { return "element a {" + nested("(", "empty", ")", n) + "}"; });
}

TEST(ReaderLimits, ReferencesOfASchemaNest) {
  expect_limit("rnc", 160, 10'000, "500", [](std::size_t n) {
    return "start = element a { d0 }\n" + chained("d@ = d$\n", n) + "d" + std::to_string(n) + " = empty";
  });
  expect_limit("xsd", 160, 10'000, "500", [](std::size_t n) {
    return in_xsd("<x:element name='a'><x:complexType><x:group ref='g0'/></x:complexType></x:element>" +
                  chained("<x:group name='g@'><x:sequence><x:group ref='g$'/></x:sequence></x:group>", n) +
                  "<x:group name='g" + std::to_string(n) + "'><x:sequence/></x:group>");
  });
}

TEST(ReaderLimits, AContentModelThatDoublesIsRefused) {
  expect_limit("rnc", 12, 60, "000", [](std::size_t n) {
    return "start = element a { d0 }\n" + chained("d@ = d$, d$\n", n) + "d" + std::to_string(n) +
           " = element b { empty }";
  });
}

TEST(ReaderLimits, PatternsNest) {
  expect_limit("pattern", 99, 100'000, "100", [](std::size_t n) { return nested("(", "a", ")", n); });
  expect_limit("pattern", 98, 100'000, "100", [](std::size_t n) { return nested("[a-z-", "[b]", "]", n); });
}

}  // namespace
}  // namespace mutlin::fuzz
