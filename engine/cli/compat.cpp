#include "cli/command.hpp"
#include "cli/compat_revision.hpp"

namespace mutlin::cli {
namespace {

CompatOptions comparison_from(const Arguments& arguments, Host& host) {
  CompatOptions comparison{
      static_cast<CompatOptions::Require>(arguments.choice("require", {"backward", "forward", "both", "none"})),
      arguments.has("only-required"), arguments.has("strict"), arguments.has("json")};
  comparison.reporting = reporting_from(arguments, host);
  for (const auto& [flag, value] : arguments.flags) {
    if (flag != "map") continue;
    // A namespace may have an equals sign of its own, but no space.
    const std::size_t middle = value.find(value.find(' ') == std::string::npos ? '=' : ' ');
    if (middle == std::string::npos || middle + 1 == value.size())
      throw Refusal{"--map takes OLD=NEW, not '" + value + "'"};
    comparison.namespaces[value.substr(0, middle)] = value.substr(middle + 1);
  }
  return comparison;
}

Status run_compat(const Arguments& arguments, Console& console) {
  const std::optional<std::string> against = arguments.value("against");
  if (!against) arguments.need_operands(2, "the old and the new schema file, or one and --against REV");
  if (against && arguments.operands.size() != 2) arguments.need_operands(1, "a schema file");
  CompatOptions comparison = comparison_from(arguments, console.host());
  const Options options = options_from(arguments, console);
  std::optional<Revision> revision;
  if (against) {
    revision.emplace(console.host(), *against, arguments.operands.front());
    comparison.read_old = [&](const std::string& path) { return revision->read_file(path, std::string::npos); };
    comparison.old_label = *against + ':';
  }

  const Compatibility found = compare(schema_from(arguments, arguments.operands.front()),
                                      schema_from(arguments, arguments.operands.back()), options, comparison);
  console.write(arguments.has("json") ? to_json(found) + "\n" : found.text);
  Excerpts({"mutlin"}, console).report(found.diagnostics);
  return worse(status_of(found.diagnostics), found.passes == "yes"  ? kSuccess
                                             : found.passes == "no" ? kNotMet
                                                                    : kUnknown);
}

}  // namespace

Command compat_command() {
  return {"compat",
          "OLD NEW [OPTIONS]\n       mutlin compat SCHEMA --against REV [OPTIONS]",
          "list what breaks between two versions of a schema",
          {{"against", "REV", "read the old version, with all that it includes, from this git revision"},
           {"require", "WHICH", "backward: old documents stay valid (the default); forward; both; none"},
           {"only-required", nullptr, "skip the direction that is not required"},
           {"strict", nullptr, "map no namespace unasked, and exit with 3 on a caveat"},
           {"map", "OLD=NEW", "read the old schema with one namespace for another; may be repeated", 0, true},
           kRootFlag,
           kClosedFlag,
           kXsiTypeFlag,
           kAcceptFlag,
           kFormatFlag,
           kAllFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when what is required holds, or its changes are accepted; 1 when it does not;\n2 for bad input; 3 when "
          "that is unknown",
          run_compat};
}

}  // namespace mutlin::cli
