// Reads markup declarations. A parameter entity is opened wherever whitespace may stand and closed at its end, so
// nothing is substituted in a copy of the text, and the cost is the length of the expansion.
#include "read/xml/dtd.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace mutlin::xml {
namespace {

constexpr std::string_view kPublicCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \r\n-'()+,./:=?;!*#@$_%";

class DtdReader {
 public:
  DtdReader(Scanner& scanner, const EntityLoader* loader) : in_(scanner), loader_(loader) {}

  Dtd external_subset() {
    declarations('\0');
    return std::move(dtd_);
  }

  Dtd doctype() {
    if (!in_.skip_space()) in_.fail_expecting("whitespace");
    in_.name("the name of the root");
    in_.skip_space();
    if (Entity subset; in_.starts_name()) external_id(subset, false);
    in_.skip_space();
    if (in_.take('[')) {
      declarations(']');
      in_.advance();
      in_.skip_space();
    }
    in_.expect('>');
    return std::move(dtd_);
  }

 private:
  using Attribute = Dtd::Attribute;
  using Particle = Dtd::Particle;

  void declarations(char terminator) {
    std::size_t open_sections = 0;
    for (skip(); in_.depth() > 1 || in_.peek() != terminator || open_sections > 0; skip()) {
      if (in_.take("<!--")) {
        in_.comment();
      } else if (const Position start = in_.position(); in_.take("<?")) {
        in_.instruction(start);
      } else if (in_.take("<![")) {
        if (is_internal()) in_.fail(start, "a conditional section cannot stand in the internal subset");
        open_sections += conditional_section() ? 1 : 0;
      } else if (open_sections > 0 && in_.take("]]>")) {
        --open_sections;
      } else {
        declaration(open_sections > 0);
      }
    }
  }

  void declaration(bool in_section) {
    const Position start = in_.position();
    const std::size_t depth = in_.depth();
    in_declaration_ = true;
    if (in_.take("<!ELEMENT")) {
      element(start);
    } else if (in_.take("<!ATTLIST")) {
      attribute_list(start);
    } else if (in_.take("<!ENTITY")) {
      entity(start);
    } else if (Entity notation; in_.take("<!NOTATION")) {
      separate();
      in_.name("the notation's name");
      separate();
      external_id(notation, true);
    } else {
      in_.fail_expecting(in_section ? "a declaration or \"]]>\"" : "a declaration, such as <!ELEMENT");
    }
    skip();
    if (in_.depth() < depth) in_.fail("a declaration must end in the entity where it starts");
    in_.expect('>');
    in_declaration_ = false;
  }

  bool is_internal() const { return loader_ == nullptr && in_.depth() == 1; }

  /// Passes whitespace, and the starts and ends of parameter entities, which count as whitespace.
  bool skip() {
    for (bool skipped = false;; skipped = true) {
      if (in_.skip_space()) continue;
      // No name starts like this, so it is a comment inside a declaration, or a tag that may be omitted.
      if (in_.peek() == '-' && (in_.peek(1) == '-' || in_.peek(1) == ' ') && !in_enumeration_) {
        in_.fail("this is SGML, as in the DTDs of HTML 4; only XML DTDs can be read");
      }
      if (in_.peek() == '\0' && in_.depth() > 1) {
        in_.close();
      } else if (in_.peek() == '%' && in_.starts_name(1)) {
        open_parameter();
      } else {
        return skipped;
      }
    }
  }

  void separate() {
    if (!skip()) in_.fail_expecting("whitespace");
  }

  void open_parameter() {
    if (in_declaration_ && is_internal()) {
      in_.fail("in the internal subset, a parameter entity cannot stand inside a declaration");
    }
    in_.advance();
    const std::string name(in_.name("the name of a parameter entity"));
    in_.expect(';');
    const auto found = dtd_.parameters.find(name);
    if (found == dtd_.parameters.end()) {
      if (!passed_over_) in_.fail("the parameter entity %" + name + "; is not declared before this use");
    } else if (Entity& entity = found->second; !entity.external || entity.open) {
      in_.open_entity(name, entity);
    } else if (loader_ == nullptr) {
      passed_over_ = true;
    } else {
      const File file = (*loader_)(entity);
      in_.open_file(file.bytes, file.name, &entity);
    }
  }

  /// Returns whether the section is included; an ignored one is passed.
  bool conditional_section() {
    skip();
    const bool included = in_.take("INCLUDE");
    if (!included && !in_.take("IGNORE")) in_.fail_expecting("INCLUDE or IGNORE");
    skip();
    in_.expect('[');
    for (std::size_t open = included ? 0 : 1; open > 0; --open) {
      const std::string_view ignored = in_.until("]]>", "the conditional section");
      for (auto at = ignored.find("<!["); at != std::string_view::npos; at = ignored.find("<![", at + 1)) ++open;
    }
    return included;
  }

  std::uint32_t element_name() {
    const auto [entry, added] = dtd_.by_name.try_emplace(std::string(in_.name("the name of an element")),
                                                         static_cast<std::uint32_t>(dtd_.elements.size()));
    if (added) dtd_.elements.push_back({entry->first});
    return entry->second;
  }

  void element(const Position& start) {
    using Content = Dtd::Element::Content;
    separate();
    const std::uint32_t index = element_name();
    separate();
    Content content = in_.take("EMPTY") ? Content::Empty : in_.take("ANY") ? Content::Any : Content::Children;
    Particle model;
    if (content == Content::Children) {
      if (!in_.take('(')) in_.fail_expecting("EMPTY, ANY or \"(\"");
      skip();
      if (in_.take("#PCDATA")) content = Content::Mixed;
      model = content == Content::Mixed ? mixed() : group(1);
    }
    Dtd::Element& element = dtd_.elements[index];
    if (element.content != Content::Undeclared) return;  // validators keep the first
    element.content = content;
    element.model = std::move(model);
    element.position = start;
  }

  Particle mixed() {
    Particle choice{Particle::Kind::Choice, true, true};
    for (skip(); in_.take('|'); skip()) {
      skip();
      choice.parts.push_back({Particle::Kind::Element, false, false, element_name()});
    }
    if (!in_.take(')')) in_.fail_expecting("\"|\" or \")\"");
    if (!in_.take('*') && !choice.parts.empty()) in_.fail_expecting("\"*\" after mixed content");
    return choice;
  }

  /// After its opening parenthesis.
  Particle group(int depth) {
    if (depth > kMaxGroupDepth) in_.fail("groups nest deeper than the limit of " + std::to_string(kMaxGroupDepth));
    Particle whole;
    char separator = '\0';
    do {
      skip();
      if (in_.take('(')) {
        whole.parts.push_back(group(depth + 1));
      } else {
        whole.parts.push_back({Particle::Kind::Element, false, false, element_name()});
        occurrence(whole.parts.back());
      }
      skip();
      if (separator == '\0') separator = in_.peek() == '|' ? '|' : ',';
    } while (in_.take(separator));
    if (!in_.take(')')) in_.fail_expecting(std::string("\"") + separator + "\" or \")\"");
    whole.kind = separator == '|' ? Particle::Kind::Choice : Particle::Kind::Sequence;
    occurrence(whole);
    return whole;
  }

  void occurrence(Particle& particle) {
    particle.optional = in_.peek() == '?' || in_.peek() == '*';
    particle.repeated = in_.peek() == '+' || in_.peek() == '*';
    if (particle.optional || particle.repeated) in_.advance();
  }

  void attribute_list(const Position& start) {
    separate();
    const std::uint32_t index = element_name();
    dtd_.elements[index].attribute_lists.push_back(start);
    for (bool spaced = skip(); in_.peek() != '>'; spaced = skip()) {
      if (!spaced) in_.fail_expecting("whitespace or \">\"");
      Attribute attribute{std::string(in_.name("the name of an attribute, or \">\""))};
      separate();
      attribute_type(attribute);
      separate();
      attribute.required = in_.take("#REQUIRED");
      if (!attribute.required && !in_.take("#IMPLIED")) {
        attribute.fixed = in_.take("#FIXED");
        if (attribute.fixed) separate();
        in_.attribute_value(attribute.value.emplace());
        if (attribute.type != Attribute::Type::Text) attribute.value = text::collapsed(*attribute.value);
      }
      std::vector<Attribute>& all = dtd_.elements[index].attributes;
      in_.tick(all.size() / 8);
      if (std::none_of(all.begin(), all.end(), [&](const Attribute& first) { return first.name == attribute.name; })) {
        all.push_back(std::move(attribute));
      }
    }
  }

  void attribute_type(Attribute& attribute) {
    // In the order of Attribute::Type.
    static constexpr std::array<std::string_view, 9> kTypes = {"CDATA",    "ID",      "IDREF",    "IDREFS",  "ENTITY",
                                                               "ENTITIES", "NMTOKEN", "NMTOKENS", "NOTATION"};
    attribute.type = Attribute::Type::Enumeration;
    const bool is_notation = in_.peek() != '(';
    if (is_notation) {
      const Position start = in_.position();
      const std::string_view word = in_.name("the type of the attribute");
      const auto* const found = std::find(kTypes.begin(), kTypes.end(), word);
      if (found == kTypes.end()) in_.fail(start, std::string(word) + " is not a type of attributes, as CDATA is");
      attribute.type = static_cast<Attribute::Type>(found - kTypes.begin());
      if (attribute.type != Attribute::Type::Enumeration) return;
      separate();
    }
    in_.expect('(');
    in_enumeration_ = true;
    do {
      skip();
      attribute.choices.emplace_back(is_notation ? in_.name("the name of a notation") : in_.name_token());
      skip();
    } while (in_.take('|'));
    in_enumeration_ = false;
    if (!in_.take(')')) in_.fail_expecting("\"|\" or \")\"");
  }

  void entity(const Position& start) {
    separate();
    const bool parameter = in_.take('%');
    if (parameter) separate();
    std::string name(in_.name("the name of the entity"));
    separate();
    Entity entity;
    entity.declared = start;
    if (in_.peek() == '"' || in_.peek() == '\'') {
      entity_value(entity.text);
    } else {
      external_id(entity, false);
      entity.unparsed = skip() && !parameter && in_.take("NDATA");
      if (entity.unparsed) {
        separate();
        in_.name("the name of a notation");
      }
    }
    (parameter ? dtd_.parameters : in_.entities).try_emplace(std::move(name), std::move(entity));
  }

  void entity_value(std::string& out) {
    const char quote = in_.peek();
    in_.advance();
    const std::size_t outer = in_.depth();
    while (in_.depth() > outer || !in_.take(quote)) {
      if (in_.peek() == '\0') {
        if (in_.depth() == outer) in_.fail("the entity's value is never closed");
        in_.close();
      } else if (in_.peek() == '%') {
        open_parameter();
      } else if (in_.peek() == '&' && in_.take("&#")) {
        in_.character_reference(out);
      } else if (in_.take('&')) {
        out.append("&").append(in_.name("the name of an entity (write &amp; for the character \"&\")")) += ';';
        in_.expect(';');
      } else {
        std::size_t length = 1;
        for (char c = in_.peek(1); c != quote && c != '%' && c != '&' && c != '\0';) c = in_.peek(++length);
        out += in_.rest().substr(0, length);
        in_.advance(length);
      }
    }
  }

  void external_id(Entity& entity, bool public_alone) {
    entity.external = true;
    if (in_.take("PUBLIC")) {
      separate();
      const Position start = in_.position();
      const std::string_view id = in_.quoted("the public identifier");
      if (id.find_first_not_of(kPublicCharacters) != std::string_view::npos) {
        in_.fail(start, "a public identifier holds only letters, digits, spaces and -'()+,./:=?;!*#@$_%");
      }
      entity.public_id = text::collapsed(id);
    } else if (!in_.take("SYSTEM")) {
      in_.fail_expecting("SYSTEM, PUBLIC or a value in quotes");
    }
    const bool spaced = skip();
    if (public_alone && !entity.public_id.empty() && in_.peek() == '>') return;
    if (!spaced) in_.fail_expecting("whitespace and a system identifier");
    entity.system_id = in_.quoted("the system identifier");
  }

  Scanner& in_;
  const EntityLoader* loader_;
  Dtd dtd_;
  bool in_declaration_ = false;
  bool in_enumeration_ = false;  // where a token may start with a hyphen
  bool passed_over_ = false;     // an external entity was not loaded, and it may have declared others
};

}  // namespace

Dtd read_external_subset(Scanner& scanner, const EntityLoader& loader) {
  return DtdReader(scanner, &loader).external_subset();
}

Dtd read_doctype(Scanner& scanner) { return DtdReader(scanner, nullptr).doctype(); }

}  // namespace mutlin::xml
