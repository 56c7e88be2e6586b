#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/solve.hpp"

// Formulas and paths on one given tree.
namespace mutlin {

/// An XML document, as the bytes of its file.
struct Document {
  std::string_view bytes;
  std::string name;  ///< for diagnostics
};

/// Where each part of a question holds in one tree.
struct Lighting {
  /// Elements are numbered from 0 in document order, with each repeat and nest taken once.
  struct Part {
    Range range;
    std::string count;
    std::vector<std::uint32_t> nodes;   ///< those where it holds in every copy
    std::vector<std::uint32_t> partly;  ///< those where it holds in some copies only
    /// Whether the part is a path, and these are the nodes that it selects.
    bool selects = false;
    /// The same two lists for the nodes that are no elements. They have their own numbers: 0 is the document node, and
    /// the attributes of an element come before its children.
    std::vector<std::uint32_t> others;
    std::vector<std::uint32_t> others_partly;
    std::string reason;  ///< why the part has no value, as for `$x`
  };

  std::vector<Diagnostic> diagnostics;
  std::optional<Witness> witness;  ///< the tree
  std::vector<Part> parts;
};

/// The tree is the document, or without one, the witness that `solve` gives with the same options.
Lighting light(std::string_view text, const Options& options = {}, const std::optional<Document>& document = {});

/// A question as the paper's algorithm sees it, on the tree of first children and next siblings. Long lists are cut
/// short.
struct Dissection {
  struct Formula {
    std::string kind;  ///< name, step, or whole for a fact about the whole tree
    std::string text;
  };
  struct Node {
    std::string label;
    std::optional<std::uint32_t> first;   ///< its first child
    std::optional<std::uint32_t> next;    ///< its next sibling
    std::vector<std::uint32_t> formulas;  ///< those of the lean that hold here
    std::vector<std::string> counters;    ///< the value of each
  };

  std::vector<Diagnostic> diagnostics;
  std::string goal;                     ///< must hold at the document node
  std::vector<std::string> everywhere;  ///< must hold at every node
  std::vector<std::string> equations;   ///< of the names in all these formulas, and of the counters
  std::vector<std::string> closure;
  std::uint32_t closure_size = 0;
  std::vector<Formula> lean;
  std::vector<std::string> counters;  ///< the rest of the lean
  std::uint32_t lean_size = 0;
  std::vector<Node> nodes;  ///< of the witness, in document order from the document node
  std::string reason;       ///< why a witness has none
};

/// With `drawing`, the question is solved, and the nodes are those of the witness that `solve` gives.
Dissection dissect(std::string_view text, const Options& options = {}, bool drawing = true);

/// Where a formula holds in a document, or what a path selects there from some element.
struct Evaluation {
  struct Node {
    std::string path;  ///< as in /a/b[2]/@c
    std::uint32_t line = 0;
    std::uint32_t column = 0;
  };
  struct Count {
    Range range;  ///< of what is counted
    std::string text;
    std::string value;
  };

  std::vector<Diagnostic> diagnostics;
  std::optional<std::uint64_t> total;  ///< of the nodes, listed or not; absent after an error, or with a `reason`
  std::string reason;                  ///< why there is no value, as for `$x` or at a limit
  std::vector<Node> nodes;             ///< the first ones, in document order
  std::vector<Count> counts;
};

/// The text has one bare formula or path, and any definitions that it needs.
Evaluation evaluate(std::string_view text, const Document& document, const Options& options = {},
                    std::size_t most_nodes = SIZE_MAX);

std::string to_json(const Lighting& lighting);
std::string to_json(const Dissection& dissection);
std::string to_json(const Evaluation& evaluation);

}  // namespace mutlin
