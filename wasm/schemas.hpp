#pragma once

#include "base/text/json.hpp"
#include "mutlin/mutlin.hpp"
#include "values.hpp"

// The requests of schemas.ts.
namespace mutlin::wasm {

inline SchemaFile schema_file_of(const val& file) {
  const auto types = given<std::string>(file["xsiType"]);
  const auto root = given<std::string>(file["root"]);
  return {file["path"].as<std::string>(), root == "" ? std::nullopt : root,
          types == "none"  ? XsiType::None
          : types == "all" ? XsiType::All
                           : XsiType::Derived,
          file["closed"].isTrue(), given<std::string>(file["as"])};
}

/// Nothing if the operation is of another sort.
inline std::optional<std::string> call_about_schemas(const std::string& operation, const val& request,
                                                     const Options& options) {
  if (operation == "survey") return to_json(survey(schema_file_of(request["schema"]), options));
  if (operation == "sample") {
    const SchemaFile schema = schema_file_of(request["schema"]);
    if (const auto seed = given<std::uint32_t>(request["seed"])) return to_json(random_sample(schema, *seed, options));
    return to_json(request["full"].isTrue() ? full_sample(schema, options) : sample(schema, "true", options));
  }
  if (operation != "compare") return std::nullopt;
  const Compatibility found =
      compare(schema_file_of(request["versions"]["old"]), schema_file_of(request["versions"]["new"]), options,
              {.every_witness = false, .reporting = {Format::Markdown, true}});
  return "{\"report\":" + text::JsonWriter().string(found.text).take() + ',' + to_json(found).substr(1);
}

}  // namespace mutlin::wasm
