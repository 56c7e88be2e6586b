#include "encode/alphabet/alphabet.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "encode/alphabet/name_classes.hpp"
#include "encode/circuit/tree.hpp"

namespace mutlin::alphabet {

using circuit::Move;
using circuit::Signal;

Alphabet::Alphabet(circuit::Circuit& circuit, Vocabulary vocabulary)
    : circuit_(circuit), vocabulary_(std::move(vocabulary)) {
  classes_ = name_classes(NodeKind::Element, vocabulary_.names[NodeKind::Element], vocabulary_.marks);
  for (const NodeKind kind : vocabulary_.kinds) {
    if (kind == NodeKind::Attribute || kind == NodeKind::Instruction) {
      for (Class& named : name_classes(kind, vocabulary_.names[kind], {})) classes_.push_back(std::move(named));
    } else if (kind == NodeKind::Text || kind == NodeKind::Comment) {
      classes_.push_back({.kind = kind});
    }
  }
  class_word_ = circuit.word(static_cast<std::uint32_t>(classes_.size()));
  value_classes_ = strings::split(vocabulary_.tests, circuit.budget());
  value_word_ = circuit.word(static_cast<std::uint32_t>(value_classes_.size()));
  prefix_word_ = circuit.word(static_cast<std::uint32_t>(vocabulary_.prefixes.size()) + 1);
  index_classes();
  for (const std::string& mark : vocabulary_.marks) proposition(mark);
  require_shape();
  require_prefixes();
  require_writable_values();
  require_string_values();
}

Signal Alphabet::in_classes(const std::function<bool(const Class&)>& test) const {
  std::vector<std::uint32_t> members;
  circuit_.budget().tick(classes_.size() / 4);
  for (std::uint32_t i = 0; i < classes_.size(); ++i) {
    if (test(classes_[i])) members.push_back(i);
  }
  return in_classes(std::move(members));
}

void Alphabet::index_classes() {
  std::map<NodeKind, std::vector<std::uint32_t>> by_kind;
  for (std::uint32_t i = 0; i < classes_.size(); ++i) {
    const Class& named = classes_[i];
    by_kind[named.kind].push_back(i);
    by_local_name_.emplace(named.sample.local, i);
    const auto patterns = vocabulary_.names.find(named.kind);
    by_signature_.emplace(
        std::pair(named.kind,
                  patterns == vocabulary_.names.end() ? NamePattern{} : signature(patterns->second, named.sample)),
        i);
  }
  for (auto& [kind, members] : by_kind) kinds_[kind] = in_classes(std::move(members));
  passing_.resize(vocabulary_.tests.size());
  for (std::size_t test = 0; test < passing_.size(); ++test) tests_by_text_.emplace(vocabulary_.tests[test].text, test);
  for (std::uint32_t i = 0; i < value_classes_.size(); ++i) {
    const std::vector<bool>& passes = value_classes_[i].passes;
    circuit_.budget().tick(passes.size() / 64);
    for (auto at = std::find(passes.begin(), passes.end(), true); at != passes.end();
         at = std::find(at + 1, passes.end(), true)) {
      passing_[static_cast<std::size_t>(at - passes.begin())].push_back(i);
    }
  }
}

Signal Alphabet::in_classes(std::vector<std::uint32_t> members) const {
  // At the document node every input is false, which reads as the first class.
  const Signal outside = !members.empty() && members.front() == 0 ? !circuit::kDocument : circuit::kTrue;
  return circuit_.both(outside, circuit_.among(class_word_, std::move(members)));
}

Signal Alphabet::is(NodeKind kind) const {
  if (kind == NodeKind::Document) return circuit::kDocument;
  const auto known = kinds_.find(kind);
  return known == kinds_.end() ? circuit::kFalse : known->second;
}

Signal Alphabet::visible() const {
  return classes_.back().kind == NodeKind::Element ? circuit::kTrue : is(NodeKind::Element);
}

Signal Alphabet::named(NodeKind kind, const NamePattern& pattern) const {
  const auto is_named = [&](const Class& named) { return named.kind == kind && pattern.matches(named.sample); };
  if (!pattern.local) return in_classes(is_named);
  std::vector<std::uint32_t> members;
  for (auto [known, end] = by_local_name_.equal_range(*pattern.local); known != end; ++known) {
    if (is_named(classes_[known->second])) members.push_back(known->second);
  }
  return in_classes(std::move(members));
}

Signal Alphabet::proposition(const std::string& name) {
  const auto [known, added] = propositions_.emplace(name, circuit::kFalse);
  if (!added) return known->second;
  return known->second = is_free(name) ? circuit_.input() : named(NodeKind::Element, {"", name});
}

Signal Alphabet::prefixed(const std::string& prefix) const {
  const auto place = std::distance(vocabulary_.prefixes.begin(), vocabulary_.prefixes.find(prefix));
  return circuit_.equals(prefix_word_, static_cast<std::uint32_t>(place) + 1);
}

Signal Alphabet::passes(const strings::Test& test) const {
  const auto [first, end] = tests_by_text_.equal_range(test.text);
  const auto found =
      std::find_if(first, end, [&](const auto& known) { return vocabulary_.tests[known.second] == test; });
  if (found == end) throw InternalError{"a test of values is missing from the vocabulary"};
  const Signal own = circuit_.among(value_word_, passing_[found->second]);
  return circuit_.choose(circuit::kDocument, some_child(circuit_, circuit_.both(visible(), own)), own);
}

std::uint32_t Alphabet::class_of(NodeKind kind, const QName& name) const {
  const auto patterns = vocabulary_.names.find(kind);
  const auto known = by_signature_.find(
      {kind, patterns == vocabulary_.names.end() ? NamePattern{} : signature(patterns->second, name)});
  if (known == by_signature_.end()) throw InternalError{"the name " + name.local + " is in no class"};
  return known->second;
}

std::vector<Signal> Alphabet::marks() const {
  std::vector<Signal> result;
  for (const auto& [name, signal] : propositions_) {
    if (is_free(name)) result.push_back(signal);
  }
  return result;
}

std::vector<Signal> Alphabet::inputs() const {
  std::vector<Signal> result = marks();
  for (const circuit::Word& word : {class_word_, value_word_})
    result.insert(result.end(), word.bits.begin(), word.bits.end());
  return result;
}

QName Alphabet::another_name(NodeKind kind, const QName& name, unsigned serial) const {
  const std::uint32_t wanted = class_of(kind, name);
  for (std::string suffix = "-" + std::to_string(serial);; suffix += "x") {
    circuit_.budget().tick();
    for (const QName& other : {QName{name.uri, name.local + suffix}, QName{"urn:other" + suffix, name.local}}) {
      if (class_of(kind, other) == wanted) return other;
    }
  }
}

Signal Alphabet::is_document() const {
  const Signal top = is(NodeKind::Element);
  const Signal one_root = visible() == circuit::kTrue
                              ? circuit_.at(Move::Child, !circuit_.has(Move::Next))
                              : circuit_.compare(count_children(circuit_, top), Comparison::Equal, 1);
  return circuit_.both(one_root, !some_child(circuit_, is(NodeKind::Text)));
}

void Alphabet::require_shape() {
  const Signal attribute = is(NodeKind::Attribute);
  const Signal text = is(NodeKind::Text);
  if (visible() != circuit::kTrue) {
    circuit_.require(circuit_.any({visible(), circuit::kDocument, !circuit_.has(Move::Child)}));
  }
  circuit_.require(circuit_.implies(circuit_.at(Move::Next, attribute), attribute));
  circuit_.require(!circuit_.both(circuit::kDocument, circuit_.at(Move::Child, attribute)));
  circuit_.require(!circuit_.both(text, circuit_.at(Move::Next, text)));
  for (std::uint32_t i = 0; i < classes_.size(); ++i) {
    if (classes_[i].kind != NodeKind::Attribute || !classes_[i].one_name) continue;
    const Signal named = circuit_.equals(class_word_, i);
    circuit_.require(!circuit_.both(named, some_sibling(circuit_, Move::Next, named)));
  }
}

void Alphabet::require_prefixes() {
  if (vocabulary_.prefixes.empty()) return;
  const auto in_namespace = [this](std::string_view uri) {
    return in_classes([&](const Class& named) { return named.sample.uri == uri; });
  };
  const Signal bare = prefixed("");
  circuit_.require(circuit_.implies(in_namespace(""), bare));
  circuit_.require(circuit_.implies(circuit_.both(is(NodeKind::Attribute), bare), in_namespace("")));
  if (vocabulary_.prefixes.contains("xml"))
    circuit_.require(circuit_.iff(prefixed("xml"), in_namespace(kXmlNamespace)));
}

// XML has no way to write some strings in a comment or an instruction.
void Alphabet::require_writable_values() {
  for (const strings::Test& test : vocabulary_.tests) {
    if (test.kind != strings::Test::Kind::Equals || test.text.empty()) continue;
    const bool fits_comment = test.text.find("--") == std::string::npos && !test.text.ends_with('-');
    const bool fits_instruction = test.text.find("?>") == std::string::npos && test.text.find_first_of(" \t\r\n") != 0;
    if (!fits_comment) circuit_.require(!circuit_.both(is(NodeKind::Comment), passes(test)));
    if (!fits_instruction) circuit_.require(!circuit_.both(is(NodeKind::Instruction), passes(test)));
  }
}

// An element with no text below it has the empty value, and one with a single text has the value of that text.
// With more than one, its value is left free.
void Alphabet::require_string_values() {
  const Signal text = is(NodeKind::Text);
  if (text == circuit::kFalse || vocabulary_.tests.empty()) return;
  if (value_classes_.front().sample.empty()) circuit_.require(!circuit_.both(text, circuit_.equals(value_word_, 0)));
  const circuit::Number texts = circuit_.count_along({Move::Child, Move::Next}, text);
  const Signal at_most_one = !circuit_.at_least(circuit_.sum({{circuit::kTrue, texts, Move::Child}}), 2);
  circuit::Word below = value_word_;
  for (Signal& bit : below.bits) bit = some_descendant(circuit_, circuit_.both(text, bit));
  circuit_.require(
      circuit_.implies(circuit_.both(is(NodeKind::Element), at_most_one), circuit_.same(value_word_, below)));
}

witness::Label Alphabet::label(const circuit::Valuation& valuation) const {
  const Class& named = classes_[circuit::value_of(valuation, class_word_)];
  witness::Label result{.kind = named.kind};
  if (vocabulary_.xml) result.name = named.sample;
  const std::uint32_t value = circuit::value_of(valuation, value_word_);
  if (value != 0 || named.kind == NodeKind::Text) result.value = value_classes_[value].sample;
  if (named.kind != NodeKind::Element) return result;
  for (const auto& [name, signal] : propositions_) {
    if (is_free(name) && circuit::holds(valuation, signal)) result.marks.push_back(name);
  }
  return result;
}

std::optional<std::string> Alphabet::prefix(const circuit::Valuation& valuation) const {
  const std::uint32_t value = circuit::value_of(valuation, prefix_word_);
  if (value == 0) return std::nullopt;
  return *std::next(vocabulary_.prefixes.begin(), value - 1);
}

}  // namespace mutlin::alphabet
