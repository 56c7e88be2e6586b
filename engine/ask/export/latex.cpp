// Typesets the parse tree, not the terms, so that definitions and derived forms stay as their author wrote them.
#include "ask/export/latex.hpp"

#include <algorithm>
#include <utility>

#include "ask/export/limits.hpp"
#include "base/text/latex.hpp"
#include "base/text/utf8.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse_tree.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::exports {
namespace {

using syntax::Children;
using syntax::Node;
using syntax::Part;

std::string keyword(std::string_view word) { return "\\mathsf{" + std::string(word) + "}"; }
std::string infix(std::string_view word) { return "\\mathrel{" + keyword(word) + "}"; }
std::string verbatim(std::string_view text) { return "\\mbox{\\texttt{" + text::latex_escaped(text) + "}}"; }

std::string chosen(const Node& sign, std::initializer_list<const char*> spellings) {
  return spellings.begin()[sign.tag];
}
std::string arrow(const Node& sign) { return "{\\" + chosen(sign, {"down", "up", "right", "left"}) + "arrow}"; }
std::string relation(const Node& sign) { return chosen(sign, {" < ", " \\leq ", " = ", " \\neq ", " \\geq ", " > "}); }

/// A name in italics, if it is of letters that mathematics has.
std::string italic(const std::string& name) {
  const std::size_t bar = name.rfind('_');
  if (bar != std::string::npos && bar > 0 && bar + 1 < name.size() && name.find('_') == bar &&
      name.find_first_not_of("0123456789", bar + 1) == std::string::npos && name.find("′") == std::string::npos) {
    return italic(name.substr(0, bar)) + "_{" + name.substr(bar + 1) + "}";
  }
  if (name.ends_with("′")) {
    const std::size_t first = name.find("′");
    if (name.find_first_not_of("′", first) == std::string::npos && name.find('_') == std::string::npos)
      return italic(name.substr(0, first)) + std::string((name.size() - first) / 3, '\'');
  }
  std::size_t end = 0;
  const std::string_view greek = text::greek_command(text::next_code_point(name, end));
  if (end == name.size() && !greek.empty()) return "\\" + std::string(greek);
  if (std::any_of(name.begin(), name.end(), [](char byte) { return static_cast<unsigned char>(byte) > 0x7F; }))
    return verbatim(name);
  std::string letters;
  for (const char byte : name) letters += byte == '_' ? "\\_" : byte == '-' ? "\\mbox{-}" : std::string(1, byte);
  return letters.size() == 1 ? letters : "\\mathit{" + letters + "}";
}

class Typesetter {
 public:
  Typesetter(std::string_view plain, Budget& budget) : plain_(plain), budget_(budget) {}

  std::string statement(const Node& node) {
    const Children parts = children_of(node);
    switch (node.part) {
      case Part::Let: {
        const Children parameters(parts.begin() + 1, parts.end() - 1);
        return keyword("let") + "\\ " + of(*parts[0]) +
               (parameters.empty() ? "" : "(" + joined(parameters, ", ") + ")") + " = " + of(*parts.back());
      }
      case Part::TypeDefinition:
        return keyword("type") + "\\ " + of(*parts[0]) + " = " + type(*parts[1]);
      case Part::Question:
        return question(parts);
      default:
        return verbatim(syntax::name_of_word(source(node)));
    }
  }

 private:
  std::string_view source(const Node& node) const {
    return plain_.substr(node.span.begin, node.span.end - node.span.begin);
  }

  using Writer = std::string (Typesetter::*)(const Node&);
  std::string joined(const Children& parts, std::string_view between, Writer write = &Typesetter::of) {
    std::string text;
    for (const Node* part : parts) {
      text.append(part == parts.front() ? "" : between).append((this->*write)(*part));
      check_size(text.size());
    }
    return text;
  }

  std::string question(const Children& parts) {
    std::string text;
    std::string between;
    for (const Node* part : parts) {
      if (part->part == Part::Sign) {
        text += keyword(chosen(*part, {"sat", "valid", "empty", "contained", "equivalent", "min", "max"})) + "\\ ";
      } else if (part->part == Part::Option) {
        const auto clause = part->as<syntax::Clause>();
        text += "\\ " +
                infix(clause == syntax::Clause::Where   ? "where"
                      : clause == syntax::Clause::Under ? "under"
                                                        : "expect") +
                "\\ " + (clause == syntax::Clause::Under ? type(*first_child(*part)) : of(*first_child(*part)));
      } else {
        text += between + of(*part);
        between = parts[0]->as<syntax::Question::Kind>() == syntax::Question::Kind::Contained
                      ? "\\ " + infix("in") + "\\ "
                      : ",\\ ";
      }
    }
    return text;
  }

  std::string name(const Node& node, const Children& indices) {
    const std::string_view word = source(node);
    if (syntax::skip_word(word, 0) == 0) return verbatim(word);
    if (indices.empty()) return italic(syntax::name_of_word(word));
    std::string stem = syntax::name_of_word(word.substr(0, word.find('{')));
    stem.pop_back();
    const std::string base = stem.empty() ? "{}" : italic(stem);
    return (base.find_first_of("_'") == std::string::npos ? base : "{" + base + "}") + "_{" + joined(indices, ",") +
           "}";
  }

  /// A formula, a number or a CPath.
  std::string of(const Node& node) {
    const Descent descent(depth_);
    budget_.tick(8);
    const Children parts = children_of(node);
    switch (node.part) {
      case Part::Name:
        return name(node, parts);
      case Part::Number: {
        std::string digits;
        for (const char digit : syntax::name_of_word(source(node)))
          digits += digit == '_' ? "\\_" : std::string(1, digit);
        return digits;
      }
      case Part::Group:
        return source(node)[0] == '[' ? "[" + of(*parts[0]) + "]" : "(" + of(*parts[0]) + ")";
      case Part::Connective:
        return joined(parts, chosen(node, {" \\wedge ", " \\vee ", " \\leftrightarrow "}));
      case Part::Implication:
        return joined(parts, " \\rightarrow ");
      case Part::Not:
        return "\\neg ";
      case Part::Modality: {
        const std::string way = parts.empty() ? "{\\downarrow}" : route(*parts[0]);
        return node.as<syntax::Modal>() == syntax::Modal::Box ? "[" + way + "]" : "\\langle " + way + "\\rangle ";
      }
      case Part::Quantifier:
      case Part::Until:
        return quantifier(node, parts);
      case Part::Fixpoint:
        return (node.as<bool>() ? "\\nu " : "\\mu ") +
               equations(parts, parts.size() == 2 ? ".\\," : " = ", &Typesetter::of);
      case Part::Ranged:
        return "\\big" + chosen(*parts[0], {"wedge", "vee"}) + "_{" + of(*parts[1]) +
               (parts.size() == 3 ? "} " : " = " + of(*parts[2]) + "}^{" + of(*parts[3]) + "} ") + of(*parts.back());
      case Part::Constant:
        return node.as<bool>() ? "\\top " : "\\bot ";
      case Part::Anywhere:
        return "\\top ";
      case Part::Use:
        return of(*parts[0]) + (parts.size() == 1 ? "" : "(" + joined({parts.begin() + 1, parts.end()}, ", ") + ")");
      case Part::Count:
      case Part::CPathText:
        return keyword(node.part == Part::Count ? "count" : "cpath") + "(" + of(*parts[0]) + ")";
      case Part::TypeText:
        return keyword("type") + "(" + type(*parts[0]) + ")";
      case Part::XPathText:
        return verbatim(source(node).substr(1, source(node).size() - 2));
      case Part::Arithmetic:
        return arithmetic(parts);
      case Part::Compared:
      case Part::Reaches:
        return of(*parts[0]) + (parts.size() == 1 ? "" : relation(*parts[1]) + of(*parts[2]));
      case Part::PathUnion:
        return joined(parts, " \\cup ");
      case Part::Sign:
        return node.as<syntax::CPath::Kind>() == syntax::CPath::Kind::Difference ? " \\setminus " : " \\cap ";
      case Part::Rooted:
        return "/" + of(*parts[0]);
      case Part::Steps:
        return joined(parts, "/");
      case Part::Step:
        return step(parts);
      default:
        return joined(parts, "");
    }
  }

  std::string equations(const Children& parts, const char* sign, Writer write) {
    std::string text;
    for (std::size_t i = 0; i + 1 < parts.size(); i += 2)
      text += (i == 0 ? "" : ",\\ ") + of(*parts[i]) + sign + (this->*write)(*parts[i + 1]);
    return parts.size() == 2 ? text : text + " " + infix("in") + " " + (this->*write)(*parts.back());
  }

  std::string quantifier(const Node& node, Children parts) {
    std::string operands = "\\,";
    if (node.part == Part::Until) {
      operands = "(" + of(*parts[parts.size() - 2]) + " " + infix("U") + " " + of(*parts.back()) + ")";
      parts.resize(parts.size() - 2);
    }
    const auto letters = [](const Node* sign) { return chosen(*sign, {"EX", "EG", "EF", "AX", "AG", "AF", "E", "A"}); };
    const std::string second = letters(parts.size() % 2 == 0 ? parts.back() : parts[0]).substr(1);
    return keyword(letters(parts[0]).substr(0, 1)) +
           (parts.size() < 3 ? "" : "^{" + relation(*parts[1]) + of(*parts[2]) + "}") +
           (second.empty() ? "" : keyword(second)) + operands;
  }

  std::string arithmetic(const Children& parts) {
    std::string text;
    bool raised = false;
    for (const Node* part : parts) {
      if (part->part != Part::Sign) {
        const bool is_braced = raised && part->part == Part::Group && text.back() == '{';
        text += of(is_braced ? *first_child(*part) : *part) + (std::exchange(raised, false) ? "}" : "");
        continue;
      }
      raised = raised || part->as<syntax::Arithmetic>() == syntax::Arithmetic::Power;
      text += chosen(*part, {" + ", " - ", " \\cdot ", " / ", " \\bmod ", "^{"});
    }
    return text;
  }

  std::string step(const Children& parts) {
    const bool is_axis = parts[0]->part == Part::Sign;
    std::string text = is_axis ? arrow(*parts[0]) : of(*parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      text += parts[i]->part == Part::Sign  ? "^{\\star}"
              : parts[i]->part == Part::Use ? "\\!:\\!" + of(*parts[i])
                                            : "[" + of(*parts[i]) + "]";
    }
    return text;
  }

  std::string route(const Node& node) {
    const Descent descent(depth_);
    const Children parts = children_of(node);
    if (node.part == Part::Sign) return arrow(node);
    if (node.part == Part::Name) return of(node);
    if (node.part == Part::Test) return "?" + of(*parts[0]);
    if (node.part == Part::Group) return "(" + route(*parts[0]) + ")";
    if (node.part != Part::Repeated)
      return joined(parts, node.part == Part::Choice ? " \\cup " : "/", &Typesetter::route);
    std::string text = route(*parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) text = raise(text, chosen(*parts[i], {"", "+", "\\star"}));
    return text;
  }

  static std::string raise(const std::string& base, const std::string& exponent) {
    return base +
           (base.ends_with('\'') || (base.ends_with('}') && base.find('^') != std::string::npos) ? "{}^{" : "^{") +
           exponent + "}";
  }

  std::string type(const Node& node) {
    const Descent descent(depth_);
    const Children parts = children_of(node);
    if (node.part == Part::Any) return keyword("any");
    if (node.part == Part::Group) return "(" + type(*parts[0]) + ")";
    if (node.part == Part::Choice) return joined(parts, " + ", &Typesetter::type);
    if (node.part == Part::Sequence) return parts.empty() ? "\\epsilon" : joined(parts, " \\cdot ", &Typesetter::type);
    if (node.part == Part::LocalTypes) return keyword("let") + "\\ " + equations(parts, ".", &Typesetter::type);
    if (node.part == Part::ChildCount)
      return keyword("count") + "(" + type(*parts[0]) + ")" + relation(*parts[1]) + of(*parts[2]);
    if (node.part == Part::Element) return element(parts);
    std::string text = type(*parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      std::string bounds;
      for (const Node* bound : children_of(*parts[i])) bounds += bound->part == Part::Sign ? "," : of(*bound);
      text = bounds.empty() ? raise(text, chosen(*parts[i], {"\\star", "+", "?"})) : text + "\\{" + bounds + "\\}";
    }
    return text;
  }

  std::string element(const Children& parts) {
    if (parts.size() == 1) return of(*parts[0]);
    if (parts.size() == 3 && parts[2]->part == Part::ChildCount) {
      const Children count = children_of(*parts[2]);
      const bool is_atom =
          count[0]->part == Part::Element || count[0]->part == Part::Group || count[0]->part == Part::Any;
      return of(*parts[0]) + "[" +
             raise(is_atom ? type(*count[0]) : "(" + type(*count[0]) + ")", relation(*count[1]) + of(*count[2])) + "]";
    }
    std::string text = of(*parts[0]) + "[";
    for (std::size_t i = 2; i < parts.size(); ++i)
      text += (i == 2                                   ? ""
               : parts[i - 1]->part == Part::ChildCount ? " \\wedge "
                                                        : " " + infix("where") + " ") +
              type(*parts[i]);
    return text + "]";
  }

  std::string_view plain_;
  Budget& budget_;
  unsigned depth_ = 0;
};

}  // namespace

std::string to_latex(const syntax::File& file, std::optional<std::size_t> question, Budget& budget) {
  const std::string_view typed =
      std::string_view(file.text).substr(0, file.inclusions.empty() ? file.text.size() : file.inclusions[0].text.begin);
  check_size(typed.size());
  std::string plain = syntax::spelled_plainly(typed);
  syntax::flatten_chains(plain);
  std::vector<InputError> errors;
  const syntax::ParseTree tree = syntax::read_statements(typed, plain, 0, errors, {});
  Children statements;
  for (std::size_t end = tree.size(); end > 0; end -= tree[end - 1].size) statements.push_back(&tree[end - 1]);
  Typesetter typesetter(plain, budget);
  std::string text;
  const std::uint32_t place = question ? file.questions[*question].span.begin : UINT32_MAX;
  for (auto next = statements.rbegin(); next != statements.rend(); ++next) {
    const Node& node = **next;
    const bool is_wanted = !question || node.part == Part::TypeDefinition || node.part == Part::Schema ||
                           (node.part == Part::Question ? node.span.begin == place : node.span.begin < place);
    if (is_wanted) text += (text.empty() ? "$" : "\\\\\n$") + typesetter.statement(node) + "$;";
    check_size(text.size());
  }
  return "\\begin{flushleft}\n" + text + "\n\\end{flushleft}\n";
}

}  // namespace mutlin::exports
