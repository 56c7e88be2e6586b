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

}  // namespace

Schema load(const Request& request, const Options& files, Budget& budget) {
  budget.enter("reading a schema");
  Reading reading(request, files, budget);
  const std::string base = files.directory.empty() ? "" : files.directory + '/';
  const std::optional<xml::File> file = files.read_file ? reading.find(base, request.location) : std::nullopt;
  if (!file) throw InputError{Reading::missing(base, request.location)};
  reading.build.file(file->name);
  read_any(reading, *file);

  Schema& schema = reading.build.schema;
  if (request.root && schema.start == kNotAllowed) {
    throw InputError{file->name + " has no element " + *request.root + " that can be the root"};
  }
  return std::move(schema);
}

}  // namespace mutlin::schema
