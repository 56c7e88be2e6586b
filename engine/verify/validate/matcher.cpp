// The attributes are matched first, top-down: the parts of a group name different attributes, so each goes to the one
// part that names it. That leaves a term over children, of which each child takes the partial derivatives. Terms are
// finitely many, because a count is kept beside the term. A step costs the size of the term, and is remembered.
#include "verify/validate/matcher.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/text/spaces.hpp"

namespace mutlin::validate {
namespace {

using schema::Pattern;
using schema::PatternId;

constexpr TermId kFail = 0;
constexpr TermId kDone = 1;

const Counter& counter_of(const std::vector<Counter>& counters, PatternId repeat) {
  return *std::find_if(counters.begin(), counters.end(), [&](const Counter& one) { return one.repeat == repeat; });
}

bool way_before(const Way& a, const Way& b) {
  if (a.rest != b.rest) return a.rest < b.rest;
  return std::lexicographical_compare(a.counters.begin(), a.counters.end(), b.counters.begin(), b.counters.end(),
                                      [](const Counter& x, const Counter& y) { return x.count.value < y.count.value; });
}

}  // namespace

bool is_blank(std::string_view text) { return std::all_of(text.begin(), text.end(), text::is_space); }

Matcher::Matcher(const schema::Schema& schema, Budget& budget) : schema_(schema), budget_(budget), memory_(budget) {
  terms_.push_back({Kind::Fail});
  terms_.push_back({Kind::Empty, 0, 0, 0, true});
  static const std::vector<schema::ElementId> kNoDefinitions;
  sets_.push_back(&kNoDefinitions);
}

SetId Matcher::set(std::vector<schema::ElementId> definitions) {
  const auto [entry, added] = set_ids_.try_emplace(std::move(definitions), static_cast<SetId>(sets_.size()));
  if (added) sets_.push_back(&entry->first);
  return entry->second;
}

TermId Matcher::make(Kind kind, TermId left, TermId right, std::uint32_t source) {
  const bool together = kind == Kind::Then || kind == Kind::Both;
  if (together && (left == kFail || right == kFail)) return kFail;
  if (together && (left == kDone || right == kDone)) return left == kDone ? right : left;
  if (kind == Kind::Either && (left == kFail || right == kFail || left == right)) return std::max(left, right);
  if (kind == Kind::Star && left <= kDone) return kDone;
  const auto [entry, added] = term_ids_.try_emplace({kind, left, right, source}, static_cast<TermId>(terms_.size()));
  if (!added) return entry->second;

  memory_.grow(2 * sizeof(Term));
  Term term{kind, left, right, source, kind == Kind::Text || kind == Kind::Star || kind == Kind::Counting};
  if (kind == Kind::Counted) term.nullable = schema_[source].nullable;
  if (kind == Kind::Counting) term.counting = {source};
  if (kind == Kind::Either) term.nullable = terms_[left].nullable || terms_[right].nullable;
  if (together) {
    term.nullable = terms_[left].nullable && terms_[right].nullable;
    term.counting = terms_[left].counting;
    term.counting.insert(term.counting.end(), terms_[right].counting.begin(), terms_[right].counting.end());
    std::sort(term.counting.begin(), term.counting.end());
  }
  terms_.push_back(std::move(term));
  return entry->second;
}

/// A balanced tree, which keeps recursion shallow.
TermId Matcher::fold(Kind kind, const std::vector<TermId>& parts, std::size_t begin, std::size_t end) {
  if (end - begin == 1) return parts[begin];
  const std::size_t middle = (begin + end) / 2;
  const TermId left = fold(kind, parts, begin, middle);
  return make(kind, left, fold(kind, parts, middle, end));
}

State Matcher::start(PatternId content, const Attributes& attributes) {
  const TermId rest = residue(content, attributes);
  return rest == kFail ? State() : State{{rest}};
}

TermId Matcher::residue(PatternId id, const Attributes& attributes) {
  budget_.tick();
  const Pattern& pattern = schema_[id];
  if (!attributes.empty() && !pattern.has_attribute) return kFail;
  if (const auto known = plain_residues_.find(id); attributes.empty() && known != plain_residues_.end()) {
    return known->second;
  }
  TermId term = kFail;
  if (pattern.kind == Pattern::Kind::Attribute) {
    const bool matched = attributes.size() == 1 && schema_.names[pattern.names].contains(attributes[0]->name) &&
                         accepts(pattern.operands[0], attributes[0]->value);
    term = matched ? kDone : kFail;
  } else if (pattern.kind == Pattern::Kind::Repeat) {
    term = residue_of_repeat(id, attributes);
  } else if (!pattern.operands.empty()) {
    term = residue_of_group(pattern, attributes);
  } else if (pattern.kind == Pattern::Kind::Element) {
    term = make(Kind::Element, 0, 0, pattern.element);
  } else if (id != schema::kNotAllowed) {
    term = id == schema::kEmpty ? kDone : make(id == schema::kText ? Kind::Text : Kind::Data, 0, 0, id);
  }
  if (attributes.empty()) plain_residues_[id] = term;
  return term;
}

TermId Matcher::residue_of_group(const Pattern& group, const Attributes& attributes) {
  const bool choice = group.kind == Pattern::Kind::Choice;
  Attributes unclaimed = attributes;
  std::vector<TermId> parts;
  for (const PatternId operand : group.operands) {
    Attributes own;
    if (!choice && !unclaimed.empty() && schema_[operand].has_attribute) {
      const std::vector<PatternId>& named = leaves(operand);
      budget_.tick(named.size() * unclaimed.size());
      std::erase_if(unclaimed, [&](const witness::Label* attribute) {
        const bool claimed = std::any_of(named.begin(), named.end(), [&](PatternId leaf) {
          return schema_[leaf].has_attribute && schema_.names[schema_[leaf].names].contains(attribute->name);
        });
        if (claimed) own.push_back(attribute);
        return claimed;
      });
    }
    parts.push_back(residue(operand, choice ? attributes : own));
  }
  if (!choice && !unclaimed.empty()) return kFail;
  const Kind kind = choice ? Kind::Either : group.kind == Pattern::Kind::Sequence ? Kind::Then : Kind::Both;
  return fold(kind, parts, 0, parts.size());
}

TermId Matcher::residue_of_repeat(PatternId id, const Attributes& attributes) {
  const Pattern& repeat = schema_[id];
  const PatternId operand = repeat.operands[0];
  if (repeat.most == Integer(1))
    return make(Kind::Either, residue(operand, attributes), attributes.empty() ? kDone : kFail);
  // Each round takes one attribute, or children.
  for (const witness::Label* attribute : attributes) {
    if (residue(operand, {attribute}) == kFail) return kFail;
  }
  const TermId body = residue(operand, {});
  if (repeat.most || repeat.least > 1) return make(Kind::Counted, body, 0, id);
  const TermId star = make(Kind::Star, body);
  return repeat.least.is_zero() || !attributes.empty() ? star : make(Kind::Then, body, star);
}

const std::vector<PatternId>& Matcher::leaves(PatternId content) {
  if (const auto known = leaves_.find(content); known != leaves_.end()) return known->second;
  const Pattern& pattern = schema_[content];
  std::vector<PatternId> found;
  if (pattern.kind == Pattern::Kind::Attribute || pattern.kind == Pattern::Kind::Data) {
    found = {content};
  } else if (pattern.has_attribute || pattern.has_data) {
    for (const PatternId operand : pattern.operands) {
      const std::vector<PatternId>& inner = leaves(operand);
      found.insert(found.end(), inner.begin(), inner.end());
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
  }
  return leaves_[content] = std::move(found);
}

bool Matcher::accepts(PatternId text_or_data, std::string_view value) const {
  budget_.tick(value.size());
  const strings::Role role = schema_[text_or_data].role;
  if (entities != nullptr && (role == strings::Role::Entity || role == strings::Role::Entities)) {
    for (const std::string_view name : text::words_of(value)) {
      if (!entities->contains(std::string(name))) return false;
    }
  }
  return text_or_data == schema::kText || schema_.types[schema_[text_or_data].type].accepts(value, prefixes);
}

State Matcher::step(const State& state, SetId child, std::vector<schema::ElementId>* used) {
  budget_.tick();
  const bool plain = used == nullptr && state.size() == 1 && state[0].counters.empty();
  const auto known = plain ? plain_steps_.find({state[0].rest, child}) : plain_steps_.end();
  State next;
  if (known != plain_steps_.end()) {
    next = known->second;
  } else {
    child_ = child;
    used_ = used;
    State all;
    for (const Way& way : state) derive(way.rest, way.counters, all);
    for (Way& way : all) {
      std::vector<Counter> running;
      for (const PatternId repeat : terms_[way.rest].counting) running.push_back(counter_of(way.counters, repeat));
      way.counters = std::move(running);
    }
    std::sort(all.begin(), all.end(), way_before);
    for (Way& way : all) {
      budget_.tick(next.size());
      if (std::none_of(next.begin(), next.end(), [&](const Way& kept) { return covers(kept, way); })) {
        next.push_back(std::move(way));
      }
    }
    if (plain && std::all_of(next.begin(), next.end(), [](const Way& way) { return way.counters.empty(); })) {
      memory_.grow(sizeof(Way) * (next.size() + 2));
      plain_steps_[{state[0].rest, child}] = next;
    }
  }
  return next;
}

/// Once a repeat has had its least number of rounds, fewer rounds leave more room.
bool Matcher::covers(const Way& better, const Way& worse) {
  if (better.rest != worse.rest) return false;
  for (std::size_t i = 0; i < better.counters.size(); ++i) {
    const Counter& a = better.counters[i];
    const Counter& b = worse.counters[i];
    if (jumper.exceeds(a.count, b.count)) return false;
    if (jumper.exceeds(b.count, a.count) && jumper.exceeds({schema_[a.repeat].least}, a.count)) return false;
  }
  return true;
}

void Matcher::derive(TermId id, const std::vector<Counter>& counters, State& out) {
  budget_.tick();
  const Kind kind = terms_[id].kind;
  const TermId left = terms_[id].left;
  const TermId right = terms_[id].right;
  const auto within = [&](TermId part, Kind join, TermId other, bool other_first) {
    const std::size_t begin = out.size();
    derive(part, counters, out);
    for (std::size_t i = begin; i < out.size(); ++i) {
      out[i].rest = other_first ? make(join, other, out[i].rest) : make(join, out[i].rest, other);
    }
  };
  if (kind == Kind::Text && child_ == kTextSymbol) {
    out.push_back({id, counters});
  } else if (kind == Kind::Element) {
    if (!std::binary_search(members(child_).begin(), members(child_).end(), terms_[id].source)) return;
    if (used_ != nullptr) used_->push_back(terms_[id].source);
    out.push_back({kDone, counters});
  } else if (kind == Kind::Then) {
    within(left, kind, right, false);
    if (may_skip(left, counters)) derive(right, counters, out);
  } else if (kind == Kind::Both) {
    within(left, kind, right, false);
    within(right, kind, left, true);
  } else if (kind == Kind::Either) {
    derive(left, counters, out);
    derive(right, counters, out);
  } else if (kind == Kind::Star) {
    within(left, Kind::Then, id, false);
  } else if (kind == Kind::Counted || kind == Kind::Counting) {
    derive_round(id, counters, out);
  }
}

void Matcher::derive_round(TermId id, const std::vector<Counter>& counters, State& out) {
  const TermId body = terms_[id].left;
  const PatternId source = terms_[id].source;
  const Pattern& repeat = schema_[source];
  Counter counter = terms_[id].kind == Kind::Counted ? Counter{source} : counter_of(counters, source);
  if (repeat.most && !jumper.exceeds({*repeat.most}, counter.count)) return;
  if (repeat.most || jumper.exceeds({repeat.least}, counter.count)) counter.count.value += 1;
  std::vector<Counter> updated = counters;
  updated.insert(updated.begin(), std::move(counter));  // it hides an older one
  const std::size_t begin = out.size();
  derive(body, updated, out);
  for (std::size_t i = begin; i < out.size(); ++i) {
    out[i].rest = make(Kind::Then, out[i].rest, make(Kind::Counting, body, 0, source));
  }
}

bool Matcher::may_skip(TermId term, const std::vector<Counter>& counters) {
  const std::vector<PatternId>& counting = terms_[term].counting;
  return terms_[term].nullable && std::all_of(counting.begin(), counting.end(), [&](PatternId repeat) {
           return !jumper.exceeds({schema_[repeat].least}, counter_of(counters, repeat).count);
         });
}

bool Matcher::may_end(const State& state) {
  return std::any_of(state.begin(), state.end(), [this](const Way& way) { return may_skip(way.rest, way.counters); });
}

bool Matcher::takes_value(const State& state, std::optional<std::string_view> value) {
  return (value && is_blank(*value) && may_end(state)) || may_end(step(state, kTextSymbol)) ||
         std::any_of(state.begin(), state.end(), [&](const Way& way) { return takes_data(way.rest, value); });
}

/// Data is all of the content, so it stands only under choices.
bool Matcher::takes_data(TermId id, std::optional<std::string_view> value) {
  budget_.tick();
  const Term& term = terms_[id];
  if (term.kind == Kind::Either) return takes_data(term.left, value) || takes_data(term.right, value);
  if (term.kind != Kind::Data && term.kind != Kind::Empty && !term.nullable) return false;
  if (!value) throw Undecided{"a text of the witness is too long to check"};
  return term.kind == Kind::Data && accepts(term.source, *value);
}

}  // namespace mutlin::validate
