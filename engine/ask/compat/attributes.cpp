#include "ask/compat/attributes.hpp"

#include <map>
#include <set>
#include <utility>

#include "base/assert.hpp"

namespace mutlin::compat {
namespace {

using content::kEmpty;
using content::kNothing;
using content::Term;
using schema::AttributeId;

struct AttributeUse {
  AttributeId id = 0;
  QName name;
  std::optional<WeakValue> value;  // or any value of its type
};

class AttributeComparison {
 public:
  AttributeComparison(Sides& sides, FormId left, const std::vector<FormId>& rights)
      : sides_(sides), store_(sides.left.store()), terms_(sides.terms) {
    State start{sides.left[left].attributes};
    for (const FormId right : rights) start.push_back(sides.right[right].attributes);
    set_shared_aside(start);
    left_symbols_ = terms_.alphabet(start[0]);
    for (std::size_t index = 1; index < start.size(); ++index) {
      const Term term = start[index];
      if (sides.covering.covers(term, start[0])) start[index] = kAccepted;
      right_symbols_.insert(right_symbols_.end(), terms_.alphabet(term).begin(), terms_.alphabet(term).end());
    }
    content::sort_unique(right_symbols_);
    add(std::move(start), {});
  }

  Findings run() {
    for (const QName& name : states_.empty() ? std::vector<QName>() : names()) take(name);
    for (const auto& [state, uses] : states_) {
      if (!terms_.nullable(state[0])) continue;
      Accepting accepting;
      for (std::size_t index = 1; index < state.size(); ++index) {
        accepting.push_back(state[index] == kAccepted || terms_.nullable(state[index]));
      }
      if (any_of(accepting)) {
        keep_if_weaker(findings_.outcomes, {accepting, parts(state[0], uses)});
      } else {
        report(Break::Kind::MissingAttribute, "*", "without a further attribute", state[0], uses);
      }
    }
    return std::move(findings_);
  }

 private:
  using State = std::vector<Term>;  // the left term, then the right ones
  using Uses = std::vector<AttributeUse>;

  std::vector<Term> members_of(Term term) const {
    return terms_.is(term, content::Node::Kind::Interleave) ? terms_[term].operands : std::vector{term};
  }

  // No two members of an interleave share a name, so one that all sides have cannot tell them apart.
  void set_shared_aside(State& state) {
    std::vector<Term> shared = members_of(state[0]);
    for (const Term term : state) {
      const std::vector<Term> members = members_of(term);
      terms_.budget().tick(1 + members.size() / 8);
      std::erase_if(shared, [&](Term member) { return !std::binary_search(members.begin(), members.end(), member); });
    }
    // But for a wildcard in a repeated choice, which may take the names beside it too.
    std::erase_if(shared, [&](Term member) {
      const std::vector<AttributeId>& ids = terms_.alphabet(member);
      return std::any_of(ids.begin(), ids.end(), [&](AttributeId id) { return !store_.attribute(id).names.finite(); });
    });
    if (shared.empty()) return;
    for (Term& term : state) {
      std::vector<Term> own = members_of(term);
      std::erase_if(own, [&](Term member) { return std::binary_search(shared.begin(), shared.end(), member); });
      term = terms_.interleave(own);
    }
    std::erase_if(shared, [&](Term member) { return terms_.nullable(member); });
    required_by_all_ = terms_.interleave(shared);
  }

  // Whether a term still asks for an attribute that can have only this name.
  bool mentions(Term term, const QName& name) const {
    if (term == kAccepted) return false;
    const std::vector<std::uint32_t>& operands = terms_[term].operands;
    return std::any_of(operands.begin(), operands.end(), [&](std::uint32_t id) {
      if (!terms_.is(term, content::Node::Kind::Symbols)) return mentions(id, name);
      return store_.attribute(id).names.finite() && store_.attribute(id).names.names[0] == name;
    });
  }

  // A wildcard gets a made-up name for each right form, since each may need an attribute of its own to reject.
  std::vector<QName> names() const {
    std::vector<QName> result;
    std::vector<const schema::NameClass*> classes;
    for (const auto* symbols : {&left_symbols_, &right_symbols_}) {
      for (const AttributeId id : *symbols) {
        classes.push_back(&store_.attribute(id).names);
        if (classes.back()->finite()) result.push_back(classes.back()->names[0]);
      }
    }
    for (const AttributeId id : left_symbols_) {
      const schema::NameClass& names = store_.attribute(id).names;
      for (std::size_t copy = 1; !names.finite() && copy < states_.begin()->first.size(); ++copy) {
        const std::string stem = copy == 1 ? "other" : "other" + std::to_string(copy);
        for (QName& name : schema::telling_names(names, classes, stem)) result.push_back(std::move(name));
      }
    }
    content::sort_unique(result);
    return result;
  }

  Parts parts(Term rest, const Uses& uses) const {
    return Parts([&draft = sides_.draft, shared = required_by_all_, rest, uses] {
      std::vector<Item> items = draft.missing_attributes(shared);
      for (const Item& item : draft.missing_attributes(rest)) items.push_back(item);
      for (const AttributeUse& use : uses) {
        items.push_back(use.value ? draft.attribute(use.id, use.name, use.value->demand, use.value->text)
                                  : draft.attribute(use.id, use.name));
      }
      return items;
    });
  }

  void report(Break::Kind kind, const std::string& subject, std::string phrase, Term rest, const Uses& uses,
              std::string fact = "") {
    if (!reported_.emplace(kind, subject).second) return;
    findings_.faults.push_back({kind, subject, std::move(phrase), parts(rest, uses), std::move(fact)});
  }

  // Says whether some right form is left.
  bool add(State state, const Uses& uses) {
    std::replace(state.begin() + 1, state.end(), Term{state[0]}, kAccepted);
    Accepting accepting;
    bool open = false;
    for (std::size_t index = 1; index < state.size(); ++index) {
      accepting.push_back(state[index] != kNothing);
      open = open || (state[index] != kNothing && state[index] != kAccepted);
    }
    if (open) {
      states_.try_emplace(std::move(state), uses);
    } else if (any_of(accepting)) {
      keep_if_weaker(findings_.outcomes, {accepting, parts(state[0], uses)});
    }
    return any_of(accepting);
  }

  // What is left of a term once an attribute has matched one of `symbols`.
  Term after(Term term, const std::vector<AttributeId>& symbols) {
    const std::vector<AttributeId>& known = terms_.alphabet(term);
    if (std::find_first_of(known.begin(), known.end(), symbols.begin(), symbols.end()) == known.end()) return kNothing;
    if (terms_.is(term, content::Node::Kind::Symbols)) return kEmpty;
    std::vector<Term> members = terms_.parts(term);
    if (terms_.is(term, content::Node::Kind::Repeat)) {
      std::optional<Integer> most = terms_.bounds(term).most;
      if (most) *most -= 1;
      return terms_.interleave({after(members[0], symbols), terms_.repeat(members[0], {0, most})});
    }
    std::vector<Term> ways;
    for (Term& member : members) {
      const Term before = std::exchange(member, after(member, symbols));
      if (member != kNothing) {
        ways.push_back(terms_.is(term, content::Node::Kind::Choice) ? member : terms_.interleave(members));
      }
      member = before;
    }
    return terms_.choice(ways);
  }

  std::vector<AttributeId> with_name(const std::vector<AttributeId>& symbols, const QName& name) const {
    std::vector<AttributeId> result;
    std::copy_if(symbols.begin(), symbols.end(), std::back_inserter(result),
                 [&](AttributeId id) { return store_.attribute(id).names.contains(name); });
    return result;
  }

  // One way for the name to be there, or not.
  struct Way {
    std::optional<AttributeUse> use;
    std::vector<AttributeId> accepted;
    Break::Kind kind = Break::Kind::MissingAttribute;
    std::string phrase;
    std::string fact;
  };

  std::vector<Way> ways_of(const QName& name) {
    const std::string attribute = "the attribute " + sides_.written(name);
    const std::vector<AttributeId> rivals = with_name(right_symbols_, name);
    std::vector<strings::SimpleType> types;
    types.reserve(rivals.size());
    for (const AttributeId id : rivals) types.push_back(store_.attribute(id).type);
    std::vector<Way> ways{{.phrase = "without " + attribute}};
    for (const AttributeId id : with_name(left_symbols_, name)) {
      const schema::Attribute& own = store_.attribute(id);
      ways.push_back({AttributeUse{id, name}, rivals, Break::Kind::Attribute,
                      "with " + attribute + (rivals.empty() ? "" : " beside its other attributes")});
      for (const WeakValue& value : sides_.weak_values(own.type, types)) {
        Way way{AttributeUse{id, name, value},
                {},
                Break::Kind::AttributeValue,
                "with " + attribute + " set to " + sides_.describe(value, own.type, types)};
        way.fact = Sides::fact_of(own.type, types);
        for (std::size_t index = 0; index < rivals.size(); ++index) {
          if (value.accepting[index]) way.accepted.push_back(rivals[index]);
        }
        ways.push_back(std::move(way));
      }
    }
    return ways;
  }

  void take(const QName& name) {
    if (states_.empty()) return;
    const auto replacing_by = [&](Term image) {
      return content::Substitution(terms_, [this, &name, image](AttributeId id) {
        const schema::NameClass& names = store_.attribute(id).names;
        return names.finite() && names.names[0] == name ? image : terms_.symbol(id);
      });
    };
    content::Substitution without = replacing_by(kNothing);
    content::Substitution excused = replacing_by(kEmpty);
    const std::vector<Way> ways = ways_of(name);
    for (const auto& [state, before] : std::exchange(states_, {})) {
      std::optional<std::pair<Term, Uses>> rejected;
      bool survives = false;
      for (const Way& way : ways) {
        State next{without(way.use ? after(state[0], {way.use->id}) : state[0])};
        if (next[0] == kNothing) continue;
        for (std::size_t index = 1; index < state.size(); ++index) {
          const Term right = state[index];
          next.push_back(right == kAccepted ? right : without(way.use ? after(right, way.accepted) : right));
        }
        Uses uses = before;
        MUTLIN_ASSERT(std::none_of(next.begin(), next.end(), [&](Term term) { return mentions(term, name); }));
        if (way.use) uses.push_back(*way.use);
        if (add(next, uses)) {
          survives = true;
          continue;
        }
        report(way.kind, sides_.written(name), way.phrase, next[0], uses, way.fact);
        rejected = {next[0], std::move(uses)};
      }
      // Every way fails here. Go on as if one did not, to find the later faults too.
      if (survives || !rejected) continue;
      State next{rejected->first};
      std::transform(state.begin() + 1, state.end(), std::back_inserter(next), std::ref(excused));
      add(std::move(next), rejected->second);
    }
  }

  Sides& sides_;
  schema::Store& store_;
  content::Terms& terms_;
  Term required_by_all_ = kEmpty;
  std::vector<AttributeId> left_symbols_;
  std::vector<AttributeId> right_symbols_;
  std::map<State, Uses> states_;
  std::set<std::pair<Break::Kind, std::string>> reported_;
  Findings findings_;
};

}  // namespace

Findings compare_attributes(Sides& sides, FormId left, const std::vector<FormId>& rights) {
  return AttributeComparison(sides, left, rights).run();
}

}  // namespace mutlin::compat
