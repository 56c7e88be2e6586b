// Simplifies RELAX NG into the model. Each definition is translated once, when it is first needed, and the content of
// an element only after that, so recursion is never deeper than one content model.
#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "read/schema/rng_syntax.hpp"

namespace mutlin::schema::rng {
namespace {

using strings::SimpleType;
using strings::Words;

constexpr std::string_view kDtdDatatypes = "http://relaxng.org/ns/compatibility/datatypes/1.0";

class Simplifier {
 public:
  explicit Simplifier(Reading& reading) : reading_(reading), build_(reading.build), memory_(reading.budget) {}

  void simplify(const Syntax& top) {
    Schema& schema = build_.schema;
    schema.language = Schema::Language::RelaxNg;
    const PatternId start = pattern(top, nullptr);
    const std::vector<PatternId> roots = start == kNotAllowed ? std::vector<PatternId>() : alternatives(start);
    for (const PatternId root : roots) {
      if (schema[root].kind != Pattern::Kind::Element) build_.fail(top.place, "the start must be a choice of elements");
    }
    if (!roots.empty()) choose_target(schema.names[schema.elements[schema[roots[0]].element].names]);
    has_target_ = true;
    for (Element& element : schema.elements) element.names = build_.names(renamed(schema.names[element.names], true));

    std::vector<PatternId> admitted;
    admitted.reserve(roots.size());
    for (const PatternId root : roots) admitted.push_back(as_root(schema[root].element));
    schema.start = build_.choice(admitted);
    for (ElementId id = 0; id < bodies_.size(); ++id) {
      const Part body = bodies_[id];
      gap_.reset();
      const PatternId content = group(*body.syntax, body.scope);
      schema.elements[id].content = content;
      schema.elements[id].gap = gap_;
    }
    check_what_is_reached();
    if (reading_.faults) audit_definitions();
    for (Element& element : schema.elements) {
      if (reading_.request.closed && !schema.names[element.names].finite()) element.content = kNotAllowed;
    }
  }

 private:
  using Kind = Syntax::Kind;
  struct Definition {
    std::vector<const Syntax*> parts;
    bool interleaved = false;
    bool started = false;
    std::optional<PatternId> pattern;
    std::optional<Gap> gap;
  };
  struct Scope {
    Scope* parent = nullptr;
    std::map<std::string, Definition> definitions;
  };
  struct Part {
    const Syntax* syntax = nullptr;
    Scope* scope = nullptr;
  };

  // The restrictions hold for the simplified schema, from which notAllowed may have taken a part that breaks them.

  void check_what_is_reached() {
    const Schema& schema = build_.schema;
    std::vector<bool> seen(schema.patterns.size());
    for (std::vector<PatternId> pending{schema.start}; !pending.empty();) {
      const Pattern& pattern = schema[pending.back()];
      const bool fresh = !seen[pending.back()];
      seen[pending.back()] = true;
      pending.pop_back();
      if (!fresh) continue;
      pending.insert(pending.end(), pattern.operands.begin(), pattern.operands.end());
      if (pattern.kind != Pattern::Kind::Element) continue;
      if (const auto broken = forbidden_.find(pattern.element); broken != forbidden_.end())
        throw InputError(broken->second);
      pending.push_back(schema.elements[pattern.element].content);
      check_restrictions(reading_, pending.back(), schema.elements[pattern.element].place);
    }
  }

  /// An element stands in for a part that breaks a restriction, and keeps the error until it is reached.
  template <typename Make>
  PatternId unless_forbidden(const Place& place, Make make) {
    try {
      return make();
    } catch (const InputError& error) {
      static const Syntax kNoContent{Kind::Empty};
      forbidden_.emplace(static_cast<ElementId>(bodies_.size()), error);
      bodies_.push_back({&kNoContent, nullptr});
      return build_.element(build_.define(NameClass::of({"", "forbidden"}), "", place));
    }
  }

  void audit_definitions() {
    for (const Scope& scope : scopes_) {
      for (const auto& [name, definition] : scope.definitions) {
        for (const Syntax* part : definition.parts) find_undefined(*part, scope);
      }
    }
  }

  void find_undefined(const Syntax& syntax, const Scope& scope) {
    if (syntax.kind == Kind::Grammar) return;
    if (syntax.kind == Kind::Ref && !scope.definitions.contains(syntax.name)) {
      reading_.fault(syntax.place, syntax.name + " is not defined");
    }
    for (const Syntax& child : syntax.children) find_undefined(child, scope);
  }

  // Roots and namespaces

  void choose_target(const NameClass& first_root) {
    if (first_root.finite()) original_target_ = first_root.names[0].uri;
    Schema& schema = build_.schema;
    schema.target_namespace = reading_.request.as_namespace.value_or(reading_.renamed(original_target_));
    if (!schema.target_namespace.empty()) schema.prefixes[schema.target_namespace] = "";
  }

  // Two namespaces trade places, so that what was disjoint stays so.
  std::string traded(const std::string& uri, bool element) const {
    const std::string& target = build_.schema.target_namespace;
    if (target != original_target_ && (element || !original_target_.empty())) {
      if (uri == target || uri == original_target_) return uri == target ? original_target_ : target;
    }
    for (const auto& [from, to] : reading_.request.renamed) {
      if (uri == from || uri == to) return uri == from ? to : from;
    }
    return uri;
  }

  NameClass renamed(const NameClass& names, bool element) const {
    const auto trade = [&](const std::string& uri) { return traded(uri, element); };
    NameClass result = names;
    for (std::string& uri : result.namespaces) uri = trade(uri);
    for (QName& name : result.names) name.uri = trade(name.uri);
    std::sort(result.namespaces.begin(), result.namespaces.end());
    std::sort(result.names.begin(), result.names.end());
    return result;
  }

  PatternId as_root(ElementId id) {
    const std::optional<std::string>& local = reading_.request.root;
    const NameClass names = build_.schema.names[build_.schema.elements[id].names];
    if (!local) return build_.element(id);
    if (names.others) throw Undecided{"`root` is not modelled for a schema whose root may be in any namespace"};
    NameClass wanted;
    for (const std::string& uri : names.namespaces) wanted = wanted | NameClass::of({uri, *local});
    for (const QName& name : names.names) wanted = wanted | NameClass::of({name.uri, *local});
    wanted = wanted & names;
    return wanted == names ? build_.element(id) : wanted.empty() ? kNotAllowed : element(wanted, bodies_[id]);
  }

  // Patterns

  PatternId element(const NameClass& names, Part body) {
    bodies_.push_back(body);
    return build_.element(build_.define(names, names.finite() ? names.describe() : "any element", body.syntax->place));
  }

  std::vector<PatternId> operands(const Syntax& syntax, Scope* scope) {
    std::vector<PatternId> parts;
    parts.reserve(syntax.children.size());
    for (const Syntax& child : syntax.children) parts.push_back(pattern(child, scope));
    return parts;
  }

  PatternId group(const Syntax& syntax, Scope* scope) { return build_.sequence(operands(syntax, scope)); }

  PatternId pattern(const Syntax& syntax, Scope* scope) {
    const Reading::Level level(reading_, syntax.place);
    switch (syntax.kind) {
      case Kind::Element:
        return element(has_target_ ? renamed(syntax.names, true) : syntax.names, {&syntax, scope});
      case Kind::Attribute: {
        const PatternId value = group(syntax, scope);
        return unless_forbidden(syntax.place, [&] { return attribute(syntax, value); });
      }
      case Kind::Interleave:
        return build_.interleave(operands(syntax, scope));
      case Kind::Choice:
        return choice(operands(syntax, scope));
      case Kind::Optional:
        return build_.optional(group(syntax, scope));
      case Kind::ZeroOrMore:
      case Kind::OneOrMore:
        return build_.repeat(group(syntax, scope), syntax.kind == Kind::OneOrMore ? 1 : 0, std::nullopt);
      case Kind::Mixed:
        return build_.interleave({kText, group(syntax, scope)});
      case Kind::List:
        return unless_forbidden(
            syntax.place, [&] { return data(SimpleType::list_of(word_group(syntax, scope, Words::Kind::Sequence))); });
      case Kind::Value:
      case Kind::Data:
        return data(datatype(syntax, scope));
      case Kind::Ref:
      case Kind::ParentRef:
      case Kind::Grammar:
        return defined(syntax, scope);
      case Kind::Text:
        return kText;
      case Kind::NotAllowed:
        return kNotAllowed;
      default:
        return group(syntax, scope);
    }
  }

  /// Only attributes are IDs and references in RELAX NG, but any value may name an entity.
  PatternId data(const SimpleType& type) {
    const bool names_entity = type.role() == strings::Role::Entity || type.role() == strings::Role::Entities;
    return build_.data(type, names_entity ? type.role() : strings::Role::None);
  }

  std::vector<PatternId> alternatives(PatternId pattern) const {
    return build_.schema[pattern].kind == Pattern::Kind::Choice ? build_.schema[pattern].operands
                                                                : std::vector{pattern};
  }

  /// All the data among the alternatives becomes one type.
  PatternId choice(const std::vector<PatternId>& parts) {
    std::vector<PatternId> others;
    std::vector<SimpleType> types;
    for (const PatternId part : parts) {
      for (const PatternId option : alternatives(part)) {
        const Pattern& written = build_.schema[option];
        if (written.kind == Pattern::Kind::Data && written.role == strings::Role::None) {
          types.push_back(build_.schema.types[written.type]);
        } else {
          others.push_back(option);
        }
      }
    }
    if (!types.empty()) others.push_back(data(types.size() == 1 ? types[0] : SimpleType::union_of(types)));
    return build_.choice(others);
  }

  PatternId attribute(const Syntax& syntax, PatternId value) {
    const SimpleType type = strings_of(value, syntax.place);
    const NameClass names = renamed(syntax.names, false);
    std::vector<PatternId> ways;
    for (const auto& [role, part] : type.by_role().value_or(std::vector{std::pair(strings::Role::None, type)})) {
      // An ID or a reference is one only if it is all that the attribute may be.
      const bool counts = part == type || role == strings::Role::Entity || role == strings::Role::Entities;
      ways.push_back(build_.attribute(names, build_.data(part, counts ? role : strings::Role::None)));
    }
    return build_.choice(ways);
  }

  /// The strings that a pattern matches as the whole of a value.
  SimpleType strings_of(PatternId id, const Place& place) {
    const Pattern& pattern = build_.schema[id];
    if (pattern.has_element || pattern.has_attribute)
      build_.fail(place, "a value cannot hold an element or an attribute");
    if (id == kNotAllowed) return SimpleType::nothing();
    if (pattern.kind == Pattern::Kind::Data) return build_.schema.types[pattern.type];
    check_restrictions(reading_, id, place);
    if (pattern.has_text) return {};
    std::vector<SimpleType> members;
    if (pattern.nullable) members.push_back(SimpleType::builtin("token").value_or(SimpleType()).fixed(""));
    for (const PatternId operand : pattern.operands) members.push_back(strings_of(operand, place));
    return SimpleType::union_of(members);
  }

  // Grammars

  /// The definition that a reference or a grammar leads to. `scope` becomes the one that holds it.
  Definition& lookup(const Syntax& syntax, Scope*& scope) {
    if (syntax.kind == Kind::Grammar) scope = open_grammar(syntax, scope);
    if (syntax.kind == Kind::ParentRef && scope != nullptr) scope = scope->parent;
    if (scope == nullptr || !scope->definitions.contains(syntax.name)) {
      build_.fail(syntax.place, syntax.name.empty() ? "the grammar has no start" : syntax.name + " is not defined");
    }
    return scope->definitions[syntax.name];
  }

  Scope* open_grammar(const Syntax& grammar, Scope* parent) {
    Scope& scope = scopes_.emplace_back();
    scope.parent = parent;
    for (const Syntax& part : grammar.children) {
      Definition& definition = scope.definitions[part.name];
      const std::string name = part.name.empty() ? "start" : part.name;
      if (!part.text.empty() && part.text != "choice" && part.text != "interleave") {
        build_.fail(part.place, "combine must be choice or interleave");
      }
      reading_.budget.tick(definition.parts.size());
      for (const Syntax* earlier : definition.parts) {
        if (earlier->text.empty() != part.text.empty() || (!part.text.empty() && earlier->text == part.text)) continue;
        build_.fail(part.place, name +
                                    (part.text.empty() ? " is defined already, at " : " is combined differently at ") +
                                    build_.schema.where(earlier->place));
      }
      definition.parts.push_back(&part);
      definition.interleaved |= part.text == "interleave";
    }
    return &scope;
  }

  PatternId defined(const Syntax& reference, Scope* scope) {
    Definition& definition = lookup(reference, scope);
    if (!std::exchange(definition.started, true)) {
      std::optional<Gap> outer = std::exchange(gap_, std::nullopt);
      std::vector<PatternId> parts;
      parts.reserve(definition.parts.size());
      for (const Syntax* part : definition.parts) parts.push_back(group(*part, scope));
      definition.pattern = parts.size() == 1        ? parts[0]
                           : definition.interleaved ? build_.interleave(parts)
                                                    : choice(parts);
      definition.gap = std::exchange(gap_, std::move(outer));
    }
    if (!definition.pattern) build_.fail(reference.place, reference.name + " refers to itself outside any element");
    if (!gap_) gap_ = definition.gap;
    return *definition.pattern;
  }

  // Values

  SimpleType datatype(const Syntax& syntax, Scope* scope) {
    if (!syntax.library.empty() && syntax.library != kXsdDatatypes && syntax.library != kDtdDatatypes) {
      return unknown("the datatype library " + syntax.library, syntax);
    }

    const std::optional<SimpleType> base = SimpleType::builtin(syntax.name);
    if (!base || (syntax.library.empty() && syntax.name != "string" && syntax.name != "token")) {
      build_.fail(syntax.place,
                  syntax.name + " is not a type of " + (syntax.library.empty() ? "RELAX NG itself" : syntax.library));
    }
    if (syntax.kind == Kind::Value) {
      const strings::Prefixes prefixes = [&](std::string_view prefix) -> std::optional<std::string> {
        const auto uri = syntax.prefixes.find(std::string(prefix));
        return uri == syntax.prefixes.end() ? std::nullopt : std::optional(traded(uri->second, false));
      };
      SimpleType value = base->fixed(syntax.text, prefixes);
      if (value == SimpleType::nothing()) build_.fail(syntax.place, '"' + syntax.text + "\" is not a " + syntax.name);
      return value;
    }
    SimpleType type = restricted(*base, syntax);
    if (syntax.children.empty()) return type;
    // To take away a type that is too wide would leave too little.
    std::optional<Gap> outer = std::exchange(gap_, std::nullopt);
    const SimpleType excepted = strings_of(choice(operands(syntax, scope)), syntax.place);
    if (gap_) return type;
    gap_ = std::move(outer);
    return type.except(excepted);
  }

  SimpleType restricted(SimpleType type, const Syntax& syntax) {
    try {
      return reading_.type_at(syntax.place, [&] {
        std::vector<strings::Facet> others;
        for (const strings::Facet& parameter : syntax.parameters) {
          if (parameter.name != "pattern") others.push_back(parameter);
        }
        if (!others.empty()) type = type.restricted(others);
        for (const strings::Facet& parameter : syntax.parameters) {
          if (parameter.name == "pattern") type = type.restricted({parameter});
        }
        return type;
      });
    } catch (const Stopped&) {
      throw;
    } catch (const Undecided& undecided) {
      return unknown("a parameter (" + undecided.reason + ")", syntax);
    }
  }

  SimpleType unknown(std::string construct, const Syntax& syntax) {
    gap_ = {std::move(construct), syntax.place};
    return {};
  }

  Words word_group(const Syntax& syntax, Scope* scope, Words::Kind kind) {
    Words whole{kind};
    for (const Syntax& child : syntax.children) whole.parts.push_back(words(child, scope));
    return whole.parts.size() == 1 ? whole.parts[0] : whole;
  }

  /// Inside a list, data is one word, so the rules for text do not apply.
  Words words(const Syntax& syntax, Scope* scope) {
    const Reading::Level level(reading_, syntax.place);
    memory_.grow(sizeof(Words));
    if (syntax.kind == Kind::Value || syntax.kind == Kind::Data) return {Words::Kind::Word, datatype(syntax, scope)};
    if (syntax.kind == Kind::Ref || syntax.kind == Kind::ParentRef || syntax.kind == Kind::Grammar) {
      const Definition& definition = lookup(syntax, scope);
      if (definition.interleaved && definition.parts.size() > 1) build_.fail(syntax.place, "a list cannot interleave");
      Words whole{Words::Kind::Choice};
      for (const Syntax* part : definition.parts)
        whole.parts.push_back(word_group(*part, scope, Words::Kind::Sequence));
      return whole.parts.size() == 1 ? whole.parts[0] : whole;
    }
    for (const Kind kind : {Kind::Element, Kind::Attribute, Kind::Interleave, Kind::List, Kind::Mixed, Kind::Text}) {
      if (syntax.kind == kind) build_.fail(syntax.place, "a list holds only data and values, in groups and choices");
    }
    const bool alternative = syntax.kind == Kind::Choice || syntax.kind == Kind::NotAllowed;
    Words whole = word_group(syntax, scope, alternative ? Words::Kind::Choice : Words::Kind::Sequence);
    if (syntax.kind == Kind::ZeroOrMore || syntax.kind == Kind::OneOrMore)
      whole = {Words::Kind::OneOrMore, {}, {whole}};
    if (syntax.kind == Kind::ZeroOrMore || syntax.kind == Kind::Optional)
      whole = {Words::Kind::Choice, {}, {{}, whole}};
    return whole;
  }

  Reading& reading_;
  Builder& build_;
  Reservation memory_;
  std::string original_target_;
  bool has_target_ = false;
  std::deque<Scope> scopes_;
  std::vector<Part> bodies_;  // by element
  std::map<ElementId, InputError> forbidden_;
  std::optional<Gap> gap_;  // in what is being translated
};

}  // namespace
}  // namespace mutlin::schema::rng

namespace mutlin::schema {

void read_relax_ng(Reading& reading, const xml::File& file, bool compact) {
  rng::Files files(reading, compact);
  const rng::Syntax top = files.parse(file, "");
  rng::Simplifier(reading).simplify(top);
}

}  // namespace mutlin::schema
