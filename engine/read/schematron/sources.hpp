#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "read/schematron/rule_set.hpp"
#include "read/xml/document.hpp"

namespace mutlin::schematron {

struct Element {
  const xml::Document* document = nullptr;
  xml::NodeId node = 0;

  /// Whether it is Schematron's element of this name.
  bool is(std::string_view name) const;
  bool is_abstract() const { return attribute("abstract") == "true"; }
  std::optional<std::string> attribute(std::string_view name) const;
  /// Throws if it is missing.
  std::string required(std::string_view name) const;
  Place place() const;
  InputError error(std::string message) const;
};

/// The files of a rule set. Each is read once, and lives as long as this does.
class Sources {
 public:
  Sources(const Options& files, Budget& budget) : files_(files), budget_(budget) {}

  Element root(const std::string& location);
  /// What `href` names, which may end in the id of an element.
  Element referred(const Element& from, std::string_view attribute = "href");
  /// The children that are Schematron's, with each `include` replaced.
  std::vector<Element> children(const Element& parent);
  /// The outermost elements of Schematron in another schema, and in the files that it includes.
  std::vector<Element> embedded(const Element& root);

 private:
  const xml::Document* open(const std::string& path);
  Element included(Element element);

  const Options& files_;
  Budget& budget_;
  std::map<std::string, xml::Document> documents_;
  std::size_t elements_ = 0;
};

}  // namespace mutlin::schematron
