// Each strongly connected part of the graph is one fixpoint. Inside it negations are pushed down to the names, and a
// variable that is needed negated gets an equation of its own: the solution is unique, so that equation's least
// solution is the complement, and the text is monotone. A part with one way in is a closed formula, and is given a
// `let` if it is shared. Parts with several ways in, and what is shared above them, go into nested systems around the
// formula. Nothing is written more than twice, so the text is linear in the graph.
#include "ask/export/writer.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "ask/export/limits.hpp"
#include "base/graph.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::exports {
namespace {

constexpr std::array<const char*, 4> kStepNames{"down", "up", "right", "left"};

/// Quotes the labels that look like our variables.
std::string label_text(const std::string& name) {
  const bool like_ours = name.size() > 1 && (name[0] == 'x' || name[0] == 's') &&
                         name.find_first_not_of("0123456789_", 1) == std::string::npos;
  return like_ours ? '"' + name + '"' : syntax::written_name(name);
}

class FormulaWriter {
 public:
  FormulaWriter(const FormulaGraph& terms, const std::string& tag, Budget& budget)
      : terms_(terms), tag_(tag), budget_(budget), uses_(terms.size()) {}

  Written run(const std::vector<Literal>& roots) {
    const Graph graph = link(roots);
    component_ = components(graph);
    parts_.resize(graph.size());
    for (Vertex from = 0; from < graph.size(); ++from) {
      if (uses_[from].count == 0) continue;
      for (const Literal operand : terms_[{2 * from}].operands) note_use(operand, component_[from]);
    }
    for (const Literal root : roots) note_use(root, kOutside);
    for (std::uint32_t part = 0; part < parts_.size(); ++part) define(part);

    Written written{std::move(lets_)};
    for (const Literal root : roots) {
      layer_ = 0;
      const std::string body = text(root, Place::Top);
      std::string& formula = written.formulas.emplace_back();
      for (std::size_t layer = 0; layer < layer_; ++layer) formula += "mu " + systems_[layer] + " in\n  ";
      formula += body;
    }
    return written;
  }

 private:
  static constexpr std::uint32_t kOutside = UINT32_MAX;
  /// What may stand there without parentheses: anything, no fixpoint, nor a disjunction, nor a conjunction or count.
  enum class Place : std::uint8_t { Top, Alone, InOr, InAnd, Operand };

  struct Use {
    std::uint32_t count = 0;
    std::optional<Literal> entry;  // how it is first used from outside its part
    std::string name;              // of `entry`
    std::size_t layer = 0;         // how many of the systems its name needs
  };
  struct Part {
    std::vector<Literal> entries;
    std::uint32_t uses = 0;
    bool cyclic = false;
  };

  /// Steps to a variable, a name or a constant are so short that they are written out wherever they are used. So is
  /// a variable that only stands for another.
  Literal behind_step(Literal literal) const {
    while (terms_[literal].kind == Term::Kind::Step || terms_[literal].kind == Term::Kind::Variable) {
      const Literal operand = terms_[literal].operands[0];
      if (terms_[operand].kind != Term::Kind::Variable && !terms_[operand].operands.empty()) break;
      literal = operand;
    }
    return literal;
  }

  /// The polarity in which a shared term reads best: a fixpoint as its least solution, and names mostly unnegated.
  Literal upright(Literal literal) const {
    const std::vector<Literal>& operands = terms_[literal].operands;
    const auto negated = std::count_if(operands.begin(), operands.end(), [](Literal x) { return x.negated(); });
    const bool flip =
        terms_[literal].kind == Term::Kind::And && 2 * static_cast<std::size_t>(negated) > operands.size();
    return literal.negated_if(literal.negated() != flip);
  }

  Graph link(const std::vector<Literal>& roots) {
    Graph graph(terms_.size());
    std::vector<Literal> pending;
    const auto reach = [&](Literal literal) {
      literal = behind_step(literal);
      if (uses_[literal.term()].count++ == 0) pending.push_back(literal);
      return literal.term();
    };
    for (const Literal root : roots) reach(root);
    while (!pending.empty()) {
      const Literal next = pending.back();
      pending.pop_back();
      for (const Literal operand : terms_[next].operands) graph[next.term()].push_back(reach(operand));
    }
    return graph;
  }

  void note_use(Literal literal, std::uint32_t from) {
    literal = behind_step(literal);
    Part& part = parts_[component_[literal.term()]];
    if (component_[literal.term()] == from) {
      part.cyclic = true;
      return;
    }
    ++part.uses;
    if (uses_[literal.term()].entry) return;
    part.entries.push_back(upright(literal));
    uses_[literal.term()].entry = part.entries.back();
  }

  void define(std::uint32_t index) {
    const Part& part = parts_[index];
    if (part.uses < 2 || terms_[part.entries[0]].operands.empty()) return;
    layer_ = 0;
    std::string equations;
    if (part.entries.size() > 1) {
      for (const std::string& equation : system(index)) equations += (equations.empty() ? "" : ",\n     ") + equation;
      for (const Literal entry : part.entries) uses_[entry.term()].name = variables_.at(entry);
    } else {
      const std::string body = text(part.entries[0], Place::Alone);
      const std::string& name = uses_[part.entries[0].term()].name = "s" + tag_ + std::to_string(++shared_);
      if (layer_ == 0) {
        lets_ += "let " + name + " = " + body + ";\n";
        return;
      }
      equations = name + " = " + (body.starts_with("mu ") ? "(" + body + ")" : body);
    }
    for (const Literal entry : part.entries) uses_[entry.term()].layer = layer_ + 1;
    if (systems_.size() == layer_) systems_.emplace_back();
    systems_[layer_] += (systems_[layer_].empty() ? "" : ",\n     ") + equations;
  }

  const std::string& variable(Literal literal) {
    const auto [known, added] = variables_.emplace(literal, "x" + std::to_string(variables_.size() + 1));
    if (added) waiting_.push_back(literal);
    return known->second;
  }

  /// The equations of a part, those of its entries first.
  std::vector<std::string> system(std::uint32_t part) {
    const std::uint32_t outer = std::exchange(inside_, part);
    std::vector<Literal> outer_waiting = std::exchange(waiting_, {});
    for (const Literal entry : parts_[part].entries) variable(entry);
    std::vector<std::string> equations;
    while (equations.size() < waiting_.size()) {
      const Literal next = waiting_[equations.size()];
      equations.push_back(variables_.at(next) + " = " + unfolded(next, Place::InOr));
    }
    inside_ = outer;
    waiting_ = std::move(outer_waiting);
    return equations;
  }

  std::string fixpoint(Literal literal, Place place) {
    const std::uint32_t part = component_[literal.term()];
    const Literal entry = parts_[part].entries[0];
    const std::vector<std::string> equations = system(part);
    const std::string& name = variables_.at(entry);
    std::string result = "mu ";
    if (equations.size() == 1) {
      result += name + "." + equations[0].substr(name.size() + 2);
    } else {
      for (const std::string& equation : equations)
        result += equation + (&equation == &equations.back() ? " in " : ", ");
      result += name;
    }
    if (literal != entry) return "!(" + result + ")";
    return place <= Place::Alone ? result : "(" + result + ")";
  }

  std::string text(Literal literal, Place place) {
    const Use& use = uses_[literal.term()];
    if (behind_step(literal) != literal) return unfolded(literal, place);
    if (component_[literal.term()] == inside_) return use.count > 1 ? variable(literal) : unfolded(literal, place);
    if (!use.name.empty()) {
      layer_ = std::max(layer_, use.layer);
      return (literal == use.entry ? "" : "!") + use.name;
    }
    return parts_[component_[literal.term()]].cyclic ? fixpoint(literal, place) : unfolded(literal, place);
  }

  std::string unfolded(Literal literal, Place place) {
    const Descent descent(depth_);
    const Term& term = terms_[literal];
    const bool negated = literal.negated();
    budget_.tick(8);
    check_size(bytes_ += 4 + term.name.size() + 6 * term.operands.size());
    if (term.kind == Term::Kind::Name) return (negated ? "!" : "") + label_text(term.name);
    if (term.kind == Term::Kind::Variable) return text(term.operands[0].negated_if(negated), place);
    if (term.kind == Term::Kind::Step) return step(term, negated);
    if (term.kind == Term::Kind::Count)
      return place == Place::Operand ? "(" + count(term, negated) + ")" : count(term, negated);
    if (term.operands.empty()) return negated ? "false" : "true";
    const char* const joint = negated ? " | " : place == Place::Top ? "\n  & " : " & ";
    const Place inner = negated ? Place::InOr : Place::InAnd;
    std::string result;
    for (const Literal operand : term.operands) {
      if (!result.empty()) result += joint;
      result += text(operand.negated_if(negated), inner);
    }
    return place > inner ? "(" + result + ")" : result;
  }

  std::string step(const Term& term, bool negated) {
    const std::string direction = kStepNames[static_cast<unsigned>(term.direction)];
    const Literal operand = term.operands[0];
    if (negated && (operand.negated() || component_[behind_step(operand).term()] == inside_)) {
      return "[" + direction + "]" + text(!operand, Place::Operand);
    }
    return (negated ? "!<" : "<") + direction + ">" + text(operand, Place::Operand);
  }

  std::string count(const Term& term, bool negated) {
    std::array<std::string, 2> sides;
    const auto add = [&](bool right, const std::string& summand) {
      std::string& side = sides[right ? 1 : 0];
      side += (side.empty() ? "" : " + ") + summand;
    };
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
      const Integer times = abs(term.coefficients[i]);
      add(term.coefficients[i].sign() < 0,
          (times == 1 ? "" : times.to_string() + " * ") + "count(" + text(term.operands[i], Place::Alone) + ")");
    }
    if (!term.constant.is_zero()) add(term.constant.sign() > 0, abs(term.constant).to_string());
    if (sides[1].empty()) return sides[0] + (negated ? " = 0" : " > 0");
    return sides[0] + (negated ? " <= " : " > ") + sides[1];
  }

  const FormulaGraph& terms_;
  const std::string& tag_;
  Budget& budget_;
  std::vector<Use> uses_;
  std::vector<std::uint32_t> component_;
  std::vector<Part> parts_;
  std::map<Literal, std::string> variables_;
  std::vector<Literal> waiting_;  // the variables of the part `inside_`
  std::uint32_t inside_ = kOutside;
  std::string lets_;
  std::vector<std::string> systems_;
  std::size_t layer_ = 0;  // how many of the systems the current text needs
  std::size_t shared_ = 0;
  std::size_t bytes_ = 0;
  unsigned depth_ = 0;
};

}  // namespace

Written write_formulas(const FormulaGraph& terms, const std::vector<Literal>& roots, const std::string& tag,
                       Budget& budget) {
  return FormulaWriter(terms, tag, budget).run(roots);
}

}  // namespace mutlin::exports
