#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

TEST(Types, ReadEveryForm) {
  expect_shown({{"empty type(a, b[] | (), any)", "type or(seq(a(seq), b(seq)), seq(seq, any))"},
                {"empty type(any*, any+?, any{3}, any{2,5}, any{2,})",
                 "type seq(0..(any), 0..1(1..(any)), 3..3(any), 2..5(any), 2..(any))"},
                {"empty type(a[count(any) > 3])", "type a(0..(any)) #any>3"},
                {"empty type(a[any where count(b) <= 5 & count(count) > 0])", "type a(any) #b(seq)<=5 #count(seq)>0"},
                {"empty type(T[T], S); type T = (); schema S = \"s\"", "type seq(T(@T), schema0)"}});
  expect_refused({{"empty type(a{3,2})", "[{3,2}] lower bound"},
                  {"empty type(a[b where c])", "[c] expected count(…)"},
                  {"type T = a; type T = b", "[T] already a type"}});
}

TEST(Types, RecurThroughElementsOrLastPlaces) {
  for (const char* text : {"type L = () | a, L", "type T = a[T*, T], b", "type A = a, B?; type B = b, (A | c)",
                           "type T = T", "type T = a[count(T) = 0]", "type A = B, B; type B = b, B?"}) {
    EXPECT_TRUE(parse_all(text).errors.empty()) << text;
  }
  expect_refused({{"type T = () | a, T, b", "[T] not regular"},
                  {"type T = a, (b, T)*", "[T] T -> T"},
                  {"type A = B, a; type B = C?; type C = b, A", "[B] A -> B -> C -> A"}});
}

TEST(Types, WarnOfAnUndefinedCapitalisedName) {
  const File file = parse("type List = a*; empty type(Lsit, Lsit, List, b, Name[], \"Other\")");
  ASSERT_EQ(file.warnings.size(), 1U);
  EXPECT_NE(file.warnings[0].message.find("no type is named 'Lsit'"), std::string::npos);
}

TEST(Operands, AreOfOneKind) {
  expect_shown({{"let p = `a`; contained p in (`b`)", "path a ; path b"},
                {"contained `a` in <down>a", "`a` ; <down>a"},
                {"contained `a` in `not(b)`", "`a` ; `not!(b)`"},
                {"equivalent `a`, cpath(down:a)", "path a ; path down(a)"},
                {"contained A in B; type A = a; type B = b", "type @A ; type @B"},
                {"contained a in a | b; type a = c", "type:@a ; or(type:@a, b)"},
                {"type a = c; contained \"a\" in a", "a ; type:@a"},
                {"type a = b; let a = c; empty a", "@c"},
                {"min count(a)", "a ; T"},
                {"max count(a) where b under c", "a ; b"}});
  expect_refused({{"type Old = a; contained Old in Nwe", "[Nwe] no type or schema is named 'Nwe'"},
                  {"contained `a` in type(a)", "[`a`] only with a type"}});
}

TEST(Files, GiveEachQuestionWhatWasDeclaredBeforeIt) {
  const File file = parse(R"(# a comment; with `signs"
    sat a expect yes;; let x = `a`; sat cpath(a); valid x; marks m, n; sat a under b; namespace p = "u";
    schema S = "s.xsd" root web-app as "v"; empty S; labels single; max count(a) expect 10^3)");
  std::string modes;
  for (const Question& question : file.questions) modes += question.xml ? 'x' : '-';
  EXPECT_EQ(modes, "--xxxx");
  EXPECT_TRUE(file.questions[2].marks.empty());
  EXPECT_EQ(file.questions[3].marks, (std::vector<std::string>{"m", "n"}));
  EXPECT_TRUE(file.questions[3].namespaces.empty());
  EXPECT_EQ(file.questions[4].namespaces.at("p"), "u");
  EXPECT_EQ(file.questions[5].expect, "1000");
  const Span span = file.questions[0].span;
  EXPECT_EQ(file.text.substr(span.begin, span.end - span.begin), "sat a expect yes");
  ASSERT_EQ(file.schemas.size(), 1U);
  EXPECT_EQ(file.schemas[0].location, "s.xsd");
  EXPECT_EQ(file.schemas[0].root, "web-app");
  EXPECT_EQ(file.schemas[0].as_namespace, "v");
}

TEST(Files, ReadTheOptionsOfASchemaInAnyOrder) {
  const File file = parse(R"(schema A = "a"; schema B = "b" root closed closed xsi-type all;
                             schema C = "c" xsi-type none as "u")");
  EXPECT_FALSE(file.schemas[0].closed);
  EXPECT_EQ(file.schemas[0].xsi_type, XsiType::Derived);
  EXPECT_EQ(file.schemas[1].root, "closed");
  EXPECT_TRUE(file.schemas[1].closed);
  EXPECT_EQ(file.schemas[1].xsi_type, XsiType::All);
  EXPECT_EQ(file.schemas[2].xsi_type, XsiType::None);
  expect_refused({{R"(schema A = "a" closed closed)", "[closed] given twice"},
                  {R"(schema A = "a" xsi-type some)", "[some] none, derived or all"}});
}

TEST(Files, ReadTheVersionOfXPath) {
  expect_shown({{"xpath 2; sat xpath", "xpath"}, {"xpath 3.1; xpath 1.0; xpath > 1", "{1#xpath}>1"}});
  expect_refused({{"xpath 4", "[4] expected 1 or 2"}});
}

TEST(Files, RefuseAnAnswerThatCannotCome) {
  expect_refused(
      {{"sat a expect 3", "[3] expected yes or no"}, {"min count(a) expect yes", "[yes] a number, unbounded or none"}});
}

TEST(Files, GoOnAfterAnError) {
  const Parsed parsed = parse_all("sat a &; let x = b; sat ) `;` \";\" # ;\n; sat x");
  EXPECT_EQ(parsed.errors.size(), 2U);
  EXPECT_EQ(parsed.file.questions.size(), 1U);
  ASSERT_EQ(parsed.declarations.size(), 1U);
  EXPECT_EQ(parsed.declarations[0].name, "x");
  EXPECT_EQ(parse_all("mu x. !x; sat `q:a`; mu x. <down>x").errors.size(), 2U);
  EXPECT_THROW(parse("sat"), InputError);
}

}  // namespace
}  // namespace mutlin::syntax
