#pragma once

#include <cstdint>
#include <vector>

#include "read/syntax/ast.hpp"
#include "verify/semantics/tree.hpp"
#include "witness/witness.hpp"

namespace mutlin::semantics {

/// Whether the question is evaluated by walks alone, so that its tree may have shared children.
bool allows_sharing(const syntax::File& file, const syntax::Question& question);

/// A forest in which each list of children is written once, where it first occurs, and left out elsewhere. Elements
/// that have such a list get letters of their own, after those of the witness.
class Outline {
 public:
  struct Place {
    Letter letter = 0;      ///< in the witness
    std::uint32_t row = 0;  ///< its children; of the elements with one row, the first has them and the others borrow
  };

  Outline(const witness::Witness& witness, const Forest& forest, Budget& budget);

  const Forest& forest() const { return outline_; }
  /// Nothing for a letter of the witness.
  const Place* place(Letter letter) const {
    return letter < first_letter_ ? nullptr : &places_[letter - first_letter_];
  }
  bool has_borrowers() const { return places_.size() >= rows_.size(); }

  /// Gives the elements of each group, which have one row, a copy of it. It writes the forest again.
  void part(const std::vector<std::vector<Letter>>& groups);

 private:
  static constexpr std::uint32_t kNoRow = ~0U;

  /// A list with its short repeats written out. Long repeats and nests stay as they are, and share nothing.
  struct Row {
    std::vector<Item> items;
    std::vector<std::uint32_t> below;  ///< by item
  };

  void append(Row& row, ListId list, std::vector<std::uint32_t>& row_of, std::vector<ListId>& lists);
  void write();

  const witness::Witness& witness_;
  Forest forest_;  // with its short nests written out
  Budget& budget_;
  Reservation memory_;
  Letter first_letter_;
  std::vector<Row> rows_;  // the first is the top
  Forest outline_;
  std::vector<Place> places_;
  std::vector<std::pair<std::uint32_t, std::size_t>> homes_;  // by place: its row, and its index there
};

}  // namespace mutlin::semantics
