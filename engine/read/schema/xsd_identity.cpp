// The small subset of XPath that selectors and fields are written in.
#include "base/text/utf8.hpp"
#include "read/schema/xsd_components.hpp"

namespace mutlin::schema::xsd {
namespace {

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at <= text.size(); at += parts.back().size() + 1) {
    parts.push_back(text.substr(at, text.find(separator, at) - at));
  }
  return parts;
}

bool drop_start(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::optional<NameClass> name_test(const Components& components, Node at, std::string_view test, bool attribute) {
  if (test == "*") return NameClass::any();
  const std::size_t colon = test.find(':');
  const std::string local(test.substr(colon + 1));
  std::string uri;
  if (colon != std::string_view::npos) {
    uri = components.namespace_of(at, test.substr(0, colon));
  } else if (!attribute && at.root()["elementFormDefault"] == "qualified") {
    uri = components.renamed("");
  }
  if (local == "*") return NameClass::in_namespace(uri);
  return text::is_ncname(local) ? std::optional(NameClass::of({uri, local})) : std::nullopt;
}

std::vector<IdentityPath> read_paths(Builder& build, const Components& components, Node at) {
  std::string text = at["xpath"];
  std::erase(text, ' ');
  std::vector<IdentityPath> paths;
  for (std::string_view written : split_at(text, '|')) {
    IdentityPath& path = paths.emplace_back();
    path.descendants = drop_start(written, ".//");
    for (std::string_view step : split_at(written, '/')) {
      if (step == "." && !path.attribute) continue;
      const bool attribute = drop_start(step, "@") || drop_start(step, "attribute::");
      if (!attribute) drop_start(step, "child::");
      const std::optional<NameClass> names = name_test(components, at, step, attribute);
      if (!names || path.attribute || (attribute && at.tag() == "selector")) {
        components.fail(at, '"' + at["xpath"] + "\" is not a path that XML Schema allows in a " + at.tag());
      }
      if (attribute) {
        path.attribute = build.names(*names);
      } else {
        path.steps.push_back(build.names(*names));
      }
    }
  }
  return paths;
}

}  // namespace

Identity read_identity(Builder& build, const Components& components, Node constraint) {
  Identity identity;
  identity.kind = constraint.tag() == "unique" ? Identity::Kind::Unique
                  : constraint.tag() == "key"  ? Identity::Kind::Key
                                               : Identity::Kind::KeyRef;
  identity.name = constraint["name"];
  identity.place = constraint.place();
  for (const Node child : constraint.children()) {
    if (child.tag() != "selector" && child.tag() != "field") components.fail(child, "xs:field is expected here");
    (child.tag() == "field" ? identity.fields.emplace_back() : identity.selector) =
        read_paths(build, components, child);
  }
  if (identity.selector.empty() || identity.fields.empty()) {
    components.fail(constraint, "xs:" + constraint.tag() + " needs an xs:selector and an xs:field");
  }
  return identity;
}

}  // namespace mutlin::schema::xsd
