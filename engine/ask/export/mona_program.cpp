// MONA builds a minimal tree automaton for each subformula, and pays most for quantifiers. So names that exclude each
// other are numbered in binary, which needs no constraint, and a count of k is made by halving a set log k times.
#include "ask/export/mona_program.hpp"

#include <algorithm>
#include <bit>

#include "ask/export/limits.hpp"

namespace mutlin::exports {
namespace {

constexpr const char* kRelations = R"(pred later(var1 x, var1 y) = x < y & ~ex1 z: x <= z & z.0 <= y;
pred child(var1 x, var1 y) = y = x.0 | later(x.0, y);
pred below(var1 x, var1 y) = x.0 <= y;
pred follows(var1 x, var1 y) = ex1 z: z.1 <= y & (z = x | z.0 <= x);
# X has twice as many members as Half, and one more if Odd has the root.
pred halves(var2 X, var2 Odd, var2 Half) = all1 z:
  (z in Odd <=> (z in X <=> (z.0 in Odd <=> z.1 in Odd))) &
  (z in Half <=> (z in X & (z.0 in Odd | z.1 in Odd) | z.0 in Odd & z.1 in Odd));
)";

std::string joined(const std::vector<std::string>& parts, const char* joint, const char* none) {
  if (parts.size() < 2) return parts.empty() ? none : parts.front();
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "(" : joint) + part;
  return text + ")";
}

/// The user's name goes into the program only as far as it is plain.
std::string stem_of(const std::string& name) {
  const auto plain = [](char c) { return (c >= '0' && c <= '9') || ((c | ' ') >= 'a' && (c | ' ') <= 'z'); };
  return "is_" + std::string(name.begin(), std::find_if_not(name.begin(), name.end(), plain)) + "_";
}

}  // namespace

std::string all_of(const std::vector<std::string>& parts) { return joined(parts, " & ", "true"); }
std::string any_of(const std::vector<std::string>& parts) { return joined(parts, " | ", "false"); }

std::string MonaProgram::fresh(const char* stem) {
  budget_.tick(8);
  return stem + std::to_string(++names_);
}

std::string MonaProgram::charged(std::string text) {
  budget_.tick(4 + text.size() / 32);
  check_size(definitions_.size() + text.size());
  return text;
}

std::string MonaProgram::predicate(const std::string& parameters, const std::string& body) {
  const auto [known, added] = predicates_.emplace("(" + parameters + ") = " + body, "");
  if (added) definitions_ += charged("pred " + (known->second = fresh("p")) + known->first + ";\n");
  return known->second;
}

std::string MonaProgram::declare(int order, const char* stem) {
  std::string name = fresh(stem);
  variables_ += "var" + std::to_string(order) + " " + name + ";\n";
  return name;
}

std::string MonaProgram::named(const std::string& name, const std::string& position) {
  if (question_.xml && std::count(question_.marks.begin(), question_.marks.end(), name) == 0)
    return element_named(name, position);
  std::string& set = propositions_[name];
  if (set.empty()) set = declare(2, stem_of(name).c_str());
  return position + " in " + set;
}

std::string MonaProgram::element_named(const std::string& name, const std::string& position) {
  std::string& predicate = elements_[name];
  if (predicate.empty()) predicate = fresh(stem_of(name).c_str());
  return call(predicate, position);
}

std::string MonaProgram::at_least(std::int64_t bound, const std::string& set) {
  if (bound <= 1) return bound <= 0 ? "true" : "~empty(" + set + ")";
  if (!bounds_.contains(bound)) {
    std::string half = at_least(bound - bound / 2, "Half");
    if (bound % 2 == 1) half = any_of({half, all_of({"root in Odd", at_least(bound / 2, "Half")})});
    bounds_[bound] = predicate(
        "var2 X", bound == 2 ? "ex1 u, v: u in X & v in X & u ~= v" : "ex2 Odd, Half: halves(X, Odd, Half) & " + half);
  }
  return call(bounds_[bound], set);
}

std::string MonaProgram::count(const Property& property, Comparison comparison, const Integer& constant) {
  if (constant > kLargestForMona) {
    throw Undecided{"MONA's automata grow with each constant, so none may exceed " + std::to_string(kLargestForMona)};
  }
  // The count is in [least, beyond), or outside it.
  const std::int64_t value = std::max<Integer>(constant, -1).to_int64().value_or(0);
  const bool exact = comparison == Comparison::Equal || comparison == Comparison::NotEqual;
  const bool outside = comparison < Comparison::Equal || comparison == Comparison::NotEqual;
  const std::int64_t least =
      comparison == Comparison::Greater || comparison == Comparison::LessOrEqual ? value + 1 : value;
  if (least < (exact ? 0 : 1)) return outside == exact ? "true" : "false";
  const std::string position = fresh("v");
  if (least == (exact ? 0 : 1))
    return (outside == exact ? "(ex1 " : "~(ex1 ") + position + ": " + property(position) + ")";
  const std::string set = fresh("S");
  const std::string size = at_least(least, set) + (exact ? " & ~" + at_least(least + 1, set) : "");
  return (outside ? "~(ex2 " : "(ex2 ") + set + ": (all1 " + position + ": " + position + " in " + set + " <=> (" +
         property(position) + ")) & (" + size + "))";
}

std::string MonaProgram::finish(const std::string& goal) {
  std::vector<std::string> bits;
  while (bits.size() < static_cast<std::size_t>(std::bit_width(elements_.size()))) bits.push_back(declare(2, "Name"));
  std::string names;
  std::size_t number = 0;
  for (const auto& [name, predicate] : elements_) {
    ++number;
    std::vector<std::string> code;
    for (std::size_t b = 0; b < bits.size(); ++b)
      code.push_back(((number >> b & 1U) != 0 ? "x in " : "x notin ") + bits[b]);
    names += "pred " + predicate + "(var1 x) = " + all_of(code) + ";\n";
  }
  std::string text = std::string("ws2s;\nvar2 T;\n") + variables_ + kRelations + names + definitions_;
  text += "root notin T & root.1 notin T & (all1 z: z in T => z = root.0 | z^ in T)";
  for (const std::string& requirement : requirements_) text += "\n& " + requirement;
  text += "\n& " + goal + ";\n";
  check_size(text.size());
  return text;
}

}  // namespace mutlin::exports
