#include "ask/explain/signal_writer.hpp"

#include <algorithm>
#include <array>

#include "read/syntax/parse.hpp"

namespace mutlin::explain {

using circuit::Gate;
using circuit::Signal;
using circuit::Term;

namespace {

constexpr std::size_t kMostOperandsShown = 12;

template <typename Part, typename Write>
std::string joined(const std::vector<Part>& parts, const char* between, Write write) {
  std::string all;
  for (std::size_t i = 0; i < std::min(parts.size(), kMostOperandsShown); ++i)
    all += (i > 0 ? between : "") + write(parts[i]);
  return parts.size() > kMostOperandsShown ? all + between + "…" : all;
}

std::map<Signal, std::string> labels_of(const syntax::File& file, question::Encoding& encoding) {
  std::map<Signal, std::string> labels{{circuit::kTrue, "⊤"}, {circuit::kFalse, "⊥"}, {circuit::kDocument, "document"}};
  labels.emplace(encoding.focus, "focus");
  labels.emplace(encoding.context, "context");
  alphabet::Alphabet& alphabet = encoding.alphabet;
  const alphabet::Vocabulary& vocabulary = alphabet.vocabulary();
  for (const auto& [kind, word] : {std::pair{NodeKind::Element, "element()"},
                                   {NodeKind::Attribute, "attribute()"},
                                   {NodeKind::Text, "text()"},
                                   {NodeKind::Comment, "comment()"}}) {
    if (!labels.contains(!alphabet.is(kind))) labels.emplace(alphabet.is(kind), word);
  }
  for (const auto& [kind, patterns] : vocabulary.names) {
    for (const alphabet::NamePattern& pattern : patterns) {
      const Signal named = alphabet.named(kind, pattern);
      if (named.gate() == circuit::kTrue.gate()) continue;
      labels.insert_or_assign(named, (kind == NodeKind::Attribute ? "@" : "") + pattern.local.value_or("*"));
    }
  }
  for (const syntax::Formula& formula : file.formulas) {
    const auto* name = std::get_if<syntax::formula::Name>(&formula.node);
    if (name == nullptr || (vocabulary.xml && !vocabulary.marks.contains(name->name))) continue;
    labels.emplace(alphabet.proposition(name->name), syntax::written_name(name->name));
  }
  return labels;
}

}  // namespace

std::string step_name(circuit::Move move) {
  return std::array{"⟨first⟩", "⟨next⟩", "⟨first⁻¹⟩", "⟨next⁻¹⟩"}[static_cast<unsigned>(move)];
}

SignalWriter::SignalWriter(const syntax::File& file, question::Encoding& encoding)
    : circuit_(encoding.circuit), labels_(labels_of(file, encoding)) {}

std::string SignalWriter::text(Signal signal, int depth) {
  if (const auto found = labels_.find(signal); found != labels_.end()) return found->second;
  if (const auto found = labels_.find(!signal); found != labels_.end()) return "¬" + found->second;
  const Gate& gate = circuit_.gate(signal);
  const std::string sign = signal.negated() ? "¬" : "";
  if (gate.kind == Gate::Kind::Input)
    return sign + "bit" + std::to_string(inputs_.emplace(signal.gate(), inputs_.size() + 1).first->second);
  if (gate.kind == Gate::Kind::AtLeast) {
    return "(" + name(Term::of(circuit::Number{gate.index})) + (signal.negated() ? " < " : " ≥ ") +
           gate.bound.to_string() + ")";
  }
  const auto is_word = [&](Signal other) { return is_label(other) || circuit_.gate(other).kind == Gate::Kind::Alias; };
  if (gate.kind == Gate::Kind::At && is_word(gate.operands[0]))
    return sign + step_name(gate.move) + text(gate.operands[0], 0);
  if (gate.kind == Gate::Kind::Alias || depth == 0) return sign + name(Term::of(signal));
  if (gate.kind == Gate::Kind::At) return sign + step_name(gate.move) + text(gate.operands[0], depth - 1);
  if (gate.kind == Gate::Kind::Rooted) return sign + "at-document(" + text(gate.operands[0], depth - 1) + ")";
  if (gate.kind == Gate::Kind::And) {
    return "(" +
           joined(gate.operands, signal.negated() ? " ∨ " : " ∧ ",
                  [&](Signal operand) { return text(operand.negated_if(signal.negated()), depth - 1); }) +
           ")";
  }
  const auto tally = [&](const circuit::Tally& term) {
    return (term.coefficient == 1 ? "" : term.coefficient.to_string() + " * ") + "count(" +
           text(term.counted, depth - 1) + ")";
  };
  return "(" + joined(circuit_.tallies(gate), " + ", tally) + (signal.negated() ? " < " : " ≥ ") +
         gate.bound.to_string() + ")";
}

std::string SignalWriter::name(Term term) {
  const auto [entry, fresh] = names_.emplace(term, "");
  if (fresh) {
    named_.push_back(term);
    entry->second = (term.is_number() ? "N" : "X") + std::to_string(named_.size());
  }
  return entry->second;
}

std::vector<std::string> SignalWriter::equations() {
  std::vector<std::string> lines;
  while (lines.size() < std::min(named_.size(), kMostLines)) {
    const Term term = named_[lines.size()];
    lines.push_back(name(term) + " = " + definition(term));
  }
  if (named_.size() > lines.size()) lines.emplace_back("… and more");
  return lines;
}

std::string SignalWriter::definition(Term term) {
  if (!term.is_number()) {
    const Gate& gate = circuit_.gate(term.signal());
    return text(gate.kind == Gate::Kind::Alias ? gate.operands[0] : term.signal(), kInlineDepth);
  }
  const std::string sum = joined(circuit_.addends(term.number()), " + ", [&](const circuit::Addend& addend) {
    const std::string guard =
        addend.number && addend.guard == circuit::kTrue ? "" : "[" + text(addend.guard, kInlineDepth) + "]";
    return addend.number ? guard + (addend.move ? step_name(*addend.move) : "") + name(Term::of(*addend.number))
                         : guard;
  });
  return sum.empty() ? "0" : sum;
}

}  // namespace mutlin::explain
