// The question's circuit in the paper's terms. Its signals are the Fischer-Ladner closure, and those that a node reads
// of itself or across an edge are the lean.
#include "ask/explain/lean.hpp"

#include <algorithm>
#include <set>

#include "ask/explain/replay.hpp"
#include "ask/explain/signal_writer.hpp"

namespace mutlin::explain {
namespace {

using circuit::Gate;
using circuit::Signal;
using circuit::Term;

constexpr std::int64_t kMostNodesDrawn = 40;
constexpr std::size_t kMostSignalsReplayed = 5000;

struct Closure {
  explicit Closure(const question::Encoding& encoding) {
    const circuit::Circuit& circuit = encoding.circuit;
    const circuit::Query& query = encoding.query;
    terms = circuit::cone_of(circuit, {query.goal, query.objective ? query.objective->counted : query.goal});
    std::sort(terms.begin(), terms.end());
    if (query.objective) counted.insert(query.objective->counted);
    for (const Term term : terms) {
      if (term.is_number()) {
        for (const circuit::Addend& addend : circuit.addends(term.number())) {
          if (addend.number && addend.move) moved_numbers.emplace(Term::of(*addend.number), *addend.move);
        }
        continue;
      }
      const Gate& gate = circuit.gate(term.signal());
      if (gate.kind == Gate::Kind::At || gate.is_uniform()) shared.push_back(term.signal());
      if (gate.kind != Gate::Kind::Total) continue;
      for (const circuit::Tally& tally : circuit.tallies(gate)) counted.insert(tally.counted);
    }
  }

  std::vector<Term> terms;
  std::vector<Signal> shared;  ///< read at a neighbour, or the same at every node
  std::set<std::pair<Term, circuit::Move>> moved_numbers;
  std::set<Signal> counted;  ///< in the whole tree
};

void cut_short(std::vector<std::string>& lines, std::size_t total) {
  if (total > lines.size()) lines.push_back("… and " + std::to_string(total - lines.size()) + " more");
}

class Dissector {
 public:
  Dissector(const syntax::File& file, const syntax::Question& question, Budget& budget, Dissection& found)
      : encoding_(file, question, budget), closure_(encoding_), writer_(file, encoding_), found_(found) {}

  void describe() {
    const circuit::Circuit& circuit = encoding_.circuit;
    found_.goal = writer_.text(encoding_.query.goal);
    for (const Signal requirement : circuit.requirements()) {
      if (found_.everywhere.size() < kMostLines) found_.everywhere.push_back(writer_.text(requirement));
    }
    cut_short(found_.everywhere, circuit.requirements().size());
    for (const Term term : closure_.terms) {
      if (term.is_number() || term.signal().gate() <= circuit::kDocument.gate()) continue;
      if (writer_.is_label(term.signal())) add_formula("name", term.signal());
    }
    for (const Signal signal : closure_.shared) {
      if (!writer_.is_label(signal)) add_formula(circuit.gate(signal).is_uniform() ? "whole" : "step", signal);
    }
    add_counters();
    found_.closure_size = static_cast<std::uint32_t>(closure_.terms.size());
    for (const Term term : closure_.terms) {
      if (found_.closure.size() == kMostLines) break;
      found_.closure.push_back(term.is_number() ? writer_.name(term) : written(term.signal()));
    }
    cut_short(found_.closure, closure_.terms.size());
    found_.equations = writer_.equations();
  }

  void draw(const circuit::Model& model) {
    const auto nodes = realise::written_out(model.forest, kMostNodesDrawn);
    if (!nodes) throw Undecided{"the witness has more than " + std::to_string(kMostNodesDrawn) + " nodes"};
    if (closure_.terms.size() > kMostSignalsReplayed) throw Undecided{"the closure is too large"};
    Replay replay(encoding_.circuit, model.letters, *nodes);
    if (!replay.is_model(encoding_.query.goal)) throw Undecided{"the witness came from another translation"};
    found_.nodes.resize(replay.size());
    for (std::uint32_t node = replay.size(); node-- > 0;) {
      Dissection::Node& drawn = found_.nodes[node];
      drawn.label = node == 0 ? "document" : label_of(model.letters[(*nodes)[node - 1].letter]);
      drawn.first = replay.neighbour(node, circuit::Move::Child);
      drawn.next = replay.neighbour(node, circuit::Move::Next);
      for (std::uint32_t entry = 0; entry < formulas_.size(); ++entry) {
        if (replay.holds(formulas_[entry], node)) drawn.formulas.push_back(entry);
      }
      for (const Term counter : counters_) drawn.counters.push_back(replay.value(counter, node).to_string());
    }
  }

 private:
  /// Of a signal and its negation, the one that reads better.
  Signal positive(Signal signal) { return writer_.text(signal).starts_with("¬") ? !signal : signal; }

  std::string written(Signal signal) {
    const Gate& gate = encoding_.circuit.gate(signal);
    const auto is_negated = [](Signal operand) { return operand.negated(); };
    const bool is_or = gate.kind == Gate::Kind::And && !writer_.is_label(signal) &&
                       std::all_of(gate.operands.begin(), gate.operands.end(), is_negated);
    return writer_.text(is_or ? !signal : positive(signal));
  }

  void add_formula(const char* kind, Signal signal) {
    if (++found_.lean_size > kMostLines) return;
    formulas_.push_back(positive(signal));
    found_.lean.push_back({kind, writer_.text(formulas_.back())});
  }

  // As in the paper, a count of the whole tree gets a counter of the nodes in the binary subtree.
  void add_counters() {
    std::set<Term> numbers;
    for (const auto& moved : closure_.moved_numbers) numbers.insert(moved.first);
    for (const Signal counted : closure_.counted) {
      const Signal node = encoding_.circuit.both(counted, !circuit::kDocument);
      const circuit::Number number = encoding_.circuit.declare_number();
      encoding_.circuit.define(number, {{may_hold_above(counted) ? node : counted},
                                        {circuit::kTrue, number, circuit::Move::Child},
                                        {circuit::kTrue, number, circuit::Move::Next}});
      numbers.insert(Term::of(number));
    }
    for (const Term number : numbers) {
      if (++found_.lean_size > kMostLines) continue;
      counters_.push_back(number);
      found_.counters.push_back(writer_.name(number));
    }
  }

  /// No input holds at the document node, so to count one needs no guard against that.
  bool may_hold_above(Signal signal) const {
    return signal.negated() || encoding_.circuit.gate(signal).kind != Gate::Kind::Input;
  }

  std::string label_of(const circuit::Valuation& letter) const {
    const witness::Label label = encoding_.alphabet.label(letter);
    if (label.kind == NodeKind::Text) return "text()";
    if (label.kind == NodeKind::Comment) return "comment()";
    std::string words = (label.kind == NodeKind::Attribute ? "@" : "") + label.name.local;
    for (const std::string& mark : label.marks) words += (words.empty() ? "" : " ") + mark;
    return words;
  }

  question::Encoding encoding_;
  Closure closure_;
  SignalWriter writer_;
  Dissection& found_;
  std::vector<Signal> formulas_;  // of `found_.lean`
  std::vector<Term> counters_;    // of `found_.counters`
};

}  // namespace

void describe_lean(const syntax::File& file, const syntax::Question& question, Budget& budget,
                   Translation& translation) {
  question::Encoding encoding(file, question, budget);
  const Closure closure(encoding);
  SignalWriter writer(file, encoding);
  std::vector<std::string>& lean = translation.lean;
  for (const Signal gate : closure.shared) {
    if (lean.size() < kMostLines) lean.push_back(writer.text(gate));
  }
  for (const auto& [number, move] : closure.moved_numbers) {
    if (lean.size() < kMostLines) lean.push_back(step_name(move) + writer.name(number));
  }
  cut_short(lean, closure.shared.size() + closure.moved_numbers.size());
  translation.equations = writer.equations();
}

void dissect(const syntax::File& file, const syntax::Question& question, const std::optional<circuit::Model>& model,
             Budget& budget, Dissection& found) {
  Dissector dissector(file, question, budget, found);
  dissector.describe();
  if (model) found.reason = obstacle_to([&] { dissector.draw(*model); }).value_or("");
  if (!found.reason.empty()) found.nodes.clear();
}

}  // namespace mutlin::explain
