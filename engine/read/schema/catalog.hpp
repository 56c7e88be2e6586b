#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "mutlin/options.hpp"

namespace mutlin::schema {

/// Whether a location has a scheme. A drive letter is none.
bool is_url(std::string_view location);
/// A reference as seen from the file `base`, without "." and "..". A `file:` URL becomes a path.
std::string resolve_location(std::string_view base, std::string_view reference);

/// OASIS XML catalogs, searched in the order of xmllint. Each is read when a search first reaches it, and one that is
/// missing counts as empty, as does a malformed one that another leads to.
class Catalogs {
 public:
  Catalogs(const Options& options, Budget& budget) : options_(options), budget_(budget) {}

  /// Where the catalogs send a resource: by its location as a system identifier, then by `public_id`, then as a URI.
  std::optional<std::string> find(const std::string& location, const std::string& public_id);

 private:
  struct Entry {
    std::string kind;  // the element's name
    std::string match;
    std::string target;
  };
  struct Key;
  using Visited = std::set<std::string>;

  const std::vector<Entry>& entries(const std::string& catalog, bool is_given);
  std::optional<std::string> search(const std::string& catalog, const std::vector<Key>& keys, Visited& visited,
                                    int depth);

  const Options& options_;
  Budget& budget_;
  std::map<std::string, std::vector<Entry>> catalogs_;
};

}  // namespace mutlin::schema
