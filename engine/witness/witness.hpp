#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/forest.hpp"
#include "base/node.hpp"

namespace mutlin::witness {

/// What a node carries.
struct Label {
  NodeKind kind = NodeKind::Element;
  QName name;                      ///< in XML mode: of an element or attribute, or an instruction's target
  std::vector<std::string> marks;  ///< sorted: all the names in logic mode, the free propositions in XML mode
  std::string value;               ///< of an attribute, text, comment or instruction
  bool focus = false;              ///< where the formula holds, or the target
  bool context = false;
};

/// An `xmlns` or `xmlns:prefix` attribute. One that is not required is written only if its prefix is in use.
struct Declaration {
  std::string prefix;
  std::string uri;
  bool required = false;
};

/// A tree, or for a type a forest, that shows an answer. The document node is implied above the top list.
/// Attributes are the first children of their element. At most one node is the focus, and one the context.
struct Witness {
  Forest forest;
  std::vector<Label> labels;  ///< by letter
  bool xml = false;
  bool focus_on_document = false;
  bool minimal = false;
  std::map<std::string, std::string> prefixes;  ///< from namespace URI to the prefix that writers should use
  /// A DTD says where a namespace may be declared. If this is not empty, each is declared on the outermost elements
  /// that list it here, by their names, in place of the root.
  std::multimap<QName, Declaration> declarations;
  /// What the prefixes in QName values stand for. One with no namespace must stay undeclared. The empty prefix is the
  /// default namespace of the elements that have a prefix.
  std::map<std::string, std::string> value_prefixes;
  std::set<std::string> entities;  ///< the unparsed ones that its internal subset declares

  Integer elements() const {
    return forest.count([this](Letter letter) { return labels[letter].kind == NodeKind::Element; });
  }
};

bool has_prefix(const Witness& witness, const Label& label);
/// The namespace that a prefix in a value stands for at an element, as the witness is written. Throws `Undecided` if
/// that depends on how its names are written.
std::optional<std::string> namespace_in_value(const Witness& witness, const Label& element, std::string_view prefix);

}  // namespace mutlin::witness
