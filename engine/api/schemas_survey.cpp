#include <set>

#include "api/json.hpp"
#include "api/problem.hpp"
#include "api/schemas_request.hpp"
#include "ask/sample/roots.hpp"

namespace mutlin {
namespace {

std::vector<Survey::Namespace> namespaces_of(const schema::Schema& schema, const std::string& first) {
  std::vector<std::string> uris{first};
  std::set<std::string> seen{first};
  const auto add = [&](schema::NamesId id) {
    for (const QName& name : schema.names[id].names) {
      if (schema.names[id].finite() && seen.insert(name.uri).second) uris.push_back(name.uri);
    }
  };
  for (const schema::Element& element : schema.elements) add(element.names);
  for (const schema::Pattern& pattern : schema.patterns) {
    if (pattern.kind == schema::Pattern::Kind::Attribute) add(pattern.names);
  }
  std::vector<Survey::Namespace> found;
  std::size_t made_up = 0;
  for (const std::string& uri : uris) {
    if (uri.empty() || uri == kXmlNamespace || uri == schema::kInstanceNamespace) continue;
    std::string prefix;
    for (const auto& [declared, meant] : schema.declared_prefixes) {
      if (meant == uri && prefix.empty()) prefix = declared;
    }
    while (prefix.empty()) {
      prefix = ++made_up == 1 ? "p" : 'p' + std::to_string(made_up);
      if (schema.declared_prefixes.contains(prefix)) prefix.clear();
    }
    found.push_back({prefix, uri});
  }
  return found;
}

}  // namespace

Survey survey(const SchemaFile& schema, const Options& options) {
  Survey found;
  api::Problem problem("", found.diagnostics);
  problem.complete({}, [&] {
    Budget budget = api::budget_for(options);
    schema::Request request = api::request_for(schema);
    request.closed = true;
    const schema::Schema read = schema::load(request, options, budget);
    const std::vector<QName> roots = samples::likely_roots(read, budget);
    for (const QName& root : roots) found.roots.push_back({root.local, root.uri});
    found.namespaces = namespaces_of(read, roots.empty() ? read.target_namespace : roots[0].uri);
  });
  return found;
}

namespace api {

void fields(Json& json, const Survey::Root& root) {
  json.field("name", root.name);
  json.field("uri", root.uri);
}

void fields(Json& json, const Survey::Namespace& bound) {
  json.field("prefix", bound.prefix);
  json.field("uri", bound.uri);
}

void fields(Json& json, const Survey& survey) {
  json.field("roots", survey.roots);
  json.field("namespaces", survey.namespaces);
  json.field("diagnostics", survey.diagnostics);
}

}  // namespace api

std::string to_json(const Survey& survey) { return api::Json::of(survey); }

}  // namespace mutlin
