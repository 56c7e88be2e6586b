#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "base/text/spaces.hpp"

namespace mutlin::xml {

/// Entity references may add this many bytes to a document or a DTD, and ten more for each byte of its files.
inline constexpr std::uint64_t kMaxExpansion = 10'000'000;

struct Position {
  std::uint32_t file = 0;  ///< into Scanner::files
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

struct Entity {
  std::string text;
  std::string public_id;
  std::string system_id;
  bool external = false;
  bool unparsed = false;
  bool open = false;  ///< it is being read, so a reference to it is a cycle
  Position declared;
};

/// The tokens that documents and DTDs share, read from a stack of files and entities. No token spans two inputs, and
/// each input ends in a zero byte, which XML does not allow elsewhere. Every fault is thrown as an `InputError`.
class Scanner {
 public:
  explicit Scanner(Budget& budget) : budget_(budget), memory_(budget) {}

  /// Decodes a document and goes on in it, after its XML declaration.
  void open_document(std::string_view bytes, const std::string& file);
  /// The same for a DTD or an external entity, whose declaration differs a little.
  void open_file(std::string_view bytes, const std::string& file, Entity* entity = nullptr);
  void open_entity(std::string_view name, Entity& entity);
  /// Goes back to the input that opened this one.
  void close();
  std::size_t depth() const { return inputs_.size(); }
  void tick(std::uint64_t steps = 1) { budget_.tick(steps); }

  char peek(std::size_t ahead = 0) const { return at_[ahead]; }
  std::string_view rest() const { return {at_, static_cast<std::size_t>(end_ - at_)}; }
  void advance(std::size_t bytes = 1) { at_ += bytes; }
  bool take(char c) { return *at_ == c && (++at_, true); }
  bool take(std::string_view word) { return rest().starts_with(word) && (at_ += word.size(), true); }
  void expect(char c);
  bool skip_space();

  /// A name, which may hold colons. `what` is for the error.
  std::string_view name(std::string_view what);
  std::string_view name_token();
  bool starts_name(std::size_t ahead = 0) const;
  /// What stands between quotes, as it is.
  std::string_view quoted(std::string_view what);
  /// What stands before `terminator`, which is passed too.
  std::string_view until(std::string_view terminator, std::string_view what);
  /// After "<!--".
  std::string_view comment();
  /// After "<?", which is at `start`: the target and the data.
  std::pair<std::string_view, std::string_view> instruction(const Position& start);
  /// After "&#".
  void character_reference(std::string& out);
  /// After "&": appends the character that it stands for, or opens its entity.
  void reference(std::string& out);
  void attribute_value(std::string& out);

  /// The place in the innermost file.
  Position position();
  [[noreturn]] void fail(const std::string& message) { fail(position(), message); }
  [[noreturn]] void fail(const Position& position, const std::string& message) const;
  [[noreturn]] void fail_expecting(std::string_view what);

  std::vector<std::string> files;
  std::unordered_map<std::string, Entity> entities;  ///< the general ones

 private:
  struct Input {
    const char* at = nullptr;  // while another is on top
    const char* end = nullptr;
    Entity* entity = nullptr;
    std::size_t file_input = 0;     // the innermost file at or below this input
    const char* counted = nullptr;  // in a file, `position` is that of this byte
    Position position;
  };

  void push(const std::string& text, Entity* entity);
  void load(std::string_view bytes, const std::string& file, Entity* entity);
  void check_characters();
  void declaration(bool of_document);

  Budget& budget_;
  Reservation memory_;
  std::deque<std::string> texts_;
  std::vector<Input> inputs_;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  std::uint64_t expanded_ = 0;
  std::uint64_t allowance_ = kMaxExpansion;
};

}  // namespace mutlin::xml
