#include <algorithm>

#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

std::string printable_lines(const std::string& text) {
  std::string shown;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find('\n', begin), text.size());
    shown += printable(std::string_view(text).substr(begin, end - begin)) + "\n";
  }
  return shown;
}

Status run_translate(const Arguments& arguments, Console& console) {
  if (arguments.has("unfold") && arguments.has("to")) throw Refusal{"--unfold is --to mu: give only one of them"};
  const Target target = arguments.has("unfold")
                            ? Target::Unfolded
                            : static_cast<Target>(arguments.choice("to", {"formula", "mu", "mona", "latex"}));
  Options options = options_from(arguments, console);
  options.question = chosen_question(arguments);
  const Source source = read_problem(arguments, console.host());
  options.directory = source.directory;

  const Translation translated = translation(source.bytes, target, options);
  // A quoted name may hold what would steer a terminal. In a file it must stay, to be the same name.
  const bool on_terminal = console.host().is_terminal(Stream::Out);
  console.write(arguments.has("json") ? to_json(translated) + "\n"
                : on_terminal         ? printable_lines(translated.text)
                                      : translated.text);
  Excerpts(source, console).report(translated.diagnostics);
  if (translated.reason.empty()) return status_of(translated.diagnostics);
  console.write("mutlin: not translated:\n" + indented(printable_lines(translated.reason)), Stream::Error);
  return worse(status_of(translated.diagnostics), kUnknown);
}

}  // namespace

Command translate_command() {
  return {"translate",
          "(FILE | - | -e TEXT) [OPTIONS]",
          "write questions as plain formulas, as a program for MONA, or in LaTeX",
          {kTextFlag,
           {"to", "TARGET", "formula: μTLIN (the default); mu: the μ-calculus, without counts; mona; latex"},
           {"unfold", nullptr, "the same as --to mu"},
           kQuestionFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when all is translated; 2 for bad input; 3 when the target cannot state a question",
          run_translate};
}

}  // namespace mutlin::cli
