#include "ask/export/names.hpp"

#include <algorithm>

#include "read/syntax/parse.hpp"

namespace mutlin::exports {
namespace {

std::string class_title(const alphabet::Alphabet::Class& named) {
  if (named.kind == NodeKind::Text) return "text()";
  if (named.kind == NodeKind::Comment) return "comment()";
  const std::string kind = named.kind == NodeKind::Attribute ? "@" : named.kind == NodeKind::Instruction ? "?" : "";
  std::string title = kind + (named.sample.uri.empty() ? "" : "{" + named.sample.uri + "}") + named.sample.local;
  // A quoted name has no escapes, and a comment ends with its line.
  const auto awkward = [](char c) { return c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' '; };
  std::replace_if(title.begin(), title.end(), awkward, '_');
  return title;
}

}  // namespace

Names::Names(const question::Encoding& encoding, FormulaGraph& terms) : encoding_(encoding), terms_(terms) {
  const circuit::Circuit& circuit = encoding.circuit;
  const alphabet::Alphabet& alphabet = encoding.alphabet;
  for (const circuit::Signal input : alphabet.inputs()) {
    for (const std::string& name : alphabet.label({input}).marks) {
      taken_.insert(name);
      inputs_[input] = terms.name(name);
    }
  }
  const auto& all = alphabet.classes();
  for (std::size_t i = all.size(); i-- > 0;) {
    if (all[i].kind == NodeKind::Element && !all[i].one_name) unnamed_ = i;
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    const char* meaning = all[i].one_name || all[i].sample.local.empty() ? "" : "any name like it that is not tested";
    class_names_.push_back(i == unnamed_ ? kNever : invent(class_title(all[i]), meaning));
  }

  classes_.resize(circuit.gate_count());
  const std::vector<circuit::Signal>& bits = alphabet.class_word().bits;
  for (std::size_t b = 0; b < bits.size(); ++b) {
    Classes& set = classes_[bits[b].gate()].emplace(all.size() + 1);
    for (std::size_t i = 0; i < all.size(); ++i) set[i] = (i >> (bits.size() - 1 - b) & 1U) != 0;
  }
  classes_[circuit::kDocument.gate()].emplace(all.size() + 1).back() = true;
  for (std::uint32_t index = 0; index < circuit.gate_count(); ++index) {
    const circuit::Gate& gate = circuit.gate(circuit::Signal::of(index));
    if (gate.kind != circuit::Gate::Kind::And && gate.kind != circuit::Gate::Kind::Alias) continue;
    const auto known = [&](circuit::Signal operand) { return classes_[operand.gate()].has_value(); };
    if (!std::all_of(gate.operands.begin(), gate.operands.end(), known)) continue;
    circuit.budget().tick(all.size() * gate.operands.size() / 8);
    Classes& set = classes_[index].emplace(all.size() + 1, true);
    for (const circuit::Signal operand : gate.operands) {
      for (std::size_t i = 0; i < set.size(); ++i) set[i] = set[i] && (*classes_of(operand))[i] != operand.negated();
    }
  }
}

const std::optional<Names::Classes>& Names::classes_of(circuit::Signal signal) const {
  return classes_[signal.gate() < classes_.size() ? signal.gate() : circuit::kTrue.gate()];
}

Literal Names::invent(std::string name, const std::string& meaning) {
  while (!taken_.insert(name).second) name += "_";
  if (!meaning.empty()) legend_ += "# " + syntax::written_name(name) + ": " + meaning + "\n";
  return terms_.name(name);
}

Literal Names::among(const Classes& classes) {
  std::vector<Literal> unlike;
  for (std::size_t i = 0; i < class_names_.size(); ++i) {
    if (classes[i] != classes[unnamed_]) unlike.push_back(class_names_[i]);
  }
  return terms_.any(std::move(unlike)).negated_if(classes[unnamed_]);
}

Literal Names::input(circuit::Signal input) {
  const auto [known, added] = inputs_.emplace(input, kNever);
  if (!added) return known->second;
  if (input == encoding_.focus) return known->second = invent("target", "the node that is selected");
  if (input == encoding_.context) return known->second = invent("context", "the node where the paths start");
  const std::vector<circuit::Signal>& value = encoding_.alphabet.value_word().bits;
  if (const auto bit = std::find(value.begin(), value.end(), input); bit != value.end()) {
    return known->second =
               invent("value" + std::to_string(bit - value.begin() + 1), "a bit of the class of the node's value");
  }
  ++guesses_;
  return known->second = invent("guess" + std::to_string(guesses_),
                                guesses_ == 1 ? "with its like, a free choice that the formula checks" : "");
}

Literal Names::any_name() {
  std::vector<Literal> all = class_names_;
  for (const auto& [signal, name] : inputs_) all.push_back(name);
  return terms_.any(std::move(all));
}

Literal Names::some_class(std::size_t from, std::size_t to) {
  const auto first = class_names_.begin();
  return terms_.any({first + static_cast<std::ptrdiff_t>(from), first + static_cast<std::ptrdiff_t>(to)});
}

Literal Names::clash(std::size_t from, std::size_t to) {
  if (to - from < 2) return kNever;
  const std::size_t middle = (from + to) / 2;
  return terms_.any(
      {clash(from, middle), clash(middle, to), terms_.all({some_class(from, middle), some_class(middle, to)})});
}

}  // namespace mutlin::exports
