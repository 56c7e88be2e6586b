// The public header for JavaScript: a request of requests.ts in, JSON out.

#include <emscripten/bind.h>
#include <unistd.h>

#include "mutlin/mutlin.hpp"
#include "mutlin/rules.hpp"
#include "schemas.hpp"
#include "values.hpp"

namespace mutlin::wasm {
namespace {

Options options_of(const val& request, const val& host) {
  Options options;
  options.timeout_seconds = given<double>(request["timeout"]).value_or(options.timeout_seconds);
  options.memory_megabytes = given<unsigned>(request["memory"]).value_or(options.memory_megabytes);
  options.smallest = given<bool>(request["smallest"]).value_or(options.smallest);
  options.alternative = given<unsigned>(request["alternative"]).value_or(options.alternative);
  options.question = given<std::size_t>(request["question"]);
  options.cross_check = request["crossCheck"].isTrue();
  options.bushy = request["bushy"].isTrue();
  if (request["explain"].isTrue()) options.explain = Explain::Everything;
  const auto method = given<std::string>(request["method"]);
  if (method == "counters") options.method = Method::Counters;
  if (method == "arithmetic") options.method = Method::Arithmetic;
  if (method == "search") options.method = Method::Search;
  options.catalogs = emscripten::vecFromJSArray<std::string>(request["catalogs"]);
  options.read_file = [&host](const std::string& path) { return bytes_of(host.call<val>("readFile", path)); };
  options.progress = [&host](const Progress& progress) { host.call<void>("progress", to_json(progress)); };
  return options;
}

std::string call(const val& request, const val& host) {
  const auto operation = request["operation"].as<std::string>();
  const std::string text = bytes_of(request["text"]).value_or("");
  const Options options = options_of(request, host);
  if (operation == "outline") return to_json(outline(text, options));
  if (operation == "relate") return to_json(relate(text, options));
  if (operation == "translate") return to_json(translation(text, Target::Formula, options));
  if (operation == "dissect") return to_json(dissect(text, options, request["drawing"].isTrue()));
  if (std::optional<std::string> reply = call_about_schemas(operation, request, options)) return std::move(*reply);
  if (operation == "rules") {
    RulesOptions rules;
    for (const val& schema : emscripten::vecFromJSArray<val>(request["rules"]["under"])) {
      rules.under.push_back(schema_file_of(schema));
    }
    return to_json(check_rules(request["rules"]["path"].as<std::string>(), rules, options));
  }
  if (operation == "light") {
    const std::optional<std::string> xml = bytes_of(request["document"]);
    return to_json(xml ? light(text, options, Document{*xml, "document"}) : light(text, options));
  }
  const auto tell = [&host](std::size_t question, const Result& result) {
    host.call<void>("result", to_json(result), question);
  };
  return to_json(solve(text, options, request["streaming"].isTrue() ? OnResult(tell) : OnResult()));
}

/// How far the allocator has ever had to reach.
std::uintptr_t heap_top() { return reinterpret_cast<std::uintptr_t>(sbrk(0)); }

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::function("call", &call);
  emscripten::function("heapTop", &heap_top);
}

}  // namespace mutlin::wasm
