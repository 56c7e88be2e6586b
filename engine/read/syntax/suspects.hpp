#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "read/syntax/ast.hpp"

namespace mutlin::syntax {

/// The names that a file's text has, by what they were read as. Quoted labels are above suspicion, and left out.
struct Sightings {
  /// Its first use.
  struct Label {
    Span span;
    Span statement;
    std::set<std::uint32_t> questions;  ///< those that have it, by place; 0 stands for the definitions
  };
  struct Definition {
    std::string name;
    Span statement;
    bool is_type = false;
  };

  std::map<std::string, Label> labels;
  std::map<std::string, Label> bare_elements;  ///< in types, without brackets
  std::set<std::string> elements;              ///< all in types, and the marks
  std::vector<Definition> definitions;
};

/// A warning for each label that is probably meant as something else.
std::vector<InputError> suspect_names(const File& file, const Sightings& sightings);

}  // namespace mutlin::syntax
