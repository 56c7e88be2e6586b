#include "ask/compat/outline.hpp"

#include "base/hash.hpp"

namespace mutlin::compat {

Outline::Outline(const schema::Request& request, const schema::Schema& schema, const Options& files, Budget& budget)
    : schema_(schema), budget_(budget), memory_(budget) {
  parts_.push_back({.place = {schema.files[0]}, .title = "the roots"});
  if (schema.language == schema::Schema::Language::XmlSchema) read_xsd(request, files);
  if (schema.language == schema::Schema::Language::RelaxNg) read_relax_ng(request, files);
  if (schema.language == schema::Schema::Language::Dtd) read_dtd(request, files);
  const std::hash<std::string> hash;
  for (auto part = parts_.rbegin(); part != parts_.rend(); ++part) {
    part->digest = hash_combine(hash(part->name), hash(part->wording));
    for (const Id id : part->inner) {
      const Part& inner = parts_[id];
      part->digest = hash_combine(hash_combine(part->digest, hash(inner.occurs)),
                                  inner.declares() ? hash(inner.name) : inner.digest);
    }
  }
}

Outline::Id Outline::add(Part part, Id outer) {
  budget_.tick(16);
  memory_.grow(2 * sizeof(Part) + part.wording.size() + part.place.file.size());
  const auto id = static_cast<Id>(parts_.size());
  part.outer = outer;
  if (part.title.empty()) {
    parts_[outer].inner.push_back(id);
  } else {
    by_title_.try_emplace({part.title, part.scope}, id);
  }
  if (part.declares() || part.kind == Part::Kind::Type) {
    by_place_.try_emplace({part.place.file, part.place.line, part.place.column}, id);
  }
  parts_.push_back(std::move(part));
  return id;
}

std::optional<Outline::Id> Outline::at(const schema::Place& place) const {
  const auto found = by_place_.find({schema_.files[place.file], place.line, place.column});
  return found == by_place_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Outline::Id> Outline::like(const Part& definition) const {
  const auto found = by_title_.find({definition.title, definition.scope});
  return found == by_title_.end() ? std::nullopt : std::optional(found->second);
}

Outline::Id Outline::holder_of(Id id) const {
  while (parts_[id].title.empty() && !parts_[id].declares()) id = parts_[id].outer;
  return id;
}

std::string Outline::describe(Id holder) const {
  const Part& part = parts_[holder];
  if (!part.title.empty()) return part.title;
  std::string path = part.name;
  Id outer = holder_of(part.outer);
  for (; parts_[outer].title.empty(); outer = holder_of(parts_[outer].outer)) {
    path.insert(0, parts_[outer].name + (part.kind == Part::Kind::Attribute && path == part.name ? "/@" : "/"));
  }
  const std::string own = part.kind == Part::Kind::Element     ? "the element " + path
                          : part.kind == Part::Kind::Attribute ? "the attribute " + path
                                                               : "a wildcard";
  return outer == kStart ? own : own + " in " + parts_[outer].title;
}

}  // namespace mutlin::compat
