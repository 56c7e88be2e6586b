#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "read/syntax/ast.hpp"
#include "witness/witness.hpp"

namespace mutlin::repair {

/// What some XPaths suggest trying.
struct Hints {
  std::set<std::string> names;  ///< the local names that they mention
  bool has_wildcard = false;
  std::vector<std::string> values;
};

Hints hints_from(const syntax::File& file, std::vector<syntax::xpath::ExprId> roots);

/// A small witness written out, whose values can be changed. Its elements stay the same.
class Variation {
 public:
  /// Throws `Undecided` if it is too large.
  Variation(const witness::Witness& witness, const Hints& hints);

  /// The number of values that the XPaths may see: of attributes, of texts, and of texts that could be added.
  std::size_t places() const { return places_.size(); }
  void set(std::size_t place, const std::string& value) { nodes_[places_[place]].label.value = value; }
  /// Of attributes and of elements without children.
  void fill_empty_values(const std::string& value);
  /// Exchanges two neighbouring elements; `choice` says which.
  void swap_siblings(std::size_t choice);
  witness::Witness document() const;

 private:
  struct Node {
    witness::Label label;
    std::vector<std::size_t> children;  ///< each stands later in `nodes_`
    bool is_between = false;            ///< a text beside an element
  };

  void expand(ListId list, std::size_t parent, const std::function<void(std::size_t)>& hole);
  std::size_t add(witness::Label label);
  void add_places(std::size_t element, const Hints& hints);

  const witness::Witness* source_;
  std::vector<Node> nodes_;  // the first is the document node; an empty text is not there
  std::vector<std::size_t> places_;
};

}  // namespace mutlin::repair
