// IDs, references and identity constraints. Each element is given one definition from above. Copies of a shared or
// repeated subtree hold the same values, so a third visit can show nothing that the second has not: every walk stops
// at two visits for each element, definition and state, and costs the size of the compressed tree.
#include <algorithm>
#include <set>
#include <tuple>

#include "base/errors.hpp"
#include "base/text/spaces.hpp"
#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

using schema::ElementId;
using schema::Identity;
using schema::IdentityPath;
using strings::Role;

struct Typed {
  NodeId node = 0;
  ElementId definition = 0;

  auto operator<=>(const Typed&) const = default;
};

/// What a walk carries down: the steps that each path has taken, or the prefixes that are declared.
using Carried = std::set<std::pair<std::size_t, std::size_t>>;
using Key = std::vector<std::string>;

class Identities {
 public:
  Identities(Tree& tree, const Checks& checks)
      : tree_(tree), checks_(checks), schema_(tree.schema), memory_(tree.budget) {}

  /// Throws the first `Failure`.
  void check(Typed root) {
    std::set<Typed> scoped;
    walk(root, {}, [&](Typed element, Carried& declared) {
      if (schema_.language == schema::Schema::Language::Dtd) check_prefixes(element, declared);
      if (checks_.ids) collect_ids(element);
      const std::vector<std::uint32_t>& identities = schema_.elements[element.definition].identities;
      if (!identities.empty() && scoped.insert(element).second) {
        for (const std::uint32_t identity : identities) {
          if (checks_.all_constraints || checks_.constraint == identity)
            check_constraint(element, schema_.identities[identity]);
        }
      }
      return true;
    });
    // Only a reference with no target is looked for again, to give its place.
    std::erase_if(references_, [this](const std::string& id) { return ids_.contains(id); });
    resolving_ = true;
    if (!references_.empty()) walk(root, {}, [&](Typed element, Carried&) { return collect_ids(element), true; });
  }

 private:
  /// Visits in document order. `visit` changes what is carried to the children, and says whether to go on to them.
  void walk(Typed from, Carried carried, const std::function<bool(Typed, Carried&)>& visit) {
    const std::size_t outer = chain_.size();
    std::map<std::pair<Typed, Carried>, int> visits;
    std::vector<std::tuple<Typed, Carried, std::size_t>> stack;
    stack.emplace_back(from, std::move(carried), std::max<std::size_t>(outer, 1) - 1);
    while (!stack.empty()) {
      auto [element, state, depth] = std::move(stack.back());
      stack.pop_back();
      tree_.budget.tick(4);
      if (++visits[{element, state}] > 2) continue;
      chain_.resize(depth);
      chain_.push_back(element.node);
      if (!visit(element, state)) continue;
      const std::vector<Typed>& below = children(element);
      for (auto child = below.rbegin(); child != below.rend(); ++child) stack.emplace_back(*child, state, depth + 1);
    }
    chain_.resize(outer);
  }

  /// A repeated child is listed twice.
  const std::vector<Typed>& children(Typed parent) {
    const auto [entry, added] = children_.try_emplace(parent);
    const RunId run = tree_.nodes[parent.node].children;
    if (!added || !tree_.runs[run].has_element) return entry->second;
    std::vector<Typed>& found = entry->second;
    std::map<Typed, int> copies;
    const Tree::Watcher watcher = [&](NodeId child, const State& /*before*/, const std::vector<ElementId>& used) {
      // XML Schema leaves no choice here. RELAX NG may, but there a name decides what is an ID.
      if (!used.empty() && !schema_.elements[used[0]].skipped && ++copies[{child, used[0]}] <= 2)
        found.push_back({child, used[0]});
    };
    tree_.feed(tree_.start(parent.node, parent.definition), run, &watcher);
    memory_.grow(64 + sizeof(Typed) * found.size());
    return found;
  }

  // Values

  struct Value {
    std::string text;
    schema::PatternId pattern = schema::kText;
  };

  Value attribute_value(Typed element, const witness::Label& attribute) {
    tree_.matcher.prefixes = tree_.prefixes_at(element.node);
    for (const schema::PatternId leaf : tree_.matcher.leaves(schema_.elements[element.definition].content)) {
      const schema::Pattern& pattern = schema_[leaf];
      if (pattern.has_attribute && schema_.names[pattern.names].contains(attribute.name) &&
          tree_.matcher.accepts(pattern.operands[0], attribute.value)) {
        return {attribute.value, pattern.operands[0]};
      }
    }
    return {attribute.value};
  }

  std::optional<Value> text_value(Typed element) {
    const schema::PatternId content = schema_.elements[element.definition].content;
    if (schema_[content].has_element || (!schema_[content].has_data && !schema_[content].has_text)) return std::nullopt;
    const std::optional<std::string> text = tree_.text(tree_.nodes[element.node].children);
    if (!text) throw Undecided{"a text of the witness is too long to check"};
    tree_.matcher.prefixes = tree_.prefixes_at(element.node);
    for (const schema::PatternId leaf : tree_.matcher.leaves(content)) {
      if (schema_[leaf].has_data && tree_.matcher.accepts(leaf, *text)) return Value{*text, leaf};
    }
    return Value{*text};
  }

  std::string key_of(Typed element, const Value& value) const {
    return (value.pattern == schema::kText ? strings::SimpleType() : schema_.types[schema_[value.pattern].type])
        .value_key(value.text, tree_.prefixes_at(element.node));
  }

  // IDs and prefixes

  void collect_ids(Typed element) {
    for (const witness::Label* attribute : tree_.attributes(element.node))
      note(element, attribute_value(element, *attribute));
    if (!schema_[schema_.elements[element.definition].content].has_data) return;
    std::optional<Value> text = text_value(element);
    if (!text) return;
    const schema::Element::Default* given = schema_.elements[element.definition].text_default();
    if (text->text.empty() && given != nullptr) text->text = given->text;
    note(element, *text);
  }

  void note(Typed element, const Value& value) {
    const Role role = schema_[value.pattern].role;
    if (role == Role::None) return;
    const schema::Place& place = schema_.elements[element.definition].place;
    for (const std::string_view token : text::words_of(value.text)) {
      const std::string id(token);
      if (role == Role::Entity || role == Role::Entities) {
        if (!tree_.declares_entity(id)) fail(place, "no unparsed entity \"" + id + "\" is declared");
      } else if (resolving_) {
        if (role != Role::Id && references_.contains(id)) fail(place, "no element has the ID \"" + id + '"');
      } else if (role != Role::Id) {
        references_.insert(id);
      } else if (!ids_.insert(id).second) {
        fail(place, "the ID \"" + id + "\" is used twice");
      }
    }
  }

  void check_prefixes(Typed element, Carried& declared) {
    const schema::Element& definition = schema_.elements[element.definition];
    const auto mark = [this](const std::string& uri) {
      return std::pair<std::size_t, std::size_t>(std::distance(schema_.prefixes.begin(), schema_.prefixes.find(uri)),
                                                 0);
    };
    for (const schema::Element::Binding& binding : definition.bindings) declared.insert(mark(binding.uri));
    Matcher::Attributes labels = tree_.attributes(element.node);
    labels.push_back(&tree_.label(element.node));
    for (const witness::Label* label : labels) {
      const std::string& uri = label->name.uri;
      if (uri.empty() || uri == kXmlNamespace || declared.contains(mark(uri))) continue;
      fail(definition.place, "the DTD has no place to declare the namespace of " + tree_.written(label->name));
    }
  }

  // Constraints

  /// Calls `reached` at each element where some of the paths end, with those paths.
  void select(Typed from, const std::vector<IdentityPath>& paths,
              const std::function<void(Typed, const std::vector<const IdentityPath*>&)>& reached) {
    bool first = true;
    walk(from, {}, [&](Typed element, Carried& taken) {
      Carried next;
      for (std::size_t path = 0; path < paths.size(); ++path) {
        if (first || paths[path].descendants) next.emplace(path, 0);
      }
      first = false;
      for (const auto& [path, steps] : taken) {
        const std::vector<schema::NamesId>& all = paths[path].steps;
        if (steps < all.size() && schema_.names[all[steps]].contains(tree_.label(element.node).name)) {
          next.emplace(path, steps + 1);
        }
      }
      std::vector<const IdentityPath*> ending;
      for (const auto& [path, steps] : next) {
        if (steps == paths[path].steps.size()) ending.push_back(&paths[path]);
      }
      if (!ending.empty()) reached(element, ending);
      taken = std::move(next);
      return std::any_of(taken.begin(), taken.end(), [&](const auto& at) {
        return paths[at.first].descendants || at.second < paths[at.first].steps.size();
      });
    });
  }

  /// Adds the values that a field finds at an element.
  void field_values(Typed element, const std::vector<const IdentityPath*>& ending, const Identity& identity, Key& out) {
    const schema::Element& definition = schema_.elements[element.definition];
    const auto add = [&](const QName& name, const std::string& key) {
      const bool untyped =
          std::find(definition.untyped.begin(), definition.untyped.end(), name) != definition.untyped.end();
      out.push_back(untyped ? '?' + key : key);
    };
    std::map<QName, std::string> keys;  // the text has no name
    for (const schema::Element::Default& given : definition.defaults) keys[given.attribute] = given.key;
    for (const witness::Label* attribute : tree_.attributes(element.node)) {
      keys[attribute->name] = key_of(element, attribute_value(element, *attribute));
    }
    for (const auto& entry : keys) {
      const bool selected = std::any_of(ending.begin(), ending.end(), [&](const IdentityPath* path) {
        return path->attribute && schema_.names[*path->attribute].contains(entry.first);
      });
      if (selected && !entry.first.local.empty() && entry.first.uri != schema::kInstanceNamespace)
        add(entry.first, entry.second);
    }
    if (std::all_of(ending.begin(), ending.end(), [](const IdentityPath* path) { return path->attribute; })) return;
    if (!definition.has_simple_content) {
      fail(identity.place, "a field of " + identity.name + " is an element that has no simple type");
    }
    if (definition.nil) fail(identity.place, "a field of " + identity.name + " is an element that is nil");
    if (definition.nillable && identity.kind == Identity::Kind::Key) {
      fail(identity.place, "a field of the key " + identity.name + " is an element that is nillable");
    }
    if (const std::optional<Value> text = text_value(element)) {
      add({}, text->text.empty() && keys.contains({}) ? keys[{}] : key_of(element, *text));
    }
  }

  /// Calls `found` with the key of each selected element that has all the fields.
  void each_key(Typed scope, const Identity& identity, const std::function<void(const Key&)>& found) {
    select(scope, identity.selector, [&](Typed target, const auto& /*ending*/) {
      Key key;
      for (const std::vector<IdentityPath>& field : identity.fields) {
        const std::size_t before = key.size();
        select(target, field, [&](Typed element, const auto& ending) { field_values(element, ending, identity, key); });
        if (key.size() > before + 1) fail(identity.place, "a field of " + identity.name + " has several values");
      }
      if (key.size() == identity.fields.size()) {
        found(key);
      } else if (identity.kind == Identity::Kind::Key) {
        fail(identity.place, "a field of the key " + identity.name + " is missing");
      }
    });
  }

  void check_constraint(Typed scope, const Identity& identity) {
    std::set<Key> keys;
    if (identity.kind != Identity::Kind::KeyRef) {
      return each_key(scope, identity, [&](const Key& key) {
        if (!keys.insert(key).second) fail(identity.place, "two elements have the same value for " + identity.name);
      });
    }
    // Keys rise from the scopes below, but not those that two of them have.
    std::map<Key, int> risen;
    walk(scope, {}, [&](Typed element, Carried&) {
      const std::vector<std::uint32_t>& own = schema_.elements[element.definition].identities;
      if (std::find(own.begin(), own.end(), identity.refers_to) == own.end()) return true;
      each_key(element, schema_.identities[identity.refers_to], [&](const Key& key) {
        if (element == scope) keys.insert(key);
        ++risen[key];
      });
      return true;
    });
    each_key(scope, identity, [&](const Key& key) {
      if (!keys.contains(key) && risen[key] != 1) fail(identity.place, "the keyref " + identity.name + " finds no key");
    });
  }

  [[noreturn]] void fail(const schema::Place& place, const std::string& reason) const {
    throw Failure{tree_.path(chain_), reason, place, true, tree_.nodes[chain_.back()].letter};
  }

  Tree& tree_;
  const Checks& checks_;
  const schema::Schema& schema_;
  Reservation memory_;
  std::vector<NodeId> chain_;  // from the root to the element that is being visited
  std::map<Typed, std::vector<Typed>> children_;
  std::set<std::string> ids_;
  std::set<std::string> references_;
  bool resolving_ = false;
};

}  // namespace

std::optional<Failure> find_identity_failure(Tree& tree, NodeId root, ElementId definition, const Checks& checks) {
  if (!tree.schema.has_identities && tree.schema.language != schema::Schema::Language::Dtd) return std::nullopt;
  try {
    Identities(tree, checks).check({root, definition});
  } catch (const Failure& failure) {
    if (tree.schema.language != schema::Schema::Language::RelaxNg || tree.matcher.entities != nullptr) return failure;
    // In RELAX NG, another definition may take a value that names no entity.
    Matcher exact(tree.schema, tree.budget);
    exact.entities = &tree.document().entities;
    Tree again(tree.schema, tree.document(), true, tree.budget, tree.source(), &exact);
    const NodeId top = again.elements(again.top).front();
    std::vector<ElementId> used;
    exact.step(exact.start(tree.schema.start, {}), again.nodes[top].definitions, &used);
    return used.empty() ? failure : find_identity_failure(again, top, used.front(), checks);
  }
  return std::nullopt;
}

}  // namespace mutlin::validate
