#include "ask/compat/outline.hpp"
#include "read/schema/rng_syntax.hpp"

namespace mutlin::compat {
namespace {

using schema::rng::Syntax;

Outline::Part rng_part(const Syntax& syntax, const schema::Schema& read) {
  using Kind = Outline::Part::Kind;
  Outline::Part part{
      .name = syntax.name, .wording = syntax.text, .occurs = std::to_string(static_cast<int>(syntax.kind))};
  part.place = {read.files[syntax.place.file], syntax.place.line, syntax.place.column};
  for (const strings::Facet& facet : syntax.parameters) part.wording.append(facet.name).append(facet.value);
  if (syntax.kind == Syntax::Kind::Define && !syntax.name.empty()) part.title = "the pattern " + syntax.name;
  if (syntax.kind != Syntax::Kind::Element && syntax.kind != Syntax::Kind::Attribute) return part;
  const bool is_element = syntax.kind == Syntax::Kind::Element;
  if (syntax.names.finite() && syntax.names.names.size() == 1) {
    part.kind = is_element ? Kind::Element : Kind::Attribute;
    part.name = syntax.names.names[0].local;
    if (!is_element) part.has_prefix = !syntax.names.names[0].uri.empty();
  } else {
    part.kind = is_element ? Kind::AnyElement : Kind::AnyAttribute;
    part.wording = syntax.names.describe();
  }
  return part;
}

}  // namespace

// Nested grammars are taken to share their names, which at worst gives a change a less exact place.
void Outline::read_relax_ng(const schema::Request& request, const Options& files) {
  schema::Reading reading(request, files, budget_);
  const std::optional<xml::File> file = reading.find("", schema_.files[0]);
  if (!file) return;
  reading.build.file(file->name);
  const std::size_t first = file->bytes.find_first_of("<=#");
  const bool is_xml = file->name.ends_with(".rng") || (first != std::string::npos && file->bytes[first] == '<');
  schema::rng::Files sources(reading, file->name.ends_with(".rnc") || !is_xml);
  const Syntax top = sources.parse(*file, "");

  std::vector<Id> references;
  for (std::vector<std::pair<const Syntax*, Id>> pending{{&top, kStart}}; !pending.empty();) {
    const auto [syntax, outer] = pending.back();
    pending.pop_back();
    Part part = rng_part(*syntax, reading.build.schema);
    // A definition that is combined with an earlier one is a part of that.
    const std::optional<Id> earlier = part.title.empty() ? std::nullopt : like(part);
    if (earlier) part.title.clear();
    const Id id = add(std::move(part), earlier.value_or(outer));
    if (syntax->kind == Syntax::Kind::Ref || syntax->kind == Syntax::Kind::ParentRef) references.push_back(id);
    for (auto child = syntax->children.rbegin(); child != syntax->children.rend(); ++child)
      pending.emplace_back(&*child, id);
  }
  for (const Id id : references) {
    if (const std::optional<Id> target = like({.title = "the pattern " + parts_[id].name}))
      parts_[id].targets = {*target};
  }
}

}  // namespace mutlin::compat
