#pragma once

#include <random>
#include <string>
#include <vector>

#include "kernel/content/terms.hpp"

namespace mutlin::content {

/// A random regular expression over the letters from a, as it was drawn: nothing is simplified.
struct Expression {
  enum class Kind : std::uint8_t { Letter, Sequence, Choice, Repeat, Interleave };
  struct Shape {
    unsigned letters = 2;
    std::vector<Bounds> bounds;
    bool interleaves = false;
  };

  Kind kind = Kind::Letter;
  Symbol letter = 0;
  Bounds bounds;
  std::vector<Expression> operands;

  static Expression draw(std::mt19937& random, const Shape& shape, int depth) {
    Expression result{depth == 0 ? Kind::Letter : static_cast<Kind>(random() % (shape.interleaves ? 5 : 4)),
                      static_cast<Symbol>(random() % shape.letters), shape.bounds[random() % shape.bounds.size()]};
    const int count = result.kind == Kind::Letter ? 0 : result.kind == Kind::Repeat ? 1 : 2;
    for (int index = 0; index < count; ++index) result.operands.push_back(draw(random, shape, depth - 1));
    return result;
  }

  /// The same, with one part drawn anew.
  Expression changed(std::mt19937& random, const Shape& shape) const {
    Expression result = *this;
    if (kind == Kind::Repeat && random() % 2 == 0) {
      result.bounds = shape.bounds[random() % shape.bounds.size()];
    } else if (operands.empty() || random() % 5 == 0) {
      result = draw(random, shape, 1);
    } else {
      Expression& operand = result.operands[random() % operands.size()];
      operand = operand.changed(random, shape);
    }
    return result;
  }

  Term term(Terms& terms) const {
    std::vector<Term> parts;
    for (const Expression& operand : operands) parts.push_back(operand.term(terms));
    if (kind == Kind::Letter) return terms.symbol(letter);
    if (kind == Kind::Repeat) return terms.repeat(parts[0], bounds);
    if (kind == Kind::Interleave) return terms.interleave(parts);
    return kind == Kind::Sequence ? terms.sequence(parts) : terms.choice(parts);
  }

  /// As a type or in RELAX NG's compact syntax, with a text for each letter.
  std::string text(const std::vector<std::string>& letters) const {
    if (kind == Kind::Letter) return letters[letter];
    const std::string first = '(' + operands[0].text(letters);
    if (kind != Kind::Repeat) {
      const char* sign = kind == Kind::Sequence ? ", " : kind == Kind::Choice ? " | " : " & ";
      return first + sign + operands[1].text(letters) + ')';
    }
    if (bounds == Bounds{0, 1}) return first + ")?";
    if (!bounds.most && bounds.least <= 1) return first + (bounds.is_star() ? ")*" : ")+");
    return first + "){" + bounds.least.to_string() + ',' + (bounds.most ? bounds.most->to_string() : "") + '}';
  }
};

}  // namespace mutlin::content
