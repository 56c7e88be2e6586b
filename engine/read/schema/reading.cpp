#include "read/schema/reading.hpp"
#include "base/hash.hpp"

namespace mutlin::schema {
namespace {

constexpr int kMaxReadingDepth = 500;

}  // namespace

std::optional<xml::File> Reading::read(const std::string& path) {
  std::optional<std::string> bytes = is_url(path) ? std::nullopt : options_.read_file(path);
  if (!bytes) return std::nullopt;
  build.schema.fingerprint = hash_combine(build.schema.fingerprint, std::hash<std::string>()(*bytes));
  return xml::File{path, std::move(*bytes)};
}

std::optional<xml::File> Reading::find_by_namespace(const std::string& uri) {
  const std::optional<std::string> mapped = catalogs_.find(uri, "");
  return mapped ? read(*mapped) : std::nullopt;
}

std::optional<xml::File> Reading::find(const std::string& base, const std::string& location,
                                       const std::string& public_id) {
  const std::string path = resolve_location(base, location);
  if (auto file = read(path)) return file;
  if (const auto mapped = catalogs_.find(path, public_id)) {
    if (auto file = read(*mapped)) return file;
  }
  if (!is_url(path)) {
    // A name on disk may really hold what reads as an escape.
    if (location.find_first_of("%\\") == std::string::npos) return std::nullopt;
    return read(location.starts_with('/') ? location : base.substr(0, base.rfind('/') + 1) + location);
  }
  const std::string plain = path.substr(0, path.find_first_of("?#"));
  const std::string beside = resolve_location(base, "./" + plain.substr(plain.rfind('/') + 1));
  std::optional<xml::File> file = beside == base || plain.ends_with('/') ? std::nullopt : read(beside);
  if (file) build.schema.stand_ins.emplace(plain, beside);
  return file;
}

xml::File Reading::open(const Place& asker, const std::string& location, const std::string& public_id) {
  const std::string& base = build.schema.files[asker.file];
  std::optional<xml::File> file = find(base, location, public_id);
  if (!file) build.fail(asker, missing(base, location) + " (" + base + " asks for it)");
  return std::move(*file);
}

std::string Reading::missing(const std::string& base, const std::string& location) {
  const std::string path = resolve_location(base, location);
  if (!is_url(path)) return "cannot read the file " + (path.empty() ? location : path);
  return "no local copy of " + path + " was found, and nothing is fetched: save it under its own name in the same " +
         "folder, or list it in an XML catalog";
}

Reading::Level::Level(Reading& reading, const Place& place) : reading_(reading) {
  reading.budget.tick();
  if (reading.depth_ == kMaxReadingDepth) {
    reading.build.fail(place,
                       "the schema nests deeper than the limit of " + std::to_string(kMaxReadingDepth) + " levels");
  }
  ++reading.depth_;
}

}  // namespace mutlin::schema
