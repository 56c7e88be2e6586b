// The constructors. Their simplifications keep the number of derivatives small.
#include "kernel/strings/regexes.hpp"

#include <algorithm>
#include <array>

#include "base/hash.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::strings {
namespace {

Count capped_sum(Count a, Count b) { return a > kUnbounded - b ? kUnbounded : a + b; }
Count capped_product(Count a, Count b) { return b != 0 && a > kUnbounded / b ? kUnbounded : a * b; }

void sort_terms(std::vector<Term>& terms) {
  std::sort(terms.begin(), terms.end());
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
}

}  // namespace

Regexes::Regexes(Budget& budget) : budget_(budget), memory_(budget) {
  intern({Kind::Nothing});
  intern({Kind::Empty});
  intern({Kind::Repeat, one_of(CharSet::xml()), 0, 0, kUnbounded});
  spaces_ = nodes_[one_of(CharSet::of(" \t\n\r"))].head;
}

Term Regexes::intern(Node node) {
  budget_.tick(2 + node.parts.size());
  std::size_t hash = hash_combine(static_cast<std::size_t>(node.kind), node.head);
  for (const Count field : {Count{node.tail}, node.least, node.most}) hash = hash_combine(hash, field);
  for (const Term part : node.parts) hash = hash_combine(hash, part);
  for (auto [at, end] = by_hash_.equal_range(hash); at != end; ++at) {
    const Node& old = nodes_[at->second];
    if (old.kind == node.kind && old.head == node.head && old.tail == node.tail && old.least == node.least &&
        old.most == node.most && old.parts == node.parts) {
      return at->second;
    }
  }
  measure(node);
  if (node.shortest > node.longest && !nodes_.empty()) return kNothing;
  memory_.grow(sizeof(Node) + 48 + node.parts.size() * sizeof(Term));
  const auto term = static_cast<Term>(nodes_.size());
  nodes_.push_back(std::move(node));
  by_hash_.emplace(hash, term);
  return term;
}

void Regexes::measure(Node& node) const {
  switch (node.kind) {
    case Kind::Nothing:
      break;
    case Kind::Empty:
      node.nullable = true;
      node.longest = 0;
      break;
    case Kind::OneOf:
      node.longest = 1;
      break;
    case Kind::Then:
      node.nullable = nullable(node.head) && nullable(node.tail);
      node.has_count = nodes_[node.head].has_count || nodes_[node.tail].has_count;
      node.shortest = capped_sum(shortest(node.head), shortest(node.tail));
      node.longest = capped_sum(nodes_[node.head].longest, nodes_[node.tail].longest);
      break;
    case Kind::Repeat:
      node.nullable = node.least == 0;
      node.has_count = (node.most == kUnbounded ? node.least : node.most) > 1;
      node.shortest = capped_product(shortest(node.head), node.least);
      node.longest = capped_product(nodes_[node.head].longest, node.most);
      break;
    case Kind::Either:
      node.shortest = kUnbounded;
      node.longest = 0;
      for (const Term part : node.parts) {
        node.nullable = node.nullable || nullable(part);
        node.shortest = std::min(node.shortest, shortest(part));
        node.longest = std::max(node.longest, nodes_[part].longest);
      }
      break;
    case Kind::Both:
      node.nullable = true;
      for (const Term part : node.parts) {
        node.nullable = node.nullable && nullable(part);
        node.shortest = std::max(node.shortest, shortest(part));
        node.longest = std::min(node.longest, nodes_[part].longest);
      }
      break;
    case Kind::Not:
      node.nullable = !nullable(node.head);
      break;
    case Kind::Followed:  // `wrap` knows whether it is nullable
      node.shortest = shortest(node.head) - std::min<Count>(shortest(node.head), suffixes_[node.tail].size());
      node.longest = nodes_[node.head].longest;
      break;
    case Kind::Mapped:
      node.nullable = nullable(node.head);
      node.shortest = shortest(node.head) / Mapping::kLongestImage;
      break;
    default:
      node.nullable = nullable(node.head);
      node.shortest = shortest(node.head);
      if (node.kind == Kind::Replacing) node.longest = nodes_[node.head].longest;
      if (node.kind == Kind::BetweenWords && node.shortest > 0) --node.shortest;
  }
  if (!node.nullable) node.shortest = std::max<Count>(node.shortest, 1);
}

Term Regexes::one_of(const CharSet& characters) {
  const auto [entry, added] = by_set_.emplace(characters & CharSet::xml(), kNothing);
  if (added && !entry->first.empty()) {
    sets_.push_back(&entry->first);
    entry->second = intern({Kind::OneOf, static_cast<Term>(sets_.size() - 1)});
  }
  return entry->second;
}

Term Regexes::literal(std::string_view value) {
  std::vector<Term> parts;
  for (std::size_t at = 0; at < value.size();) {
    const char32_t c = text::next_code_point(value, at);
    parts.push_back(text::is_xml_char(c) ? one_of({c, c}) : kNothing);
  }
  return sequence(parts);
}

Term Regexes::then(Term first, Term second) {
  if (first == kNothing || second == kNothing) return kNothing;
  if (first == kEmpty || second == kEmpty) return first == kEmpty ? second : first;
  std::vector<Term> heads;
  for (; nodes_[first].kind == Kind::Then; first = nodes_[first].tail) heads.push_back(nodes_[first].head);
  Term result = intern({Kind::Then, first, second});
  for (auto head = heads.rbegin(); head != heads.rend(); ++head) result = intern({Kind::Then, *head, result});
  return result;
}

Term Regexes::sequence(const std::vector<Term>& parts) {
  Term result = kEmpty;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) result = then(*part, result);
  return result;
}

Term Regexes::repeat(Term body, Count least, Count most) {
  if (least > most) return kNothing;
  if (most == 0 || body == kEmpty) return kEmpty;
  if (body == kNothing) return least == 0 ? kEmpty : kNothing;
  if (nullable(body)) least = 0;
  if (most == 1 && (least == 1 || nullable(body))) return body;
  if (const Node& inner = nodes_[body]; inner.kind == Kind::Repeat) {
    const Count low = capped_product(inner.least, least);
    const Count high = capped_product(inner.most, most);
    const bool exact = low != kUnbounded && (high != kUnbounded || inner.most == kUnbounded || most == kUnbounded);
    const bool gapless =
        least == most || capped_sum(low, inner.least) <= capped_sum(capped_product(inner.most, least), 1);
    if (exact && gapless) return repeat(inner.head, low, high);
  }
  return intern({Kind::Repeat, body, 0, least, most});
}

Term Regexes::negate(Term term) {
  const Node& node = nodes_[term];
  if (term == kNothing || term == kAnything) return term == kNothing ? kAnything : kNothing;
  if (term == kEmpty) return repeat(kAnyCharacter, 1);
  if (node.kind == Kind::Not) return node.head;
  if (node.kind >= Kind::Replacing) return filter(node.kind, negate(node.head));
  if (is_length(term) && node.least == 0) return repeat(kAnyCharacter, node.most + 1);
  if (is_length(term) && node.most == kUnbounded) return repeat(kAnyCharacter, 0, node.least - 1);
  return intern({Kind::Not, term});
}

Term Regexes::filter(Kind kind, Term term) {
  return term == kNothing || term == kAnything ? term : intern({kind, term});
}

Term Regexes::wrap(Kind kind, Term term, Term number) {
  if (term == kNothing || term == kAnything) return term;
  return intern({.kind = kind,
                 .head = term,
                 .tail = number,
                 .nullable = kind == Kind::Followed && matches(term, suffixes_[number])});
}

Term Regexes::mapping(Term term, const std::shared_ptr<const Mapping>& mapping) {
  const auto same = [&](const auto& known) { return known == mapping || known->images == mapping->images; };
  const auto number = static_cast<Term>(std::find_if(mappings_.begin(), mappings_.end(), same) - mappings_.begin());
  if (number == mappings_.size()) mappings_.push_back(mapping);
  return wrap(Kind::Mapped, term, number);
}

Term Regexes::followed_by(Term term, std::string_view suffix) {
  if (suffix.empty()) return term;
  const auto number = static_cast<Term>(std::find(suffixes_.begin(), suffixes_.end(), suffix) - suffixes_.begin());
  if (number == suffixes_.size()) suffixes_.emplace_back(suffix);
  return wrap(Kind::Followed, term, number);
}

Term Regexes::normalising(Term term, WhiteSpace white_space) {
  if (white_space == WhiteSpace::Preserve) return term;
  return filter(white_space == WhiteSpace::Replace ? Kind::Replacing : Kind::BeforeWords, term);
}

// Also moves the connective inside the filters of each kind, where its operands can meet.
std::vector<Term> Regexes::flattened(Kind kind, const std::vector<Term>& parts) {
  std::vector<Term> flat;
  std::array<std::vector<Term>, 4> filtered;
  const auto add = [&](Term part) {
    const int index = static_cast<int>(nodes_[part].kind) - static_cast<int>(Kind::Replacing);
    if (index < 0) return flat.push_back(part);
    filtered[index].push_back(nodes_[part].head);
  };
  for (const Term part : parts) {
    if (nodes_[part].kind != kind) add(part);
    if (nodes_[part].kind == kind) std::for_each(nodes_[part].parts.begin(), nodes_[part].parts.end(), add);
  }
  for (std::size_t index = 0; index < filtered.size(); ++index) {
    const std::vector<Term>& inner = filtered[index];
    if (inner.empty()) continue;
    flat.push_back(filter(static_cast<Kind>(static_cast<std::size_t>(Kind::Replacing) + index),
                          kind == Kind::Both ? both(inner) : either(inner)));
  }
  return flat;
}

Term Regexes::connect(Kind kind, std::vector<Term> parts) {
  const Term neutral = kind == Kind::Both ? kAnything : kNothing;
  const Term absorbing = negate(neutral);
  std::erase(parts, neutral);
  sort_terms(parts);
  if (parts.size() < 2) return parts.empty() ? neutral : parts[0];
  if (std::binary_search(parts.begin(), parts.end(), absorbing)) return absorbing;
  return intern({kind, 0, 0, 0, 0, std::move(parts)});
}

Term Regexes::either(const std::vector<Term>& parts) {
  if (parts.size() < 2) return parts.empty() ? kNothing : parts[0];
  std::vector<Term> flat = flattened(Kind::Either, parts);
  merge_repeats(flat, false);
  merge_repeats(flat, true);
  return connect(Kind::Either, std::move(flat));
}

Term Regexes::both(const std::vector<Term>& parts) {
  if (parts.size() == 1) return parts[0];
  if (std::find(parts.begin(), parts.end(), kNothing) != parts.end()) return kNothing;
  std::vector<Term> flat = flattened(Kind::Both, parts);
  if (std::find(flat.begin(), flat.end(), kEmpty) != flat.end()) {
    return std::all_of(flat.begin(), flat.end(), [&](Term part) { return nullable(part); }) ? kEmpty : kNothing;
  }
  merge_negations(flat);
  merge_lengths(flat);
  return connect(Kind::Both, std::move(flat));
}

// w x{1,3} y | w x{2,5} y is w x{1,5} y. Without this, a counter that can start at many places makes a state of each
// subset. The repeat is the first of its sequence, or with `later`, the first one after that to have a count.
void Regexes::merge_repeats(std::vector<Term>& parts, bool later) {
  std::vector<std::array<Count, 5>> runs;  // what stands before, the body, what follows, least, most
  std::erase_if(parts, [&](Term part) {
    if (later && !nodes_[tail_of(part)].has_count) return false;
    std::vector<Term> before;
    for (; later && (before.empty() || !nodes_[head_of(part)].has_count); part = tail_of(part)) {
      before.push_back(head_of(part));
    }
    const Node& head = nodes_[head_of(part)];
    if (head.kind != Kind::Repeat) return false;
    runs.push_back({sequence(before), head.head, tail_of(part), head.least, head.most});
    return true;
  });
  std::sort(runs.begin(), runs.end());
  for (std::size_t at = 0; at < runs.size();) {
    const std::array<Count, 5>& first = runs[at];
    auto [before, body, tail, least, most] = first;
    const auto adjoins = [&](const std::array<Count, 5>& run, Count end) {
      return std::equal(first.begin(), first.begin() + 3, run.begin()) && run[3] <= capped_sum(end, 1);
    };
    for (++at; at < runs.size() && adjoins(runs[at], most); ++at) most = std::max(most, runs[at][4]);
    parts.push_back(
        sequence({static_cast<Term>(before), repeat(static_cast<Term>(body), least, most), static_cast<Term>(tail)}));
  }
}

// Leaves one bound on the length, without the ends that the other parts imply.
void Regexes::merge_lengths(std::vector<Term>& parts) {
  Count least = 0;
  Count most = kUnbounded;
  std::erase_if(parts, [&](Term part) {
    if (!is_length(part)) return false;
    least = std::max(least, nodes_[part].least);
    most = std::min(most, nodes_[part].most);
    return true;
  });
  for (const Term part : parts) {
    if (shortest(part) >= least) least = 0;
    if (nodes_[part].longest <= most) most = kUnbounded;
  }
  parts.push_back(repeat(kAnyCharacter, least, most));
}

// (x | y) & !x & !z is y & !(x | z), so what two patterns share is never searched.
void Regexes::merge_negations(std::vector<Term>& parts) {
  std::vector<Term> negated;
  std::erase_if(parts, [&](Term part) {
    if (nodes_[part].kind == Kind::Not) negated.push_back(nodes_[part].head);
    return nodes_[part].kind == Kind::Not;
  });
  if (negated.empty()) return;
  const Term unwanted = either(negated);
  const std::vector<Term> denied = alternatives(unwanted);
  for (Term& part : parts) {
    std::vector<Term> left = alternatives(part);
    const auto is_denied = [&](Term term) { return std::binary_search(denied.begin(), denied.end(), term); };
    if (std::erase_if(left, is_denied) > 0) part = connect(Kind::Either, std::move(left));
  }
  parts.push_back(negate(unwanted));
}

std::vector<Term> Regexes::alternatives(Term term) const {
  return nodes_[term].kind == Kind::Either ? nodes_[term].parts : std::vector<Term>{term};
}

Regexes::Capped Regexes::capped(Term term) {
  const Node& node = nodes_[term];
  if (node.kind >= Kind::Replacing) {
    const Capped inner = capped(node.head);
    return {filter(node.kind, inner.rest), inner.room};
  }
  const auto is_cap = [&](Term part) { return is_length(part) && nullable(part); };
  const auto cap = std::find_if(node.parts.begin(), node.parts.end(), is_cap);
  if (node.kind != Kind::Both || cap == node.parts.end()) return {term};
  std::vector<Term> rest = node.parts;
  std::erase(rest, *cap);
  return {connect(Kind::Both, std::move(rest)), nodes_[*cap].most};
}

}  // namespace mutlin::strings
