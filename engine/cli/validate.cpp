#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

constexpr std::size_t kMostValidatedBytes = std::size_t{1} << 28U;

Status run_validate(const Arguments& arguments, Console& console) {
  if (arguments.operands.size() < 2) throw Refusal{"expected a schema file, and one document or more"};
  SchemaFile schema = schema_from(arguments, arguments.operands[0]);
  if (!arguments.has("xsi-type")) schema.xsi_type = XsiType::All;
  const Reporting reporting = reporting_from(arguments, console.host());
  Options options = options_from(arguments, console);
  options.read_file = [&host = console.host(), read = options.read_file](const std::string& path) {
    return path == "-" ? host.read_input(kMostValidatedBytes) : read(path);
  };

  const Validation found =
      validate_documents(schema, {arguments.operands.begin() + 1, arguments.operands.end()}, options, reporting);
  console.write(arguments.has("json") ? to_json(found) + "\n" : found.text);
  Excerpts({"mutlin"}, console).report(found.diagnostics);
  Status status = status_of(found.diagnostics);
  for (const Validation::Outcome& outcome : found.documents) {
    if (outcome.valid != "yes") status = worse(status, outcome.valid == "no" ? kNotMet : kUnknown);
  }
  return status;
}

}  // namespace

Command validate_command() {
  return {"validate",
          "SCHEMA DOCUMENT... [OPTIONS]",
          "check XML documents against a schema",
          {kRootFlag,
           {"closed", nullptr, "refuse wildcard content"},
           {"xsi-type", "WHICH", "what xsi:type may name: all (the default), derived or none"},
           kFormatFlag,
           {"all", nullptr, "list every error, and not just the first 100 of a document"},
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when all are valid; 1 when one is not; 2 for bad input, such as XML that is\nnot well-formed; 3 when that "
          "is unknown",
          run_validate};
}

}  // namespace mutlin::cli
