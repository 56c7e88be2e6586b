#include "read/xml/scanner.hpp"

#include <algorithm>
#include <array>

#include "base/errors.hpp"
#include "base/text/decode.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::xml {
namespace {

constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30U;
/// What a reference costs beside its text, so that empty entities cannot be multiplied for nothing.
constexpr std::uint64_t kReferenceCost = 16;

constexpr std::array<bool, 256> kAsciiNameChars = [] {
  std::array<bool, 256> table{};
  for (const char c : std::string_view("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_:.-")) {
    table[static_cast<unsigned char>(c)] = true;
  }
  return table;
}();

/// The encoding that an XML declaration in ASCII names, in lower case and without hyphens.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  std::string name;
  for (const char c : declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1)) {
    if (c != '-' && c != '_') name += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return name;
}

}  // namespace

void Scanner::open_document(std::string_view bytes, const std::string& file) {
  load(bytes, file, nullptr);
  declaration(true);
}

void Scanner::open_file(std::string_view bytes, const std::string& file, Entity* entity) {
  load(bytes, file, entity);
  declaration(false);
}

void Scanner::load(std::string_view bytes, const std::string& file, Entity* entity) {
  const auto known = std::find(files.begin(), files.end(), file);
  const Position start{static_cast<std::uint32_t>(known - files.begin())};
  if (known == files.end()) {
    files.push_back(file);
    allowance_ += 10 * static_cast<std::uint64_t>(bytes.size());
  }
  if (bytes.size() > kMaxFileBytes) fail(start, "the file is larger than the limit of 1 GB");
  memory_.grow(bytes.size());
  budget_.tick(bytes.size() / 16);

  // The bytes outweigh the declaration, which is often left behind when a file is saved in another encoding.
  const text::Encoding encoding = text::detect_encoding(bytes);
  if (const std::string declared = declared_encoding(bytes); encoding == text::Encoding::Latin1) {
    const bool readable = declared.empty() || declared.starts_with("utf") || declared.ends_with("ascii") ||
                          declared == "iso88591" || declared == "latin1" || declared.ends_with("1252");
    if (!readable) fail(start, "the declared encoding is not one that can be read; save the file as UTF-8");
  }
  push(texts_.emplace_back(text::decode(bytes, encoding)), entity);
  inputs_.back().file_input = inputs_.size() - 1;
  inputs_.back().counted = at_;
  inputs_.back().position = start;
  check_characters();
}

// A DTD's declaration needs an encoding, but libxml2 reads it without, and so do we.
void Scanner::declaration(bool of_document) {
  if (!rest().starts_with("<?xml") || !text::is_space(peek(5))) return;
  advance(5);
  bool spaced = skip_space();
  const auto setting = [&](const std::string& name, const std::string& wanted, bool (*is_good)(std::string_view)) {
    if (!spaced || !take(name)) return false;
    skip_space();
    expect('=');
    skip_space();
    const Position start = position();
    if (!is_good(quoted("the " + name))) fail(start, "in the XML declaration, " + name + " must be " + wanted);
    spaced = skip_space();
    return true;
  };
  const bool has_version = setting("version", "1.0", [](std::string_view value) {
    return value.size() > 2 && value.starts_with("1.") && value.find_first_not_of("0123456789", 2) == std::string::npos;
  });
  if (of_document && !has_version) fail("the XML declaration must start with version=\"1.0\"");
  setting("encoding", "a name such as UTF-8", [](std::string_view value) {
    const auto fits = [](char c) { return kAsciiNameChars[static_cast<unsigned char>(c)] && c != ':'; };
    return !value.empty() && std::all_of(value.begin(), value.end(), fits) && value[0] >= 'A' && value[0] != '_';
  });
  if (of_document) {
    setting("standalone", "yes or no", [](std::string_view value) { return value == "yes" || value == "no"; });
  }
  if (!take("?>")) fail_expecting("\"?>\" at the end of the XML declaration");
}

std::pair<std::string_view, std::string_view> Scanner::instruction(const Position& start) {
  const std::string_view target = name("the target of the instruction");
  if (target.size() == 3 && (target[0] | ' ') == 'x' && (target[1] | ' ') == 'm' && (target[2] | ' ') == 'l') {
    fail(start, "the XML declaration must be the very first thing in the file");
  }
  if (!skip_space() && !rest().starts_with("?>")) fail_expecting("whitespace");
  return {target, until("?>", "the instruction")};
}

void Scanner::check_characters() {
  for (const char* at = at_; at != end_; ++at) {
    const auto byte = static_cast<unsigned char>(*at);
    const bool noncharacter = byte == 0xEF && at[1] == '\xBF' && (at[2] == '\xBE' || at[2] == '\xBF');
    if ((byte < ' ' && !text::is_space(*at)) || noncharacter) {
      at_ = at;
      std::size_t offset = 0;
      fail("XML does not allow the character " + text::code_point_name(text::next_code_point(rest(), offset)));
    }
  }
}

void Scanner::open_entity(std::string_view name, Entity& entity) {
  if (entity.open) fail("the entity " + std::string(name) + " refers to itself");
  push(entity.text, &entity);
}

void Scanner::push(const std::string& text, Entity* entity) {
  if (entity != nullptr) {
    budget_.tick();
    expanded_ += text.size() + kReferenceCost;
    if (expanded_ > allowance_) fail("entities expand past the limit of 10 MB plus ten times the size of the input");
    entity->open = true;
  }
  if (!inputs_.empty()) inputs_.back().at = at_;
  at_ = text.c_str();
  end_ = at_ + text.size();
  inputs_.push_back({at_, end_, entity, inputs_.empty() ? 0 : inputs_.back().file_input});
}

void Scanner::close() {
  inputs_.back().entity->open = false;
  inputs_.pop_back();
  at_ = inputs_.back().at;
  end_ = inputs_.back().end;
}

void Scanner::expect(char c) {
  if (!take(c)) fail_expecting(std::string{'"', c, '"'});
}

bool Scanner::skip_space() {
  const char* const begin = at_;
  while (text::is_space(*at_)) ++at_;
  return at_ != begin;
}

bool Scanner::starts_name(std::size_t ahead) const {
  const auto byte = static_cast<unsigned char>(peek(ahead));
  if (byte < 0x80) return kAsciiNameChars[byte] && byte > '9';
  return text::is_xml_name_start(text::next_code_point(rest(), ahead));
}

std::string_view Scanner::name(std::string_view what) {
  if (!starts_name()) fail_expecting(what);
  return name_token();
}

std::string_view Scanner::name_token() {
  const char* const begin = at_;
  while (true) {
    while (kAsciiNameChars[static_cast<unsigned char>(*at_)]) ++at_;
    std::size_t length = 0;
    if (static_cast<unsigned char>(*at_) < 0x80 || !text::is_xml_name_char(text::next_code_point(rest(), length)))
      break;
    at_ += length;
  }
  if (at_ == begin) fail_expecting("a name");
  return {begin, static_cast<std::size_t>(at_ - begin)};
}

std::string_view Scanner::quoted(std::string_view what) {
  if (take('"')) return until("\"", what);
  if (take('\'')) return until("'", what);
  fail_expecting(std::string(what) + " in quotes");
}

std::string_view Scanner::until(std::string_view terminator, std::string_view what) {
  const std::size_t length = rest().find(terminator);
  if (length == std::string_view::npos) fail(std::string(what) + " is never closed by " + std::string(terminator));
  const std::string_view before = rest().substr(0, length);
  at_ += length + terminator.size();
  return before;
}

std::string_view Scanner::comment() {
  if (rest().find("--") == std::string_view::npos) fail("the comment is never closed by -->");
  const std::string_view body = until("--", "the comment");
  if (!take('>')) fail("a comment cannot hold \"--\"");
  return body;
}

void Scanner::character_reference(std::string& out) {
  const char32_t base = take('x') ? 16 : 10;
  char32_t code_point = 0;
  do {
    const char c = peek();
    const char32_t digit = c >= '0' && c <= '9'   ? c - '0'
                           : c >= 'a' && c <= 'f' ? c - 'a' + 10
                           : c >= 'A' && c <= 'F' ? c - 'A' + 10
                                                  : base;
    if (digit >= base) fail_expecting("a character reference, such as &#160;");
    code_point = std::min<char32_t>(code_point * base + digit, 0x110000);
    advance();
  } while (!take(';'));
  if (!text::is_xml_char(code_point)) fail("this refers to a character that XML does not allow");
  text::append_utf8(out, code_point);
}

void Scanner::reference(std::string& out) {
  if (take('#')) return character_reference(out);
  if (!starts_name()) fail("\"&\" starts a reference; write &amp; for the character itself");
  const std::string name(name_token());
  if (!take(';')) fail("the reference &" + name + " lacks its \";\"; write &amp; for the character itself");
  static constexpr std::array<std::string_view, 5> kPredefined = {"<lt", ">gt", "&amp", "'apos", "\"quot"};
  for (const std::string_view predefined : kPredefined) {
    if (predefined.substr(1) == name) return out.push_back(predefined[0]);
  }
  const auto found = entities.find(name);
  if (found == entities.end()) fail("the entity &" + name + "; is not declared in this file");
  if (found->second.external) fail("the entity &" + name + "; is external, and external entities are never loaded");
  open_entity(name, found->second);
}

void Scanner::attribute_value(std::string& out) {
  const char quote = peek();
  if (quote != '"' && quote != '\'') fail_expecting("a value in quotes");
  advance();
  const std::size_t outer = depth();
  while (true) {
    const char c = peek();
    if (c == '<') fail("an attribute's value cannot hold \"<\"; close its quotes, or write &lt;");
    if (c == '\0') {
      if (depth() == outer) fail("the attribute's value is never closed");
      close();
      continue;
    }
    advance();
    if (c == quote && depth() == outer) return;
    if (c == '&') {
      reference(out);
    } else {
      out += text::is_space(c) ? ' ' : c;
    }
  }
}

Position Scanner::position() {
  Input& file = inputs_[inputs_.back().file_input];
  const char* const target = &file == &inputs_.back() ? at_ : file.at;
  Position position = file.position;
  for (const char* at = file.counted; at != target; ++at) {
    if (*at == '\n') {
      ++position.line;
      position.column = 1;
    } else if (!text::is_continuation(*at)) {
      ++position.column;
    }
  }
  file.counted = target;
  return file.position = position;
}

void Scanner::fail(const Position& position, const std::string& message) const {
  throw InputError{message, {}, {}, files[position.file], position.line, position.column};
}

void Scanner::fail_expecting(std::string_view what) {
  std::string found = inputs_.back().file_input + 1 == depth() ? "the end of the file" : "the end of an entity";
  if (peek() != '\0') {
    std::size_t length = 0;
    const char32_t code_point = text::next_code_point(rest(), length);
    found = text::is_space(peek()) ? "whitespace" : '"' + std::string(rest().substr(0, length)) + '"';
    if (length > 1) found += " (" + text::code_point_name(code_point) + ")";
  }
  fail("expected " + std::string(what) + ", but found " + found);
}

}  // namespace mutlin::xml
