#pragma once

#include "ask/compat/findings.hpp"
#include "ask/compat/pairing.hpp"

namespace mutlin::compat {

/// A node that a left document is to have, with some of its values and children. The rest is made as small as it can
/// be.
struct Sketch {
  Pairing::Edge node;
  std::vector<Pairing::Value> values;
  std::vector<Sketch> children;

  /// This node's children gain the path, and at its end `end`'s values and children.
  void extend(const Pairing::Path& path, Sketch end);
  /// Adds the children of another sketch of this node. For so many levels, one that is there already is not added
  /// again.
  void merge(const Sketch& other, std::size_t shared_levels);
  std::size_t height() const;
};

/// The labels of the sketched attributes, and of the elements whose text is sketched, have this among their marks.
inline constexpr const char* kSketchedMark = "sketched";

/// The top list of a document, if the content models have room for the sketch of its document node.
std::optional<ListId> draw(Sides& sides, const Pairing& pairing, const Sketch& document);

}  // namespace mutlin::compat
