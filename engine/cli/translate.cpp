#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

Status run_translate(const Arguments& arguments, Console& console) {
  if (arguments.has("unfold") && arguments.has("to")) throw Refusal{"--unfold is --to mu: give only one of them"};
  const Target target = arguments.has("unfold")
                            ? Target::Unfolded
                            : static_cast<Target>(arguments.choice("to", {"formula", "mu", "mona"}));
  Options options = options_from(arguments, console);
  options.question = chosen_question(arguments);
  const Source source = read_problem(arguments, console.host());
  options.directory = source.directory;

  const Translation translated = translation(source.bytes, target, options);
  console.write(arguments.has("json") ? to_json(translated) + "\n" : translated.text);
  Excerpts(source, console).report(translated.diagnostics);
  if (translated.reason.empty()) return status_of(translated.diagnostics);
  console.write("mutlin: not translated:\n" + indented(translated.reason), Stream::Error);
  return worse(status_of(translated.diagnostics), kUnknown);
}

}  // namespace

Command translate_command() {
  return {"translate",
          "(FILE | - | -e TEXT) [OPTIONS]",
          "write questions as plain formulas, or as a program for MONA",
          {kTextFlag,
           {"to", "TARGET", "formula: μTLIN (the default); mu: the μ-calculus, without counts; mona"},
           {"unfold", nullptr, "the same as --to mu"},
           kQuestionFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when all is translated; 2 for bad input; 3 when the target cannot state a question",
          run_translate};
}

}  // namespace mutlin::cli
