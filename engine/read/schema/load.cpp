#include "read/schema/load.hpp"

#include <algorithm>

#include "base/text/decode.hpp"
#include "read/schema/reading.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::schema {
namespace {

enum class Notation : std::uint8_t { Dtd, Xml, Compact };

/// By the file's extension, else by the first thing in it that is not a comment or an instruction.
Notation notation_of(const xml::File& file) {
  if (file.name.ends_with(".dtd")) return Notation::Dtd;
  if (file.name.ends_with(".rnc")) return Notation::Compact;
  if (file.name.ends_with(".xsd") || file.name.ends_with(".rng")) return Notation::Xml;
  const std::string text = text::decode(file.bytes);
  std::string_view rest = text;
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    const std::string_view end = rest.starts_with("<!--") ? "-->" : rest.starts_with("<?") ? "?>" : "";
    if (end.empty() || rest.find(end) == std::string_view::npos) break;
    rest.remove_prefix(rest.find(end) + end.size());
  }
  if (rest.starts_with('%') || (rest.starts_with("<!") && !rest.starts_with("<!DOCTYPE"))) return Notation::Dtd;
  return rest.starts_with('<') ? Notation::Xml : Notation::Compact;
}

void read_any(Reading& reading, const xml::File& file) {
  const Notation notation = notation_of(file);
  if (notation == Notation::Dtd) return read_dtd(reading, file);
  if (notation == Notation::Compact) return read_relax_ng(reading, file, true);
  xml::Document document = xml::read(file.bytes, file.name, reading.budget);
  const QName root = document.name(document.root);
  if (root.uri == kXsdNamespace) return read_xsd(reading, std::move(document));
  if (root.uri == kRelaxNgNamespace) return read_relax_ng(reading, file, false);
  reading.build.fail({0, document.nodes[document.root].line, document.nodes[document.root].column},
                     "this is not a DTD, an XML Schema or RELAX NG: its root is " + root.local + ", in " +
                         (root.uri.empty() ? "no namespace" : root.uri));
}

void read_all(Reading& reading, const Options& files) {
  const Request& request = reading.request;
  reading.budget.enter("reading a schema");
  const std::string base = files.directory.empty() ? "" : files.directory + '/';
  const std::optional<xml::File> file = files.read_file ? reading.find(base, request.location) : std::nullopt;
  if (!file) throw InputError{Reading::missing(base, request.location)};
  reading.build.file(file->name);
  read_any(reading, *file);
}

void index(Schema& schema) {
  for (ElementId id = 0; id < schema.elements.size(); ++id) {
    const NameClass& names = schema.names[schema.elements[id].names];
    if (!names.finite()) schema.wildcards.push_back(id);
    for (std::size_t i = 0; names.finite() && i < names.names.size(); ++i) schema.named[names.names[i]].push_back(id);
    schema.has_gaps |= schema.elements[id].gap.has_value();
  }
  schema.has_identities = !schema.identities.empty() ||
                          std::any_of(schema.patterns.begin(), schema.patterns.end(),
                                      [](const Pattern& pattern) { return pattern.role != strings::Role::None; });
}

bool has_attribute(const Schema& schema, const char* instance_name) {
  return std::any_of(schema.patterns.begin(), schema.patterns.end(), [&](const Pattern& pattern) {
    return pattern.kind == Pattern::Kind::Attribute &&
           schema.names[pattern.names].contains({std::string(kInstanceNamespace), instance_name});
  });
}

/// The local names that `xsi:type` has in its documents, or nothing if it may have any.
std::optional<std::set<std::string>> instance_types_of(const Schema& schema) {
  std::set<std::string> locals;
  bool has_free = schema.language != Schema::Language::XmlSchema && has_attribute(schema, "type");
  for (const Element& element : schema.elements) {
    if (element.instance_type) locals.insert(element.instance_type->local);
  }
  for (const Pattern& pattern : schema.patterns) {
    has_free |= pattern.kind == Pattern::Kind::Attribute && pattern.operands[0] == kText &&
                schema.names[pattern.names].contains({std::string(kInstanceNamespace), "type"});
  }
  return has_free ? std::nullopt : std::optional(std::move(locals));
}

}  // namespace

Schema load(const Request& request, const Options& files, Budget& budget) {
  Reading reading(request, files, budget);
  read_all(reading, files);
  Schema& schema = reading.build.schema;
  if (request.root && schema.start == kNotAllowed) {
    throw InputError{schema.files[0] + " has no element " + *request.root + " that can be the root"};
  }
  index(schema);
  return std::move(schema);
}

Schema load_container(Request request, const Schema& contained, const Options& files, Budget& budget) {
  request.closed = false;
  request.instance_types = instance_types_of(contained);
  request.xsi_type = request.instance_types && request.instance_types->empty() ? XsiType::None : XsiType::All;
  if (has_attribute(contained, "schemaLocation") || has_attribute(contained, "noNamespaceSchemaLocation")) {
    request.admitted.insert(Omission::LocationHints);
  }
  Schema schema = load(request, files, budget);
  if (request.as_namespace || schema.fixed_namespace.empty() || schema.fixed_namespace != contained.target_namespace) {
    return schema;
  }
  request.admitted.insert(Omission::FixedNamespace);
  return load(request, files, budget);
}

std::vector<Fault> find_faults(Request request, const Options& files, Budget& budget) {
  request.xsi_type = XsiType::None;
  request.closed = false;
  request.root.reset();
  Reading reading(request, files, budget);
  reading.faults.emplace();
  reading.audit([&] { read_all(reading, files); });
  return std::move(*reading.faults);
}

}  // namespace mutlin::schema
