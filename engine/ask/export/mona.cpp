// Formulas, CPaths and questions in WS2S. Each operator is its own definition in first-order logic, so that MONA
// minimises after every one; sets are used only for counts and fixpoints. The focus, the context and the target are
// free variables, which saves their projection.
#include "ask/export/mona.hpp"

#include <algorithm>
#include <cctype>

#include "ask/export/limits.hpp"
#include "ask/export/mona_types.hpp"
#include "ask/export/mona_xpath.hpp"
#include "encode/formula/variables.hpp"

namespace mutlin::exports {
namespace {

namespace form = syntax::formula;
using syntax::FormulaId;

/// y is one step from x, or with `many`, one or more.
std::string steps_to(syntax::Direction direction, bool many, std::string x, std::string y) {
  if (direction == syntax::Direction::Up || direction == syntax::Direction::Left) std::swap(x, y);
  if (direction <= syntax::Direction::Up) return call(many ? "below" : "child", x + ", " + y);
  return many ? call("later", x + ", " + y) : y + " = " + x + ".1";
}

bool mentions_x(const std::string& statement) {
  const auto in_word = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  for (std::size_t at = statement.find('x'); at != std::string::npos; at = statement.find('x', at + 1)) {
    if ((at == 0 || !in_word(statement[at - 1])) && !in_word(statement[at + 1])) return true;
  }
  return false;
}

class MonaEncoder {
 public:
  MonaEncoder(const syntax::File& file, const syntax::Question& question, Budget& budget)
      : file_(file), question_(question), program_(question, budget), free_(file, budget) {}

  std::string run() {
    using Kind = syntax::Question::Kind;
    if (question_.kind == Kind::Min || question_.kind == Kind::Max) throw Undecided{"MONA cannot state min or max"};
    const syntax::Operand::Kind sort = question_.operands.front().kind;
    std::vector<std::string> goal;
    std::string context;
    std::string target;
    if (sort != syntax::Operand::Kind::Type) {
      context = program_.declare(1, "here");
      if (sort != syntax::Operand::Kind::Formula) target = program_.declare(1, "target");
      goal = {"root.0.1 notin T", context + " in T"};
    }
    std::vector<std::string> sides;
    for (const syntax::Operand& side : question_.operands) sides.push_back("(" + operand(side, context, target) + ")");
    if (question_.under) goal.push_back(types_.matches(*question_.under, "root.0"));
    if (question_.kind == Kind::Equivalent) {
      goal.push_back("~(" + sides[0] + " <=> " + sides[1] + ")");
    } else {
      goal.push_back(question_.kind == Kind::Valid ? "~" + sides[0] : sides[0]);
      if (question_.kind == Kind::Contained) goal.push_back("~" + sides[1]);
    }
    return std::string("# The answer is ") + (question_.kind == Kind::Sat ? "no" : "yes") +
           " exactly if this is unsatisfiable.\n" + program_.finish(all_of(goal));
  }

 private:
  struct Predicate {
    std::string name;
    bool takes_position = false;
  };

  std::string operand(const syntax::Operand& side, const std::string& context, const std::string& target) {
    using Kind = syntax::Operand::Kind;
    if (side.kind == Kind::Type) return types_.matches(side.id, "root.0");
    if (side.kind == Kind::Formula) return holds(side.id, context);
    return call(side.kind == Kind::XPath ? xpath_.relation(side.id) : cpath(side.id), context + ", " + target);
  }

  /// A closed formula is a predicate, so that it is written once.
  std::string holds(FormulaId id, const std::string& at) {
    const Descent descent(program_.depth());
    const auto& node = file_.formulas[id].node;
    if (const auto* constant = std::get_if<form::Constant>(&node)) return constant->value ? "true" : "false";
    if (const auto* name = std::get_if<form::Name>(&node)) return program_.named(name->name, at);
    if (const auto* use = std::get_if<form::Variable>(&node)) return at + " in " + sets_.at(use->variable);
    if (const auto* use = std::get_if<form::Reference>(&node)) return holds(use->formula, at);
    if (const auto* negation = std::get_if<form::Not>(&node)) return "~(" + holds(negation->operand, at) + ")";
    if (!free_.is_closed(id)) return program_.charged(composite(id, at));
    Predicate& predicate = closed_[id];
    if (predicate.name.empty()) {
      const std::string body = composite(id, "x");
      // A position that is passed and not used would double the states of the automaton.
      predicate.takes_position = mentions_x(body);
      predicate.name = program_.predicate(predicate.takes_position ? "var1 x" : "", body);
    }
    return call(predicate.name, predicate.takes_position ? at : "");
  }

  std::string composite(FormulaId id, const std::string& at) {
    const auto& node = file_.formulas[id].node;
    if (const auto* connective = std::get_if<form::Connective>(&node)) return connect(*connective, at);
    if (const auto* diamond = std::get_if<form::Diamond>(&node)) return step(*diamond, at);
    if (const auto* counts = std::get_if<form::Counts>(&node)) return compare(*counts);
    if (const auto* graded = std::get_if<form::Graded>(&node)) return grade(*graded, at);
    if (const auto* fixpoint = std::get_if<form::Fixpoint>(&node)) return solution(*fixpoint, at);
    if (const auto* path = std::get_if<form::XPath>(&node)) return xpath_.truth(path->expr, at);
    if (std::holds_alternative<form::Typed>(node)) throw BeyondElements{};
    const auto& reaches = std::get<form::Reaches>(node);
    const std::string targets = cpath(reaches.path);
    return program_.count([&](const std::string& y) { return call(targets, at + ", " + y); }, reaches.comparison,
                          reaches.constant);
  }

  std::string connect(const form::Connective& connective, const std::string& at) {
    std::vector<std::string> parts;
    for (const FormulaId operand : connective.operands) parts.push_back(holds(operand, at));
    if (connective.kind == form::Connective::Kind::And) return all_of(parts);
    if (connective.kind == form::Connective::Kind::Or) return any_of(parts);
    std::string chain;
    for (const std::string& part : parts) chain += (chain.empty() ? "(" : " <=> ") + part;
    return chain + ")";
  }

  std::string step(const form::Diamond& diamond, const std::string& at) {
    const std::string y = program_.fresh("v");
    std::string way = steps_to(diamond.direction, diamond.reach != syntax::Reach::One, at, y);
    if (diamond.reach == syntax::Reach::ZeroOrMore) way = any_of({at + " = " + y, way});
    return "(ex1 " + y + ": " + all_of({y + " in T", holds(diamond.operand, y), way}) + ")";
  }

  std::string compare(const form::Counts& counts) {
    if (counts.terms.empty()) return mutlin::compare(Integer(), counts.comparison, counts.constant) ? "true" : "false";
    if (!counts.terms[0].modulus.is_zero()) throw BeyondElements{};
    if (counts.terms.size() > 1 || abs(counts.terms[0].coefficient) != 1)
      throw Undecided{"MONA cannot compare counts with each other, or multiply them"};
    const form::Counts::Term& term = counts.terms[0];
    return program_.count(
        [&](const std::string& y) {
          return all_of({y + " in T", holds(term.counted, y)});
        },
        term.coefficient == 1 ? counts.comparison : mirrored(counts.comparison), counts.constant * term.coefficient);
  }

  std::string grade(const form::Graded& graded, const std::string& at) {
    using Kind = form::Graded::Kind;
    const auto counted = [&](const std::string& y) {
      if (graded.kind == Kind::Next) return all_of({y + " in T", holds(graded.first, y), call("child", at + ", " + y)});
      const std::string z = program_.fresh("v");
      std::string on_the_way = holds(graded.first, z);
      std::string last = holds(graded.second, y);
      if (graded.kind == Kind::Globally) last = all_of({last, y + ".0 notin T"});
      if (graded.kind == Kind::FailsUntil) {
        on_the_way = all_of({on_the_way, "~(" + holds(graded.second, z) + ")"});
        last = all_of({"~(" + last + ")", any_of({y + ".0 notin T", "~(" + holds(graded.first, y) + ")"})});
      }
      return all_of({y + " in T", last, any_of({at + " = " + y, call("below", at + ", " + y)}),
                     "(all1 " + z + ": " + at + " <= " + z + " & below(" + z + ", " + y + ") => " + on_the_way + ")"});
    };
    return program_.count(counted, Comparison::Greater, graded.grade);
  }

  /// Equations that lead one way and pass through no count have one solution, which is cheaper to state than that it
  /// is the least or the greatest.
  std::string solution(const form::Fixpoint& fixpoint, const std::string& at) {
    const bool greatest = file_.variables[fixpoint.variables.front()].greatest;
    const bool unique = free_.comparisons_in(fixpoint).empty() &&
                        std::none_of(fixpoint.variables.begin(), fixpoint.variables.end(),
                                     [&](syntax::VariableId variable) { return file_.variables[variable].two_way; });
    std::string sets;
    for (const syntax::VariableId variable : fixpoint.variables)
      sets += (sets.empty() ? "" : ", ") + (sets_[variable] = program_.fresh("X"));
    std::vector<std::string> equations;
    for (const syntax::VariableId variable : fixpoint.variables) {
      const std::string y = program_.fresh("v");
      const std::string defined = all_of({y + " in T", holds(file_.variables[variable].definition, y)});
      const std::string member = y + " in " + sets_[variable];
      equations.push_back("(all1 " + y + ": " + (greatest ? member : defined) + (unique ? " <=> " : " => ") +
                          (greatest ? defined : member) + ")");
    }
    if (unique) return "(ex2 " + sets + ": " + all_of(equations) + " & " + holds(fixpoint.body, at) + ")";
    // The body need not be monotone, so each variable is replaced by the least or greatest set that it can be.
    std::string solutions;
    std::vector<std::string> parts;
    for (const syntax::VariableId variable : fixpoint.variables) {
      const std::string y = program_.fresh("v");
      const std::string member =
          (greatest ? "(ex2 " : "(all2 ") + sets + ": " + all_of(equations) + (greatest ? " & " : " => ");
      const auto* body = std::get_if<form::Variable>(&file_.formulas[fixpoint.body].node);
      if (body != nullptr && std::count(fixpoint.variables.begin(), fixpoint.variables.end(), body->variable) > 0)
        return member + at + " in " + sets_.at(body->variable) + ")";
      const std::string solution = program_.fresh("X");
      solutions += (solutions.empty() ? "" : ", ") + solution;
      parts.push_back(program_.charged("(all1 " + y + ": " + y + " in " + solution + " <=> " + member + y + " in " +
                                       sets_[variable] + "))"));
      sets_[variable] = solution;
    }
    parts.push_back(holds(fixpoint.body, at));
    return "(ex2 " + solutions + ": " + all_of(parts) + ")";
  }

  /// The name of a predicate on the context and the target.
  std::string cpath(syntax::CPathId id) {
    using Kind = syntax::CPath::Kind;
    const Descent descent(program_.depth());
    const syntax::CPath& path = file_.cpaths[id];
    std::vector<std::string> parts;
    for (const syntax::CPathId operand : path.operands) parts.push_back(call(cpath(operand), "x, y"));
    if (path.kind == Kind::Rooted) parts.emplace_back("x = root.0");
    if (path.kind == Kind::Difference) parts[1].insert(0, "~");
    if (path.kind != Kind::Steps) return relation(path.kind == Kind::Union ? any_of(parts) : all_of(parts));
    std::string result;
    for (const syntax::CPath::Step& step : path.steps) {
      using Step = syntax::CPath::Step::Kind;
      parts = {"y in T"};
      for (const FormulaId test : step.tests) parts.push_back(holds(test, "y"));
      if (step.kind == Step::Stay) parts.emplace_back("x = y");
      if (step.kind == Step::Move || step.kind == Step::MoveOneOrMore)
        parts.push_back(steps_to(step.direction, step.kind == Step::MoveOneOrMore, "x", "y"));
      const std::string next = relation(all_of(parts));
      result = result.empty() ? next : relation("ex1 z: " + call(result, "x, z") + " & " + call(next, "z, y"));
    }
    return result;
  }

  std::string relation(const std::string& body) { return program_.predicate("var1 x, var1 y", body); }

  const syntax::File& file_;
  const syntax::Question& question_;
  MonaProgram program_;
  formula::FreeVariables free_;
  MonaTypes types_{file_, program_};
  MonaXPath xpath_{file_, program_};
  std::map<FormulaId, Predicate> closed_;
  std::map<syntax::VariableId, std::string> sets_;
};

}  // namespace

std::optional<std::string> to_mona(const syntax::File& file, const syntax::Question& question, Budget& budget) {
  try {
    return MonaEncoder(file, question, budget).run();
  } catch (const BeyondElements&) {
    return std::nullopt;
  }
}

}  // namespace mutlin::exports
