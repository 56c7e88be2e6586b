// The grammar of `.mut` files. A word is a keyword only where the grammar can read it as one. Formulas and numbers
// share their rules, since only the meaning of a name can tell them apart.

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
using LooksNumeric = Ahead<Lexeme<Digits, peg::not_at<peg::identifier_first>>>;
using Word = seq<peg::not_at<LooksNumeric>, Lexeme<Run<skip_word>>>;
struct Number : Record<Part::Number, LooksNumeric, Lexeme<Digits>> {};
using NeedString = Must<Record<Part::Name, Quoted>, "a string in double quotes">;
using NeedEquals = Must<Token<"=">, "'='">;
using OpenBrace = Token<"{">;
using CloseBrace = Must<Token<"}">, "'}'">;
using Comma = Token<",">;
using Dot = Token<".">;
using Caret = Token<"^">;
using In = Token<"in ∈">;
using And = Token<"&& & ∧ ∩">;
using Or = Token<"|| | ∨ ∪">;
using Implies = Token<"-> => →">;
using Iff = Token<"<-> <=>">;
using True = Token<"true ⊤">;
using OpenAngle = Token<"< ⟨ \u2329 \u3008">;
using CloseAngle = Token<"> ⟩ \u232A \u3009">;
using Not = Record<Part::Not, peg::not_at<Token<"!=">>, Token<"! ¬">>;
using CountOpen = seq<Token<"count">, Open>;
struct BareWay : sor<Sign<Direction::Down, "down ↓">, Sign<Direction::Up, "up ↑">, Sign<Direction::Right, "right →">,
                     Sign<Direction::Left, "left ←">> {};
/// In LaTeX, braces keep an arrow from being spaced as a relation.
struct Way : sor<BareWay, seq<Ahead<OpenBrace, BareWay, Token<"}">>, OpenBrace, BareWay, CloseBrace>> {};
struct Compare : seq<Ahead<Token<"< > = ! ≤ ≥ ≠ ⩽ ⩾ ⟨ ⟩">>,
                     peg::not_at<sor<Token<"<-> <=> => <>">, Ahead<OpenAngle, Way, Token<"> ⟩ * + /">>>>,
                     sor<Refuse<"equality is written =, and equivalence <->", Token<"=== ==">>,
                         Refuse<"'at most' is written <=", Token<"=<">>, Equality, Inequality>> {};
using NeedCompare = Must<Compare, "a comparison, such as '> 3'">;

/// A sign that may be raised, as LaTeX raises it.
template <typename Rule>
using Raised = sor<Rule, seq<Ahead<Caret, Rule>, Caret, Rule>,
                   seq<Ahead<Caret, OpenBrace, Rule>, Caret, OpenBrace, Rule, CloseBrace>>;

template <typename Operand>
struct AndOr : Chain<Part::Connective, formula::Connective::Kind::Or,
                     Chain<Part::Connective, formula::Connective::Kind::And, Operand, And>, Or> {};

template <typename Inside>
using Group = Record<Part::Group, Open, Nested<Inside>, Close>;

// Names, which may have indices, and their uses.

struct Formula;
struct Amount;

/// To look past braces without parsing them twice. Nothing that long is a grade or an index.
std::size_t skip_braces(std::string_view text, std::size_t offset) {
  constexpr std::size_t kLongest = 4096;
  int open = 0;
  for (std::size_t end = offset; end < std::min(text.size(), offset + kLongest); ++end) {
    open += text[end] == '{' ? 1 : text[end] == '}' ? -1 : 0;
    if (open == 0) return end == offset ? offset : end + 1;
  }
  return offset;
}

/// Braces straight after a word that ends in `_`. In a type, those with a comma are a repetition.
template <bool InType>
struct AtIndex {
  static bool match(Input& in) {
    const std::string_view text = in.text();
    const std::size_t open = in.offset();
    if (open == text.size() || text[open] != '{' || text[text.find_last_not_of(kFiller, open - 1)] != '_') return false;
    return !InType || text.substr(open, skip_braces(text, open) - open).find(',') == std::string_view::npos;
  }
};

using Indices = seq<OpenBrace, Nested<peg::list<Amount, Comma>>, CloseBrace>;
template <bool InType>
struct NameWithIndices
    : Record<Part::Name,
             sor<Quoted,
                 seq<Word, opt<AtIndex<InType>, Indices, star<peg::at<peg::string<'_', '{'>>, one<'_'>, Indices>>>>> {};
using Name = NameWithIndices<false>;
using NeedName = Must<Name, "a name">;
/// Only to look ahead.
using SomeName = sor<Quoted, seq<Word, opt<AtIndex<false>, Run<skip_braces>>>>;
struct Use : Record<Part::Use, Name, opt<Open, Nested<peg::list<Formula, Comma>>, Must<Token<")">, "',' or ')'">>> {};

// CPath.

struct Qualifier;
struct CPath;
struct Qualifiers : star<Token<"[">, Nested<Qualifier>, CloseBracket> {};
using Axis = seq<Way, opt<Raised<Sign<Reach::OneOrMore, "*">>>,
                 opt<sor<Refuse<"in a CPath, * takes one or more steps, and there is no +", Token<"+">>,
                         seq<Token<":">, Must<Use, "a name">>>>>;
template <typename InParentheses>
struct Step : Record<Part::Step,
                     Must<sor<Axis, Record<Part::Anywhere, True>, Group<InParentheses>, Use>,
                          "a step: an axis such as down*, a name or true">,
                     Qualifiers> {};
template <typename InParentheses>
struct Steps : Record<Part::Steps, peg::list<Step<InParentheses>, Token<"/">>> {};
using Reaches = Record<Part::Reaches, Steps<Qualifier>, opt<Compare, Amount>>;
struct Qualifier : AndOr<Affixed<Part::Prefixed, Not, Reaches>> {};
using PathTerm = Affixed<Part::Rooted, Token<"/">, Steps<CPath>>;
using Meet = sor<Sign<syntax::CPath::Kind::Intersection, "& ∩ ∧">, Sign<syntax::CPath::Kind::Difference, "\\ ∖">>;
struct CPath : Chain<Part::PathUnion, 0, Chain<Part::PathMeet, 0, PathTerm, Meet>, Or> {};

// Types.

struct Type;
using TypeName = NameWithIndices<true>;
using ChildCount = Record<Part::ChildCount, CountOpen, Nested<Type>, Close, NeedCompare, Amount>;
struct ChildCounts : peg::list<Must<ChildCount, "count(…)">, And> {};
using PaperCount = sor<seq<Caret, sor<seq<OpenBrace, NeedCompare, Amount, CloseBrace>, seq<NeedCompare, Amount>>>,
                       seq<Compare, Amount>>;
using Content = sor<Ahead<Token<"]">>, seq<Ahead<CountOpen>, ChildCounts>,
                    seq<Flat<Part::ChildCount, Nested<Type>, opt<PaperCount>>, opt<Token<"where">, ChildCounts>>>;
using Named = Record<Part::Element, TypeName, opt<Sign<0, "[">, Content, CloseBracket>>;
using AtLocal = Ahead<SomeName, Dot>;
using Local = seq<Record<Part::Binder, TypeName>, Dot, Type>;
using Locals =
    Record<Part::LocalTypes, Token<"let">, AtLocal, Nested<Local, star<Comma, Local>, Must<In, "',' or 'in'">, Type>>;
using TypeAtom =
    Must<sor<Record<Part::Sequence, Open, Token<")">>, Group<Type>, Record<Part::Any, Token<"any">>, Locals, Named>,
         "a type">;
using Braces = Tagged<Part::Bounds, Repetition::Braces, OpenBrace, Amount,
                      opt<Sign<0, ",">, opt<peg::not_at<Token<"}">>, Amount>>, CloseBrace>;
/// Before a type, + is the paper's choice.
using Plus = seq<Ahead<Token<"+">, peg::not_at<Token<"expect where in">>, sor<Open, SomeName>>, Token<"+">>;
using Repeat =
    seq<peg::not_at<Plus>,
        sor<Raised<sor<Sign<Repetition::Star, "*">, Sign<Repetition::Plus, "+">, Sign<Repetition::Optional, "?">>>,
            Braces>>;
using Then = sor<Token<"·">, seq<Comma, peg::not_at<AtLocal>>>;
struct Type
    : Chain<Part::Choice, 0, Chain<Part::Sequence, 0, Affixed<Part::Repeated, peg::failure, TypeAtom, Repeat>, Then>,
            sor<Or, Plus>> {};

// Modalities, and their regular paths.

struct Prefix;
struct Route;
template <Text Expected>
struct Atom;
using Test = Record<Part::Test, Token<"?">, Nested<Affixed<Part::Prefixed, Prefix, Atom<"a formula">>>>;
using RouteAtom = Must<sor<Way, Group<Route>, Test, Name>, "a direction: down, up, right or left">;
using Closure = Raised<sor<Sign<Reach::OneOrMore, "+">, Sign<Reach::ZeroOrMore, "*">>>;
struct Route
    : Chain<Part::Choice, 0,
            Chain<Part::Sequence, 0, Affixed<Part::Repeated, peg::failure, RouteAtom, Closure>, Token<"/ ;">>, Or> {};
using Diamond = Tagged<Part::Modality, Modal::Diamond, peg::not_at<Token<"<-> <=">>, OpenAngle,
                       sor<CloseAngle, seq<Route, Must<CloseAngle, "'>'">>>>;
/// Any other bracket holds a formula.
struct AtBox : Ahead<Token<"[">, star<sor<Way, Token<"( ) / ; | ∨ ∪ * + ^ { }">>>, Token<"] ?">> {};
using Box = Tagged<Part::Modality, Modal::Box, AtBox, Token<"[">, sor<Token<"]">, seq<Route, CloseBracket>>>;

// Grades.

struct Unary;
struct Bound : opt<Token<"^ {">, opt<OpenBrace>, Must<Compare, "a comparison, as in {>2}">, Amount, CloseBrace> {};
using Paths = sor<Sign<Grade::E, "E">, Sign<Grade::A, "A">>;
using Joined = sor<Sign<Grade::EX, "EX">, Sign<Grade::EG, "EG">, Sign<Grade::EF, "EF">, Sign<Grade::AX, "AX">,
                   Sign<Grade::AG, "AG">, Sign<Grade::AF, "AF">>;
using Apart = seq<Ahead<Paths, opt<Caret>, opt<Lexeme<Run<skip_braces>>>, Token<"X G F">>, Paths, Bound,
                  sor<Sign<Grade::EX, "X">, Sign<Grade::EG, "G">, Sign<Grade::EF, "F">>>;
using Quantifier = Record<Part::Quantifier, sor<seq<Joined, Bound>, Apart>>;
struct Prefix : sor<Not, Diamond, Box, Quantifier> {};
using NeedUntil = Must<Token<"U">, "'U'">;
/// The bracket may close before the U, as in E^{>1} (p | q) U r.
template <Text Opens, Text Closes, typename NeedClose>
using BracketedUntil =
    seq<Token<Opens>, Formula, sor<seq<Token<Closes>, NeedUntil, Unary>, seq<NeedUntil, Formula, NeedClose>>>;
using Until =
    Record<Part::Until, Ahead<Paths, Token<"( { [ ^">>, Paths, Bound,
           Nested<sor<BracketedUntil<"(", ")", Close>, seq<peg::not_at<AtBox>, BracketedUntil<"[", "]", CloseBracket>>,
                      seq<Formula, NeedUntil, Unary>>>>;

// Binders.

using Binder = Must<Record<Part::Binder, Name>, "the name of a variable">;
using Equations = seq<Must<Token<"=">, "'.' or '='">, Formula, star<Comma, Binder, NeedEquals, Formula>,
                      Must<Token<"in">, "',' or 'in'">>;
using Recursion = Nested<Binder, sor<Dot, Equations>, Formula>;
using Nu = Token<"nu ν">;
using AtNu = Ahead<Nu, SomeName, sor<Dot, seq<peg::not_at<Implies>, Token<"=">, peg::not_at<LooksNumeric>>>>;
using Fixpoint =
    sor<Tagged<Part::Fixpoint, false, Token<"mu μ µ">, Recursion>, Tagged<Part::Fixpoint, true, AtNu, Nu, Recursion>>;

using Joining = formula::Connective::Kind;
using Range =
    seq<Ahead<Token<"all some ∀ ∃">, SomeName, In>, sor<Sign<Joining::And, "all ∀">, Sign<Joining::Or, "some ∃">>,
        Binder, In, Amount, Must<Token<"..">, "'..'">, Amount, Must<Token<":">, "':'">>;
using UpperLimit = Must<sor<seq<OpenBrace, Amount, CloseBrace>, Number, Record<Part::Use, Name>>, "a number">;
/// Without limits, the variable takes the four directions.
using Limits = sor<seq<OpenBrace, opt<Token<"∀">>, Binder,
                       sor<Token<"}">, seq<NeedEquals, Amount, CloseBrace, Must<Caret, "'^'">, UpperLimit>>>,
                   Binder>;
using BigSign = seq<sor<Sign<Joining::And, "⋀">, Sign<Joining::Or, "⋁">>, Must<Token<"_">, "'_'">, Limits>;
using Ranged = Record<Part::Ranged, Ahead<Token<"all some ∀ ∃ ⋀ ⋁">>, Nested<sor<Range, BigSign>, Formula>>;

// Formulas and numbers.

using Count = Record<Part::Count, CountOpen, Nested<Formula>, Close>;
using XPathText = sor<Record<Part::XPathText, Lexeme<one<'`'>, star<peg::not_one<'`'>>, one<'`'>>>,
                      Refuse<"this XPath has no closing backtick", Token<"`">>>;
using CPathText = Record<Part::CPathText, Token<"cpath">, Open, Inner<CPath>, Close>;
using TypeText = Record<Part::TypeText, Token<"type">, Open, Inner<Type>, Close>;
struct AnyAtom
    : sor<Group<Formula>, Record<Part::Group, Token<"[">, Nested<Formula>, CloseBracket>,
          Record<Part::Group, OpenBrace, Nested<Formula>, CloseBrace>, Number, Count, XPathText, CPathText, TypeText,
          Tagged<Part::Constant, true, True>, Tagged<Part::Constant, false, Token<"false ⊥">>, Use> {};
template <Text Expected>
struct Atom : Must<AnyAtom, Expected> {};

using Minus = seq<peg::not_at<Token<"->">>, Sign<Arithmetic::Minus, "-">>;
struct Operator : seq<Ahead<Token<"+ - * × · / ^ mod">>,
                      sor<Refuse<"a power is written with ^, as in 10^18", Token<"**">>,
                          Refuse<"an XPath stands between backticks (`), and a comment starts with #", Token<"// /*">>,
                          Refuse<"conjunction is written &", Token<"/\\">>, Sign<Arithmetic::Plus, "+">, Minus,
                          Sign<Arithmetic::Times, "* × ·">, Sign<Arithmetic::Divide, "/">,
                          Sign<Arithmetic::Modulo, "mod">, Sign<Arithmetic::Power, "^">>> {};
template <Text Expected>
using Calculation = Flat<Part::Arithmetic, star<Minus>, Atom<Expected>, star<Operator, star<Minus>, Atom<"a number">>>;
struct Amount : Calculation<"a number"> {};
using Compared = Flat<Part::Compared, Calculation<"a formula">, star<Compare, Amount>>;
struct Unary : Affixed<Part::Prefixed, Prefix, sor<Fixpoint, Ranged, Until, Compared>> {};
struct Formula : Chain<Part::Connective, Joining::Iff, Chain<Part::Implication, 0, AndOr<Unary>, Implies>, Iff> {};

// Statements.

template <Clause Tag, Text Keyword, typename Value>
using Option = Tagged<Part::Option, Tag, Token<Keyword>, Value>;

using Kind = syntax::Question::Kind;
using Asked = sor<seq<Sign<Kind::Sat, "sat">, Formula>, seq<Sign<Kind::Valid, "valid">, Formula>,
                  seq<Sign<Kind::Empty, "empty">, Formula>,
                  seq<Sign<Kind::Contained, "contained">, Formula, Must<Token<"in">, "'in'">, Formula>,
                  seq<Sign<Kind::Equivalent, "equivalent">, Formula, Must<Comma, "','">, Formula>,
                  seq<sor<Sign<Kind::Min, "min">, Sign<Kind::Max, "max">>, Calculation<"count(…)">,
                      opt<Option<Clause::Where, "where", Formula>>>,
                  Formula>;
using Question = Record<Part::Question, Asked, opt<Option<Clause::Under, "under", Type>>,
                        opt<Option<Clause::Expect, "expect", Calculation<"an answer">>>>;
using XsiTypes = sor<Sign<XsiType::None, "none">, Sign<XsiType::Derived, "derived">, Sign<XsiType::All, "all">>;
using SchemaOption = sor<Option<Clause::Root, "root", NeedName>, Option<Clause::As, "as", NeedString>,
                         Option<Clause::Closed, "closed", peg::success>,
                         Option<Clause::XsiType, "xsi-type", Must<XsiTypes, "none, derived or all">>>;
using Parameters = opt<Open, peg::list<Must<sor<Number, Name>, "a parameter: a name or a number">, Comma>,
                       Must<Token<")">, "',' or ')'">>;
using Definition =
    sor<Record<Part::Let, Token<"let">, NeedName, Parameters, NeedEquals, Formula>,
        Record<Part::TypeDefinition, Token<"type">, NeedName, NeedEquals, Type>,
        Record<Part::Schema, Token<"schema">, NeedName, NeedEquals, NeedString, star<SchemaOption>>,
        Record<Part::Include, Token<"include">, Record<Part::Name, Quoted>>,
        Record<Part::XPathVersion, Token<"xpath">, Record<Part::Number, Lexeme<Digits, opt<one<'.'>, Digits>>>>,
        Record<Part::Namespace, Token<"namespace">, NeedName, NeedEquals, NeedString>,
        Record<Part::Marks, Token<"marks">, peg::list<NeedName, Comma>>,
        Record<Part::SingleLabels, Token<"labels">, Must<Token<"single">, "'single'">>>;
using Statement = sor<Token<";">, seq<sor<Definition, Question>, Must<sor<Token<";">, End>, "an operator or ';'">>>;

}  // namespace mut
}  // namespace
}  // namespace mutlin::syntax::rules

namespace mutlin::syntax {

ParseTree read_statements(std::string_view typed, std::string_view plain, std::size_t begin,
                          std::vector<InputError>& errors, const std::function<void(const ParseTree&)>& on_growth) {
  rules::Input in(plain, begin, false);
  in.typed = typed;
  in.on_growth = on_growth;
  while (in.next() < plain.size() && errors.size() < kMaxDiagnostics) {
    const rules::Input::Mark start = in.mark_tree();
    try {
      rules::run<rules::mut::Statement>(in);
    } catch (InputError& error) {
      in.rewind(start);
      in.depth = in.inner_depth = 0;
      in.seek(skip_statement(plain, error.span.begin));
      errors.push_back(std::move(error));
    }
  }
  return std::move(in.tree);
}

}  // namespace mutlin::syntax
