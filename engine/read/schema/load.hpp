#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "mutlin/options.hpp"
#include "mutlin/schema_options.hpp"
#include "read/schema/model.hpp"

namespace mutlin::schema {

struct Request {
  std::string location;                     ///< a path from `Options::directory`, or a URL for the catalogs
  std::optional<std::string> root;          ///< the local name of the root
  std::optional<std::string> as_namespace;  ///< to stand for the target namespace
  /// The question's own prefixes and their namespaces. A DTD takes from here a prefix that it does not fix itself. If
  /// XML Schema's instance namespace is here, `xsi:schemaLocation` is among the attributes of each element.
  std::map<std::string, std::string> namespaces;
  XsiType xsi_type = XsiType::Derived;
  /// Leaves out the documents in which an element is matched by a wildcard, or stands inside an untyped element.
  bool closed = false;
  std::map<std::string, std::string> renamed;  ///< namespaces to stand for others
  /// If set, `xsi:type` names only types with these local names, which keeps the model small.
  std::optional<std::set<std::string>> instance_types;
  std::set<Omission> admitted;  ///< the omissions not to make
};

/// Reads a DTD, an XML Schema 1.0 or RELAX NG, and all that it includes, through `files.read_file` and
/// `files.catalogs`. Throws `InputError`: with no `file` if the request is at fault, so that the caller adds its span.
/// Throws `Undecided` at a limit, or for a construct that is not modelled and bears on the whole schema.
Schema load(const Request& request, const Options& files, Budget& budget);

/// Reads the side of a comparison that has to accept the documents of `contained`: with all that a validator takes.
Schema load_container(Request request, const Schema& contained, const Options& files, Budget& budget);

struct Fault {
  std::string message;
  std::string where;
};

/// Why validators would not load a schema that `load` reads. It knows the common reasons, and not all.
std::vector<Fault> find_faults(Request request, const Options& files, Budget& budget);

}  // namespace mutlin::schema
