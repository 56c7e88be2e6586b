#include "cli/command.hpp"

#include <getopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "read/syntax/parse.hpp"

namespace mutlin::cli {
namespace {

constexpr int kFirstLongFlag = 256;
/// Of a schema file. What is cut off there fails to parse.
constexpr std::size_t kMostFileBytes = std::size_t{1} << 28U;

double seconds_from(const std::string& text) {
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !std::isfinite(seconds) || seconds < 0) {
    throw Refusal{"--timeout takes a number of seconds, not '" + text + "'"};
  }
  return seconds;
}

/// As libxml2 reads `XML_CATALOG_FILES`.
std::vector<std::string> split_at_spaces(const std::string& text) {
  std::vector<std::string> words;
  for (std::size_t end = 0, begin = 0; (begin = text.find_first_not_of(" \t\r\n", end)) != std::string::npos;) {
    end = text.find_first_of(" \t\r\n", begin);
    words.push_back(text.substr(begin, end - begin));
  }
  return words;
}

}  // namespace

Status worse(Status a, Status b) {
  constexpr std::array kRank{0, 2, 3, 1, 4};
  return kRank[a] > kRank[b] ? a : b;
}

Status status_of(const std::vector<Diagnostic>& diagnostics) {
  Status status = kSuccess;
  for (const Diagnostic& diagnostic : diagnostics) {
    status = worse(status, std::array{kSuccess, kBadInput, kInternalError}[static_cast<unsigned>(diagnostic.severity)]);
  }
  return status;
}

std::optional<std::string> Arguments::value(const std::string& flag) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? std::nullopt : std::optional(found->second);
}

std::uint64_t Arguments::number(const std::string& flag, std::uint64_t otherwise) const {
  const std::optional<std::string> text = value(flag);
  if (!text) return otherwise;
  if (text->empty() || text->size() > 9 || text->find_first_not_of("0123456789") != std::string::npos) {
    throw Refusal{"--" + flag + " takes a whole number of up to 9 digits, not '" + *text + "'"};
  }
  return std::stoul(*text);
}

std::size_t Arguments::choice(const std::string& flag, const std::vector<std::string>& choices) const {
  const std::string given = value(flag).value_or(choices[0]);
  const auto found = std::find(choices.begin(), choices.end(), given);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  std::string list = choices[0];
  for (std::size_t i = 1; i < choices.size(); ++i) list += (i + 1 < choices.size() ? ", " : " or ") + choices[i];
  throw Refusal{"--" + flag + " takes " + list + ", not '" + given + "'"};
}

void Arguments::need_operands(std::size_t count, const std::string& names) const {
  if (operands.size() < count) throw Refusal{"expected " + names};
  if (operands.size() > count) throw Refusal{"expected only " + names + ", but found '" + operands[count] + "' too"};
}

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  std::string letters = "-:";  // operands come in their turn, and a missing value is told from an unknown flag
  std::vector<option> table;
  for (const Flag& flag : command.flags) {
    const int code = flag.letter != 0 ? flag.letter : kFirstLongFlag + static_cast<int>(table.size());
    table.push_back({flag.name, flag.value != nullptr ? required_argument : no_argument, nullptr, code});
    if (flag.letter != 0) letters += flag.letter + std::string(flag.value != nullptr ? ":" : "");
  }
  table.push_back({});
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](std::string& word) { return word.data(); });

  Arguments arguments;
  optind = 0;
  while (true) {
    const auto current = static_cast<std::size_t>(std::max(optind, 1));
    const int code =
        getopt_long(static_cast<int>(words.size()), pointers.data(), letters.c_str(), table.data(), nullptr);
    // Unlike glibc, musl stops at a lone "-".
    if (code == -1 && current < words.size() && words[current] == "-") {
      arguments.operands.emplace_back("-");
      optind = static_cast<int>(current) + 1;
      continue;
    }
    if (code == -1) break;
    if (code == ':') throw Refusal{words[current] + " needs a value"};
    if (code == '?') throw Refusal{"there is no option " + words[current]};
    if (code == 1) {
      arguments.operands.emplace_back(optarg);
      continue;
    }
    const auto found = std::find_if(table.begin(), table.end(), [&](const option& each) { return each.val == code; });
    const Flag& flag = command.flags[static_cast<std::size_t>(found - table.begin())];
    if (flag.value != nullptr && !flag.repeats && arguments.has(flag.name))
      throw Refusal{std::string("--") + flag.name + " is given twice"};
    arguments.flags.emplace(flag.name, flag.value != nullptr ? optarg : "");
  }
  arguments.operands.insert(arguments.operands.end(), words.begin() + optind, words.end());
  return arguments;
}

Source read_source(const std::string& path, Host& host, std::size_t most) {
  if (path == "-") return {"<stdin>", host.read_input(most)};
  std::optional<std::string> bytes = host.read_file(path, most);
  if (!bytes) throw Refusal{"cannot read the file '" + path + "'", false};
  const std::size_t slash = path.rfind('/');
  return {path, std::move(*bytes), slash == std::string::npos ? "" : path.substr(0, std::max<std::size_t>(slash, 1))};
}

Source read_problem(const Arguments& arguments, Host& host) {
  if (const std::optional<std::string> text = arguments.value("text")) {
    arguments.need_operands(0, "the text of -e");
    return {"<text>", *text};
  }
  arguments.need_operands(1, "a file, - for standard input, or -e TEXT");
  return read_source(arguments.operands[0], host, syntax::kMaxInputBytes + 1);
}

Source with_namespaces(const Arguments& arguments, const std::string& name, const std::string& formula) {
  std::string text;
  for (const auto& [flag, value] : arguments.flags) {
    if (flag != "namespace") continue;
    const std::size_t equals = value.find('=');
    if (equals == std::string::npos || value.find('"') != std::string::npos)
      throw Refusal{"--namespace takes PREFIX=URI, not '" + value + "'"};
    text += "namespace " + syntax::written_name(value.substr(0, equals)) + " = \"" + value.substr(equals + 1) + "\";\n";
  }
  return {name, text + formula};
}

std::optional<std::size_t> chosen_question(const Arguments& arguments) {
  if (!arguments.has("question")) return std::nullopt;
  const std::uint64_t number = arguments.number("question", 0);
  if (number == 0) throw Refusal{"--question counts from 1"};
  return static_cast<std::size_t>(number - 1);
}

Options options_from(const Arguments& arguments, Console& console) {
  Host& host = console.host();
  Options options;
  options.timeout_seconds = seconds_from(arguments.value("timeout").value_or("0"));
  options.memory_megabytes = arguments.number("memory", options.memory_megabytes);
  options.read_file = [&host](const std::string& path) { return host.read_file(path, kMostFileBytes); };
  options.catalogs = split_at_spaces(host.environment("XML_CATALOG_FILES").value_or("/etc/xml/catalog"));
  options.colour = console.has_colour(Stream::Out) && !arguments.has("json");
  if (console.is_live()) options.progress = [&console](const Progress& progress) { console.show(progress); };
  return options;
}

SchemaFile schema_from(const Arguments& arguments, const std::string& location) {
  return {location, arguments.value("root"),
          static_cast<XsiType>(arguments.choice("xsi-type", {"derived", "none", "all"})), arguments.has("closed")};
}

Reporting reporting_from(const Arguments& arguments, Host& host) {
  if (arguments.has("format") && arguments.has("json")) throw Refusal{"give either --format or --json"};
  Reporting reporting{static_cast<Format>(arguments.choice("format", {"text", "markdown", "github", "junit", "sarif"})),
                      arguments.has("all")};
  if (const std::optional<std::string> path = arguments.value("accept")) {
    Source list = read_source(*path, host, kMostFileBytes);
    reporting.accepted = {std::move(list.name), std::move(list.bytes)};
  }
  return reporting;
}

}  // namespace mutlin::cli
