#include "cli/cli.hpp"

#include <algorithm>
#include <new>

#include "cli/command.hpp"
#include "cli/rules.hpp"

namespace mutlin::cli {
namespace {

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size() + 2), ' ');
  return text;
}

std::string general_help(const std::vector<Command>& commands) {
  std::string help =
      "Mutlin decides questions about trees that count.\n\nUsage: mutlin COMMAND [ARGUMENTS]\n\nCommands:\n";
  for (const Command& command : commands) help += "  " + padded(command.name, 12) + command.purpose + "\n";
  return help +
         "\nOptions:\n  -h, --help  show this help, or after a command, its own\n  --version   show the version\n"
         "\nExample:\n  mutlin solve -e '((p1 > 1) & p2) > 4'\n";
}

std::string help_for(const Command& command) {
  std::string help = std::string("mutlin ") + command.name + ": " + command.purpose + "\n\nUsage: mutlin " +
                     command.name + " " + command.synopsis + "\n\nOptions:\n";
  for (const Flag& flag : command.flags) {
    std::string form = (flag.letter != 0 ? std::string("-") + flag.letter + ", --" : "    --") + flag.name;
    if (flag.value != nullptr) form += std::string(" ") + flag.value;
    help += "  " + padded(form, 24) + flag.help + "\n";
  }
  return help + "\nExit status: " + command.statuses + "; 4 for an internal error.\n";
}

Status dispatch(std::vector<std::string> words, Console& console, std::string& help_call) {
  std::vector<Command> commands{solve_command(),    eval_command(),   translate_command(), sample_command(),
                                validate_command(), compat_command(), rules_command()};
  if (words.empty()) {
    console.write(general_help(commands), Stream::Error);
    return kBadInput;
  }
  if (words[0] == "help" && words.size() == 2) words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
    console.write(words[0] == "--version" ? "mutlin " + std::string(version()) + "\n" : general_help(commands));
    return kSuccess;
  }
  const auto command =
      std::find_if(commands.begin(), commands.end(), [&](const Command& each) { return words[0] == each.name; });
  if (command == commands.end()) throw Refusal{"there is no command '" + words[0] + "'"};
  help_call += " " + words[0];
  command->flags.push_back({"help", nullptr, "show this help", 'h'});
  const Arguments arguments = parse_arguments(*command, std::move(words));
  if (!arguments.has("help")) return command->run(arguments, console);
  console.write(help_for(*command));
  return kSuccess;
}

}  // namespace

int run(const std::vector<std::string>& arguments, Host& host) {
  Console console(host);
  std::string help_call = "mutlin";
  try {
    return dispatch(arguments, console, help_call);
  } catch (const Refusal& refusal) {
    console.write("mutlin: " + printable(refusal.message) +
                      (refusal.points_to_help ? "\nSee '" + help_call + " --help'.\n" : "\n"),
                  Stream::Error);
    return kBadInput;
  } catch (const std::bad_alloc&) {
    console.write("mutlin: memory ran out\n", Stream::Error);
    return kUnknown;
  }
}

}  // namespace mutlin::cli
