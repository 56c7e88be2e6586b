#include "read/schema/catalog.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/errors.hpp"
#include "base/text/spaces.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::schema {
namespace {

constexpr std::string_view kCatalogNamespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
constexpr int kMaxCatalogDepth = 50;

struct EntryForm {
  std::string_view element;
  std::string_view match;
  std::string_view target;
};

constexpr std::array<EntryForm, 11> kEntryForms = {{
    {"system", "systemId", "uri"},
    {"public", "publicId", "uri"},
    {"uri", "name", "uri"},
    {"rewriteSystem", "systemIdStartString", "rewritePrefix"},
    {"rewriteURI", "uriStartString", "rewritePrefix"},
    {"systemSuffix", "systemIdSuffix", "uri"},
    {"uriSuffix", "uriSuffix", "uri"},
    {"delegateSystem", "systemIdStartString", "catalog"},
    {"delegatePublic", "publicIdStartString", "catalog"},
    {"delegateURI", "uriStartString", "catalog"},
    {"nextCatalog", "", "catalog"},
}};

std::string without_dots(std::string_view path) {
  std::vector<std::string_view> kept;
  for (std::size_t at = 0; at <= path.size();) {
    const std::string_view part = path.substr(at, path.find('/', at) - at);
    const bool at_an_end = at == 0 || at == path.size();
    at += part.size() + 1;
    if (part == ".." && !kept.empty() && kept.back() != "..") {
      if (!kept.back().empty()) kept.pop_back();
    } else if (part != "." && (!part.empty() || at_an_end)) {
      kept.push_back(part);
    }
  }
  std::string joined;
  for (std::size_t i = 0; i < kept.size(); ++i) joined.append(i == 0 ? "" : "/").append(kept[i]);
  return joined;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* const digits = text.data() + at + 1;
    const bool escape =
        text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += escape && byte != 0 ? static_cast<char>(byte) : text[at];
    if (escape && byte != 0) at += 2;
  }
  return decoded;
}

constexpr std::string_view kPublicUrn = "urn:publicid:";

/// The public identifier that a URN spells, as RFC 3151 has it.
std::string unwrapped(std::string_view urn) {
  std::string id;
  for (const char c : urn.substr(kPublicUrn.size()))
    id += c == '+' ? " " : c == ':' ? "//" : c == ';' ? "::" : std::string(1, c);
  return text::collapsed(percent_decoded(id));
}

}  // namespace

bool is_url(std::string_view location) {
  const std::size_t colon = location.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ+-.");
  return colon != std::string_view::npos && colon > 1 && location[colon] == ':';
}

std::string resolve_location(std::string_view base, std::string_view reference) {
  const bool file_url = reference.starts_with("file:");
  if (!file_url && is_url(reference)) return std::string(reference);
  for (const std::string_view scheme : {"file://localhost", "file://", "file:"}) {
    if (reference.starts_with(scheme)) reference.remove_prefix(scheme.size());
  }
  std::string path = percent_decoded(reference);
  std::replace(path.begin(), path.end(), '\\', '/');
  const std::size_t host = is_url(base) ? std::min(base.find('/', base.find("//") + 2), base.size()) : 0;
  const std::string_view folder = base.substr(host, base.substr(host).rfind('/') + 1);
  const bool absolute = path.starts_with('/') || (path.size() > 1 && path[1] == ':');
  return std::string(base.substr(0, file_url ? 0 : host)) + without_dots(absolute ? path : std::string(folder) + path);
}

/// An identifier, and the names of the entries that apply to its kind.
struct Catalogs::Key {
  std::string_view id;
  std::string_view exact;
  std::string_view rewrite;
  std::string_view suffix;
  std::string_view delegate;
};

std::optional<std::string> Catalogs::find(const std::string& location, const std::string& public_id) {
  if (public_id.starts_with(kPublicUrn)) return find(location, unwrapped(public_id));
  if (location.starts_with(kPublicUrn)) return find("", public_id.empty() ? unwrapped(location) : public_id);
  const std::vector<Key> external = {{location, "system", "rewriteSystem", "systemSuffix", "delegateSystem"},
                                     {public_id, "public", "", "", "delegatePublic"}};
  const std::vector<Key> uri = {{location, "uri", "rewriteURI", "uriSuffix", "delegateURI"}};
  for (const std::vector<Key>* keys : {&external, &uri}) {
    Visited visited;
    for (const std::string& catalog : options_.catalogs) {
      const std::string file = is_url(catalog) ? resolve_location("", catalog) : catalog;
      if (auto found = search(file, *keys, visited, 0)) return found;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Catalogs::search(const std::string& catalog, const std::vector<Key>& keys, Visited& visited,
                                            int depth) {
  if (depth > kMaxCatalogDepth || !visited.insert(catalog).second) return std::nullopt;
  const std::vector<Entry>& all = entries(catalog, depth == 0);
  budget_.tick(all.size());
  for (const Key& key : keys) {
    if (key.id.empty()) continue;
    std::vector<const Entry*> partial;
    for (const Entry& entry : all) {
      if (entry.kind == key.exact && entry.match == key.id) return entry.target;
      const bool by_start = entry.kind == key.rewrite || entry.kind == key.delegate;
      if (by_start ? key.id.starts_with(entry.match) : entry.kind == key.suffix && key.id.ends_with(entry.match)) {
        partial.push_back(&entry);
      }
    }
    std::stable_sort(partial.begin(), partial.end(),
                     [](const Entry* a, const Entry* b) { return a->match.size() > b->match.size(); });
    for (const std::string_view kind : {key.rewrite, key.suffix, key.delegate}) {
      for (const Entry* entry : partial) {
        if (entry->kind != kind) continue;
        if (kind == key.rewrite) return entry->target + percent_decoded(key.id.substr(entry->match.size()));
        if (kind == key.suffix) return entry->target;
        if (auto found = search(entry->target, keys, visited, depth + 1)) return found;
      }
    }
  }
  for (const Entry& entry : all) {
    if (entry.kind != "nextCatalog") continue;
    if (auto found = search(entry.target, keys, visited, depth + 1)) return found;
  }
  return std::nullopt;
}

const std::vector<Catalogs::Entry>& Catalogs::entries(const std::string& catalog, bool is_given) {
  const auto [known, added] = catalogs_.try_emplace(catalog);
  const std::optional<std::string> bytes = added && !is_url(catalog) ? options_.read_file(catalog) : std::nullopt;
  if (!bytes) return known->second;
  xml::Document document;
  try {
    document = xml::read(*bytes, catalog, budget_);
  } catch (const InputError&) {
    if (is_given) throw;
    return known->second;
  }
  std::vector<std::string> bases = {catalog};
  std::vector<std::size_t> base_of(document.size());
  for (xml::NodeId node = document.root; node < document.size(); ++node) {
    if (document.kind(node) != NodeKind::Element) continue;
    base_of[node] = base_of[document.nodes[node].parent];
    if (const auto base = document.attribute(node, "base", kXmlNamespace)) {
      bases.push_back(resolve_location(bases[base_of[node]], *base));
      base_of[node] = bases.size() - 1;
    }
    for (const EntryForm& form : kEntryForms) {
      if (document.name(node).local != form.element || document.name(node).uri != kCatalogNamespace) continue;
      const auto match = document.attribute(node, form.match);
      const auto target = document.attribute(node, form.target);
      if (!target || (!match && !form.match.empty())) continue;
      known->second.push_back({std::string(form.element), text::collapsed(match.value_or("")),
                               resolve_location(bases[base_of[node]], *target)});
    }
  }
  return known->second;
}

}  // namespace mutlin::schema
