// The grammar of `.mut` files. A word is a keyword only where the grammar can read it as one.

#include "read/syntax/ast.hpp"
#include "read/syntax/rules.hpp"

namespace mutlin::syntax::rules {
namespace {
namespace mut {

// Tokens.

using CurlyClose = peg::string<'\xE2', '\x80', '\x9D'>;
using QuoteEnd = sor<one<'"'>, CurlyClose>;
struct Quoted : sor<Lexeme<one<'"'>, star<peg::not_one<'"', '\n'>>, one<'"'>>,
                    seq<Token<"“ „ ”">, star<peg::not_at<QuoteEnd>, peg::not_one<'\n'>>, QuoteEnd>,
                    Refuse<"this quote is not closed on its line", Token<"\" “ „">>> {};
using Numeral = Lexeme<Digits, opt<Power>>;
using LooksNumeric = Ahead<Lexeme<Digits, peg::not_at<peg::identifier_first>>>;
struct Name : Record<Part::Name, sor<Quoted, seq<peg::not_at<LooksNumeric>, Lexeme<Run<skip_word>>>>> {};
struct Number : Record<Part::Number, Numeral> {};
using NeedName = Must<Name, "a name">;
using NeedNumber = Must<Number, "a number">;
using NeedString = Must<Record<Part::Name, Quoted>, "a string in double quotes">;
using NeedEquals = Must<Token<"=">, "'='">;
using NeedOpen = Must<Open, "'('">;
using CloseBrace = Must<Token<"}">, "'}'">;
using Comma = Token<",">;
using And = Token<"& ∧ ∩">;
using Or = Token<"| ∨ ∪">;
using Iff = Token<"<->">;
using True = Token<"true ⊤">;
using Not = Record<Part::Not, peg::not_at<Token<"!=">>, Token<"! ¬">>;
using CountOpen = seq<Token<"count">, Open>;
struct Compare : seq<peg::not_at<Iff>, sor<Equality, Inequality>> {};
using NeedCompare = Must<Compare, "a comparison, such as '> 3'">;
struct Way : sor<Sign<Direction::Down, "down ↓">, Sign<Direction::Up, "up ↑">, Sign<Direction::Right, "right →">,
                 Sign<Direction::Left, "left ←">> {};

template <typename Operand>
struct AndOr : Chain<Part::Connective, formula::Connective::Kind::Or,
                     Chain<Part::Connective, formula::Connective::Kind::And, Operand, And>, Or> {};

template <typename Inside>
using Group = Record<Part::Group, Open, Nested<Inside>, Close>;

// CPath.

struct Qualifier;
struct CPath;
struct Qualifiers : star<Token<"[">, Nested<Qualifier>, CloseBracket> {};
using Axis = seq<Way, opt<Sign<Reach::OneOrMore, "*">>, opt<Token<":">, NeedName>>;
struct Step
    : Record<Part::Step,
             Must<sor<Axis, Record<Part::Anywhere, True>, Name>, "a step: an axis such as down*, a name or true">,
             Qualifiers> {};
struct Steps : Record<Part::Steps, peg::list<Step, Token<"/">>> {};
using Reaches = Record<Part::Reaches, Steps, opt<Compare, NeedNumber>>;
struct Qualifier : AndOr<Affixed<Part::Prefixed, Not, sor<Group<Qualifier>, Reaches>>> {};
using PathTerm = Affixed<Part::Rooted, Token<"/">, sor<Group<CPath>, Steps>>;
using Meet = sor<Sign<syntax::CPath::Kind::Intersection, "& ∩ ∧">, Sign<syntax::CPath::Kind::Difference, "\\ ∖">>;
struct CPath : Chain<Part::PathUnion, 0, Chain<Part::PathMeet, 0, PathTerm, Meet>, Or> {};

// Types.

struct Type;
using ChildCount = Record<Part::ChildCount, CountOpen, Nested<Type>, Close, NeedCompare, NeedNumber>;
struct ChildCounts : peg::list<Must<ChildCount, "count(…)">, And> {};
using Content =
    sor<Ahead<Token<"]">>, seq<Ahead<CountOpen>, ChildCounts>, seq<Nested<Type>, opt<Token<"where">, ChildCounts>>>;
using Element = Record<Part::Element, Name, Token<"[">, Content, CloseBracket>;
using TypeAtom = Must<sor<Record<Part::Sequence, Open, Token<")">>, Group<Type>, Record<Part::Any, Token<"any">>,
                          Element, Record<Part::NamedType, Name>>,
                      "a type">;
using Braces =
    Tagged<Part::Bounds, Repetition::Braces, Token<"{">, NeedNumber, opt<Sign<0, ",">, opt<Number>>, CloseBrace>;
using Repeat = sor<Sign<Repetition::Star, "*">, Sign<Repetition::Plus, "+">, Sign<Repetition::Optional, "?">, Braces>;
struct Type : Chain<Part::Choice, 0,
                    Chain<Part::Sequence, 0, Affixed<Part::Repeated, peg::failure, TypeAtom, Repeat>, Comma>, Or> {};

// Formulas.

struct Formula;
using Move = seq<Must<Way, "a direction: down, up, right or left">,
                 opt<sor<Sign<Reach::OneOrMore, "+">, Sign<Reach::ZeroOrMore, "*">>>>;
using Diamond = Tagged<Part::Modality, Modal::Diamond, peg::not_at<Token<"<-> <=">>, Token<"< ⟨ \u2329 \u3008">, Move,
                       Must<Token<"> ⟩ \u232A \u3009">, "'>'">>;
using Box = Tagged<Part::Modality, Modal::Box, Token<"[">, Move, CloseBracket>;
struct MoreThan
    : opt<Token<"{">, Must<seq<peg::not_at<Token<">=">>, Token<"> ⟩">>, "'>', as in {>2}">, NeedNumber, CloseBrace> {};
struct AtMost : opt<Token<"{">, Must<Token<"<= ≤ ⩽">, "'<=', as in {<=2}">, NeedNumber, CloseBrace> {};
using Quantifier = Record<Part::Quantifier,
                          sor<seq<sor<Sign<Grade::EX, "EX">, Sign<Grade::EG, "EG">, Sign<Grade::EF, "EF">>, MoreThan>,
                              seq<sor<Sign<Grade::AX, "AX">, Sign<Grade::AG, "AG">, Sign<Grade::AF, "AF">>, AtMost>>>;
using Until = Record<Part::Until, Ahead<Token<"E A">, Token<"( {">>,
                     sor<seq<Sign<Grade::E, "E">, MoreThan>, seq<Sign<Grade::A, "A">, AtMost>>, NeedOpen,
                     Nested<Formula, Must<Token<"U">, "'U'">, Formula>, Close>;

using Binder = Must<Record<Part::Binder, Name>, "the name of a variable">;
using Equations = seq<Must<Token<"=">, "'.' or '='">, Formula, star<Comma, Binder, NeedEquals, Formula>,
                      Must<Token<"in">, "',' or 'in'">>;
using Fixpoint = Record<Part::Fixpoint, Token<"mu μ µ">, Nested<Binder, sor<Token<".">, Equations>, Formula>>;

struct Count : Record<Part::Count, CountOpen, Nested<Formula>, Close> {};
using Times = Token<"* × ·">;
using Product =
    Record<Part::Product, sor<seq<Count, opt<Times, NeedNumber>>, seq<Number, opt<Times, Must<Count, "count(…)">>>>>;
using Minus = seq<peg::not_at<Token<"->">>, Sign<Arithmetic::Minus, "-">>;
using Sum = Record<Part::Sum, opt<Minus>,
                   peg::list<Must<Product, "a number or count(…)">, sor<Sign<Arithmetic::Plus, "+">, Minus>>>;
using Linear = Record<Part::Linear, Ahead<sor<CountOpen, LooksNumeric, Minus>>, Sum, NeedCompare, Sum>;

using XPathText = sor<Record<Part::XPathText, Lexeme<one<'`'>, star<peg::not_one<'`'>>, one<'`'>>>,
                      Refuse<"this XPath has no closing backtick", Token<"`">>>;
using CPathText = Record<Part::CPathText, Token<"cpath">, Open, CPath, Close>;
using Atom = Must<sor<Group<Formula>, XPathText, CPathText, Tagged<Part::Constant, true, True>,
                      Tagged<Part::Constant, false, Token<"false ⊥">>, Record<Part::Proposition, Name>>,
                  "a formula">;
using Counted = Affixed<Part::Counted, peg::failure, Atom,
                        seq<Compare, Must<Number, "a number (to compare two counts, write count(…) on both sides)">>>;
using Unary = Affixed<Part::Prefixed, sor<Not, Diamond, Box, Quantifier>, sor<Fixpoint, Until, Linear, Counted>>;
struct Formula : Chain<Part::Connective, formula::Connective::Kind::Iff,
                       Chain<Part::Implication, 0, AndOr<Unary>, Token<"->">>, Iff> {};

// Statements.

template <Clause Tag, Text Keyword, typename Value>
using Option = Tagged<Part::Option, Tag, Token<Keyword>, Value>;

using Kind = syntax::Question::Kind;
struct Operand : sor<Record<Part::TypeOperand, Token<"type">, Open, Type, Close>, Formula> {};
using Asked = sor<seq<Sign<Kind::Sat, "sat">, Formula>, seq<Sign<Kind::Valid, "valid">, Formula>,
                  seq<Sign<Kind::Empty, "empty">, Operand>,
                  seq<Sign<Kind::Contained, "contained">, Operand, Must<Token<"in">, "'in'">, Operand>,
                  seq<Sign<Kind::Equivalent, "equivalent">, Operand, Must<Comma, "','">, Operand>,
                  seq<sor<Sign<Kind::Min, "min">, Sign<Kind::Max, "max">>, Must<CountOpen, "count(…)">, Formula, Close,
                      opt<Option<Clause::Where, "where", Formula>>>,
                  Formula>;
using Question = Record<Part::Question, Asked, opt<Option<Clause::Under, "under", Type>>,
                        opt<Option<Clause::Expect, "expect", Must<sor<Number, Name>, "an answer">>>>;
using XsiTypes = sor<Sign<XsiType::None, "none">, Sign<XsiType::Derived, "derived">, Sign<XsiType::All, "all">>;
using SchemaOption = sor<Option<Clause::Root, "root", NeedName>, Option<Clause::As, "as", NeedString>,
                         Option<Clause::Closed, "closed", peg::success>,
                         Option<Clause::XsiType, "xsi-type", Must<XsiTypes, "none, derived or all">>>;
using Definition =
    sor<Record<Part::Let, Token<"let">, NeedName, NeedEquals, Formula>,
        Record<Part::TypeDefinition, Token<"type">, NeedName, NeedEquals, Type>,
        Record<Part::Schema, Token<"schema">, NeedName, NeedEquals, NeedString, star<SchemaOption>>,
        Record<Part::XPathVersion, Token<"xpath">, Record<Part::Number, Lexeme<Digits, opt<one<'.'>, Digits>>>>,
        Record<Part::Namespace, Token<"namespace">, NeedName, NeedEquals, NeedString>,
        Record<Part::Marks, Token<"marks">, peg::list<NeedName, Comma>>,
        Record<Part::SingleLabels, Token<"labels">, Must<Token<"single">, "'single'">>>;
using Statement = sor<Token<";">, seq<sor<Definition, Question>, Must<sor<Token<";">, End>, "an operator or ';'">>>;

}  // namespace mut
}  // namespace
}  // namespace mutlin::syntax::rules

namespace mutlin::syntax {

ParseTree read_statements(std::string_view text, std::vector<InputError>& errors) {
  rules::Input in(text, 0, false);
  while (in.next() < text.size() && errors.size() < kMaxDiagnostics) {
    const rules::Input::Mark start = in.mark_tree();
    try {
      rules::run<rules::mut::Statement>(in);
    } catch (InputError& error) {
      in.rewind(start);
      in.depth = 0;
      in.seek(skip_statement(text, error.span.begin));
      errors.push_back(std::move(error));
    }
  }
  return std::move(in.tree);
}

}  // namespace mutlin::syntax
