#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "witness/witness.hpp"

// A witness as JSON, as a tree for the terminal and as XML. No writer recurses, and only XML expands the forest.
namespace mutlin::witness {

/// The `witness` object of the result format. Without `with_xml` it leaves out `xml`.
std::string to_json(const Witness& witness, bool with_xml = true);

struct TextStyle {
  bool colour = false;
  std::size_t most_lines = 200;
};

/// An indented tree, one node a line, in which a repeated part stands once with its count.
std::string to_text(const Witness& witness, const TextStyle& style = {});

inline constexpr std::int64_t kMostXmlElements = 1'000'000;

/// Why the witness cannot be written as an XML document of at most so many elements, or nothing if it can.
std::optional<std::string> xml_refusal(const Witness& witness, const Integer& most_elements = kMostXmlElements);

/// Streams the bare document, in pieces, as UTF-8. `xml_refusal` must have found nothing.
void write_xml(const Witness& witness, const std::function<void(std::string_view)>& sink);
std::string to_xml(const Witness& witness);

}  // namespace mutlin::witness
