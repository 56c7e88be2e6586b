#include "ask/compat/inclusion.hpp"

#include <deque>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "ask/compat/attributes.hpp"
#include "ask/compat/content.hpp"
#include "ask/compat/identity.hpp"
#include "ask/compat/route.hpp"
#include "base/assert.hpp"
#include "base/errors.hpp"
#include "verify/validate/explain.hpp"
#include "verify/validate/matcher.hpp"

namespace mutlin::compat {
namespace {

constexpr std::uint64_t kBytesOfAPair = 1000;

struct Pair {
  FormId left = schema::kDocument;
  std::vector<FormId> rights;
  // Where it was first met.
  QName name;
  std::size_t parent = 0;
  Parts parent_attributes;

  std::vector<Outcome> attributes;  // empty until it is first compared
  std::vector<Outcome> outcomes;
  std::set<std::size_t> users;
  bool queued = true;
  bool broken = false;
};

class PairSearch {
 public:
  PairSearch(const schema::Grammar& left, const schema::Grammar& right, const Scope& scope)
      : sides_(left, right, scope.left_is_older), scope_(scope), budget_(left.store().budget()), memory_(budget_) {}

  Inclusion run() {
    pairs_.push_back({schema::kDocument, {schema::kDocument}});
    pairs_[0].attributes = {{{true}}};
    try {
      for (queue_.push_back(0); !queue_.empty() && !is_done(); queue_.pop_front()) compare(queue_.front());
      if (!is_done()) add_identities();
    } catch (const Undecided& undecided) {
      if (!scope_.take && result_.breaks.empty()) throw;
      result_.doubts.push_back(undecided.reason);
      result_.complete = false;
    }
    for (auto& [key, doubt] : doubts_) result_.doubts.push_back(std::move(doubt));
    return std::move(result_);
  }

 private:
  using Key = std::tuple<schema::ElementId, schema::ElementId, Break::Kind, std::string>;

  bool is_done() const { return scope_.first_only && !result_.breaks.empty(); }

  // They come last: validators differ in which IDs they check, so any other break makes the better witness.
  void add_identities() {
    add_identity_breaks(sides_, scope_.first_only, result_);
    for (Break& found : scope_.take ? std::exchange(result_.breaks, {}) : std::vector<Break>())
      scope_.take(std::move(found));
  }

  Parts smallest_content(FormId form) {
    return Parts([&draft = sides_.draft, form] { return draft.smallest_content(form); });
  }
  Parts fewest_attributes(FormId form) {
    return Parts([&sides = sides_, form] { return sides.draft.missing_attributes(sides.left[form].attributes); });
  }
  static Parts joined(Parts first, Parts second) {
    return Parts([first = std::move(first), second = std::move(second)] {
      std::vector<Item> items = first();
      items.insert(items.end(), second().begin(), second().end());
      return items;
    });
  }

  // Until it has been compared, a pair has one tree, which every right form may accept.
  std::vector<Outcome> outcomes_of(Pair pair) {
    const std::size_t user = pair.parent;
    const auto [known, is_new] = by_forms_.try_emplace({pair.left, pair.rights}, pairs_.size());
    if (is_new) {
      memory_.grow(kBytesOfAPair);
      pair.outcomes = {
          {Accepting(pair.rights.size(), true), joined(fewest_attributes(pair.left), smallest_content(pair.left))}};
      if (!pair.rights.empty()) queue_.push_back(pairs_.size());
      pairs_.push_back(std::move(pair));
    }
    if (pairs_[known->second].rights.size() > 1) pairs_[known->second].users.insert(user);
    return pairs_[known->second].outcomes;
  }

  bool is_undeclared(const Pair& pair) const {
    return pair.left != schema::kDocument && !sides_.left.names(pair.left).finite() &&
           sides_.right.names(pair.rights[0]).finite();
  }
  bool lacks_type(const Pair& pair) const {
    if (pair.left == schema::kDocument || sides_.right.schema().language != schema::Schema::Language::XmlSchema)
      return false;
    const std::optional<QName>& type = sides_.left.element(pair.left).instance_type;
    return type && std::none_of(pair.rights.begin(), pair.rights.end(), [&](FormId right) {
             return sides_.right.element(right).skipped || sides_.right.element(right).instance_type == type;
           });
  }
  // A declaration refuses nearly all that a wildcard takes, and all of a type that it lacks. One break says so, where
  // a list would name much of the schema.
  bool is_told(const Pair& pair) const { return pair.broken && (is_undeclared(pair) || lacks_type(pair)); }

  void compare(std::size_t index) {
    Pair& pair = pairs_[index];
    pair.queued = false;
    if (pair.attributes.empty()) compare_head(index);
    if (is_told(pair)) return;
    bool changed = false;
    for (const Outcome& attributes : pair.attributes) {
      std::vector<FormId> rights;
      for (std::size_t at = 0; at < pair.rights.size(); ++at) {
        if (attributes.accepting[at]) rights.push_back(pair.rights[at]);
      }
      Findings content = compare_content(sides_, pair.left, rights, [&](FormId left, const QName& name, auto& rivals) {
        return outcomes_of({left, rivals, name, index, attributes.parts});
      });
      for (const Fault& fault : content.faults) report(index, rights[0], fault, attributes.parts, fault.parts);
      content.outcomes.push_back({Accepting(rights.size(), true), smallest_content(pair.left)});
      for (const Outcome& outcome : content.outcomes) {
        Accepting both = attributes.accepting;
        for (std::size_t at = 0, within = 0; at < both.size(); ++at) both[at] = both[at] && outcome.accepting[within++];
        changed = keep_if_weaker(pair.outcomes, {both, joined(attributes.parts, outcome.parts)}) || changed;
      }
    }
    for (const std::string& doubt : std::exchange(sides_.doubts, {})) {
      doubts_.try_emplace({sides_.left[pair.left].element, 0, Break::Kind::Order, doubt},
                          path_of(sides_, route_to(index)) + ": " + doubt);
    }
    MUTLIN_ASSERT(std::all_of(pair.outcomes.begin(), pair.outcomes.end(),
                              [](const Outcome& outcome) { return any_of(outcome.accepting); }));
    for (const std::size_t user : pair.users) {
      if (changed && !std::exchange(pairs_[user].queued, true)) queue_.push_back(user);
    }
  }

  // What does not depend on other pairs.
  void compare_head(std::size_t index) {
    Pair& pair = pairs_[index];
    if (lacks_type(pair)) {
      const std::string type = sides_.written(sides_.left.element(pair.left).instance_type.value_or(QName()));
      const Fault fault{Break::Kind::AttributeValue, "xsi:type", "with the attribute xsi:type set to " + type};
      report(index, pair.rights[0], fault, fewest_attributes(pair.left), smallest_content(pair.left));
    }
    Findings attributes = compare_attributes(sides_, pair.left, pair.rights);
    for (const Fault& fault : attributes.faults) {
      report(index, pair.rights[0], fault, fault.parts, smallest_content(pair.left));
    }
    pair.attributes = std::move(attributes.outcomes);
    keep_if_weaker(pair.attributes, {Accepting(pair.rights.size(), true), fewest_attributes(pair.left)});
    for (const FormId right : pair.rights)
      note_what_is_not_modelled(sides_.left.element(pair.left), sides_.right.element(right));
  }

  void note_what_is_not_modelled(const schema::Element& left, const schema::Element& right) {
    const schema::Schema& schema = sides_.right.schema();
    if (right.gap) {
      sides_.doubts.push_back(right.gap->construct + " at " + schema.where(right.gap->place) + " is not modelled");
    }
    const auto is_among = [](const schema::Element::Binding& binding, const schema::Element& element, bool required) {
      return std::any_of(element.bindings.begin(), element.bindings.end(), [&](const auto& other) {
        return other.prefix == binding.prefix && other.uri == binding.uri && (other.required || !required);
      });
    };
    const bool dropped = schema.language == schema::Schema::Language::Dtd &&
                         std::any_of(left.bindings.begin(), left.bindings.end(),
                                     [&](const auto& binding) { return !is_among(binding, right, false); });
    const bool added = std::any_of(right.bindings.begin(), right.bindings.end(), [&](const auto& binding) {
      return binding.required && !is_among(binding, left, true);
    });
    if ((dropped || added) && !std::exchange(bindings_differ_, true)) {
      sides_.doubts.emplace_back("its xmlns attributes differ, and those are not compared here or elsewhere");
    }
  }

  Route route_to(std::size_t index) const {
    Route route{{pairs_[index].left, pairs_[index].name}};
    for (; index > 0; index = pairs_[index].parent) {
      const Pair& parent = pairs_[pairs_[index].parent];
      route.push_back({parent.left, parent.name, pairs_[index].parent_attributes});
    }
    std::reverse(route.begin(), route.end());
    return route;
  }

  // Makes a break of the fault if the validator confirms its document, and a doubt if not.
  void report(std::size_t index, FormId right, const Fault& fault, const Parts& attributes, const Parts& content) {
    Pair& pair = pairs_[index];
    const Key key{index == 0 ? ~0U : sides_.left[pair.left].element, sides_.right[right].element, fault.kind,
                  fault.subject};
    if (is_done() || is_told(pair) || confirmed_.contains(key)) return;
    Route route = route_to(index);
    route.back().attributes = attributes;
    route.back().marked = static_cast<bool>(scope_.take);
    Break found = describe(pair, right, fault);
    found.path = path_of(sides_, route);
    const std::optional<std::string> obstacle = obstacle_to([&] {
      try {
        found.document = confirmed(build_along(sides_, route, content));
      } catch (const realise::MissingTarget& missing) {
        Targets targets(sides_, missing.carriers);
        found.document = confirmed(build_along(sides_, route, content, &targets));
      }
    });
    // At the limit of memory, each further document would fail as this one did.
    if (obstacle && !budget_.fits(kBytesOfAPair)) throw Undecided{*obstacle};
    if (obstacle) {
      // Either may have been left in the middle of a step.
      left_matcher_.reset();
      right_matcher_.reset();
      doubts_.try_emplace(key, found.path + ": " + found.what + " may be a break, but " + *obstacle);
      return;
    }
    confirmed_.insert(key);
    doubts_.erase(key);
    pair.broken = true;
    if (scope_.take) return scope_.take(std::move(found));
    result_.breaks.push_back(std::move(found));
  }

  Break describe(const Pair& pair, FormId right, const Fault& fault) const {
    Break found{fault.kind, "", fault.subject, "a document " + fault.phrase};
    found.fact = fault.fact.empty() ? fault.phrase : fault.fact;
    if (pair.left == schema::kDocument) return found;
    const schema::Element& own = sides_.left.element(pair.left);
    const bool names_type = own.instance_type && !lacks_type(pair);
    found.what = sides_.written(pair.name) + (names_type ? " of the type " + sides_.written(*own.instance_type) : "") +
                 ' ' + fault.phrase;
    found.left = own.place;
    found.left_type = own.type_place;
    found.right = sides_.right.element(right).place;
    found.right_type = sides_.right.element(right).type_place;
    found.undeclared = is_undeclared(pair);
    return found;
  }

  // Throws `Undecided` unless the left schema takes the document and the right one does not.
  witness::Witness confirmed(ListId top) {
    validate::Matcher& left = left_matcher_ ? *left_matcher_ : left_matcher_.emplace(sides_.left.schema(), budget_);
    validate::Matcher& right =
        right_matcher_ ? *right_matcher_ : right_matcher_.emplace(sides_.right.schema(), budget_);
    witness::Witness document = realise::complete(sides_.left.schema(), sides_.draft.document(top),
                                                  sides_.left.store().finder(), budget_, &left);
    if (const auto failure = validate::find_failure(sides_.left.schema(), document, budget_, &left)) {
      throw Undecided{"in the document that was tried, " + failure->reason};
    }
    if (validate::has_valid_shape(sides_.right.schema(), document, budget_, right))
      throw Undecided{"no such document was found"};
    return document;
  }

  Sides sides_;
  const Scope& scope_;
  bool bindings_differ_ = false;
  Budget& budget_;
  Reservation memory_;
  std::optional<validate::Matcher> left_matcher_;  // these two keep their automata from one document to the next
  std::optional<validate::Matcher> right_matcher_;
  std::deque<Pair> pairs_;
  std::map<std::pair<FormId, std::vector<FormId>>, std::size_t> by_forms_;
  std::deque<std::size_t> queue_;
  std::set<Key> confirmed_;
  std::map<Key, std::string> doubts_;
  Inclusion result_;
};

}  // namespace

Inclusion find_breaks(const schema::Schema& left, const schema::Schema& right, const Scope& scope, Budget& budget) {
  budget.enter("comparing schemas");
  schema::Store store(budget);
  Inclusion result;
  schema::with_type_checks([&](bool check_types) {
    const schema::Grammar left_grammar(left, store, check_types);
    const schema::Grammar right_grammar(right, store, false);
    result = PairSearch(left_grammar, right_grammar, scope).run();
  });
  return result;
}

}  // namespace mutlin::compat
