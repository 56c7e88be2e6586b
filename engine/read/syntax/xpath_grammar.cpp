// The grammar of XPath 1.0, with `intersect` and `except`. What later versions add is refused by its name.

#include "read/syntax/rules.hpp"
#include "read/syntax/xpath.hpp"

namespace mutlin::syntax::rules {
namespace {
namespace xp {

using Test = xpath::NodeTest::Kind;
using Operator = xpath::Operation::Kind;

struct Expr;
using NCName = Run<skip_ncname>;
struct QName : Record<Part::Name, Lexeme<NCName, opt<one<':'>, NCName>>> {};

template <typename Opener, typename Closer>
using Quoted = seq<Opener, peg::until<Closer>>;
template <char Last>
using Curly = peg::string<'\xE2', '\x80', Last>;
struct Literal : seq<sor<Record<Part::Literal,
                                Lexeme<sor<Quoted<one<'\''>, one<'\''>>, Quoted<one<'"'>, one<'"'>>,
                                           Quoted<Curly<'\x98'>, Curly<'\x99'>>, Quoted<Curly<'\x99'>, Curly<'\x99'>>,
                                           Quoted<Curly<'\x9C'>, Curly<'\x9D'>>>>>,
                         Refuse<"this string has no closing quote", Token<"' \" ‘ “">>>,
                     opt<Refuse<"a doubled quote in a string is XPath 2; use the other kind of quote around it",
                                one<'\'', '"'>>>> {};
using Decimal = sor<seq<Digits, opt<sor<Power, seq<one<'.'>, star<peg::digit>>>>>, seq<one<'.'>, plus<peg::digit>>>;
using Number = seq<Record<Part::Number, Lexeme<Decimal>>,
                   opt<Refuse<"a number with an exponent is XPath 2; write it out, or as 10^6", one<'e', 'E'>,
                              opt<one<'+', '-'>>, plus<peg::digit>>>>;

using Comment = Refuse<"comments (: … :) are XPath 2", Token<"(:">>;
using Later =
    sor<Comment, Refuse<"'for' expressions are XPath 2", Token<"for">, Ahead<Token<"$">>>,
        Refuse<"'let' expressions are XPath 3", Token<"let">, Ahead<Token<"$">>>,
        Refuse<"'some' and 'every' are XPath 2; use a predicate, or not() around one", Token<"some every">,
               Ahead<Token<"$">>>,
        Refuse<"'if' expressions are XPath 2; use 'and' and 'or'", Token<"if">, Ahead<Open>>,
        Refuse<"the empty sequence () is XPath 2", Open, Token<")">>, Refuse<"a unary plus is XPath 2", Token<"+">>,
        Refuse<"maps and arrays are XPath 3", Token<"map array">, Ahead<Token<"{">>>>;
using LaterTest =
    sor<Refuse<"the name test *:name is XPath 2; write *[local-name() = 'name']", Lexeme<one<'*'>, one<':'>, NCName>>,
        Refuse<"the name Q{…}name is XPath 3; declare a prefix with 'namespace'", Lexeme<peg::string<'Q', '{'>>>,
        Refuse<"this kind test is XPath 2; use a name test, *, @* or node()",
               Token<"element attribute document-node schema-element schema-attribute namespace-node">, Ahead<Open>>>;
using LaterOperator =
    sor<Comment,
        Refuse<"the value comparisons eq, ne, lt, le, gt and ge are XPath 2; use =, !=, <, <=, > and >=",
               Token<"eq ne lt le gt ge">>,
        Refuse<"the node comparisons is, << and >> are XPath 2", Token<"is << >>">>,
        Refuse<"the range operator 'to' is XPath 2; compare position() with both ends", Token<"to">>,
        Refuse<"'idiv' is XPath 2; use floor() and 'div'", Token<"idiv">>,
        Refuse<"'union' is XPath 2; use |", Token<"union">>,
        Refuse<"'instance of', 'treat as', 'cast as' and 'castable as' are XPath 2",
               Token<"instance treat cast castable">, Token<"of as">>,
        Refuse<"the operator || is XPath 3; use 'or' or concat()", Token<"||">>,
        Refuse<"the operators !, => and ? are XPath 3", peg::not_at<Token<"!=">>, Token<"! => ?">>>;
using NoSequence =
    opt<Refuse<"sequences with ',' are XPath 2; join paths with |, and comparisons with 'or'", Token<",">>>;

using AxisName =
    sor<Sign<Axis::Child, "child">, Sign<Axis::Self, "self">, Sign<Axis::Parent, "parent">,
        Sign<Axis::Descendant, "descendant">, Sign<Axis::DescendantOrSelf, "descendant-or-self">,
        Sign<Axis::Ancestor, "ancestor">, Sign<Axis::AncestorOrSelf, "ancestor-or-self">,
        Sign<Axis::FollowingSibling, "following-sibling">, Sign<Axis::PrecedingSibling, "preceding-sibling">,
        Sign<Axis::Following, "following">, Sign<Axis::Preceding, "preceding">, Sign<Axis::Attribute, "attribute">,
        Sign<Axis::Namespace, "namespace">>;
using AxisSpecifier =
    sor<Sign<Axis::Attribute, "@">,
        seq<Ahead<Lexeme<NCName>, Token<"::">>, Must<AxisName, "an axis, such as child or ancestor">, Token<"::">>>;
template <Test Tag, Text Word, typename... Argument>
using KindTest = Tagged<Part::NodeTest, Tag, Token<Word>, Open, Argument..., Close>;
struct NodeTest
    : sor<LaterTest, KindTest<Test::Node, "node">, KindTest<Test::Text, "text">, KindTest<Test::Comment, "comment">,
          KindTest<Test::Instruction, "processing-instruction", opt<Literal>>,
          Refuse<"a function call as a step is XPath 2; call the function on the path, or in a predicate", QName,
                 peg::not_at<Comment>, Ahead<Open>>,
          Tagged<Part::NodeTest, Test::Name,
                 Lexeme<sor<one<'*'>, seq<NCName, opt<one<':'>, sor<one<'*'>, NCName>>>>>>> {};
struct Predicate : seq<Token<"[">, Nested<Expr>, NoSequence, CloseBracket> {};
struct Step : Record<Part::Step,
                     sor<Sign<Axis::Parent, "..">, Sign<Axis::Self, ".">,
                         seq<AxisSpecifier, Must<NodeTest, "a name, * or a test such as text()">>, NodeTest>,
                     star<Predicate>> {};
using NoGroup = Refuse<"a step in parentheses is XPath 2; write a/b | a/c for a/(b | c)", Open>;
using NeedStep = Must<sor<Step, NoGroup>, "a step">;
using DoubleSlash = Sign<Slash::Double, "//">;
struct Slashes : sor<DoubleSlash, Sign<Slash::Single, "/">> {};

using Call = Record<Part::Call, peg::not_at<Token<"node text comment processing-instruction">, Open>, QName,
                    peg::not_at<Comment>, Open,
                    sor<Token<")">, seq<Nested<peg::list<Expr, Token<",">>>, Must<Token<")">, "',' or ')'">>>>;
using Primary = sor<Later, LaterTest, Record<Part::Group, Open, Nested<Expr>, NoSequence, Close>, Literal, Number,
                    Record<Part::Variable, Token<"$">, Must<QName, "the name of a variable">>, Call>;
using Start = sor<Record<Part::Filter, Primary, star<Predicate>>, Step, seq<DoubleSlash, NeedStep>,
                  seq<Sign<Slash::Single, "/">, opt<sor<Step, NoGroup>>>>;
using Path = seq<Record<Part::Steps, Must<Start, "an expression">, star<Slashes, NeedStep>>, opt<LaterOperator>>;

using Meet =
    Chain<Part::Binary, 0, Path, sor<Sign<Operator::Intersect, "intersect">, Sign<Operator::Except, "except">>>;
using Unary =
    Affixed<Part::Prefixed, Sign<Operator::Negate, "-">, Chain<Part::Operation, Operator::Union, Meet, Token<"|">>>;
using Product = Chain<Part::Binary, 0, Unary,
                      sor<Sign<Operator::Multiply, "*">, Sign<Operator::Divide, "div">, Sign<Operator::Modulo, "mod">>>;
using Sum = Chain<Part::Binary, 0, Product, sor<Sign<Operator::Add, "+">, Sign<Operator::Subtract, "-">>>;
using Comparisons = Chain<Part::Comparisons, 0, Chain<Part::Comparisons, 0, Sum, Inequality>, Equality>;
struct Expr : Chain<Part::Operation, Operator::Or, Chain<Part::Operation, Operator::And, Comparisons, Token<"and">>,
                    Token<"or">> {};

using Whole = seq<Expr, NoSequence, Must<End, "an operator or the end of the XPath">>;

}  // namespace xp
}  // namespace
}  // namespace mutlin::syntax::rules

namespace mutlin::syntax {

ParseTree read_xpath(std::string_view text, Span span) {
  rules::Input in(text.substr(0, span.end), span.begin, true);
  rules::run<rules::xp::Whole>(in);
  return std::move(in.tree);
}

}  // namespace mutlin::syntax
