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
  /// The file that the catalogs give for a namespace.
  std::optional<xml::File> find_by_namespace(const std::string& uri);
  /// The words for a file that `find` does not find.
  static std::string missing(const std::string& base, const std::string& location);

  bool may_be_root(const std::string& local) const { return !request.root || *request.root == local; }

  std::string renamed(std::string_view uri) const {
    const auto other = request.renamed.find(std::string(uri));
    return other == request.renamed.end() ? std::string(uri) : other->second;
  }
  /// Whether these documents are asked for. If they are not, that is noted.
  bool admits(Omission omission, const Place& place) {
    return request.admitted.contains(omission) || (build.schema.omissions.try_emplace(omission, Omitted{place}), false);
  }

  /// Notes what validators refuse a schema for, if that is being looked for.
  void fault(const Place& place, std::string message) {
    if (faults) faults->push_back({std::move(message), build.schema.where(place)});
  }
  /// Runs `work`, and notes an error in it as a fault.
  template <typename Work>
  void audit(Work work) {
    try {
      work();
    } catch (InputError& error) {
      if (faults) faults->push_back({std::move(error.message), error.file + ':' + std::to_string(error.line)});
    }
  }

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
  std::optional<std::vector<Fault>> faults;  ///< if set, what no root reaches is read too

  /// The names that a pattern uses, outside its child elements, in sorted lists.
  struct Uses {
    std::vector<NamesId> elements;
    std::vector<NamesId> attributes;
  };
  std::unordered_map<PatternId, Uses> checked;  ///< by `check_restrictions`

 private:
  std::optional<xml::File> read(const std::string& path);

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
