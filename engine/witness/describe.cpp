#include "witness/describe.hpp"

#include "witness/quote.hpp"

namespace mutlin::witness {
namespace {

/// A name as it is, or in quotes if it could be misread.
std::string shown_name(const std::string& name) {
  const bool plain = !name.empty() && in_quotes(name).size() == name.size() + 2 &&
                     name.find_first_of(" ,{}()<>=@") == std::string::npos;
  return plain ? name : in_quotes(name);
}

}  // namespace

std::string described(const Witness& witness, const Names& names, const Label& label) {
  if (label.kind == NodeKind::Attribute) return "@" + shown_name(names.written(label)) + "=" + in_quotes(label.value);
  if (label.kind == NodeKind::Text) return in_quotes(label.value);
  if (label.kind == NodeKind::Comment) return "comment " + in_quotes(label.value);
  if (label.kind == NodeKind::Instruction) return "?" + shown_name(label.name.local) + " " + in_quotes(label.value);
  std::string marks;
  for (const std::string& mark : label.marks) marks += (marks.empty() ? "" : ", ") + shown_name(mark);
  if (!witness.xml) return marks.empty() ? "·" : marks;
  return shown_name(names.written(label)) + (marks.empty() ? "" : " {" + marks + "}");
}

std::string role_of(const Label& label) {
  return label.context && label.focus ? "context, focus" : label.focus ? "focus" : "context";
}

}  // namespace mutlin::witness
