#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

Status status_for(const std::string& answer) {
  if (answer == "yes") return kSuccess;
  return answer == "no" ? kNotMet : kUnknown;
}

Status run_compat(const Arguments& arguments, Console& console) {
  arguments.need_operands(2, "the old and the new schema file");
  const std::vector<std::string> choices{"backward", "forward", "both", "none"};
  const std::string& required = choices[arguments.choice("require", choices)];
  const Options options = options_from(arguments, console);

  const std::optional<std::string> root = arguments.value("root");
  const Compatibility found = compare({arguments.operands[0], root}, {arguments.operands[1], root}, options);
  console.write(arguments.has("json") ? to_json(found) + "\n" : found.text);
  Excerpts({"mutlin"}, console).report(found.diagnostics);
  Status status = status_of(found.diagnostics);
  if (required == "backward" || required == "both") status = worse(status, status_for(found.backward));
  if (required == "forward" || required == "both") status = worse(status, status_for(found.forward));
  return status;
}

}  // namespace

Command compat_command() {
  return {"compat",
          "OLD NEW [OPTIONS]",
          "list what breaks between two versions of a schema",
          {{"require", "WHICH", "backward: old documents stay valid (the default); forward; both; none"},
           kRootFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when what is required holds; 1 when it does not; 2 for bad input;\n3 when that is unknown",
          run_compat};
}

}  // namespace mutlin::cli
