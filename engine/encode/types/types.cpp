#include "encode/types/types.hpp"

#include "encode/types/definitions.hpp"
#include "encode/types/encoder.hpp"
#include "encode/types/run.hpp"

namespace mutlin::types {

std::optional<std::uint32_t> schema_of(const syntax::File& file, syntax::TypeId type) {
  // Names may refer to each other in a ring.
  for (std::size_t left = file.types.size(); left > 0 && file.types[type].kind == syntax::Type::Kind::Reference;
       --left) {
    type = file.types[type].operands[0];
  }
  return file.types[type].kind == syntax::Type::Kind::Schema ? std::optional(file.types[type].schema) : std::nullopt;
}

void add_names(const syntax::File& file, syntax::TypeId type, alphabet::Vocabulary& vocabulary) {
  for (const syntax::TypeId id : types_within(file, type)) {
    const syntax::Type& inner = file.types[id];
    if (inner.kind == syntax::Type::Kind::Element && !vocabulary.marks.contains(inner.name)) {
      vocabulary.names[NodeKind::Element].insert({"", inner.name});
    }
  }
}

struct Translator::State {
  State(const syntax::File& file, circuit::Circuit& circuit, alphabet::Alphabet& alphabet)
      : circuit(circuit),
        filler(alphabet.vocabulary().kinds.empty() ? circuit::kFalse : !alphabet.is(NodeKind::Element)),
        definitions(file, circuit.budget()),
        matcher(definitions, circuit, alphabet) {}

  circuit::Circuit& circuit;
  circuit::Signal filler;
  Definitions definitions;
  Encoder matcher;
};

Translator::Translator(const syntax::File& file, circuit::Circuit& circuit, alphabet::Alphabet& alphabet)
    : state_(std::make_unique<State>(file, circuit, alphabet)) {}

Translator::~Translator() = default;

void Translator::require(syntax::TypeId type) {
  State& state = *state_;
  content::Terms& terms = state.definitions.terms();
  content::Stepper stepper(terms, [&](content::Term term) { return needs_counter(terms, term); });
  const Automaton automaton =
      unfold(stepper, {state.definitions.term_of(type), state.filler}, [&](content::Symbol symbol) {
        return Rule{state.matcher.label_fits(symbol), {state.definitions[symbol].content, state.filler}};
      });
  state.matcher.finish();
  require_run(automaton, state.circuit);
}

circuit::Signal Translator::fits(syntax::TypeId type) {
  const circuit::Signal result = state_->matcher.alone_fits(state_->definitions.term_of(type));
  state_->matcher.finish();
  return result;
}

circuit::Signal Translator::matches(syntax::TypeId type) {
  const circuit::Signal result = state_->matcher.children_match(state_->definitions.term_of(type));
  state_->matcher.finish();
  return result;
}

}  // namespace mutlin::types
