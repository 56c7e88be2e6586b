#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/errors.hpp"
#include "read/schema/builder.hpp"
#include "read/schema/catalog.hpp"
#include "read/schema/load.hpp"
#include "read/xml/document.hpp"
#include "read/xml/dtd.hpp"

namespace mutlin::schema {

/// What the three readers share while one schema is read.
class Reading {
 public:
  Reading(const Request& request, const Options& options, Budget& budget)
      : request(request), budget(budget), build(budget), options_(options), catalogs_(options, budget) {}

  /// The file that `location` names, as seen from the file `base`: itself, else what the catalogs give, else for a URL
  /// the file of the same name beside `base`.
  std::optional<xml::File> find(const std::string& base, const std::string& location,
                                const std::string& public_id = "");
  /// The same for a reference at `asker`, where a missing file is reported.
  xml::File open(const Place& asker, const std::string& location, const std::string& public_id = "");
  /// The words for a file that `find` does not find.
  static std::string missing(const std::string& base, const std::string& location);

  bool may_be_root(const std::string& local) const { return !request.root || *request.root == local; }

  /// Runs a builder of simple types, and gives its error a place.
  template <typename Make>
  strings::SimpleType type_at(const Place& place, Make make) const {
    try {
      return make();
    } catch (const InputError& error) {
      if (!error.file.empty()) throw;
      build.fail(place, error.message);
    }
  }

  /// One more level of the readers' recursion, for as long as it lives.
  class Level {
   public:
    Level(Reading& reading, const Place& place);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --reading_.depth_; }

   private:
    Reading& reading_;
  };

  const Request& request;
  Budget& budget;
  Builder build;

  /// The names that a pattern uses, outside its child elements, in sorted lists.
  struct Uses {
    std::vector<NamesId> elements;
    std::vector<NamesId> attributes;
  };
  std::unordered_map<PatternId, Uses> checked;  ///< by `check_restrictions`

 private:
  const Options& options_;
  Catalogs catalogs_;
  int depth_ = 0;
};

// Each fills `reading.build.schema`, with the roots that the request admits.
void read_dtd(Reading& reading, const xml::File& file);
void read_xsd(Reading& reading, xml::Document document);
void read_relax_ng(Reading& reading, const xml::File& file, bool compact);

/// Refuses content that breaks what `Pattern` promises: an attribute twice, one name on two sides of an interleave,
/// data beside other children, or repeated groups of attributes.
void check_restrictions(Reading& reading, PatternId content, const Place& place);

inline constexpr std::string_view kXsdNamespace = "http://www.w3.org/2001/XMLSchema";
inline constexpr std::string_view kRelaxNgNamespace = "http://relaxng.org/ns/structure/1.0";

}  // namespace mutlin::schema
