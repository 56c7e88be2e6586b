#include "encode/schema/projection.hpp"

#include "base/assert.hpp"
#include "encode/circuit/tree.hpp"

namespace mutlin::schema {
namespace {

constexpr std::size_t kMostExactMembers = 3;

// A name of `names` for each way of matching the patterns, and more.
std::vector<QName> names_for_patterns(const NameClass& names, const std::set<alphabet::NamePattern>& patterns) {
  if (names.finite()) return names.names;
  NameClass mentioned;
  for (const alphabet::NamePattern& pattern : patterns) {
    if (pattern.uri) mentioned.namespaces.push_back(*pattern.uri);
    if (pattern.local) mentioned.names.push_back({pattern.uri.value_or(""), *pattern.local});
  }
  const auto names_from = [&](const std::string& stem) { return telling_names(names, {&mentioned}, stem); };
  std::string stem = "other";
  while (patterns.contains({std::nullopt, stem})) stem += 'x';
  std::vector<QName> result = names_from(stem);
  for (const alphabet::NamePattern& pattern : patterns) {
    if (pattern.uri || !pattern.local) continue;
    for (QName& name : names_from(*pattern.local)) result.push_back(std::move(name));
  }
  return result;
}

strings::SimpleType containing(const std::string& literal) {
  const std::string anything = R"([\s\S]*)";
  std::string escaped;
  for (const char c : literal) {
    if (std::string_view(R"(\|.?*+(){}[])").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return strings::SimpleType().restricted({{"pattern", anything + escaped + anything}});
}

const std::set<alphabet::NamePattern>& patterns_of(const alphabet::Alphabet& alphabet, NodeKind kind) {
  static const std::set<alphabet::NamePattern> none;
  const auto found = alphabet.vocabulary().names.find(kind);
  return found == alphabet.vocabulary().names.end() ? none : found->second;
}

}  // namespace

using circuit::Signal;
using content::Term;

Projection::Projection(const Grammar& grammar, const Precision& precision, circuit::Circuit& circuit,
                       const alphabet::Alphabet& alphabet)
    : grammar_(grammar),
      precision_(precision),
      circuit_(circuit),
      alphabet_(alphabet),
      terms_(grammar.store().terms()),
      attributes_(terms_,
                  [this](AttributeId id) {
                    return sorts_of({NodeKind::Attribute, id}, grammar_.store().attribute(id).names);
                  }),
      children_(terms_, [this](FormId form) {
        if (form == kTextSymbol) return has(NodeKind::Text) ? terms_.symbol(kTextSymbol) : content::kEmpty;
        return sorts_of({NodeKind::Element, form}, grammar_.names(form));
      }) {
  sorts_.push_back({{NodeKind::Text, 0}});
  if (has(NodeKind::Text)) sorts_[kTextSymbol].name_class = alphabet.class_of(NodeKind::Text, {});
  if (!precision.targets.empty()) {
    target_ = circuit.input();
    const Signal element = circuit.both(target_, alphabet.is(NodeKind::Element));
    circuit.require(circuit.implies(circuit::kDocument, circuit::some_descendant(circuit, element)));
  }
  content::Stepper stepper(terms_, [this](Term term) { return types::needs_counter(terms_, term); });
  const Signal notes = circuit.either(alphabet.is(NodeKind::Comment), alphabet.is(NodeKind::Instruction));
  automaton_ = types::unfold(stepper, {children_(grammar[kDocument].children), notes},
                             [this](content::Symbol symbol) { return rule_of(symbol); });
  run_ = types::require_run(automaton_, circuit);
  if (precision.all_values) require_distinct_ids();
}

// A literal of the question is the value of one ID at most. A name counts only if it is an ID wherever it stands.
void Projection::require_distinct_ids() {
  std::set<std::uint32_t> ids;
  std::set<std::uint32_t> others;
  for (const Sort& sort : sorts_) {
    if (sort.source.first != NodeKind::Attribute) continue;
    (grammar_.store().attribute(sort.source.second).role == strings::Role::Id ? ids : others).insert(sort.name_class);
  }
  std::vector<std::uint32_t> classes;
  std::set_difference(ids.begin(), ids.end(), others.begin(), others.end(), std::back_inserter(classes));
  if (classes.empty()) return;
  const Signal is_id = circuit_.among(alphabet_.class_word(), std::move(classes));
  const std::vector<strings::Test>& tests = alphabet_.vocabulary().tests;
  for (std::size_t test = 0; test < tests.size(); ++test) {
    if (tests[test].kind != strings::Test::Kind::Equals) continue;
    std::vector<bool> passing;
    for (const strings::Class& value : alphabet_.value_classes()) passing.push_back(value.passes[test]);
    const Signal twice = circuit_.total_at_least({{1, circuit_.both(is_id, value_among(passing))}}, 2);
    circuit_.require(circuit_.implies(circuit::kDocument, !twice));
  }
}

bool Projection::sees(const QName& attribute) const {
  const std::set<alphabet::NamePattern>& patterns = patterns_of(alphabet_, NodeKind::Attribute);
  return has(NodeKind::Attribute) &&
         std::any_of(patterns.begin(), patterns.end(), [&](const auto& pattern) { return pattern.matches(attribute); });
}

bool Projection::mentions(NodeKind kind, const QName& name) const {
  const std::set<alphabet::NamePattern>& patterns = patterns_of(alphabet_, kind);
  return patterns.contains({name.uri, name.local}) || patterns.contains({std::nullopt, name.local});
}

bool Projection::is_forbidden(Source source) const {
  if (!precision_.narrow) return false;
  if (precision_.scarce.contains(source)) return true;
  const auto [kind, id] = source;
  if (kind == NodeKind::Element && (grammar_.element(id).gap || !grammar_.element(id).identities.empty())) return true;
  const strings::Role role = kind == NodeKind::Element ? grammar_[id].role : grammar_.store().attribute(id).role;
  if (role == strings::Role::None) return false;
  if (role == strings::Role::Entity || role == strings::Role::Entities) return true;
  const bool is_id = role == strings::Role::Id;
  const bool is_seen = kind == NodeKind::Element || sees(sample_name(grammar_.store().attribute(id).names));
  return (is_seen && !alphabet_.vocabulary().tests.empty()) || (!is_id && precision_.targets.empty());
}

Term Projection::sorts_of(Source source, const NameClass& names) {
  if (is_forbidden(source)) return content::kNothing;
  const auto [kind, id] = source;
  std::vector<Term> alternatives;
  std::set<std::uint32_t> seen;
  for (const QName& name : names_for_patterns(names, patterns_of(alphabet_, kind))) {
    if (kind == NodeKind::Attribute && !sees(name)) {
      alternatives.push_back(content::kEmpty);
      continue;
    }
    Sort sort{source, name, alphabet_.class_of(kind, name)};
    if (!seen.insert(sort.name_class).second) continue;
    sort.is_target = kind == NodeKind::Element && precision_.targets.contains(grammar_[id].element);
    if (!alphabet_.vocabulary().tests.empty() && (precision_.all_values || mentions(kind, name))) {
      if (kind == NodeKind::Attribute) {
        sort.values = values_of(grammar_.store().attribute(id).type);
      } else if (grammar_[id].value || grammar_[id].children == content::kEmpty) {
        sort.values = values_of(grammar_.lone_text(id));
      }
    }
    alternatives.push_back(terms_.symbol(static_cast<content::Symbol>(sorts_.size())));
    sorts_.push_back(std::move(sort));
  }
  return terms_.choice(alternatives);
}

const std::vector<bool>& Projection::values_of(const strings::SimpleType& type) {
  const auto [known, is_new] = values_.try_emplace(type);
  if (!is_new || type.is_any() || alphabet_.vocabulary().tests.empty()) return known->second;
  const std::vector<strings::Cell> cells = grammar_.store().finder().cells({{type}}, {}, alphabet_.vocabulary().tests);
  for (const strings::Class& value : alphabet_.value_classes()) {
    known->second.push_back(std::any_of(cells.begin(), cells.end(),
                                        [&](const strings::Cell& cell) { return cell.passes == value.passes; }));
  }
  return known->second;
}

// Comments may cut a value anywhere, so then a literal is ruled out only if no value has it inside.
content::Symbol Projection::text_of(const strings::SimpleType& type, bool in_pieces) {
  if (!precision_.all_values || type.is_any()) return kTextSymbol;
  const auto [known, is_new] = texts_.try_emplace(type, static_cast<content::Symbol>(sorts_.size()));
  if (!is_new) return known->second;
  Sort& sort = sorts_.emplace_back(sorts_[kTextSymbol]);
  sort.values = values_of(type);
  const std::vector<strings::Test>& tests = alphabet_.vocabulary().tests;
  for (std::size_t value = 0; in_pieces && value < sort.values.size(); ++value) {
    if (sort.values[value]) continue;
    sort.values[value] = true;
    for (std::size_t test = 0; test < tests.size(); ++test) {
      if (tests[test].kind != strings::Test::Kind::Equals || !alphabet_.value_classes()[value].passes[test]) continue;
      const strings::Found whole = grammar_.store().finder().find({{type, containing(tests[test].text)}});
      sort.values[value] = whole.kind != strings::Found::Kind::None;
    }
  }
  return known->second;
}

Signal Projection::value_among(const std::vector<bool>& values) {
  std::vector<std::uint32_t> members;
  for (std::uint32_t value = 0; value < values.size(); ++value) {
    if (values[value]) members.push_back(value);
  }
  return values.empty() ? circuit::kTrue : circuit_.among(alphabet_.value_word(), std::move(members));
}

bool Projection::may_loosen(Term repeat) {
  const std::vector<content::Symbol>& symbols = terms_.alphabet(repeat);
  const auto is_bounded = [this](content::Symbol sort) { return precision_.bounded.contains(sorts_[sort].source); };
  const bool may =
      terms_.bounds(repeat).most && !precision_.all_bounded && std::none_of(symbols.begin(), symbols.end(), is_bounded);
  if (may) loose_bounds_.push_back({symbols, *terms_.bounds(repeat).most});
  return may;
}

Term Projection::loosened(Term term) {
  if (const auto known = loosened_.find(term); known != loosened_.end()) return known->second;
  std::vector<Term> parts = terms_.parts(term);
  for (Term& part : parts) part = loosened(part);
  const content::Bounds bounds = terms_.bounds(term);
  const bool is_wide = terms_.is(term, content::Node::Kind::Interleave) && parts.size() > kMostExactMembers;
  if (bounds.largest() > 1 && bounds.most != bounds.least && may_loosen(term)) {
    const std::optional<Integer> most = std::max(bounds.least, Integer(1));
    return loosened_[term] = terms_.repeat(parts[0], {bounds.least, precision_.narrow ? most : std::nullopt});
  }
  if (is_wide && precision_.narrow && !precision_.all_bounded) return loosened_[term] = terms_.sequence(parts);
  for (Term& part : parts) {
    const bool is_optional = terms_.nullable(part) && terms_.is(terms_.body(part), content::Node::Kind::Symbols);
    if (is_wide && is_optional && may_loosen(part)) part = terms_.star(part);
  }
  const Term result = terms_.with_parts(term, parts);
  MUTLIN_ASSERT(precision_.narrow || (terms_.nullable(result) == terms_.nullable(term) &&
                                      (result == content::kNothing) == (term == content::kNothing)));
  return loosened_[term] = result;
}

types::Content Projection::content_of(FormId id) {
  const Form& form = grammar_[id];
  const Element::Filler filler = grammar_.element(id).filler;
  const Signal notes = circuit_.either(alphabet_.is(NodeKind::Comment), alphabet_.is(NodeKind::Instruction));
  types::Content content{content::kEmpty, filler == Element::Filler::Nothing ? circuit::kFalse : notes};
  if (!form.value) {
    content.term = loosened(children_(form.children));
    if (has(NodeKind::Text) && filler == Element::Filler::Any) {
      const Signal fits = form.mixed ? circuit::kTrue : value_among(values_of(white_space()));
      content.filler = circuit_.either(notes, circuit_.both(alphabet_.is(NodeKind::Text), fits));
    }
  } else if (has(NodeKind::Text)) {
    const bool splits = notes != circuit::kFalse && !precision_.whole_values;
    splits_values_ = splits_values_ || splits;
    content.term = terms_.repeat(terms_.symbol(text_of(*form.value, splits)),
                                 {form.value->accepts("") ? 0 : 1, splits ? std::nullopt : std::optional<Integer>(1)});
  }
  if (has(NodeKind::Attribute) || precision_.narrow) {
    content.term = terms_.then(loosened(attributes_(form.attributes)), content.term);
  }
  return content;
}

types::Rule Projection::rule_of(content::Symbol symbol) {
  const Sort& sort = sorts_[symbol];
  const Signal label = circuit_.all({circuit_.equals(alphabet_.class_word(), sort.name_class), value_among(sort.values),
                                     sort.is_target ? circuit::kTrue : !target_});
  return {label, sort.source.first == NodeKind::Element ? content_of(sort.source.second) : types::Content{}};
}

}  // namespace mutlin::schema
