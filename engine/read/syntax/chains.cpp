// Generated formulas often bracket a chain pair by pair: ((a & b) & c) & d. A group whose loosest operator is the one
// beside it means the same without its parentheses. Those near the surface stay, for the sake of their spans.
// Cost: one pass.
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "read/syntax/characters.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

constexpr std::size_t kKeptLevels = 100;

/// The connectives are in the order of their binding. `Binder` is whatever may reach as far right as it can.
enum class Piece : std::uint8_t { Other, And, Or, Implies, Iff, Binder, Open, Close };

/// The piece that starts at `offset`, and its end.
std::pair<Piece, std::size_t> piece_at(std::string_view plain, std::size_t offset) {
  static constexpr std::pair<std::string_view, Piece> kPieces[] = {
      {"(", Piece::Open},   {")", Piece::Close},    {"&&", Piece::And},     {"&", Piece::And},    {"∧", Piece::And},
      {"||", Piece::Or},    {"|", Piece::Or},       {"∨", Piece::Or},       {"∪", Piece::Or},     {"<->", Piece::Iff},
      {"<=>", Piece::Iff},  {"->", Piece::Implies}, {"=>", Piece::Implies}, {"→⟩", Piece::Other}, {"→", Piece::Binder},
      {".", Piece::Binder}, {":", Piece::Binder},   {",", Piece::Binder},   {";", Piece::Binder}, {"\\", Piece::Binder},
      {"∖", Piece::Binder}, {"⋀", Piece::Binder},   {"⋁", Piece::Binder},   {"∈", Piece::Binder}};
  if (const std::size_t end = skip_verbatim(plain, offset); end > offset) return {Piece::Other, end};
  if (const std::size_t end = skip_word(plain, offset); end > offset)
    return {plain.substr(offset, end - offset) == "in" ? Piece::Binder : Piece::Other, end};
  for (const auto& [spelling, piece] : kPieces) {
    if (plain[offset] == spelling[0] && plain.substr(offset).starts_with(spelling))
      return {piece, offset + spelling.size()};
  }
  return {Piece::Other, offset + 1};
}

std::size_t next_piece(std::string_view plain, std::size_t offset) {
  return skip_gap(plain, skip_filler(plain, offset), true);
}

bool is_needless(Piece before, Piece loosest, Piece after) {
  if (loosest == Piece::Other || loosest == Piece::Binder) return false;
  if (before == loosest && after == Piece::Close) return true;
  return loosest != Piece::Implies && after == loosest && (before == loosest || before == Piece::Open);
}

}  // namespace

void flatten_chains(std::string& plain) {
  struct Opened {
    std::size_t offset = 0;
    Piece before = Piece::Other;
    Piece loosest = Piece::Other;
  };
  if (static_cast<std::size_t>(std::count(plain.begin(), plain.end(), '(')) <= kKeptLevels) return;
  std::vector<Opened> open;
  Piece last = Piece::Other;
  for (std::size_t offset = next_piece(plain, 0); offset < plain.size();) {
    const auto [piece, end] = piece_at(plain, offset);
    const std::size_t next = next_piece(plain, end);
    if (piece == Piece::Open) {
      open.push_back({offset, last});
    } else if (piece == Piece::Close && !open.empty()) {
      if (open.size() > kKeptLevels && next < plain.size() &&
          is_needless(open.back().before, open.back().loosest, piece_at(plain, next).first)) {
        plain[open.back().offset] = plain[offset] = ' ';
      }
      open.pop_back();
    } else if (!open.empty()) {
      open.back().loosest = std::max(open.back().loosest, piece);
    }
    last = piece;
    offset = next;
  }
}

}  // namespace mutlin::syntax
