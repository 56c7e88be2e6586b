#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/comparison.hpp"
#include "base/errors.hpp"
#include "base/integer.hpp"
#include "mutlin/schema_options.hpp"
#include "read/syntax/xpath.hpp"

// A parsed `.mut` file. Terms live in the tables of `File` and refer to each other by index. Names are resolved,
// derived forms are rewritten into the ones below, and no term is deeper than the nesting limit allows.
namespace mutlin::syntax {

using FormulaId = std::uint32_t;
using VariableId = std::uint32_t;
using CPathId = std::uint32_t;
using TypeId = std::uint32_t;

enum class Direction : std::uint8_t { Down, Up, Right, Left };
enum class Reach : std::uint8_t { One, OneOrMore, ZeroOrMore };

namespace formula {

struct Constant {
  bool value = true;
};
struct Name {
  std::string name;
};
struct Variable {
  VariableId variable = 0;
};
/// The use of a `let`. Its formula has no free variable. Any other formula may be shared too.
struct Reference {
  FormulaId formula = 0;
};
struct Not {
  FormulaId operand = 0;
};
/// `Iff` associates to the left. `f -> g` is `!f | g`.
struct Connective {
  enum class Kind : std::uint8_t { And, Or, Iff };

  Kind kind = Kind::And;
  std::vector<FormulaId> operands;
};
/// `<d>f`. `[d]f` is `!<d>!f`.
struct Diamond {
  Direction direction = Direction::Down;
  Reach reach = Reach::One;
  FormulaId operand = 0;
};
/// The body of `mu x. f` is `x`.
struct Fixpoint {
  std::vector<VariableId> variables;
  FormulaId body = 0;
};
/// The sum of the terms, compared with the constant.
struct Counts {
  struct Term {
    Integer coefficient;
    FormulaId counted = 0;
    Integer modulus;  ///< unless it is 0, the count's remainder stands for the count
  };

  std::vector<Term> terms;
  Comparison comparison = Comparison::Greater;
  Integer constant;
};
/// More than `grade` children or paths. The `A` forms are negations of these.
struct Graded {
  enum class Kind : std::uint8_t {
    Next,        ///< EX first
    Globally,    ///< EG first
    Until,       ///< E(first U second); EF has `true` as first
    FailsUntil,  ///< the ways in which A(first U second) fails
  };

  Kind kind = Kind::Next;
  Integer grade;
  FormulaId first = 0;
  FormulaId second = 0;  ///< equal to `first` where there is one operand
};
/// How many nodes a CPath reaches from here. `cpath(p)` and a bare qualifier are `p > 0`.
struct Reaches {
  CPathId path = 0;
  Comparison comparison = Comparison::Greater;
  Integer constant;
};
/// The Boolean value of an XPath.
struct XPath {
  xpath::ExprId expr = 0;
};
/// The subtree at the node has the type.
struct Typed {
  TypeId type = 0;
};

}  // namespace formula

struct Sum {
  std::vector<formula::Counts::Term> terms;
  Integer constant;

  bool is_one_count() const {
    return terms.size() == 1 && terms[0].coefficient == 1 && terms[0].modulus.is_zero() && constant.is_zero();
  }
};

struct Formula {
  std::variant<formula::Constant, formula::Name, formula::Variable, formula::Reference, formula::Not,
               formula::Connective, formula::Diamond, formula::Fixpoint, formula::Counts, formula::Graded,
               formula::Reaches, formula::XPath, formula::Typed>
      node;
  Span span;
  /// Text in a definition with parameters, or under `all` or `some`, is built once for each instance. Elsewhere, 0.
  std::uint32_t instance = 0;
};

/// A fixpoint variable. Each binding has its own, whatever its name, and is numbered after all that it uses from
/// outside.
struct Variable {
  std::string name;
  FormulaId definition = 0;
  Span span;
  bool greatest = false;
  /// It lies on cycles that take no step, or step both ways along an axis. Counts aside, the equations of all other
  /// variables have one solution, whether least or greatest.
  bool two_way = false;
};

struct CPath {
  struct Step {
    enum class Kind : std::uint8_t { Stay, Move, MoveOneOrMore, Anywhere };

    Kind kind = Kind::Stay;
    Direction direction = Direction::Down;
    std::vector<FormulaId> tests;  ///< the name, if any, and the qualifiers
    Span span;
  };
  /// `Rooted` has one operand and `Difference` two.
  enum class Kind : std::uint8_t { Steps, Rooted, Union, Intersection, Difference };

  Kind kind = Kind::Steps;
  std::vector<Step> steps;
  std::vector<CPathId> operands;
  Span span;
};

struct Type {
  enum class Kind : std::uint8_t {
    Sequence,   ///< of the operands; `()` has none
    Choice,     ///< of the operands
    Any,        ///< one tree
    Element,    ///< `name`, with the one operand as content, and `counts`
    Repeat,     ///< the one operand, from `least` to `most` times
    Reference,  ///< to the definition `name`, whose type is the one operand; cycles pass only through these
    Schema,     ///< File::schemas[schema]
  };
  struct Count {
    TypeId counted = 0;
    Comparison comparison = Comparison::Greater;
    Integer constant;
  };

  Kind kind = Kind::Sequence;
  std::string name;
  std::vector<TypeId> operands;
  std::vector<Count> counts;
  Integer least;
  std::optional<Integer> most;
  std::uint32_t schema = 0;
  Span span;
};

struct SchemaDeclaration {
  std::string name;
  std::string location;
  std::optional<std::string> root;
  std::optional<std::string> as_namespace;
  bool closed = false;
  XsiType xsi_type = XsiType::Derived;
  Span span;
};

struct Operand {
  enum class Kind : std::uint8_t { Formula, XPath, CPath, Type };

  Kind kind = Kind::Formula;
  std::uint32_t id = 0;  ///< into the table of its kind
  Span span;
};

struct Question {
  enum class Kind : std::uint8_t { Sat, Valid, Empty, Contained, Equivalent, Min, Max };

  Kind kind = Kind::Sat;
  /// All of one kind; an XPath operand has the type `Nodes`. `Sat` and `Valid` have one formula. `Min` and `Max`
  /// have the counted formulas, then the `where` formula.
  std::vector<Operand> operands;
  std::optional<TypeId> under;
  std::optional<std::string> expect;
  bool xml = false;                               ///< whether each element has exactly one name
  std::vector<std::string> marks;                 ///< those declared before it
  std::map<std::string, std::string> namespaces;  ///< from prefix to URI, as declared before it
  Span span;
  xpath::Hints hints;
  Sum objective;  ///< of `Min` and `Max`; without terms, it is the count of the first operand

  Sum optimised() const { return objective.terms.empty() ? Sum{{{1, operands.front().id}}} : objective; }
};

struct Inclusion {
  std::string name;
  Span text;       ///< where its text stands in `File::text`
  Span statement;  ///< the `include` of the typed text that led to it
};

struct File {
  std::string text;  ///< as UTF-8, with the included files after it; spans index it
  std::vector<Inclusion> inclusions;
  std::vector<Formula> formulas;
  std::vector<Variable> variables;
  std::vector<CPath> cpaths;
  std::vector<xpath::Expr> xpaths;
  std::vector<Type> types;
  std::vector<SchemaDeclaration> schemas;
  std::vector<Question> questions;
  std::vector<InputError> warnings;

  std::string source(Span span) const { return text.substr(span.begin, span.end - span.begin); }
  /// The included file that a span lies in, or null if it lies in the text that was typed.
  const Inclusion* inclusion_at(Span span) const {
    for (auto inclusion = inclusions.rbegin(); inclusion != inclusions.rend(); ++inclusion) {
      if (span.begin >= inclusion->text.begin) return &*inclusion;
    }
    return nullptr;
  }
};

/// Adds a term to one of a file's tables, and gives its id.
template <typename Term>
std::uint32_t append(std::vector<Term>& table, Term term) {
  table.push_back(std::move(term));
  return static_cast<std::uint32_t>(table.size() - 1);
}

}  // namespace mutlin::syntax
