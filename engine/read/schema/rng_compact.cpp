// The compact syntax of RELAX NG, by recursive descent with one token of look-ahead.
#include <algorithm>
#include <array>
#include <map>

#include "read/schema/rng_syntax.hpp"
#include "read/schema/rng_tokens.hpp"

namespace mutlin::schema::rng {
namespace {

constexpr std::array<std::string_view, 19> kKeywords = {
    "attribute", "default",   "datatypes",  "div",    "element", "empty", "external", "grammar", "include", "inherit",
    "list",      "namespace", "notAllowed", "parent", "mixed",   "start", "string",   "text",    "token"};

class CompactParser {
 public:
  CompactParser(Files& files, const xml::File& file, const std::string& inherited)
      : files_(files), tokens_(tokenise(files.reading, file)), inherited_(inherited), default_namespace_(inherited) {}

  Syntax parse() {
    while (declaration()) {
    }
    skip_annotations();
    Syntax syntax{Kind::Grammar, peek().place};
    const bool defines = is_name(peek()) && (is_assignment(peek(1)) || peek(1).kind == Token::Kind::Annotation);
    if (defines || at("div") || at("include") || peek().kind == Token::Kind::End) {
      definitions(syntax.children);
    } else {
      syntax = pattern();
    }
    if (peek().kind != Token::Kind::End) fail_expecting("a definition or the end of the file");
    return syntax;
  }

 private:
  using Kind = Syntax::Kind;

  bool declaration() {
    if (take("datatypes")) {
      const std::string prefix = word();
      expect("=");
      libraries_[prefix] = literal();
      return true;
    }
    const bool is_default = take("default");
    if (!is_default && !at("namespace")) return false;
    expect("namespace");
    const std::string prefix = is_default && at("=") ? "" : word();
    expect("=");
    const std::string uri = take("inherit") ? inherited_ : literal();
    if (is_default) default_namespace_ = uri;
    namespaces_[prefix] = uri;
    if (!prefix.empty()) files_.reading.build.suggest_prefix(uri, prefix);
    return true;
  }

  void definitions(std::vector<Syntax>& into) {
    const Reading::Level level(files_.reading, peek().place);
    for (skip_annotations(); is_name(peek()); skip_annotations()) {
      const Place place = peek().place;
      if (peek(1).kind == Token::Kind::Annotation) {
        ++next_;
      } else if (take("div")) {
        braced_definitions(into);
      } else if (take("include")) {
        const std::string location = literal();
        const std::string uri = passed_namespace();
        std::vector<Syntax> overrides;
        if (at("{")) braced_definitions(overrides);
        files_.include(place, location, uri, std::move(overrides), into);
      } else {
        Syntax definition{Kind::Define, place};
        if (!take("start")) definition.name = identifier();
        if (!is_assignment(peek())) fail_expecting("\"=\"");
        definition.text = at("|=") ? "choice" : at("&=") ? "interleave" : "";
        ++next_;
        definition.children.push_back(pattern());
        into.push_back(std::move(definition));
      }
    }
  }

  void braced_definitions(std::vector<Syntax>& into) {
    expect("{");
    definitions(into);
    expect("}");
  }

  std::string passed_namespace() {
    if (!take("inherit")) return default_namespace_;
    expect("=");
    const Place place = peek().place;
    return bound(namespaces_, word(), place);
  }

  Syntax pattern() {
    Syntax first = particle();
    if (!at_connector()) return first;
    const std::string connector = peek().text;
    Syntax whole{connector == "," ? Kind::Group : connector == "|" ? Kind::Choice : Kind::Interleave, first.place};
    whole.children.push_back(std::move(first));
    while (take(connector)) whole.children.push_back(particle());
    if (at_connector()) fail(peek().place, "\",\", \"|\" and \"&\" have no precedence: add parentheses");
    return whole;
  }

  Syntax particle() {
    Syntax operand = primary();
    skip_following_annotations();
    if (!at("?") && !at("*") && !at("+")) return operand;
    Syntax whole{at("?") ? Kind::Optional : at("*") ? Kind::ZeroOrMore : Kind::OneOrMore, operand.place};
    whole.children.push_back(std::move(operand));
    ++next_;
    skip_following_annotations();
    return whole;
  }

  Syntax primary() {
    skip_annotations();
    const Reading::Level level(files_.reading, peek().place);
    Syntax syntax{Kind::Ref, peek().place};
    const auto starts = [&](std::string_view keyword, Kind kind) {
      return take(keyword) && (syntax.kind = kind, true);
    };
    if (take("(")) {
      syntax = pattern();
      expect(")");
    } else if (take("external")) {
      const std::string location = literal();
      syntax = files_.external(syntax.place, location, passed_namespace());
    } else if (starts("element", Kind::Element) || starts("attribute", Kind::Attribute) || starts("list", Kind::List) ||
               starts("mixed", Kind::Mixed)) {
      if (syntax.kind <= Kind::Attribute)
        syntax.names = name_class(syntax.kind == Kind::Element ? default_namespace_ : "");
      expect("{");
      syntax.children.push_back(pattern());
      expect("}");
    } else if (starts("grammar", Kind::Grammar)) {
      braced_definitions(syntax.children);
    } else if (peek().kind == Token::Kind::Literal || peek().kind == Token::Kind::Prefixed || at("string") ||
               at("token")) {
      datatype(syntax);
    } else if (!starts("empty", Kind::Empty) && !starts("text", Kind::Text) &&
               !starts("notAllowed", Kind::NotAllowed)) {
      if (!starts("parent", Kind::ParentRef) && !is_name(peek())) fail_expecting("a pattern");
      syntax.name = identifier();
    }
    return syntax;
  }

  void datatype(Syntax& syntax) {
    syntax.name = "token";
    if (peek().kind != Token::Kind::Literal) {
      const std::string& written = tokens_[next_++].text;
      const std::size_t colon = written.find(':');
      if (colon != std::string::npos) syntax.library = bound(libraries_, written.substr(0, colon), syntax.place);
      syntax.name = written.substr(colon + 1);
    }
    syntax.kind = peek().kind == Token::Kind::Literal ? Kind::Value : Kind::Data;
    if (syntax.kind == Kind::Value) {
      syntax.text = literal();
      if (syntax.name != "QName" && syntax.name != "NOTATION") return;
      syntax.prefixes = namespaces_;
      syntax.prefixes[""] = default_namespace_;
      return;
    }
    if (take("{")) {
      for (skip_annotations(); !take("}"); skip_annotations()) {
        std::string name = word();
        expect("=");
        syntax.parameters.push_back({std::move(name), literal()});
      }
    }
    if (take("-")) syntax.children.push_back(primary());
  }

  NameClass name_class(const std::string& unprefixed) {
    NameClass names;
    do {
      names = names | simple_name_class(unprefixed);
      skip_following_annotations();
    } while (take("|"));
    return names;
  }

  NameClass simple_name_class(const std::string& unprefixed) {
    skip_annotations();
    const Token& token = peek();
    const Reading::Level level(files_.reading, token.place);
    if (take("(")) {
      NameClass inner = name_class(unprefixed);
      expect(")");
      return inner;
    }
    if (!is_name(token) && !at("*")) fail_expecting("a name");
    ++next_;
    const std::size_t colon = token.text.find(':');
    const bool prefixed = colon != std::string::npos;
    const std::string uri = prefixed ? bound(namespaces_, token.text.substr(0, colon), token.place) : unprefixed;
    if (!token.text.ends_with('*')) return NameClass::of({uri, token.text.substr(colon + 1)});
    const NameClass all = prefixed ? NameClass::in_namespace(uri) : NameClass::any();
    return take("-") ? all - simple_name_class(unprefixed) : all;
  }

  std::string literal() {
    std::string text;
    do {
      if (peek().kind != Token::Kind::Literal) fail_expecting("a literal in quotes");
      text += tokens_[next_++].text;
    } while (take("~"));
    return text;
  }

  std::string word() {
    if (peek().kind != Token::Kind::Word && peek().kind != Token::Kind::Escaped) fail_expecting("a name");
    return tokens_[next_++].text;
  }

  std::string identifier() {
    if (std::any_of(kKeywords.begin(), kKeywords.end(), [this](std::string_view keyword) { return at(keyword); })) {
      fail(peek().place, peek().text + " is a keyword; write \\" + peek().text + " for the name");
    }
    return word();
  }

  const std::string& bound(const std::map<std::string, std::string>& table, const std::string& prefix,
                           const Place& place) const {
    const auto found = table.find(prefix);
    if (found == table.end()) fail(place, "the prefix " + prefix + " is not declared");
    return found->second;
  }

  void skip_annotations() {
    while (peek().kind == Token::Kind::Annotation) ++next_;
  }

  void skip_following_annotations() {
    for (; take(">>"); next_ += 2) {
      if (!is_name(peek()) || peek(1).kind != Token::Kind::Annotation) fail_expecting("a name and an annotation");
    }
  }

  static bool is_name(const Token& token) { return token.kind <= Token::Kind::Prefixed; }
  static bool is_assignment(const Token& token) { return token.kind == Token::Kind::Sign && token.text.ends_with('='); }
  const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  bool at(std::string_view text) const {
    return (peek().kind == Token::Kind::Word || peek().kind == Token::Kind::Sign) && peek().text == text;
  }
  bool at_connector() const { return at(",") || at("|") || at("&"); }
  bool take(std::string_view text) { return at(text) && (++next_, true); }
  void expect(const std::string& text) {
    if (!take(text)) fail_expecting('"' + text + '"');
  }

  [[noreturn]] void fail(const Place& place, const std::string& message) const {
    files_.reading.build.fail(place, message);
  }
  [[noreturn]] void fail_expecting(const std::string& what) const {
    const std::string found = peek().kind == Token::Kind::End ? "the end of the file" : '"' + peek().text + '"';
    fail(peek().place, "expected " + what + ", but found " + found);
  }

  Files& files_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  const std::string& inherited_;
  std::string default_namespace_;
  std::map<std::string, std::string> namespaces_ = {{"xml", std::string(kXmlNamespace)}};
  std::map<std::string, std::string> libraries_ = {{"xsd", std::string(kXsdDatatypes)}};
};

}  // namespace

Syntax parse_compact(Files& files, const xml::File& file, const std::string& inherited) {
  return CompactParser(files, file, inherited).parse();
}

}  // namespace mutlin::schema::rng
