#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "witness/witness.hpp"

// A witness as a drawing, in which a repeated part stands once with its count.
namespace mutlin::witness {

/// One box of a drawing. Each comes after its parent, in document order.
struct Box {
  /// A `Note` is no node: it says how the boxes below it are repeated, or that some are left out.
  enum class Kind : std::uint8_t { Element, Other, Note };

  Kind kind = Kind::Element;
  std::size_t depth = 0;
  std::vector<std::string> lines;  ///< its names, then its attributes and its role; they have no control character
  bool focus = false;
  bool context = false;
};

/// They form one tree. After `most` boxes, a last note stands for the rest.
std::vector<Box> boxes_of(const Witness& witness, std::size_t most);

std::string to_svg(const Witness& witness);
std::string to_dot(const Witness& witness);
/// A `forest` environment.
std::string to_tikz(const Witness& witness);

}  // namespace mutlin::witness
