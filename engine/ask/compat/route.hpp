#pragma once

#include "ask/compat/findings.hpp"
#include "ask/compat/target.hpp"

namespace mutlin::compat {

/// A node on the way from the document node to a fault.
struct Link {
  FormId form = schema::kDocument;
  QName name;
  std::optional<Parts> attributes;  ///< or else the fewest that it needs
  bool marked = false;              ///< it is the focus of the document
};
using Route = std::vector<Link>;

/// The top list of a small document along the route, whose last node has `content`. With `targets`, the last node that
/// can have one of them beside it gets one.
ListId build_along(Sides& sides, const Route& route, const Parts& content, Targets* targets = nullptr);

/// As in /order/line.
std::string path_of(const Sides& sides, const Route& route);

}  // namespace mutlin::compat
