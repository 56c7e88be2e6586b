// The core functions of XPath 1.0, and its conversions between strings and numbers.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "base/text/utf8.hpp"
#include "verify/semantics/xpath_nodes.hpp"

namespace mutlin::semantics {
namespace {

using Value = XPathNodes::Value;
constexpr std::string_view kBlanks = " \t\r\n";

std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (std::size_t at = 0; at < text.size();) points += text::next_code_point(text, at);
  return points;
}

/// Halves go up, and the sign of a zero is kept.
double rounded(double number) {
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

std::string normalised(std::string_view text) {
  std::string out;
  for (std::size_t at = text.find_first_not_of(kBlanks); at != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(kBlanks, at);
    out.append(out.empty() ? "" : " ").append(text.substr(at, end - at));
    at = text.find_first_not_of(kBlanks, end);
  }
  return out;
}

std::string translated(std::string_view text, const std::u32string& from, const std::u32string& to) {
  std::string out;
  for (const char32_t point : code_points(text)) {
    const std::size_t place = from.find(point);
    if (place == std::u32string::npos) text::append_utf8(out, point);
    if (place < to.size()) text::append_utf8(out, to[place]);
  }
  return out;
}

}  // namespace

std::string substring(std::string_view text, double first, double end) {
  std::string out;
  double position = 0;
  for (const char32_t point : code_points(text)) {
    if (++position >= first && position < end) text::append_utf8(out, point);
  }
  return out;
}

std::optional<Value> call_on_strings(const std::string& name, const std::vector<std::string>& arguments) {
  const std::string& text = arguments.front();
  if (name == "string") return Value::of(text);
  if (name == "string-length") return Value::of(static_cast<double>(text::count_code_points(text)));
  if (name == "normalize-space") return Value::of(normalised(text));
  if (name == "translate") return Value::of(translated(text, code_points(arguments[1]), code_points(arguments[2])));
  if (name == "starts-with") return Value::of(text.starts_with(arguments[1]));
  if (name == "concat") {
    std::string joined;
    for (const std::string& part : arguments) joined += part;
    return Value::of(std::move(joined));
  }
  const std::size_t place = text.find(arguments.back());
  const bool found = place != std::string::npos;
  if (name == "contains") return Value::of(found);
  if (name == "substring-before") return Value::of(text.substr(0, found ? place : 0));
  if (name == "substring-after") return Value::of(text.substr(found ? place + arguments[1].size() : text.size()));
  return std::nullopt;
}

double number_of(std::string_view text) {
  const auto skip = [&](std::size_t from, std::string_view these) {
    return std::min(text.find_first_not_of(these, from), text.size());
  };
  const std::size_t begin = skip(0, kBlanks);
  const std::size_t digits = begin + (text.substr(begin).starts_with('-') ? 1 : 0);
  const std::size_t point = skip(digits, "0123456789");
  const std::size_t fraction = point + (text.substr(point).starts_with('.') ? 1 : 0);
  const std::size_t end = skip(fraction, "0123456789");
  if ((point == digits && end == fraction) || skip(end, kBlanks) != text.size()) return NAN;
  // With an exponent in place of the point, the locale has no say.
  std::string plain(text.substr(begin, point - begin));
  if (end > fraction) plain.append(text.substr(fraction, end - fraction)).append("e-" + std::to_string(end - fraction));
  return std::strtod(plain.c_str(), nullptr);
}

std::string string_of(double number) {
  if (std::isnan(number)) return "NaN";
  if (number == 0) return "0";
  if (number < 0) return "-" + string_of(-number);
  if (std::isinf(number)) return "Infinity";
  std::array<char, 32> buffer{};
  for (int decimals = 0; decimals <= 16; ++decimals) {
    std::snprintf(buffer.data(), buffer.size(), "%.*e", decimals, number);
    if (std::strtod(buffer.data(), nullptr) == number) break;
  }
  std::string digits = buffer.data();
  const long whole = std::strtol(&digits[digits.find('e') + 1], nullptr, 10) + 1;
  digits.resize(digits.find('e'));
  std::erase_if(digits, [](char c) { return c < '0' || c > '9'; });
  if (whole <= 0) return "0." + std::string(-whole, '0') + digits;
  if (static_cast<std::size_t>(whole) < digits.size()) return digits.insert(whole, ".");
  return digits.append(whole - digits.size(), '0');
}

bool has_language(Tree& tree, NodeId node, const std::string& language) {
  const auto lower = [](std::string_view text) {
    std::string out(text);
    for (char& c : out) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return out + '-';
  };
  for (; node != kNone; node = tree.parent(node)) {
    tree.budget().tick();
    for (NodeId attribute = tree.first(node); tree.attributes()[attribute]; attribute = tree.next(attribute)) {
      const QName& name = tree.label(attribute).name;
      if (name.uri == kXmlNamespace && name.local == "lang")
        return lower(tree.own_value(attribute)).starts_with(lower(language));
    }
    tree.need_one_parent(node);
  }
  return false;
}

std::optional<Value> XPathNodes::call_on_nodes(const syntax::xpath::Call& call, const Context& context) {
  const std::string& name = call.name;
  const auto nodes = [&] {
    return call.arguments.empty() ? Nodes{context.node} : select(call.arguments.front(), context);
  };
  if (name == "count" && needs(call.arguments.front()).variable) {
    return Value::of(Integer(static_cast<std::int64_t>(nodes().size())));
  }
  if (name == "count") return Value::of(count_(call.arguments.front(), context.node));
  if (name == "sum") {
    double sum = 0;
    for (const NodeId node : nodes()) sum += number_of(tree_.string_value(node));
    return Value::of(sum);
  }
  if (name != "name" && name != "local-name" && name != "namespace-uri") return std::nullopt;
  const Nodes named = nodes();
  const Tree::Label& label = tree_.label(named.empty() ? kDocument : named.front());
  return Value::of(name == "name" ? label.written : name == "local-name" ? label.name.local : label.name.uri);
}

Value XPathNodes::call(ExprId expr, const Context& context) {
  using syntax::xpath::ValueType;
  const auto& call = std::get<syntax::xpath::Call>(file_.xpaths[expr].node);
  const std::string& name = call.name;
  if (file_.xpaths[expr].type == ValueType::Unknown) refuse(expr, "calls a function that XPath 1.0 does not define");
  if (name == "id") refuse(expr, "depends on which attributes are IDs, which is not modelled");
  if (name == "position" || name == "last") return Value::of(name == "last" ? context.size : context.position);
  if (name == "true" || name == "false") return Value::of(name == "true");
  if (auto value = call_on_nodes(call, context)) return std::move(*value);

  std::vector<Value> arguments;
  arguments.reserve(call.arguments.size());
  for (const ExprId argument : call.arguments) arguments.push_back(evaluate(argument, context));
  if (arguments.empty()) arguments.push_back(Value::of(Nodes{context.node}));
  const Value& first = arguments.front();
  if (name == "boolean" || name == "not") return Value::of(first.truth() == (name == "boolean"));
  if (name == "exists" || name == "empty") {
    return Value::of((first.type != ValueType::Nodes || first.truth()) == (name == "exists"));
  }
  if (name == "number") return first.type == ValueType::Number ? first : Value::of(to_number(first));
  if (name == "floor") return Value::of(std::floor(to_number(first)));
  if (name == "ceiling") return Value::of(std::ceil(to_number(first)));
  if (name == "round") return Value::of(rounded(to_number(first)));
  if (name == "lang") return Value::of(has_language(tree_, context.node, to_string(first)));
  if (name == "substring") {
    const double from = rounded(to_number(arguments[1]));
    return Value::of(
        substring(to_string(first), from, arguments.size() > 2 ? from + rounded(to_number(arguments[2])) : INFINITY));
  }
  std::vector<std::string> strings;
  for (const Value& argument : arguments) tree_.budget().tick(strings.emplace_back(to_string(argument)).size() / 16);
  if (auto value = call_on_strings(name, strings)) return std::move(*value);
  refuse(expr, "calls a function that XPath 1.0 does not define");
}

}  // namespace mutlin::semantics
