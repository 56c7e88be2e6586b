#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>

#include "read/syntax/parse.hpp"

// Terms in prefix form, so that a test can state the tree that it expects.
namespace mutlin::syntax {

class Shown {
 public:
  explicit Shown(const File& file) : file_(file) {}

  std::string operand(const Operand& operand) const {
    if (operand.kind == Operand::Kind::Formula) return formula(operand.id);
    if (operand.kind == Operand::Kind::XPath) return "path " + expr(operand.id);
    return operand.kind == Operand::Kind::CPath ? "path " + cpath(operand.id) : "type " + type(operand.id);
  }

  std::string formula(FormulaId id) const {
    return std::visit([&](const auto& node) { return of(node); }, file_.formulas[id].node);
  }
  std::string expr(xpath::ExprId id) const {
    return std::visit([&](const auto& node) { return of(node); }, file_.xpaths[id].node);
  }

  std::string cpath(CPathId id) const {
    const CPath& path = file_.cpaths[id];
    std::string text = pick(path.kind, {"", "rooted", "union", "meet", "minus"}) + list(path.operands, &Shown::cpath);
    for (const CPath::Step& step : path.steps) {
      const std::string way = direction(step.direction);
      text +=
          (text.empty() ? "" : "/") + pick(step.kind, {".", way, way + "+", "any"}) + list(step.tests, &Shown::formula);
    }
    return text;
  }

  std::string type(TypeId id) const {
    const Type& type = file_.types[id];
    if (type.kind == Type::Kind::Reference) return "@" + type.name;
    const std::string bounds = type.least.to_string() + ".." + (type.most ? type.most->to_string() : "");
    std::string text =
        pick(type.kind, {"seq", "or", "any", type.name, bounds, "", "schema" + std::to_string(type.schema)}) +
        list(type.operands, &Shown::type);
    for (const Type::Count& count : type.counts)
      text += " #" + this->type(count.counted) + against(count.comparison, count.constant);
    return text;
  }

 private:
  template <typename Enumeration>
  static std::string pick(Enumeration value, const std::vector<std::string>& names) {
    return names.at(static_cast<unsigned>(value));
  }
  static std::string direction(Direction way) { return pick(way, {"down", "up", "right", "left"}); }
  static std::string sign(Comparison comparison) { return pick(comparison, {"<", "<=", "=", "!=", ">=", ">"}); }
  static std::string against(Comparison comparison, const Integer& constant) {
    return sign(comparison) + constant.to_string();
  }

  std::string list(const std::vector<std::uint32_t>& ids, std::string (Shown::*show)(std::uint32_t) const) const {
    std::string text;
    for (const std::uint32_t id : ids) text += (text.empty() ? "(" : ", ") + (this->*show)(id);
    return ids.empty() ? "" : text + ")";
  }

  static std::string of(const formula::Constant& node) { return node.value ? "T" : "F"; }
  static std::string of(const formula::Name& node) { return node.name; }
  static std::string of(const formula::Variable& node) { return "$" + std::to_string(node.variable); }
  std::string of(const formula::Reference& node) const { return "@" + formula(node.formula); }
  std::string of(const formula::Not& node) const { return "!" + formula(node.operand); }
  std::string of(const formula::Connective& node) const {
    return pick(node.kind, {"and", "or", "iff"}) + list(node.operands, &Shown::formula);
  }
  std::string of(const formula::Diamond& node) const {
    return "<" + direction(node.direction) + pick(node.reach, {">", "+>", "*>"}) + formula(node.operand);
  }
  std::string of(const formula::Fixpoint& node) const {
    std::string text = file_.variables[node.variables[0]].greatest ? "nu(" : "mu(";
    for (const VariableId id : node.variables)
      text += "$" + std::to_string(id) + "=" + formula(file_.variables[id].definition) + "; ";
    return text + formula(node.body) + ")";
  }
  std::string of(const formula::Counts& node) const {
    std::string text;
    for (const auto& term : node.terms)
      text += (text.empty() ? "{" : " ") + term.coefficient.to_string() + "#" + formula(term.counted) +
              (term.modulus.is_zero() ? "" : "%" + term.modulus.to_string());
    return text + "}" + against(node.comparison, node.constant);
  }
  std::string of(const formula::Graded& node) const {
    return pick(node.kind, {"EX", "EG", "EU", "fails"}) + node.grade.to_string() +
           list(node.first == node.second ? std::vector{node.first} : std::vector{node.first, node.second},
                &Shown::formula);
  }
  std::string of(const formula::Reaches& node) const {
    return "{" + cpath(node.path) + "}" + against(node.comparison, node.constant);
  }
  std::string of(const formula::Typed& node) const { return "type:" + type(node.type); }
  std::string of(const formula::XPath& node) const { return "`" + expr(node.expr) + "`"; }

  std::string of(const xpath::Path& node) const {
    std::string text = node.start ? "(" + expr(*node.start) + ")" : "";
    for (const xpath::Step& step : node.steps) {
      const std::string uri = step.test.uri.value_or("*");
      const std::string local = step.test.local.value_or("*");
      text +=
          (text.empty() && !node.absolute ? "" : "/") +
          pick(step.axis,
               {"self:", "", "parent:", "desc:", "dos:", "anc:", "aos:", "fs:", "ps:", "foll:", "prec:", "@", "ns:"}) +
          pick(step.test.kind,
               {(uri.empty() ? "" : "{" + uri + "}") + local, "NODE", "TEXT", "COMMENT", "PI-" + local}) +
          list(step.predicates, &Shown::expr);
    }
    return text.empty() ? "/" : text;
  }
  std::string of(const xpath::Filter& node) const {
    return "filter[" + expr(node.operand) + "]" + list(node.predicates, &Shown::expr);
  }
  static std::string of(const xpath::String& node) { return "'" + node.value + "'"; }
  static std::string of(const xpath::Number& node) {
    return node.has_fraction ? std::to_string(node.value) : node.whole.to_string();
  }
  static std::string of(const xpath::Variable& node) { return "$" + node.name; }
  std::string of(const xpath::Call& node) const { return node.name + "!" + list(node.arguments, &Shown::expr); }
  std::string of(const xpath::Compare& node) const {
    return sign(node.comparison) + list({node.left, node.right}, &Shown::expr);
  }
  static std::string of(const xpath::Bind& /*node*/) { return "bind"; }
  static std::string of(const xpath::Form& /*node*/) { return "form"; }
  std::string of(const xpath::Operation& node) const {
    return pick(node.kind, {"or", "and", "|", "intersect", "except", "+", "-", "*", "div", "mod", "neg"}) +
           list(node.operands, &Shown::expr);
  }

  const File& file_;
};

/// The operands of the last question, or the first error with the text that it points at.
inline std::string shown(std::string_view text) {
  const Parsed parsed = parse_all(text);
  if (!parsed.errors.empty()) {
    const InputError& error = parsed.errors.front();
    return "[" + parsed.file.text.substr(error.span.begin, error.span.end - error.span.begin) + "] " + error.message;
  }
  std::string operands;
  for (const Operand& operand : parsed.file.questions.back().operands)
    operands += (operands.empty() ? "" : " ; ") + Shown(parsed.file).operand(operand);
  return operands;
}

using Examples = std::vector<std::pair<std::string, std::string>>;

inline void expect_shown(const Examples& examples) {
  for (const auto& [text, expected] : examples) EXPECT_EQ(shown(text), expected) << text;
}

/// Each text has an error at the place in brackets, whose message has the words after them.
inline void expect_refused(const Examples& examples) {
  for (const auto& [text, expected] : examples) {
    const std::string found = shown(text);
    const std::size_t words = expected.find("] ") + 2;
    EXPECT_TRUE(found.starts_with(expected.substr(0, words)) && found.find(expected.substr(words)) != std::string::npos)
        << text << "\n  gives " << found << "\n  not " << expected;
  }
}

}  // namespace mutlin::syntax
