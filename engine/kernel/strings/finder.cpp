// A demand becomes two regular languages, of the strings that certainly meet it and of those that possibly do. If the
// second is empty there is none. A sample is a guess from the types' own facets, or comes from a search; either way it
// is tried on the types directly before it is given.
#include "kernel/strings/finder.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "base/allowances.hpp"
#include "base/errors.hpp"
#include "kernel/strings/languages.hpp"
#include "kernel/strings/search.hpp"

namespace mutlin::strings {
namespace {

constexpr std::size_t kUncertainTries = 3000;
constexpr std::size_t kMostRespellings = 300;
constexpr std::size_t kMostKeptSamples = 1000;
constexpr std::size_t kMostStatesToPump = 2000;
// Lengths between these are guessed, since a search takes a state for each character.
constexpr Count kLongText = 200;
constexpr Count kLongestGuess = 1U << 24U;

void add_guesses(const SimpleType& type, bool wanted, std::vector<std::string>& guesses) {
  const Definition& definition = type.definition();
  if (const Constraint* listed = definition.find(Constraint::Kind::Enumeration); listed != nullptr && wanted) {
    for (const Value& value : listed->values) guesses.push_back(value.text);
    return;
  }
  for (const SimpleType& part : parts_of(definition)) add_guesses(part, wanted, guesses);
  if (definition.kind != Definition::Kind::Atomic) return;
  if (wanted) guesses.emplace_back(definition.builtin == "language" ? "en" : facts_of(definition.primitive).example);
  for (const Constraint& constraint : definition.constraints) {
    if (constraint.is_bound()) guesses.push_back(constraint.bound);
    const Constraint::Kind needs_length = wanted ? Constraint::Kind::MinLength : Constraint::Kind::MaxLength;
    if (constraint.kind == needs_length && constraint.count > kLongText && constraint.count < kLongestGuess) {
      guesses.emplace_back(constraint.count + (wanted ? 0 : 1), 'a');
    }
  }
}

Found sample_of(std::string text) { return {Found::Kind::Sample, std::move(text)}; }

std::string describe_demand(const Demand& demand) {
  std::string text = "a value";
  for (const SimpleType& type : demand.in) text += (text == "a value" ? " is " : " and ") + describe(type);
  for (const SimpleType& type : demand.out) text += (text == "a value" ? " is not " : " and not ") + describe(type);
  return demand.passes.empty() && demand.fails.empty() ? text : text + " and compares as asked";
}

}  // namespace

bool Demand::met_by(std::string_view text, const Prefixes& prefixes) const {
  if (!prefixes && depends_on_prefixes()) return bind(text).has_value();
  const auto accepts = [&](const SimpleType& type) { return type.accepts(text, prefixes); };
  const auto passed = [&](const Test& test) { return test.passed_by(text); };
  return is_xml_text(text) && std::all_of(in.begin(), in.end(), accepts) &&
         std::none_of(out.begin(), out.end(), accepts) && std::all_of(passes.begin(), passes.end(), passed) &&
         std::none_of(fails.begin(), fails.end(), passed);
}

struct Finder::State {
  explicit State(Budget& budget) : budget(budget), terms(budget), languages(terms) {}

  Found find(const Demand& demand) {
    for (const Test& test : demand.passes) {
      if (test.kind == Test::Kind::Equals) return demand.met_by(test.text) ? sample_of(test.text) : Found();
    }
    for (const SimpleType& type : demand.out) {
      if (type.is_any() || std::find(demand.in.begin(), demand.in.end(), type) != demand.in.end()) return {};
    }
    Found found = search_within_limit(demand);
    return found.kind == Found::Kind::Undecided ? by_cases(demand).value_or(found) : found;
  }

  Found search_within_limit(const Demand& demand) {
    Found found;
    if (budget.within(budget.allowances().quick_steps_for_value, [&] { found = search(demand); })) return found;
    if (std::optional<Found> shortcut = around_long_counts(demand)) return *shortcut;
    if (budget.within(budget.allowances().steps_for_value, [&] { found = search(demand); })) return found;
    return {Found::Kind::Undecided, "it takes too many steps to tell whether " + describe_demand(demand)};
  }

  // A count multiplies the states. So a sample may be quicker to find in a narrower demand, that of being too long for
  // an unwanted type; and a proof in a wider one, without the maximum lengths.
  std::optional<Found> around_long_counts(const Demand& demand) {
    const auto attempt = [&](const Demand& other) {
      Found found{Found::Kind::Undecided};
      budget.within(budget.allowances().steps_for_value / 8, [&] { found = search(other); });
      return found;
    };
    for (const SimpleType& type : demand.out) {
      const Count longest = terms.longest(languages.of(Demand{{type}}).possible);
      if (longest >= kLongestGuess) continue;
      Demand longer = demand;
      longer.in.push_back(SimpleType().restricted({{"minLength", std::to_string(longest + 1)}}));
      if (Found found = attempt(longer); found.kind == Found::Kind::Sample) return found;
    }
    Demand wider = demand;
    for (SimpleType& type : wider.in) {
      Definition uncapped = type.definition();
      std::erase_if(uncapped.constraints, [](const Constraint& c) { return c.kind == Constraint::Kind::MaxLength; });
      type = SimpleType(std::move(uncapped));
    }
    if (wider.in != demand.in && attempt(wider).kind == Found::Kind::None) return Found();
    return std::nullopt;
  }

  Found search(const Demand& demand) {
    const Term disputed = languages.disputed(demand);
    const auto good = [&](const std::string& text) {
      budget.tick(1 + text.size() / 8);
      return demand.met_by(text) && !terms.matches(disputed, text);
    };
    std::vector<std::string> guesses;
    for (const SimpleType& type : demand.in) add_guesses(type, true, guesses);
    for (const SimpleType& type : demand.out) add_guesses(type, false, guesses);
    for (std::string& guess : guesses) {
      if (!trimmed(guess).empty() && good(guess)) return sample_of(std::move(guess));
    }

    const Language language = languages.of(demand);
    const std::optional<std::string> first = member(language.possible);
    if (!first) return {};
    if (good(*first)) return sample_of(*first);
    if (const std::optional<std::string> safe = member(terms.both({language.certain, terms.negate(disputed)}))) {
      if (!good(*safe))
        throw InternalError{"the sample \"" + *safe + "\" does not show that " + describe_demand(demand)};
      return sample_of(*safe);
    }
    std::optional<std::string> lucky;
    std::size_t tries = 0;
    const Term visible = terms.repeat(terms.one_of({'!', '~'}), 0);
    each_member(terms, terms.both({language.possible, terms.negate(disputed), visible}), [&](const std::string& text) {
      if (good(text)) lucky = text;
      return !lucky && ++tries < kUncertainTries;
    });
    if (lucky) return sample_of(*lucky);
    if (demand.met_by(*first)) {
      return {Found::Kind::Undecided,
              "validators disagree on whether " + describe_demand(demand) + ", as for \"" + *first + "\""};
    }
    return {Found::Kind::Undecided,
            "whether " + describe_demand(demand) + " depends on the order of exponents, time zones or durations"};
  }

  // The empty string is the shortest, but shows the least.
  std::optional<std::string> member(Term term) {
    if (const auto known = members.find(term); known != members.end()) return known->second;
    std::optional<std::string> text = readable_member(terms, terms.both({term, terms.negate(Regexes::kEmpty)}));
    if (terms.nullable(term) && (!text || trimmed(*text).empty())) text = "";
    return members[term] = text;
  }

  // Facets settle each other only between atomic types, so taking a union or a list apart may decide what was open.
  std::optional<Found> by_cases(const Demand& demand) {
    for (std::size_t at = 0; at < demand.in.size(); ++at) {
      const Definition& type = demand.in[at].definition();
      if (type.kind == Definition::Kind::Union) return by_members(demand, at);
      Demand simpler = demand;
      if (type.kind == Definition::Kind::Except || type.kind == Definition::Kind::Both) {
        simpler.in[at] = type.parts[0];
        (type.kind == Definition::Kind::Both ? simpler.in : simpler.out).push_back(type.parts[1]);
        return find(simpler);
      }
      if (type.kind == Definition::Kind::List && drop_wider_items(type.parts[0], simpler.out)) return find(simpler);
    }
    return std::nullopt;
  }

  Found by_members(Demand demand, std::size_t at) {
    Found result;
    const SimpleType whole = demand.in[at];
    for (const SimpleType& part : whole.definition().parts) {
      demand.in[at] = part;
      Found found = find(demand);
      if (found.kind == Found::Kind::Sample) return found;
      if (found.kind == Found::Kind::Undecided) result = std::move(found);
    }
    return result;
  }

  // In a list of `item`, a list whose items take every `item` is told apart only by its lengths and patterns.
  bool drop_wider_items(const SimpleType& item, std::vector<SimpleType>& types) {
    bool dropped = false;
    for (SimpleType& type : types) {
      Definition list = type.definition();
      if (list.kind != Definition::Kind::List || list.parts[0].is_any() ||
          list.find(Constraint::Kind::Enumeration) != nullptr || find({{item}, list.parts}).kind != Found::Kind::None) {
        continue;
      }
      list.parts[0] = SimpleType();
      type = SimpleType(std::move(list));
      dropped = true;
    }
    return dropped;
  }

  Budget& budget;
  Regexes terms;
  Languages languages;
  std::map<Term, std::optional<std::string>> members;
  std::map<std::tuple<Term, SimpleType, std::size_t>, std::vector<std::string>> series;  // by language, type and count
};

Finder::Finder(Budget& budget) : state_(std::make_unique<State>(budget)) {}
Finder::~Finder() = default;

Found Finder::find(const Demand& demand) { return state_->find(demand); }

void Finder::mind_jing() { state_->languages.mind_jing(); }

bool Finder::give_same_keys(const SimpleType& a, const SimpleType& b) {
  using Kind = Definition::Kind;
  if (a == b) return true;
  const Definition& first = a.definition();
  const Definition& second = b.definition();
  if (first.kind == Kind::Except || first.kind == Kind::Both) return give_same_keys(first.parts[0], b);
  if (first.kind == Kind::Union) {
    return std::all_of(first.parts.begin(), first.parts.end(),
                       [&](const auto& part) { return give_same_keys(part, b); });
  }
  if (second.kind >= Kind::Union) return give_same_keys(b, a);
  if (first.kind == Kind::List && second.kind == Kind::List) return give_same_keys(first.parts[0], second.parts[0]);
  Demand differing{{a, b}};
  if (first.kind == Kind::Atomic && second.kind == Kind::Atomic && first.primitive == second.primitive) {
    if (first.white_space == second.white_space) return true;
    differing.out.push_back(SimpleType().restricted({{"pattern", R"((\S+( \S+)*)?)"}}));
  }
  return find(differing).kind == Found::Kind::None;
}

std::optional<std::string> Finder::disputed_value(const SimpleType& left, const SimpleType& right) {
  Regexes& terms = state_->terms;
  Languages& languages = state_->languages;
  std::optional<std::string> value;
  state_->budget.within(state_->budget.allowances().steps_for_value, [&] {
    const Term disputed = languages.disputed(Demand{{right}});
    const Term known = languages.disputed(Demand{{left}});
    if (disputed == Regexes::kNothing || disputed == known) return;
    value = state_->member(terms.both({languages.of(Demand{{left, right}}).certain, disputed, terms.negate(known)}));
  });
  return value;
}

// A member with more characters than the automaton has states goes round a cycle.
bool Finder::is_endless(const SimpleType& type) {
  Regexes& terms = state_->terms;
  const Term names = terms.both({state_->languages.of(Demand{{type}}).certain, parse_pattern(terms, "[!-~]+")});
  std::vector<Term> states{names};
  std::unordered_set<Term> seen{names};
  for (std::size_t at = 0; at < states.size(); ++at) {
    if (at == kMostStatesToPump) return false;
    for (const Regexes::Letters& letters : terms.letters(states[at])) {
      const Term next = terms.after(states[at], letters.best);
      if (seen.insert(next).second) states.push_back(next);
    }
  }
  return readable_member(terms, terms.both({names, terms.repeat(Regexes::kAnyCharacter, states.size())})).has_value();
}

std::optional<std::size_t> Finder::count_values(const SimpleType& type, std::size_t most) {
  std::vector<Facet> listed;
  for (std::string& value : distinct({{type}}, most)) listed.push_back({"enumeration", std::move(value)});
  if (listed.empty() || listed.size() == most || difference(type, type.restricted(listed)).kind != Found::Kind::None) {
    return std::nullopt;
  }
  return listed.size();
}

std::vector<Cell> Finder::cells(const Demand& within, const std::vector<SimpleType>& types,
                                const std::vector<Test>& tests) {
  struct Open {
    Demand demand;
    Cell cell;
  };
  std::vector<Cell> cells;
  for (Class& each : split(tests, state_->budget, this)) {
    // The class of a literal is that one string.
    Demand demand = within;
    bool literal = false;
    for (std::size_t at = 0; at < tests.size() && !literal; ++at)
      literal = each.passes[at] && tests[at].kind == Test::Kind::Equals;
    if (literal) demand.passes.push_back({Test::Kind::Equals, each.sample});
    for (std::size_t at = 0; at < tests.size() && !literal; ++at) {
      (each.passes[at] ? demand.passes : demand.fails).push_back(tests[at]);
    }
    std::vector<Open> pending{{std::move(demand), {{}, std::move(each.passes)}}};
    while (!pending.empty()) {
      Open open = std::move(pending.back());
      pending.pop_back();
      state_->budget.tick(types.size() + open.demand.fails.size());
      const std::size_t next = open.cell.in.size();
      const bool inherited = open.cell.found.kind == Found::Kind::Sample && next < types.size() &&
                             open.demand.met_by(open.cell.found.text);
      if (!inherited) open.cell.found = find(open.demand);
      if (open.cell.found.kind == Found::Kind::None) continue;
      if (next == types.size()) {
        cells.push_back(std::move(open.cell));
        continue;
      }
      for (const bool inside : {false, true}) {
        pending.push_back(open);
        (inside ? pending.back().demand.in : pending.back().demand.out).push_back(types[next]);
        pending.back().cell.in.push_back(inside);
      }
    }
  }
  return cells;
}

std::vector<std::string> Finder::distinct(const Demand& demand, std::size_t count) {
  std::vector<std::string> samples;
  const Found first = find(demand);
  if (count == 0 || first.kind != Found::Kind::Sample) return samples;
  const SimpleType type = demand.in.empty() ? SimpleType() : demand.in[0];
  std::unordered_set<std::string> keys;
  Reservation memory(state_->budget);
  const auto offer = [&](const std::string& text) {
    state_->budget.tick(10 + text.size());
    if (samples.size() == count || !demand.met_by(text) || !keys.insert(type.value_key(text)).second) return false;
    memory.grow(100 + 2 * text.size());
    samples.push_back(text);
    return true;
  };
  Regexes& terms = state_->terms;
  const Term language =
      terms.both({state_->languages.of(demand).possible, terms.negate(state_->languages.disputed(demand))});
  // Each break of a comparison asks again, and a set of few values takes long to exhaust.
  std::vector<std::string>& known = state_->series[{language, type, count}];
  const auto meets = [&](const std::string& text) { return demand.met_by(text); };
  if (!known.empty() && std::all_of(known.begin(), known.end(), meets)) return known;
  offer(first.text);
  // Ever wider alphabets, so that the plainest strings are used up first.
  for (const char* alphabet : {"[0-9]+", R"([0-9.\-]+)", "[a-z0-9]+", "[!-~]+", R"([\s\S]*)"}) {
    if (samples.size() == count) break;
    // A finite set of values can have endless spellings.
    std::size_t misses = 0;
    const auto take = [&](const std::string& text) {
      misses = offer(text) ? 0 : misses + 1;
      return samples.size() < count && misses < kMostRespellings + 4 * samples.size();
    };
    const Term spelled = terms.both({language, parse_pattern(terms, alphabet)});
    state_->budget.within(state_->budget.allowances().steps_for_value + 1000 * std::uint64_t{count},
                          [&] { each_member(terms, spelled, take); });
  }
  if (samples.size() <= kMostKeptSamples) known = samples;
  return samples;
}

}  // namespace mutlin::strings
