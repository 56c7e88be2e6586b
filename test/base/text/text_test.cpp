#include <gtest/gtest.h>

#include <string>

#include "base/text/decode.hpp"
#include "base/text/json.hpp"
#include "base/text/lines.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::text {
namespace {

template <typename Unit>
std::string bytes_of(std::basic_string_view<Unit> units, bool big) {
  std::string bytes;
  for (const Unit unit : units) {
    for (unsigned i = 0; i < sizeof(Unit); ++i)
      bytes += static_cast<char>(unit >> (8 * (big ? sizeof(Unit) - 1 - i : i)));
  }
  return bytes;
}

TEST(Utf8, EveryCodePointComesBack) {
  for (char32_t code_point = 0; code_point <= 0x10FFFF; code_point += code_point < 0x11000 ? 1 : 257) {
    std::string text;
    append_utf8(text, code_point);
    std::size_t offset = 0;
    ASSERT_EQ(next_code_point(text, offset), code_point >= 0xD800 && code_point <= 0xDFFF ? kInvalid : code_point);
  }
}

TEST(Utf8, RefusesOverlongAndCutSequences) {
  for (const char* bytes : {"\xC0\x80", "\xE0\x80\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80", "\xE2(\xA1"})
    EXPECT_FALSE(is_utf8(bytes));
  EXPECT_TRUE(is_utf8("aé€😀"));
  EXPECT_EQ(count_code_points("aé€😀"), 4U);
}

TEST(Utf8, KnowsXmlNames) {
  for (const char* name : {"a", "_a-1.b", "größe", "名前"}) EXPECT_TRUE(is_ncname(name)) << name;
  for (const char* name : {"", "1a", "-a", "a:b", "a b", "a[", "@"}) EXPECT_FALSE(is_ncname(name)) << name;
}

TEST(Decode, GivesTheSameTextHoweverItWasSaved) {
  const std::string text = "sat é &\n😀;\n";
  EXPECT_EQ(decode("\xEF\xBB\xBFsat é &\r\n😀;\r"), text);
  for (const bool big : {false, true}) {
    EXPECT_EQ(decode(bytes_of<char16_t>(u"\uFEFFsat é &\r\n😀;\n", big)), text);
    EXPECT_EQ(decode(bytes_of<char16_t>(u"sat é &\r😀;\r\n", big)), text);
    EXPECT_EQ(decode(bytes_of<char32_t>(U"\uFEFFsat é &\n😀;\n", big)), text);
    EXPECT_EQ(decode(bytes_of<char32_t>(U"sat é &\n😀;\n", big)), text);
  }
  EXPECT_EQ(decode("\x93\xE9\x94 \xAC"), "“é” ¬");
  EXPECT_EQ(decode("a\r\r\n\nb"), "a\n\n\nb");
}

TEST(Decode, ReplacesWhatIsBroken) {
  EXPECT_EQ(decode("a\xFFz", Encoding::Utf8), "a\uFFFDz");
  EXPECT_EQ(decode(std::string("\xFF\xFE\x00\xD8z\0z", 7)), "\uFFFDz\uFFFD");
}

TEST(Places, AgreeWithCountingFromTheStart) {
  std::string text;
  for (int i = 0; i < 150; ++i) text += i % 7 == 0 ? "a😀\n" : "é€b";
  const Places places(text);
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    if (offset < text.size() && is_continuation(text[offset])) continue;
    const Place place = places.at(offset);
    const Place counted = place_of(text, offset);
    ASSERT_EQ(std::tie(place.line, place.column, place.utf16), std::tie(counted.line, counted.column, counted.utf16));
    ASSERT_EQ(places.offset_of(place.utf16), offset);
  }
  const Place place = places.at(std::string("a😀\né€").size());
  EXPECT_EQ(std::tie(place.line, place.column, place.utf16), std::make_tuple(2U, 3U, 6U));
}

TEST(JsonWriter, PlacesCommasAndEscapes) {
  JsonWriter json;
  json.begin_object().key("a").begin_array().number(1).boolean(true).begin_object().end_object().end_array();
  json.key("b\"").string("é\\\n\x1B\xFF").key("c").decimal(1.0625).end_object();
  EXPECT_EQ(json.take(), "{\"a\":[1,true,{}],\"b\\\"\":\"é\\\\\\n\\u001B\uFFFD\",\"c\":1.062500}");
}

}  // namespace
}  // namespace mutlin::text
