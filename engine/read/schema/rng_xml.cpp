// The XML syntax of RELAX NG.
#include <algorithm>
#include <array>

#include "base/text/utf8.hpp"
#include "read/schema/rng_syntax.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::schema::rng {
namespace {

/// In the order of Syntax::Kind.
constexpr std::array<std::string_view, 18> kPatternTags = {
    "element", "attribute", "group",     "interleave", "choice", "optional",   "zeroOrMore", "oneOrMore", "list",
    "mixed",   "ref",       "parentRef", "empty",      "text",   "notAllowed", "value",      "data",      "grammar"};

class XmlParser {
 public:
  XmlParser(Files& files, const xml::File& file, const std::string& inherited)
      : files_(files),
        build_(files.reading.build),
        document_(xml::read(file.bytes, file.name, files.reading.budget)),
        file_(build_.file(file.name)),
        inherited_(inherited) {}

  Syntax parse() {
    if (document_.name(document_.root).uri != kRelaxNgNamespace) fail(document_.root, "this is not RELAX NG");
    for (const xml::Binding& binding : document_.bindings) {
      if (!binding.prefix.empty()) build_.suggest_prefix(binding.uri, binding.prefix);
    }
    return pattern(document_.root);
  }

 private:
  using Kind = Syntax::Kind;
  using NodeId = xml::NodeId;

  Syntax pattern(NodeId node) {
    const Reading::Level level(files_.reading, place(node));
    if (tag(node) == "externalRef") return files_.external(place(node), location(node), namespace_at(node));
    const auto* const known = std::find(kPatternTags.begin(), kPatternTags.end(), tag(node));
    if (known == kPatternTags.end()) fail(node, tag(node) + " is not a pattern of RELAX NG");
    Syntax syntax{static_cast<Kind>(known - kPatternTags.begin()), place(node)};
    std::vector<NodeId> operands = children(node);
    if (syntax.kind == Kind::Element || syntax.kind == Kind::Attribute) syntax.names = own_names(node, operands);
    if (syntax.kind == Kind::Grammar) {
      definitions(node, syntax.children);
    } else if (syntax.kind == Kind::Value || syntax.kind == Kind::Data) {
      datatype(node, syntax);
    } else if (syntax.kind >= Kind::Ref) {
      if (syntax.kind <= Kind::ParentRef) syntax.name = required(node, "name");
      if (!operands.empty()) fail(node, tag(node) + " cannot hold a pattern");
    } else if (syntax.kind == Kind::Attribute && operands.empty()) {
      syntax.children.push_back({Kind::Text, syntax.place});
    } else {
      patterns(node, operands, syntax);
    }
    return syntax;
  }

  void patterns(NodeId node, const std::vector<NodeId>& operands, Syntax& into) {
    if (operands.empty()) fail(node, tag(node) + " needs a pattern inside it");
    into.children.reserve(operands.size());
    for (const NodeId operand : operands) into.children.push_back(pattern(operand));
  }

  void datatype(NodeId node, Syntax& syntax) {
    const bool typed = syntax.kind == Kind::Data || document_.attribute(node, "type");
    syntax.name = typed ? required(node, "type") : "token";
    if (typed) syntax.library = inherited(node, "datatypeLibrary").value_or("");
    if (syntax.kind == Kind::Value) syntax.text = document_.string_value(node);
    if (syntax.name == "QName" || syntax.name == "NOTATION") {
      const std::string name = text::collapsed(syntax.text);
      const std::string prefix = name.substr(0, name.find(':'));
      syntax.prefixes[""] = namespace_at(node);
      if (const auto uri = prefix.empty() ? std::nullopt : document_.namespace_of(node, prefix))
        syntax.prefixes[prefix] = *uri;
    }
    for (const NodeId child : children(node)) {
      if (syntax.kind == Kind::Data && tag(child) == "param") {
        syntax.parameters.push_back({required(child, "name"), document_.string_value(child)});
      } else if (syntax.kind == Kind::Data && tag(child) == "except") {
        patterns(child, children(child), syntax);
      } else {
        fail(child, tag(child) + " cannot stand in " + tag(node));
      }
    }
  }

  void definitions(NodeId holder, std::vector<Syntax>& into) {
    const Reading::Level level(files_.reading, place(holder));
    for (const NodeId node : children(holder)) {
      if (tag(node) == "div") {
        definitions(node, into);
      } else if (tag(node) == "include") {
        std::vector<Syntax> overrides;
        definitions(node, overrides);
        files_.include(place(node), location(node), namespace_at(node), std::move(overrides), into);
      } else if (tag(node) == "start" || tag(node) == "define") {
        Syntax& definition = into.emplace_back();
        definition.kind = Kind::Define;
        definition.place = place(node);
        if (tag(node) == "define") definition.name = required(node, "name");
        definition.text = text::collapsed(document_.attribute(node, "combine").value_or(""));
        patterns(node, children(node), definition);
      } else {
        fail(node, tag(node) + " cannot stand in a grammar");
      }
    }
  }

  /// Takes the name class, if it is written as an element, out of `operands`.
  NameClass own_names(NodeId node, std::vector<NodeId>& operands) {
    if (const auto name = document_.attribute(node, "name")) {
      const bool unqualified = tag(node) == "attribute" && !document_.attribute(node, "ns");
      return qualified(node, *name, unqualified ? "" : namespace_at(node));
    }
    if (operands.empty()) fail(node, tag(node) + " needs a name");
    const NodeId first = operands.front();
    operands.erase(operands.begin());
    return name_class(first);
  }

  NameClass name_class(NodeId node) {
    const Reading::Level level(files_.reading, place(node));
    if (tag(node) == "name") return qualified(node, document_.string_value(node), namespace_at(node));
    const bool wildcard = tag(node) == "anyName" || tag(node) == "nsName";
    if (!wildcard && tag(node) != "choice" && tag(node) != "except")
      fail(node, "a name or a name class is needed here");
    NameClass inner;
    for (const NodeId child : children(node)) inner = inner | name_class(child);
    if (!wildcard) return inner;
    return (tag(node) == "anyName" ? NameClass::any() : NameClass::in_namespace(namespace_at(node))) - inner;
  }

  NameClass qualified(NodeId node, std::string_view written, std::string uri) const {
    const std::string name = text::collapsed(written);
    const std::size_t colon = name.find(':');
    if (!text::is_ncname(name.substr(colon + 1))) fail(node, '"' + name + "\" is not a valid name");
    if (colon != std::string::npos) {
      const auto bound = document_.namespace_of(node, name.substr(0, colon));
      if (!bound) fail(node, "the prefix of " + name + " is not declared");
      uri = *bound;
    }
    return NameClass::of({std::move(uri), name.substr(colon + 1)});
  }

  std::optional<std::string_view> inherited(NodeId node, std::string_view name) const {
    for (; node != xml::kDocumentNode; node = document_.nodes[node].parent) {
      if (const auto value = document_.attribute(node, name)) return value;
    }
    return std::nullopt;
  }

  std::string namespace_at(NodeId node) const { return std::string(inherited(node, "ns").value_or(inherited_)); }

  std::string location(NodeId node) const {
    std::string href = required(node, "href");
    for (; node != xml::kDocumentNode; node = document_.nodes[node].parent) {
      if (const auto base = document_.attribute(node, "base", kXmlNamespace)) href = resolve_location(*base, href);
    }
    return href;
  }

  std::string required(NodeId node, const std::string& attribute) const {
    std::string value = text::collapsed(document_.attribute(node, attribute).value_or(""));
    if (value.empty()) fail(node, tag(node) + " needs the attribute " + attribute);
    return value;
  }

  /// Elements of other namespaces are annotations.
  std::vector<NodeId> children(NodeId node) const {
    std::vector<NodeId> own = document_.child_elements(node);
    std::erase_if(own, [this](NodeId child) { return document_.name(child).uri != kRelaxNgNamespace; });
    return own;
  }

  const std::string& tag(NodeId node) const { return document_.name(node).local; }
  Place place(NodeId node) const { return {file_, document_.nodes[node].line, document_.nodes[node].column}; }
  [[noreturn]] void fail(NodeId node, const std::string& message) const { build_.fail(place(node), message); }

  Files& files_;
  Builder& build_;
  xml::Document document_;
  std::uint32_t file_;
  const std::string& inherited_;
};

}  // namespace

Syntax parse_xml(Files& files, const xml::File& file, const std::string& inherited) {
  return XmlParser(files, file, inherited).parse();
}

}  // namespace mutlin::schema::rng
