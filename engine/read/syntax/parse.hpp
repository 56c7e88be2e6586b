#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::syntax {

inline constexpr std::size_t kMaxInputBytes = std::size_t{16} << 20U;
/// Brackets, prefix and postfix operators, fixpoints and uses of definitions are levels. A parenthesis shares the
/// level of the operator that applies to it, and a chain of one operator is no level. Steps around a cycle of
/// equations or of types are not counted, so those must be followed without recursion.
inline constexpr unsigned kMaxNesting = 1000;
inline constexpr unsigned kMaxDigits = 100;
/// The terms that calls and ranges may add to one statement.
inline constexpr std::int64_t kMaxExpansion = 1'000'000;
/// Parsing gives up after this many errors, and keeps no more warnings.
inline constexpr std::size_t kMaxDiagnostics = 20;

struct Declaration {
  std::string kind;  ///< let, type, schema, namespace or mark
  std::string name;
  Span span;
};

struct Parsed {
  File file;  ///< after an error, only its text, its warnings and the outline of its questions may be used
  std::vector<Declaration> declarations;
  std::vector<InputError> errors;
};

struct Included {
  std::string name;  ///< as seen from the text that was typed; a file is included once by each name
  std::string bytes;
};
/// Finds the file of an `include`, which stands in the file `from`, or if that is empty, in the text that was typed.
using Includer = std::function<std::optional<Included>(const std::string& location, const std::string& from)>;

/// Decodes, parses, expands and checks a `.mut` file. After an error it goes on at the next statement. Throws
/// `Undecided` at a limit of the budget.
Parsed parse_all(std::string_view bytes, const Includer& includer, Budget& budget);
Parsed parse_all(std::string_view bytes);

/// The same, but throws the first error.
File parse(std::string_view bytes);

/// The formula itself, or the one that it names.
const Formula& behind_names(const File& file, FormulaId id);

/// The path that a formula is, even through `let`; else the formula itself.
Operand as_operand(const File& file, FormulaId id, Span span);

/// A name as a `.mut` file must write it: in double quotes, unless it is plain and can be no keyword.
std::string written_name(std::string_view name);

}  // namespace mutlin::syntax
