#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "ask/report/review.hpp"
#include "read/schema/load.hpp"

// A schema as its author wrote it: declarations, named definitions, and the references between them. The model has
// none of this, since it stores equal patterns once. An outline only names and groups breaks, and decides no answer.
namespace mutlin::compat {

class Outline {
 public:
  using Id = std::uint32_t;
  static constexpr Id kStart = 0;  ///< refers to the roots

  struct Part {
    enum class Kind : std::uint8_t { Other, Type, Element, Attribute, AnyElement, AnyAttribute };

    Kind kind = Kind::Other;
    std::string name;     ///< the local name that it declares or refers to
    std::string wording;  ///< all else that it says by itself, but for `occurs`
    std::string occurs;
    report::Location place;
    std::string title;               ///< of what can be referred to: "the type Address"
    std::string scope;               ///< tells apart equal titles in different namespaces
    std::optional<bool> has_prefix;  ///< of an attribute, where that is plain
    Id outer = kStart;               ///< in which it is written
    std::vector<Id> inner;
    std::vector<Id> targets;
    std::size_t digest = 0;  ///< of its text, without the insides of the declarations in it

    bool declares() const { return kind >= Kind::Element; }
  };

  /// `request` gave `schema`.
  Outline(const schema::Request& request, const schema::Schema& schema, const Options& files, Budget& budget);

  const Part& operator[](Id id) const { return parts_[id]; }
  /// The first part that starts at a place of the schema.
  std::optional<Id> at(const schema::Place& place) const;
  /// The definition that has the title and the scope of one in another outline.
  std::optional<Id> like(const Part& definition) const;
  /// The declaration or definition in which a part is written, or the part itself if it is one.
  Id holder_of(Id id) const;
  /// Of a holder, as in "the attribute id in the type Line".
  std::string describe(Id holder) const;

 private:
  Id add(Part part, Id outer);
  void read_xsd(const schema::Request& request, const Options& files);
  void read_relax_ng(const schema::Request& request, const Options& files);
  void read_dtd(const schema::Request& request, const Options& files);
  /// `text` is what a declaration says after its name, and starts at `place`.
  void read_dtd_words(std::string_view text, report::Location place, Id holder, bool has_attributes);

  const schema::Schema& schema_;
  Budget& budget_;
  Reservation memory_;
  std::vector<Part> parts_;
  std::map<std::tuple<std::string, std::uint32_t, std::uint32_t>, Id> by_place_;
  std::map<std::pair<std::string, std::string>, Id> by_title_;
};

}  // namespace mutlin::compat
