#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "read/schema/model.hpp"
#include "verify/periods/periods.hpp"
#include "witness/witness.hpp"

namespace mutlin::validate {

using TermId = std::uint32_t;
/// Stands for a sorted set of definitions: those that an element matches.
using SetId = std::uint32_t;
inline constexpr SetId kTextSymbol = 0;

/// How often the body of a counted repeat has been started.
struct Counter {
  schema::PatternId repeat = 0;
  periods::Counter count;
};

/// One way to have matched the children so far: what is left to match, and the counters of the repeats under way.
struct Way {
  TermId rest = 0;
  std::vector<Counter> counters;  ///< sorted
};

/// All the ways, sorted, but for those that another makes needless. With none, the match has failed.
using State = std::vector<Way>;

/// Matches content one child at a time, by partial derivatives (Antimirov), with counters beside the terms.
class Matcher {
 public:
  using Attributes = std::vector<const witness::Label*>;

  Matcher(const schema::Schema& schema, Budget& budget);

  SetId set(std::vector<schema::ElementId> definitions);
  const std::vector<schema::ElementId>& members(SetId set) const { return *sets_[set]; }

  /// What is left of `content` once the attributes have been matched.
  State start(schema::PatternId content, const Attributes& attributes);
  /// If given, `used` receives the definitions as which the child is taken.
  State step(const State& state, SetId child, std::vector<schema::ElementId>* used = nullptr);
  bool may_end(const State& state);
  /// Whether the content may be just this text. With no value, it is one that is too long to look at.
  bool takes_value(const State& state, std::optional<std::string_view> value);

  /// The attribute patterns in `content`, and its data patterns outside attributes.
  const std::vector<schema::PatternId>& leaves(schema::PatternId content);
  bool accepts(schema::PatternId text_or_data, std::string_view value) const;

  periods::Jumper jumper;
  /// If set, an ENTITY matches only these names. Else it matches any, and is looked at with the IDs.
  const std::set<std::string>* entities = nullptr;
  strings::Prefixes prefixes;  ///< at the element that is being matched

 private:
  struct Term {
    enum class Kind : std::uint8_t { Fail, Empty, Text, Data, Element, Then, Both, Either, Star, Counted, Counting };

    Kind kind = Kind::Fail;
    TermId left = 0;
    TermId right = 0;
    std::uint32_t source = 0;                 // a definition for an Element, else a pattern
    bool nullable = false;                    // if its counters have reached their least
    std::vector<schema::PatternId> counting;  // the repeats that are under way in it
  };
  using Kind = Term::Kind;

  TermId make(Kind kind, TermId left, TermId right = 0, std::uint32_t source = 0);
  TermId fold(Kind kind, const std::vector<TermId>& parts, std::size_t begin, std::size_t end);
  TermId residue(schema::PatternId pattern, const Attributes& attributes);
  TermId residue_of_group(const schema::Pattern& group, const Attributes& attributes);
  TermId residue_of_repeat(schema::PatternId repeat, const Attributes& attributes);
  void derive(TermId term, const std::vector<Counter>& counters, State& out);
  void derive_round(TermId term, const std::vector<Counter>& counters, State& out);
  bool may_skip(TermId term, const std::vector<Counter>& counters);
  bool takes_data(TermId term, std::optional<std::string_view> value);
  bool covers(const Way& better, const Way& worse);

  const schema::Schema& schema_;
  Budget& budget_;
  Reservation memory_;
  std::vector<Term> terms_;
  std::map<std::tuple<Kind, TermId, TermId, std::uint32_t>, TermId> term_ids_;
  std::map<std::vector<schema::ElementId>, SetId> set_ids_;
  std::vector<const std::vector<schema::ElementId>*> sets_;
  std::unordered_map<schema::PatternId, TermId> plain_residues_;  // with no attributes
  std::unordered_map<schema::PatternId, std::vector<schema::PatternId>> leaves_;
  std::map<std::pair<TermId, SetId>, State> plain_steps_;  // with no counters
  SetId child_ = kTextSymbol;                              // these two for the step under way
  std::vector<schema::ElementId>* used_ = nullptr;
};

bool is_blank(std::string_view text);

}  // namespace mutlin::validate
