#include "api/json.hpp"
#include "api/problem.hpp"
#include "api/schemas_request.hpp"
#include "ask/compat/compat.hpp"

namespace mutlin {

Compatibility compare(const SchemaFile& older, const SchemaFile& newer, const Options& options,
                      const CompatOptions& comparison) {
  Compatibility found;
  api::Problem problem("", found.diagnostics);
  problem.complete({}, [&] {
    Budget budget = api::budget_for(options);
    compat::Report report =
        compat::compare(api::request_for(older), api::request_for(newer), options, budget, comparison);
    report.review.version = version();
    found.text = report::write(report.review, comparison.reporting.format, comparison.reporting.all);
    found.json = compat::to_json(report);
    found.backward = report.backward.answer.to_string();
    found.forward = report.forward.answer.to_string();
    found.backward_breaks = std::move(report.backward.breaks);
    found.forward_breaks = std::move(report.forward.breaks);
    found.backward_changes = std::move(report.backward.changes);
    found.forward_changes = std::move(report.forward.changes);
    found.caveats = std::move(report.caveats);
    found.passes = report.passes.to_string();
    found.compatibility = compat::compatibility_of(report);
  });
  return found;
}

namespace api {

void fields(Json& json, const Compatibility& compatibility) {
  json.splice(compatibility.json);
  json.field("diagnostics", compatibility.diagnostics);
}

}  // namespace api

std::string to_json(const Compatibility& compatibility) { return api::Json::of(compatibility); }

}  // namespace mutlin
