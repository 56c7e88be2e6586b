#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "base/errors.hpp"

// What the grammars give: the text's structure, with no meaning yet.
namespace mutlin::syntax {

enum class Part : std::uint8_t {
  // Leaves. `Sign` is an operator or a keyword, which its tag tells apart from the others in its place.
  Sign,
  Name,
  Number,
  // Statements.
  Let,
  TypeDefinition,
  Schema,
  Include,
  Namespace,
  Marks,
  SingleLabels,
  XPathVersion,
  Question,
  Option,
  // Formulas, and the qualifiers of CPath.
  Group,
  Connective,
  Implication,
  Prefixed,
  Not,
  Modality,
  Quantifier,
  Until,
  Fixpoint,
  Binder,
  Constant,
  Ranged,
  Use,
  Count,
  Arithmetic,
  Compared,
  Test,
  TypeText,
  XPathText,
  CPathText,
  Reaches,
  // CPath.
  PathUnion,
  PathMeet,
  Rooted,
  Steps,
  Step,
  Anywhere,
  // Types. The first three also serve the regular paths of modalities.
  Choice,
  Sequence,
  Repeated,
  Bounds,
  Any,
  LocalTypes,
  Element,
  ChildCount,
  // XPath. It also uses `Group`, `Prefixed`, `Steps` and `Step`.
  Operation,
  Binary,
  Comparisons,
  Filter,
  Literal,
  Variable,
  Call,
  NodeTest,
};

struct Node {
  Part part = Part::Sign;
  std::uint8_t tag = 0;     ///< an enumerator that the part's builder knows
  std::uint32_t size = 1;   ///< of its subtree
  std::uint32_t id = 0;     ///< of the XPath that was built from it
  std::uint32_t depth = 0;  ///< levels of nesting inside an XPath
  Span span;

  template <typename Enumeration>
  Enumeration as() const {
    return static_cast<Enumeration>(tag);
  }
};

/// Nodes in post-order, so that a subtree is a range.
using ParseTree = std::vector<Node>;
using Children = std::vector<const Node*>;

inline Node* first_of_subtree(Node& root) { return &root - (root.size - 1); }
Children children_of(const Node& node);
/// The node has one.
const Node* first_child(const Node& node);

enum class Grade : std::uint8_t { EX, EG, EF, AX, AG, AF, E, A };
enum class Modal : std::uint8_t { Diamond, Box };
enum class Arithmetic : std::uint8_t { Plus, Minus, Times, Divide, Modulo, Power };
enum class Repetition : std::uint8_t { Star, Plus, Optional, Braces };
enum class Clause : std::uint8_t { Root, As, Closed, XsiType, Where, Under, Expect };
enum class Slash : std::uint8_t { Single, Double };

inline constexpr std::size_t kNodesBetweenReports = 4096;

/// The statements from `begin` on that are well-formed, and an error for each other one.
ParseTree read_statements(std::string_view typed, std::string_view plain, std::size_t begin,
                          std::vector<InputError>& errors, const std::function<void(const ParseTree&)>& on_growth);

/// The XPath that stands at `span`.
ParseTree read_xpath(std::string_view text, Span span);

InputError too_deep(Span span);
InputError too_deep_through_definitions(Span span);

}  // namespace mutlin::syntax
