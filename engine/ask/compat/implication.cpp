#include "ask/compat/implication.hpp"

#include <algorithm>
#include <set>

namespace mutlin::compat {
namespace {

using schema::Identity;
using schema::IdentityPath;
using PairId = Pairing::PairId;
using Path = Pairing::Path;

/// A node that a constraint selects, and those that its fields may find.
struct Selected {
  struct Field {
    Path path;
    PairId pair = 0;
    const IdentityPath* written = nullptr;
    std::vector<Pairing::Value> values;
  };

  Path path;  ///< from the document node
  std::vector<std::vector<Field>> fields;
};

/// A value equals only those that are typed, or untyped, as it is.
enum class Typing : std::uint8_t { Typed, Untyped, Undeclared };

class Implication {
 public:
  Implication(const Pairing& pairing, PairId scope, std::uint32_t identity)
      : pairing_(pairing),
        left_(pairing.left.schema()),
        right_(pairing.right.schema()),
        scope_(scope),
        wanted_(right_.identities[identity]),
        suspicion_{identity} {}

  std::optional<Suspicion> run() {
    std::vector<Selected> nodes = selected(pairing_.path_to(scope_), wanted_, right_);
    std::erase_if(nodes, [this](const Selected& node) { return pairing_.right_element(end(node)).skipped; });
    if (std::all_of(nodes.begin(), nodes.end(), [this](const Selected& node) { return is_never_a_row(node); }) ||
        std::all_of(nodes.begin(), nodes.end(),
                    [this](const Selected& node) { return is_kept_apart_by_an_id(node); })) {
      return std::nullopt;
    }
    for (const std::uint32_t own : pairing_.left_element(scope_).identities) {
      const Identity& given = left_.identities[own];
      if (!is_as_strong(given)) continue;
      ways_.assign(wanted_.fields.size(), {});
      bool follows = true;
      for (const Selected& node : nodes) follows = agrees(node, given, false, suspicion_.rows) && follows;
      if (wanted_.kind == Identity::Kind::KeyRef) follows = has_the_same_keys(given) && follows;
      if (follows) return std::nullopt;
    }
    add_rows(nodes);
    return std::move(suspicion_);
  }

 private:
  static PairId end(const Selected& node) { return node.path.back().to; }

  std::vector<Selected> selected(const Path& scope, const Identity& identity, const schema::Schema& schema) const {
    std::vector<Selected> nodes;
    for (const IdentityPath& selector : identity.selector) {
      for (const Path& below : pairing_.select(scope.back().to, selector, schema)) {
        Selected& node = nodes.emplace_back(Selected{scope});
        node.path.insert(node.path.end(), below.begin(), below.end());
        for (const std::vector<IdentityPath>& field : identity.fields) {
          node.fields.emplace_back();
          for (const IdentityPath& path : field) add_fields(node, path, schema);
        }
      }
    }
    return nodes;
  }

  void add_fields(Selected& node, const IdentityPath& path, const schema::Schema& schema) const {
    for (Path& way : pairing_.select(end(node), path, schema)) {
      const PairId pair = Pairing::end_of(end(node), way);
      std::vector<Pairing::Value> values =
          pairing_.values(pair, path.attribute ? &schema.names[*path.attribute] : nullptr);
      std::erase_if(values, [&](const Pairing::Value& value) { return value.is_text() == path.attribute.has_value(); });
      node.fields.back().push_back({std::move(way), pair, &path, std::move(values)});
    }
  }

  /// With a value for each field. `first` is used for its own.
  static Sketch sketch(const Selected& node, const Selected::Field* first = nullptr) {
    Sketch row;
    for (const std::vector<Selected::Field>& field : node.fields) {
      const Selected::Field* chosen = nullptr;
      for (const Selected::Field& each : field) {
        if (&each == first || (chosen == nullptr && !each.values.empty())) chosen = &each;
      }
      if (chosen == nullptr && !field.empty()) chosen = &field.front();
      if (chosen == nullptr) continue;
      row.extend(chosen->path,
                 {{}, {chosen->values.begin(), chosen->values.begin() + (chosen->values.empty() ? 0 : 1)}});
    }
    Sketch document;
    document.extend(node.path, std::move(row));
    return document;
  }

  /// A node without its fields breaks a key, and two with the same values a key or a unique.
  void add_rows(const std::vector<Selected>& nodes) {
    for (const Selected& node : nodes) suspicion_.rows.push_back(sketch(node));
    for (const Selected& node : nodes) {
      for (const std::vector<Selected::Field>& field : node.fields) {
        for (std::size_t other = 1; other < field.size(); ++other)
          suspicion_.rows.push_back(sketch(node, &field[other]));
      }
    }
    std::vector<Sketch>& companions = suspicion_.companions;
    companions.insert(companions.end(), suspicion_.rows.begin(), suspicion_.rows.end());
    for (std::size_t at = 0; wanted_.kind == Identity::Kind::Key && at < nodes.size(); ++at) {
      Sketch bare;
      bare.extend(nodes[at].path, {});
      suspicion_.rows.insert(suspicion_.rows.begin() + static_cast<std::ptrdiff_t>(2 * at + 1), std::move(bare));
    }
  }

  // ---- Constraints that need no like one on the left

  std::vector<const schema::Element::Default*> defaults(const schema::Element& element,
                                                        const Selected::Field& field) const {
    std::vector<const schema::Element::Default*> found;
    for (const schema::Element::Default& given : element.defaults) {
      const std::optional<schema::NamesId> names = field.written->attribute;
      if (given.attribute.local.empty() ? names.has_value() : !names || !right_.names[*names].contains(given.attribute))
        continue;
      if (names ? !is_required(field.pair, given.attribute) : may_be_empty(field.pair)) found.push_back(&given);
    }
    return found;
  }

  bool may_be_empty(PairId pair) const {
    return !pairing_.left_element(pair).nil && pairing_.left.lone_text(pairing_[pair].left).accepts("");
  }

  bool is_required(PairId pair, const QName& name) const {
    schema::Store& store = pairing_.left.store();
    const content::Term term = pairing_.left[pairing_[pair].left].attributes;
    std::vector<schema::AttributeId> ids = store.terms().alphabet(term);
    std::erase_if(ids,
                  [&](schema::AttributeId id) { return store.attribute(id).names != schema::NameClass::of(name); });
    return content::Occurrences(store.terms(), ids)(term).least > 0;
  }

  /// No field finds anything. If one alone did, it could still find too much.
  bool is_never_a_row(const Selected& node) const {
    const auto is_absent = [this](const Selected::Field& field) {
      return field.written->attribute && field.values.empty() &&
             defaults(pairing_.right_element(field.pair), field).empty();
    };
    return wanted_.kind != Identity::Kind::Key &&
           std::all_of(node.fields.begin(), node.fields.end(),
                       [&](const auto& field) { return std::all_of(field.begin(), field.end(), is_absent); });
  }

  bool is_kept_apart_by_an_id(const Selected& node) const {
    if (wanted_.kind == Identity::Kind::KeyRef || node.fields.size() != 1 || node.fields[0].size() != 1) return false;
    const Selected::Field& field = node.fields[0][0];
    if (!field.path.empty() || !field.written->attribute || field.values.size() != 1) return false;
    const Pairing::Value& value = field.values[0];
    return value.left.role == strings::Role::Id && has_the_same_value(value) &&
           defaults(pairing_.right_element(field.pair), field).empty() &&
           (wanted_.kind == Identity::Kind::Unique || is_required(field.pair, value.name));
  }

  // ---- Constraints that the left has too

  bool is_among(const IdentityPath& path, const std::vector<IdentityPath>& left_paths) const {
    const auto same_names = [this](schema::NamesId own, schema::NamesId other) {
      return left_.names[own] == right_.names[other];
    };
    return std::any_of(left_paths.begin(), left_paths.end(), [&](const IdentityPath& own) {
      return own.descendants == path.descendants &&
             std::equal(own.steps.begin(), own.steps.end(), path.steps.begin(), path.steps.end(), same_names) &&
             (own.attribute && path.attribute ? same_names(*own.attribute, *path.attribute)
                                              : !own.attribute && !path.attribute);
    });
  }

  bool covers(const std::vector<IdentityPath>& own, const std::vector<IdentityPath>& other) const {
    return std::all_of(other.begin(), other.end(), [&](const IdentityPath& path) { return is_among(path, own); });
  }

  bool has_the_same_fields(const Identity& own, const Identity& other) const {
    return std::equal(own.fields.begin(), own.fields.end(), other.fields.begin(), other.fields.end(),
                      [this](const auto& a, const auto& b) { return are_the_same(a, b); });
  }

  bool are_the_same(const std::vector<IdentityPath>& own, const std::vector<IdentityPath>& other) const {
    const auto is_matched = [&](const IdentityPath& path) {
      return std::any_of(other.begin(), other.end(),
                         [&](const IdentityPath& rival) { return is_among(rival, {path}); });
    };
    return covers(own, other) && std::all_of(own.begin(), own.end(), is_matched);
  }

  bool is_as_strong(const Identity& given) const {
    return (given.kind == wanted_.kind ||
            (given.kind == Identity::Kind::Key && wanted_.kind == Identity::Kind::Unique)) &&
           covers(given.selector, wanted_.selector) && has_the_same_fields(given, wanted_);
  }

  bool has_the_same_value(const Pairing::Value& value) const {
    return pairing_.left.store().finder().give_same_keys(value.left.type, value.right.type);
  }

  static Typing typing(const schema::Element& element, const QName& name, const schema::Attribute& attribute) {
    if (!attribute.names.finite()) return Typing::Undeclared;
    return std::find(element.untyped.begin(), element.untyped.end(), name) != element.untyped.end() ? Typing::Untyped
                                                                                                    : Typing::Typed;
  }

  /// With `keeps_rows`, each row of the left must be one on the right too.
  bool agrees(const Selected::Field& field, std::size_t index, const Identity& given, bool keeps_rows) {
    const schema::Element& own = pairing_.left_element(field.pair);
    const schema::Element& other = pairing_.right_element(field.pair);
    if (own.skipped || other.skipped) return other.skipped && (own.skipped || !keeps_rows);
    if (!field.written->attribute) {
      if (!own.has_simple_content || own.nil || (own.nillable && given.kind == Identity::Kind::Key)) return true;
      if (!other.has_simple_content || (other.nillable && wanted_.kind == Identity::Kind::Key)) return false;
    }
    for (const Pairing::Value& value : field.values) {
      const Typing before = typing(own, value.name, value.left);
      const Typing after = typing(other, value.name, value.right);
      if (!has_the_same_value(value) || (before == Typing::Undeclared) != (after == Typing::Undeclared)) return false;
      const auto parts = [&](const auto& other_way) { return other_way.first == before && other_way.second != after; };
      const auto merges = [&](const auto& other_way) { return other_way.first != before && other_way.second == after; };
      if (wanted_.kind == Identity::Kind::KeyRef ? std::any_of(ways_[index].begin(), ways_[index].end(), parts)
                                                 : std::any_of(ways_[index].begin(), ways_[index].end(), merges))
        return false;
      ways_[index].emplace(before, after);
    }
    const auto before = defaults(own, field);
    const auto after = defaults(other, field);
    const auto same = [](const auto* a, const auto* b) { return a->attribute == b->attribute && a->key == b->key; };
    return (after.empty() && field.written->attribute && !keeps_rows) ||
           std::is_permutation(before.begin(), before.end(), after.begin(), after.end(), same);
  }

  /// Adds to `doubted` a sketch for each field that may differ.
  bool agrees(const Selected& node, const Identity& given, bool is_target, std::vector<Sketch>& doubted) {
    const std::size_t known = doubted.size();
    if (pairing_.left_element(end(node)).skipped && !pairing_.right_element(end(node)).skipped)
      doubted.push_back(sketch(node));
    for (std::size_t index = 0; index < node.fields.size(); ++index) {
      for (const Selected::Field& field : node.fields[index]) {
        if (!agrees(field, index, given, is_target || wanted_.kind == Identity::Kind::Key))
          doubted.push_back(sketch(node, &field));
      }
    }
    return doubted.size() == known;
  }

  bool has_the_same_keys(const Identity& keyref) {
    const Identity& own = left_.identities[keyref.refers_to];
    const Identity& other = right_.identities[wanted_.refers_to];
    bool same = are_the_same(own.selector, other.selector) && has_the_same_fields(own, other);
    std::vector<Sketch> targets;
    for (const Path& below : pairing_.select(scope_, {true}, right_)) {
      const PairId pair = Pairing::end_of(scope_, below);
      const auto scopes = [](const schema::Element& element, std::uint32_t key) {
        return std::find(element.identities.begin(), element.identities.end(), key) != element.identities.end();
      };
      const bool on_left = scopes(pairing_.left_element(pair), keyref.refers_to);
      same = same && on_left == scopes(pairing_.right_element(pair), wanted_.refers_to);
      if (!on_left) continue;
      Path path = pairing_.path_to(scope_);
      path.insert(path.end(), below.begin(), below.end());
      for (const Selected& node : same ? selected(path, other, right_) : std::vector<Selected>()) {
        same = agrees(node, own, true, suspicion_.companions) && same;
      }
      for (const Selected& node : selected(path, own, left_)) targets.push_back(sketch(node));
    }
    suspicion_.companions.insert(suspicion_.companions.end(), targets.begin(), targets.end());
    return same;
  }

  const Pairing& pairing_;
  const schema::Schema& left_;
  const schema::Schema& right_;
  PairId scope_;
  const Identity& wanted_;
  Suspicion suspicion_;
  std::vector<std::set<std::pair<Typing, Typing>>> ways_;  // by field: what each typing of the left is on the right
};

}  // namespace

std::optional<Suspicion> suspect_constraint(const Pairing& pairing, Pairing::PairId scope, std::uint32_t identity) {
  return Implication(pairing, scope, identity).run();
}

}  // namespace mutlin::compat
