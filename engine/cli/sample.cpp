#include "base/text/printable.hpp"
#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

Status print_sample(const Result& result, const Excerpts& excerpts, bool is_to_be_smallest, Console& console) {
  const auto complain = [&](const std::string& message) {
    console.write("mutlin: " + printable(message) + "\n", Stream::Error);
  };
  for (const std::string& caveat : result.caveats) complain("caveat: " + caveat);
  if (result.answer == "no") {
    complain("there is no such valid document");
    if (result.explanation)
      console.write(indented(excerpts.explained(*result.explanation, Stream::Error)), Stream::Error);
    if (result.explanation && result.explanation->suggestion.find("Declare a prefix") != std::string::npos) {
      console.write("  On the command line, that is --namespace p=URI.\n", Stream::Error);
    }
    return kNotMet;
  }
  if (!result.witness || !result.witness->xml) {
    complain(result.witness ? "no XML: " + result.witness->no_xml : "unknown: " + result.reason);
    return kUnknown;
  }
  const std::string& xml = *result.witness->xml;
  console.write(text::printable_lines(xml));
  if (!xml.ends_with('\n')) console.write("\n");
  if (is_to_be_smallest && !result.witness->minimal) complain("there may be a smaller document");
  return kSuccess;
}

Status run_sample(const Arguments& arguments, Console& console) {
  arguments.need_operands(1, "a schema file");
  const std::size_t modes = arguments.flags.count("full") + arguments.flags.count("random");
  if (modes > (arguments.has("where") || arguments.has("alternative") ? 0 : 1)) {
    throw Refusal{"--full and --random go neither with each other nor with --where or --alternative"};
  }
  Options options = options_from(arguments, console);
  options.explain = Explain::EmptyPaths;
  options.alternative = static_cast<unsigned>(arguments.number("alternative", 0));
  std::string where = "true";
  if (const std::optional<std::string> path = arguments.value("where")) {
    where = path->find('`') == std::string::npos ? '`' + *path + '`' : *path;
  }
  const Source condition = with_namespaces(arguments, "mutlin", where);

  const SchemaFile schema = schema_from(arguments, arguments.operands[0]);
  const auto seed = static_cast<std::uint32_t>(arguments.number("random", 0));
  const Report report = arguments.has("full")     ? full_sample(schema, options)
                        : arguments.has("random") ? random_sample(schema, seed, options)
                                                  : sample(schema, condition.bytes, options);
  const Excerpts excerpts(condition, console);
  if (arguments.has("json")) console.write(to_json(report) + "\n");
  excerpts.report(report.diagnostics);
  const Status status = status_of(report.diagnostics);
  if (status != kSuccess) return status;
  const Result& result = report.results.front();
  if (!arguments.has("json")) return print_sample(result, excerpts, modes == 0, console);
  if (!result.decided()) return kUnknown;
  return result.witness ? kSuccess : kNotMet;
}

}  // namespace

Command sample_command() {
  return {"sample",
          "SCHEMA [OPTIONS]",
          "write a valid document for a schema: a smallest, a full or a random one",
          {{"where", "XPATH", "the XPath must be true at some element of the document"},
           {"full", nullptr, "use each element and attribute that one document can"},
           {"random", "SEED", "write a varied document, the same for each whole number"},
           kNamespaceFlag,
           kRootFlag,
           kClosedFlag,
           kXsiTypeFlag,
           {"alternative", "N", "write another document: the Nth after the first"},
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 with a document; 1 when there is none; 2 for bad input; 3 when that is unknown",
          run_sample};
}

}  // namespace mutlin::cli
