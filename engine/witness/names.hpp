#pragma once

#include <map>
#include <string>

#include "witness/witness.hpp"

namespace mutlin::witness {

/// How the names of a witness are written. Every writer uses the same prefixes: those that the witness asks for,
/// where the empty one makes a default namespace, and `ns1`, `ns2`, … for the rest.
class Names {
 public:
  explicit Names(const Witness& witness);

  /// The name of an element, an attribute or an instruction, with its prefix.
  std::string written(const Label& label) const;
  bool has_prefix(const Label& label) const;
  /// From URI to prefix, for all that must be declared.
  const std::map<std::string, std::string>& prefixes() const { return prefixes_; }

 private:
  std::map<std::string, std::string> prefixes_;
  const Witness& witness_;
};

}  // namespace mutlin::witness
