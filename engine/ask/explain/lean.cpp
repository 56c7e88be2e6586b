#include "ask/explain/lean.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "encode/circuit/terms.hpp"
#include "encode/question/encoding.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::explain {
namespace {

using circuit::Gate;
using circuit::Signal;
using circuit::Term;

constexpr std::size_t kMostLines = 200;
constexpr std::size_t kMostOperandsShown = 12;
constexpr int kInlineDepth = 3;

std::string arrow(circuit::Move move) { return std::array{"⟨↓⟩", "⟨→⟩", "⟨↑⟩", "⟨←⟩"}[static_cast<unsigned>(move)]; }

/// Writes signals in the paper's notation. What is recursive, deep or a number gets a name and an equation.
class SignalWriter {
 public:
  SignalWriter(const circuit::Circuit& circuit, std::map<Signal, std::string> labels)
      : circuit_(circuit), labels_(std::move(labels)) {}

  std::string text(Signal signal, int depth) {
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
    if (gate.kind == Gate::Kind::Alias || depth == 0) return sign + name(Term::of(signal));
    if (gate.kind == Gate::Kind::At) return sign + arrow(gate.move) + text(gate.operands[0], depth - 1);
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

  std::string name(Term term) {
    const auto [entry, fresh] = names_.emplace(term, "");
    if (fresh) {
      named_.push_back(term);
      entry->second = (term.is_number() ? "N" : "X") + std::to_string(named_.size());
    }
    return entry->second;
  }

  std::vector<std::string> equations() {
    std::vector<std::string> lines;
    while (lines.size() < std::min(named_.size(), kMostLines)) {
      const Term term = named_[lines.size()];
      lines.push_back(name(term) + " = " + definition(term));
    }
    if (named_.size() > lines.size()) lines.emplace_back("… and more");
    return lines;
  }

 private:
  template <typename Part, typename Write>
  static std::string joined(const std::vector<Part>& parts, const char* between, Write write) {
    std::string all;
    for (std::size_t i = 0; i < std::min(parts.size(), kMostOperandsShown); ++i)
      all += (i > 0 ? between : "") + write(parts[i]);
    return parts.size() > kMostOperandsShown ? all + between + "…" : all;
  }

  std::string definition(Term term) {
    if (!term.is_number()) {
      const Gate& gate = circuit_.gate(term.signal());
      return text(gate.kind == Gate::Kind::Alias ? gate.operands[0] : term.signal(), kInlineDepth);
    }
    const std::string sum = joined(circuit_.addends(term.number()), " + ", [&](const circuit::Addend& addend) {
      const std::string guard =
          addend.number && addend.guard == circuit::kTrue ? "" : "[" + text(addend.guard, kInlineDepth) + "]";
      return addend.number ? guard + (addend.move ? arrow(*addend.move) : "") + name(Term::of(*addend.number)) : guard;
    });
    return sum.empty() ? "0" : sum;
  }

  const circuit::Circuit& circuit_;
  std::map<Signal, std::string> labels_;
  std::map<std::uint32_t, std::size_t> inputs_;
  std::map<Term, std::string> names_;
  std::vector<Term> named_;
};

std::map<Signal, std::string> labels_of(const syntax::File& file, question::Encoding& encoding) {
  std::map<Signal, std::string> labels{{circuit::kTrue, "⊤"}, {circuit::kFalse, "⊥"}, {circuit::kDocument, "document"}};
  labels.emplace(encoding.focus, "focus");
  labels.emplace(encoding.context, "context");
  alphabet::Alphabet& alphabet = encoding.alphabet;
  const alphabet::Vocabulary& vocabulary = alphabet.vocabulary();
  for (const auto& [kind, patterns] : vocabulary.names) {
    for (const alphabet::NamePattern& pattern : patterns) {
      labels.emplace(alphabet.named(kind, pattern),
                     (kind == NodeKind::Attribute ? "@" : "") + pattern.local.value_or("*"));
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

void describe_lean(const syntax::File& file, const syntax::Question& question, Budget& budget,
                   Translation& translation) {
  question::Encoding solved(file, question, budget);
  const circuit::Circuit& circuit = solved.circuit;
  std::vector<Signal> goals{solved.query.goal};
  if (solved.query.objective) goals.push_back(solved.query.objective->counted);
  std::set<std::pair<Term, circuit::Move>> moved_numbers;
  std::set<Signal> gates;
  for (const Term term : circuit::cone_of(circuit, goals)) {
    if (term.is_number()) {
      for (const circuit::Addend& addend : circuit.addends(term.number())) {
        if (addend.number && addend.move) moved_numbers.emplace(Term::of(*addend.number), *addend.move);
      }
    } else if (const Gate& gate = circuit.gate(term.signal()); gate.kind == Gate::Kind::At || gate.is_uniform()) {
      gates.insert(term.signal());
    }
  }
  SignalWriter writer(circuit, labels_of(file, solved));
  std::vector<std::string>& lean = translation.lean;
  for (const Signal gate : gates) {
    if (lean.size() < kMostLines) lean.push_back(writer.text(gate, kInlineDepth));
  }
  for (const auto& [number, move] : moved_numbers) {
    if (lean.size() < kMostLines) lean.push_back(arrow(move) + writer.name(number));
  }
  if (const std::size_t rest = gates.size() + moved_numbers.size() - lean.size(); rest > 0)
    lean.push_back("… and " + std::to_string(rest) + " more");
  translation.equations = writer.equations();
}

}  // namespace mutlin::explain
