#include <algorithm>

#include "base/integer.hpp"
#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

constexpr std::size_t kMostDocumentBytes = std::size_t{1} << 30U;
constexpr std::size_t kBytesPerWrite = std::size_t{1} << 16U;

/// Backticks are awkward in a shell, so an XPath that cannot be read as a formula needs none.
Source read_formula(const Arguments& arguments, const Options& options) {
  const auto is_wrong = [&](const Source& source) {
    return status_of(outline(source.bytes, options).diagnostics) != kSuccess;
  };
  const std::string& text = arguments.operands[0];
  Source formula = with_namespaces(arguments, "<formula>", text);
  if (text.find('`') != std::string::npos || !is_wrong(formula)) return formula;
  Source path = with_namespaces(arguments, formula.name, '`' + text + '`');
  return text.find_first_of("/@.") == 0 || !is_wrong(path) ? path : formula;
}

void print_evaluation(const Evaluation& evaluation, const Excerpts& excerpts, Console& console) {
  std::string out;
  for (const Evaluation::Node& node : evaluation.nodes) {
    out.append(node.path).append("\n");
    if (out.size() < kBytesPerWrite) continue;
    console.write(out);
    out.clear();
  }
  const auto total = static_cast<std::int64_t>(evaluation.total.value_or(0));
  std::string tally = Integer(total).to_grouped_string() + (total == 1 ? " node" : " nodes");
  if (evaluation.nodes.size() != evaluation.total) tally += ", " + std::to_string(evaluation.nodes.size()) + " listed";
  out += console.styled(Style::Bold, tally) + "\n";
  for (const Evaluation::Count& count : evaluation.counts)
    out += "count(" + excerpts.brief(count.range) + ") = " + count.value + "\n";
  console.write(out);
}

Status run_eval(const Arguments& arguments, Console& console) {
  arguments.need_operands(1, "a formula or a path");
  const std::optional<std::string> path = arguments.value("on");
  if (!path) throw Refusal{"expected --on and an XML document"};
  const Options options = options_from(arguments, console);
  const auto most = static_cast<std::size_t>(arguments.number("limit", SIZE_MAX));
  const Source formula = read_formula(arguments, options);
  const Source document = read_source(*path, console.host(), kMostDocumentBytes + 1);
  if (document.bytes.size() > kMostDocumentBytes)
    throw Refusal{document.name + " is larger than 1 GB, which is the limit", false};

  const Evaluation evaluation = evaluate(formula.bytes, {document.bytes, document.name}, options, most);
  const Excerpts excerpts(formula, console);
  if (arguments.has("json")) {
    console.write(to_json(evaluation) + "\n");
  } else if (evaluation.total) {
    print_evaluation(evaluation, excerpts, console);
  } else if (!evaluation.reason.empty()) {
    console.write(console.styled(Style::Doubtful, "unknown") + ": " + printable(evaluation.reason) + "\n");
  }
  excerpts.report(evaluation.diagnostics);
  return worse(status_of(evaluation.diagnostics), evaluation.reason.empty() ? kSuccess : kUnknown);
}

}  // namespace

Command eval_command() {
  return {"eval",
          "FORMULA --on DOCUMENT [OPTIONS]",
          "list the nodes of an XML document or a typed tree where a formula or a path holds",
          {{"on", "DOCUMENT", "an XML file or a tree such as 'a b(c, _)', in a file or for - on standard input"},
           {"limit", "N", "list only the first N nodes"},
           kNamespaceFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when it is evaluated; 2 for bad input; 3 when it has no known value",
          run_eval};
}

}  // namespace mutlin::cli
