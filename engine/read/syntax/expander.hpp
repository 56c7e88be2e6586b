#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/builder.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/suspects.hpp"

// From the parse tree to terms, by evaluating it: names are resolved, numbers computed, calls and ranges expanded, and
// derived forms rewritten. What a rewriting adds has the span of the whole, and comes before the whole in the table.
// Cost: linear in the expansion, in which equal calls count once.
namespace mutlin::syntax {

class Expander : public Builder {
 public:
  Expander(File& built, Budget& budget) : Builder(built), budget_(budget), memory_(budget) {}

  /// Statements are numbered from 1, and see the `let`s with lower numbers.
  void start(Node& statement, std::uint32_t number);
  /// Adds to an error of the current statement the calls that led to it.
  void add_calls(InputError& error) const;

  /// A name, with its indices.
  std::string name(const Node& node);
  /// For a type or a schema, before any statement is built. Gives the earlier statement of that name, if any.
  const Node* declare_type(const Node& statement, std::uint32_t number, std::optional<std::uint32_t> schema);
  void define_type(const Node& statement);
  /// After the last statement: ties each use of a type to its definition.
  void link_types();
  void define(const Node& let);
  /// Its `xml` tells whether it uses an XPath or a type itself.
  Question question(const Node& statement);

  Sightings sightings;

 private:
  static constexpr VariableId kClosed = UINT32_MAX;
  /// A level of nesting is a few nodes. Depths add up only on the way back, so this is what bounds the recursion.
  static constexpr std::uint32_t kMostOpenNodes = 7 * kMaxNesting;

  struct Value {
    enum class Sort : std::uint8_t { Term, Sum, Direction };

    std::uint32_t id = 0;  // of a formula, a CPath or a type, as the node has it; into `sums_`; or the direction
    Sort sort = Sort::Term;
  };
  struct Traits {
    std::uint32_t depth = 0;
    VariableId free = kClosed;  // the outermost variable that is free in it
    bool xml = false;

    void add(const Traits& other) {
      *this = {std::max(depth, other.depth), std::min(free, other.free), xml || other.xml};
    }
  };
  /// A quoted name refers only to a definition whose name was quoted too, so `"x"` can always be a label.
  struct Binding {
    enum class Kind : std::uint8_t { Let, Parameter, Variable, Type };

    Kind kind = Kind::Let;
    Value value;  // of a `Variable`, its id
    Traits traits;
    bool quoted = false;
    std::uint32_t place = 0;  // the number of a `Let`'s statement; for the others, how many calls were open
  };
  struct Function {
    struct Case {
      const Node* let = nullptr;
      std::uint32_t statement = 0;
    };

    std::vector<Case> cases;
    std::size_t parameters = 0;
    bool is_total = false;  // a case takes all arguments
    bool quoted = false;
  };
  struct OpenCall {
    const Node* use = nullptr;
    std::vector<Binding> arguments;
  };
  struct TypeName {
    const Node* statement = nullptr;
    std::uint32_t number = 0;
    std::optional<std::uint32_t> schema;
    bool quoted = false;
    TypeId type = 0;
    std::uint32_t depth = 0;
    std::vector<std::pair<const TypeName*, std::uint32_t>> uses;  // and how deep each stands
  };
  using Steps = std::vector<CPath::Step>;

  // expander.cpp
  Value evaluate(const Node& node);
  Value dispatch(const Node& node, const Children& parts);
  /// With the traits of this node alone.
  Binding bound(const Node& node, Binding::Kind kind);
  FormulaId formula(const Node& node);
  [[noreturn, gnu::noinline]] void refuse_as_formula(const Node& node, Value value) const;
  std::vector<FormulaId> formulas(const Children& nodes);
  FormulaId add(Formula formula);
  template <typename Form>
  [[gnu::noinline]] FormulaId add(Form form, Span span) {
    return add(Formula{std::move(form), span, instance_});
  }
  FormulaId negated(FormulaId operand, Span span) { return add(formula::Not{operand}, span); }
  /// Counts work that a short text can make long.
  void charge(std::uint64_t size, Span span);

  // definitions.cpp
  const Binding* find(const std::string& name, bool quoted) const;
  /// Whether a use is anything but a label.
  bool is_defined(const Node& use);
  void bind(const Node& name, Binding binding);
  void unbind(std::size_t kept);
  Value use(const Node& node, const Children& parts);
  Value value_of(const Binding& binding, Span span);
  void add_case(const Node& let, const Children& parts);
  Value call(const Node& node, const Children& parts);
  const Function& function_for(const Children& parts);
  const Function::Case& case_for(const Function& function, const OpenCall& call);
  std::string shown(const OpenCall& call) const;
  FormulaId ranged(const Node& node, const Children& parts);

  // shapes.cpp
  std::string key_of(const Function& function, const OpenCall& call);
  std::string key_of(const std::vector<formula::Counts::Term>& terms);
  std::uint32_t shape_of(FormulaId id);

  // build_formula.cpp
  FormulaId implication(const Children& parts, Span span);
  FormulaId prefixed(const Children& parts, Span whole);
  FormulaId quantified(const Node& node, FormulaId first, FormulaId second, Span span);
  FormulaId graded(formula::Graded form, Comparison comparison, Span span);
  FormulaId fixpoint(const Node& node, const Children& parts);
  VariableId open_variable(const Node& binder, VariableId first, const Node& fixpoint);
  FormulaId along(const Node& route, FormulaId then, Span span, std::uint32_t& steps);
  FormulaId along_repeated(const Children& parts, FormulaId then, Span span, std::uint32_t& steps);
  Direction direction(const Node& node);

  // build_arithmetic.cpp
  Value add(Sum sum);
  /// Of a numeral or a count.
  Value leaf_number(const Node& node);
  Value calculate(const Children& parts, Span span);
  /// The numbers of a word such as `n-1`, if it is no name.
  std::vector<Integer> difference_in(const Node& node);
  [[noreturn, gnu::noinline]] void refuse_as_number(const Node& node, std::string advice);
  const Sum& sum(const Node& node);
  Integer constant(const Node& node);
  /// A constant that a count is compared with.
  Integer bound_on_count(const Node& node);
  void check_bound(const Node& node, const Integer& bound) const;
  FormulaId comparison(const Children& parts, Span span);
  FormulaId compared(Value left, const Sum& right, const Children& parts, Span span);

  // build_cpath.cpp
  CPathId cpath(const Node& node) { return evaluate(node).id; }
  CPathId add(CPath path);
  CPathId combined(CPath::Kind kind, std::vector<CPathId> operands, Span span);
  CPathId path_operation(const Node& node, const Children& parts);
  CPathId steps(const Children& parts, Span span);
  std::optional<CPathId> head_of_step(const Children& pieces, CPath::Step& step, std::size_t& read);
  std::optional<CPathId> path_in(FormulaId id, bool with_unions);
  CPathId composed(CPathId first, CPathId second, Span span);
  FormulaId reaches(const Node& node, const Children& parts);
  std::uint64_t shared_size(CPathId path);
  FormulaId unfolded(CPathId id, FormulaId then, Span span, std::uint32_t& steps);

  // build_type.cpp
  TypeId type(const Node& node) { return evaluate(node).id; }
  TypeId add(Type type);
  TypeId type_operation(const Node& node, const Children& parts);
  TypeId add(Type::Kind kind, std::vector<TypeId> operands, Span span);
  TypeId repeated(TypeId operand, const Node& bounds, Span span);
  std::string element_name(const Node& node);
  TypeId element(const Children& parts, Span span);
  TypeId named_type(const Node& node);
  TypeId reference(const TypeName& defined, const std::string& name, Span span);
  TypeId local_types(const Children& parts);
  FormulaId typed(TypeId type, Span span);

  // build_question.cpp
  Operand operand(const Node& node);
  std::vector<Operand> operands(const Children& nodes);
  std::string expectation(const Node& node, bool numeric);

  Budget& budget_;
  Reservation memory_;
  std::uint32_t statement_ = 0;  // whose `let`s are in sight: that of the innermost call's case, if one is open
  Span statement_span_;
  FormulaId first_formula_ = 0;  // of this statement
  Traits traits_;                // of what has been evaluated inside the current node
  std::uint32_t deepest_use_ = 0;
  std::uint32_t open_nodes_ = 0;
  std::uint32_t open_levels_ = 0;
  std::uint32_t instance_ = 0;
  std::uint32_t instances_ = 0;
  std::uint64_t expanded_ = 0;
  std::uint64_t expanded_before_statement_ = 0;
  std::uint32_t last_question_ = 0;

  std::deque<Sum> sums_;
  std::unordered_map<std::string, std::vector<Binding>> lets_;    // by statement
  std::unordered_map<std::string, std::vector<Binding>> locals_;  // innermost last
  std::vector<std::vector<Binding>*> bound_;                      // the locals, in the order of their binding
  std::unordered_map<std::string, std::deque<Function>> functions_;
  std::vector<OpenCall> calls_;
  std::vector<std::pair<Span, Span>> cases_called_;  // in this statement: the case, and the outermost call
  std::unordered_map<std::string, Binding> results_;
  std::unordered_map<std::string, std::uint32_t> shapes_;
  std::unordered_map<FormulaId, std::uint32_t> shapes_of_;
  std::map<std::string, TypeName> type_names_;
  TypeName* defining_ = nullptr;
  std::vector<std::pair<TypeId, const TypeName*>> type_uses_;
};

}  // namespace mutlin::syntax
