#include "read/schematron/sources.hpp"

#include <algorithm>

#include "read/schema/catalog.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::schematron {
namespace {

bool is_schematron(const Element& element) {
  const std::string& uri = element.document->name(element.node).uri;
  return element.document->kind(element.node) == NodeKind::Element &&
         (uri == "http://purl.oclc.org/dsdl/schematron" || uri == "http://www.ascc.net/xml/schematron");
}

// The attribute by which an element of XML Schema or RELAX NG names another file.
std::optional<std::string_view> link_of(const Element& element) {
  const QName& name = element.document->name(element.node);
  const std::string_view link = name.uri == "http://www.w3.org/2001/XMLSchema"      ? "schemaLocation"
                                : name.uri == "http://relaxng.org/ns/structure/1.0" ? "href"
                                                                                    : "";
  return element.document->kind(element.node) == NodeKind::Element && element.attribute(link) ? std::optional(link)
                                                                                              : std::nullopt;
}

}  // namespace

bool Element::is(std::string_view name) const { return is_schematron(*this) && document->name(node).local == name; }

std::optional<std::string> Element::attribute(std::string_view name) const {
  const std::optional<std::string_view> value = document->attribute(node, name);
  return value ? std::optional(std::string(*value)) : std::nullopt;
}

std::string Element::required(std::string_view name) const {
  if (std::optional<std::string> value = attribute(name)) return std::move(*value);
  throw error("<" + document->name(node).local + "> needs the attribute " + std::string(name));
}

Place Element::place() const { return {document->file, document->nodes[node].line, document->nodes[node].column}; }

InputError Element::error(std::string message) const {
  const Place where = place();
  return {.message = std::move(message), .file = where.file, .line = where.line, .column = where.column};
}

const xml::Document* Sources::open(const std::string& path) {
  if (const auto known = documents_.find(path); known != documents_.end()) return &known->second;
  const std::string local =
      schema::is_url(path) ? schema::Catalogs(files_, budget_).find(path, "").value_or(path) : path;
  const std::optional<std::string> bytes =
      files_.read_file && !schema::is_url(local) ? files_.read_file(local) : std::nullopt;
  return bytes ? &documents_.emplace(path, xml::read(*bytes, local, budget_)).first->second : nullptr;
}

Element Sources::root(const std::string& location) {
  const xml::Document* document =
      open(schema::resolve_location(files_.directory.empty() ? "" : files_.directory + '/', location));
  if (document == nullptr) throw InputError{"cannot read " + location};
  return {document, document->root};
}

Element Sources::referred(const Element& from, std::string_view attribute) {
  const std::string reference = from.required(attribute);
  const std::size_t hash = reference.find('#');
  const std::string path = schema::resolve_location(from.document->file, reference.substr(0, hash));
  const xml::Document* document = hash == 0 ? from.document : open(path);
  if (document == nullptr) throw from.error("cannot read " + path);
  if (hash == std::string::npos) return {document, document->root};
  const std::string_view id = std::string_view(reference).substr(hash + 1);
  budget_.tick(document->size());
  for (xml::NodeId node = document->root; node < document->size(); ++node) {
    if (document->kind(node) == NodeKind::Element &&
        (document->attribute(node, "id") == id || document->attribute(node, "id", kXmlNamespace) == id)) {
      return {document, node};
    }
  }
  throw from.error(document->file + " has no element with the id " + std::string(id));
}

Element Sources::included(Element element) {
  budget_.tick(10);
  if (++elements_ > kMaxElements)
    throw element.error("the rules have more than a million elements, which is the limit");
  for (std::size_t depth = 0; element.is("include"); ++depth) {
    if (depth == kMaxIncludeDepth) throw element.error("this include leads back to itself, or more than 50 files deep");
    const Element target = referred(element);
    if (target.is("schema"))
      throw element.error("a whole <schema> cannot be included; use <extends href=…> for its contents");
    element = target;
  }
  return element;
}

std::vector<Element> Sources::children(const Element& parent) {
  std::vector<Element> result;
  for (const xml::NodeId node : parent.document->child_elements(parent.node)) {
    if (const Element child = included({parent.document, node}); is_schematron(child)) result.push_back(child);
  }
  return result;
}

std::vector<Element> Sources::embedded(const Element& root) {
  std::vector<Element> result;
  std::vector<const xml::Document*> files{root.document};
  for (std::size_t next = 0; next < files.size(); ++next) {
    const xml::Document& document = *files[next];
    for (xml::NodeId node = document.root; node < document.size();) {
      const Element element{&document, node};
      node = is_schematron(element) && !element.is("schema") ? document.nodes[node].end : node + 1;
      if (is_schematron(element) && !element.is("schema")) result.push_back(included(element));
      const std::optional<std::string_view> link = link_of(element);
      if (!link) continue;
      // An import that is not at hand is of another vocabulary, and needs no error here.
      const std::string path = schema::resolve_location(document.file, element.required(*link));
      const xml::Document* other =
          document.name(element.node).local == "import" ? open(path) : referred(element, *link).document;
      if (other != nullptr && std::find(files.begin(), files.end(), other) == files.end()) files.push_back(other);
    }
  }
  return result;
}

}  // namespace mutlin::schematron
