#include <algorithm>
#include <set>
#include <tuple>

#include "ask/compat/identity.hpp"
#include "ask/compat/implication.hpp"

namespace mutlin::compat {
namespace {

using strings::Role;

/// The search for one document is bounded, and so is the number of those that may fail.
constexpr std::uint64_t kStepsForChallenge = 3'000'000;
constexpr std::size_t kMostFailedChallenges = 40;

bool is_reference(Role role) { return role == Role::IdRef || role == Role::IdRefs; }
bool is_entity(Role role) { return role == Role::Entity || role == Role::Entities; }

class IdentitySearch {
 public:
  IdentitySearch(Sides& sides, bool first_only, Inclusion& result)
      : sides_(sides), pairing_(sides.left, sides.right), first_only_(first_only), result_(result) {}

  void run() {
    const schema::Schema& right = sides_.right.schema();
    for (Pairing::PairId pair = 1; pair < pairing_.size() && !is_done(); ++pair) {
      for (const std::uint32_t id : pairing_.right_element(pair).identities) {
        const schema::Identity& identity = right.identities[id];
        if (is_done() || settled_.contains({id, identity.name})) continue;
        if (const std::optional<Suspicion> suspicion = suspect_constraint(pairing_, pair, id)) {
          attempt(*suspicion, pair, id, identity.name, "that breaks the constraint " + identity.name, identity.place);
        }
      }
    }
    for (Pairing::PairId pair = 1; pair < pairing_.size() && !is_done(); ++pair) compare_defaults(pair);
    pairing_.each_changed_value(
        [this](Pairing::PairId pair, const Pairing::Value& value) { compare_roles(pair, value); });
    for (auto& [key, doubt] : doubts_) result_.doubts.push_back(std::move(doubt));
  }

 private:
  using Key = std::pair<std::uint64_t, std::string>;

  bool is_done() const { return first_only_ && !result_.breaks.empty(); }

  Sketch sketch_of(Pairing::PairId pair, const Pairing::Value& value) const {
    Sketch document;
    document.extend(pairing_.path_to(pair), {{}, {value}});
    return document;
  }

  /// Of a few values that are IDs on the right, or references.
  const std::vector<Sketch>& sketches_with(bool references) {
    constexpr std::size_t kEnough = 4;
    std::optional<std::vector<Sketch>>& known = references ? references_ : ids_;
    if (known) return *known;
    known.emplace();
    for (Pairing::PairId pair = 1; pair < pairing_.size() && known->size() < kEnough; ++pair) {
      for (const Pairing::Value& value : pairing_.values(pair)) {
        if (references ? is_reference(value.right.role) : value.right.role == Role::Id)
          known->push_back(sketch_of(pair, value));
      }
    }
    return *known;
  }

  /// An empty element has its default as its ID or reference.
  void compare_defaults(Pairing::PairId pair) {
    const auto default_of = [](const schema::Element& element) {
      return element.text_default() != nullptr ? element.text_default()->text : "";
    };
    const schema::Form& own = sides_.left[pairing_[pair].left];
    const schema::Element& other = pairing_.right_element(pair);
    if (sides_.right[pairing_[pair].right].role == Role::None || !own.value || !own.value->accepts("") ||
        default_of(pairing_.left_element(pair)) == default_of(other)) {
      return;
    }
    const Suspicion suspicion{std::nullopt, {sketch_of(pair, pairing_.values(pair).back())}, sketches_with(false)};
    attempt(suspicion, pair, (std::uint64_t{own.element} + 1) << 32U, "",
            "left empty, with a default that is no valid ID or reference", other.place);
  }

  void compare_roles(Pairing::PairId pair, const Pairing::Value& value) {
    const Role before = value.left.role;
    const Role after = value.right.role;
    const bool new_id =
        after == Role::Id && (before != Role::Id || value.left.type.is_list() != value.right.type.is_list());
    const bool lost_id = before == Role::Id && after != Role::Id;
    const bool new_name = (is_reference(after) && !is_reference(before)) || (is_entity(after) && !is_entity(before));
    if (is_done() || !(new_id || new_name || (lost_id && !sketches_with(true).empty())) ||
        sides_.left.store().finder().find({{value.left.type, value.right.type}}).kind == strings::Found::Kind::None) {
      return;
    }
    Suspicion suspicion{std::nullopt, {sketch_of(pair, value)}};
    if (new_id || lost_id) suspicion.companions = sketches_with(lost_id);
    if (new_id) suspicion.companions.insert(suspicion.companions.begin(), suspicion.rows.front());
    const std::string subject = value.is_text() ? "" : sides_.written(value.name);
    const std::string phrase = (value.is_text() ? "with a value" : "with an attribute " + subject) +
                               (new_id             ? " that repeats an ID"
                                : is_entity(after) ? " that names no unparsed entity"
                                : new_name         ? " that refers to no ID"
                                                   : " as the ID that a reference needs");
    const std::uint64_t element = sides_.left[pairing_[pair].left].element;
    attempt(suspicion, pair, (element + 1) << 32U, subject, phrase, pairing_.right_element(pair).place);
  }

  void attempt(const Suspicion& suspicion, Pairing::PairId pair, std::uint64_t source, const std::string& subject,
               const std::string& phrase, schema::Place place) {
    const Key key{source, subject};
    if (settled_.contains(key)) return;
    Break found;
    found.kind = Break::Kind::Identity;
    for (const Pairing::Edge& edge : pairing_.path_to(pair)) found.path += '/' + sides_.written(edge.name);
    found.subject = subject;
    found.what = sides_.written(pairing_[pair].name) + ' ' + phrase;
    found.left = pairing_.left_element(pair).place;
    found.right = place;
    std::optional<witness::Witness> document;
    if (failures_ < kMostFailedChallenges) {
      sides_.terms.budget().within(kStepsForChallenge, [&] { document = challenge(sides_, pairing_, suspicion); });
    }
    if (!document) {
      ++failures_;
      doubts_.try_emplace(key, found.path + ": " + found.what + " may be a break, but no such document was found");
      return;
    }
    found.document = std::move(*document);
    settled_.insert(key);
    doubts_.erase(key);
    result_.breaks.push_back(std::move(found));
  }

  Sides& sides_;
  Pairing pairing_;
  bool first_only_;
  Inclusion& result_;
  std::optional<std::vector<Sketch>> ids_;
  std::optional<std::vector<Sketch>> references_;
  std::set<Key> settled_;
  std::map<Key, std::string> doubts_;
  std::size_t failures_ = 0;
};

}  // namespace

void add_identity_breaks(Sides& sides, bool first_only, Inclusion& result) {
  if (sides.right.schema().has_identities && (!first_only || result.breaks.empty())) {
    IdentitySearch(sides, first_only, result).run();
  }
}

}  // namespace mutlin::compat
