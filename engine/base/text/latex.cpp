#include "base/text/latex.hpp"

#include <utility>

#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::text {
namespace {

bool is_accented_latin(char32_t letter) {
  return letter >= U'À' && letter <= U'ÿ' && std::u32string_view(U"Ð×Þð÷þ").find(letter) == std::u32string_view::npos;
}

std::string mathematical(char32_t letter) {
  if (const std::string_view command = greek_command(letter); !command.empty()) return "\\" + std::string(command);
  if (letter >= U'₀' && letter <= U'₉') return "{}_" + std::to_string(letter - U'₀');
  return letter == U'×'   ? "\\times"
         : letter == U'·' ? "\\cdot"
         : letter == U'…' ? "\\ldots"
         : letter == U'′' ? "{}^\\prime"
                          : "";
}

}  // namespace

std::string_view greek_command(char32_t letter) {
  static constexpr std::pair<char32_t, std::string_view> kCommands[] = {
      {U'α', "alpha"},   {U'β', "beta"},  {U'γ', "gamma"},  {U'δ', "delta"},  {U'ε', "epsilon"}, {U'ζ', "zeta"},
      {U'η', "eta"},     {U'θ', "theta"}, {U'ι', "iota"},   {U'κ', "kappa"},  {U'λ', "lambda"},  {U'μ', "mu"},
      {U'ν', "nu"},      {U'ξ', "xi"},    {U'π', "pi"},     {U'ρ', "rho"},    {U'σ', "sigma"},   {U'τ', "tau"},
      {U'υ', "upsilon"}, {U'φ', "phi"},   {U'ϕ', "varphi"}, {U'χ', "chi"},    {U'ψ', "psi"},     {U'ω', "omega"},
      {U'Γ', "Gamma"},   {U'Δ', "Delta"}, {U'Θ', "Theta"},  {U'Λ', "Lambda"}, {U'Ξ', "Xi"},      {U'Π', "Pi"},
      {U'Σ', "Sigma"},   {U'Φ', "Phi"},   {U'Ψ', "Psi"},    {U'Ω', "Omega"}};
  for (const auto& [greek, command] : kCommands) {
    if (greek == letter) return command;
  }
  return {};
}

std::string latex_escaped(std::string_view text) {
  std::string out;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t begin = offset;
    const char32_t next = next_code_point(text, offset);
    const std::string letter(text.substr(begin, offset - begin));
    if (next == ' ' || next == '\n' || next == '\t') {
      out += "\\ ";
    } else if (next > ' ' && next < 0x7F) {
      // These are markup, or start a ligature, or are active under some package.
      const bool is_special = std::string_view("\\{}$&#^_%~\"`<>|").find(letter) != std::string_view::npos;
      out += is_special ? "{\\char" + std::to_string(next) + "}" : next == '-' ? "{-}" : letter;
    } else if (is_accented_latin(next)) {
      out += letter;
    } else if (const std::string sign = mathematical(next); !sign.empty()) {
      out += "\\ensuremath{" + sign + "}";
    } else {
      const std::string code = "[" + code_point_name(next) + "]";
      const bool prints = next > 0x7F && is_xml_char(next) && !steers_display(next);
      out += prints ? "{\\ifdefined\\Umathchar " + letter + "\\else " + code + "\\fi}" : "{" + code + "}";
    }
  }
  return out;
}

}  // namespace mutlin::text
