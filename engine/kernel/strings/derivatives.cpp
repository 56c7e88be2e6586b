// The moves of the automaton. A derivative costs the size of its term once, and a look-up from then on.
#include <algorithm>

#include "base/text/utf8.hpp"
#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {
namespace {

constexpr std::string_view kReadable =
    "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-._+:/!#$%*,;=?@()[]{}|~^`\\'\"&<> ";
constexpr char32_t kAccentedLetters = 0xE0;
constexpr char32_t kPrintableLatin1 = 0xA1;

char32_t most_readable(const CharSet& set) {
  for (const char c : kReadable) {
    if (set.contains(c)) return c;
  }
  char32_t best = set.first_from(0).value_or(0);
  for (const char32_t from : {char32_t{'\n'}, kPrintableLatin1, kAccentedLetters}) {
    const char32_t c = set.first_from(from).value_or(best);
    if (obscurity(c) < obscurity(best)) best = c;
  }
  return best;
}

}  // namespace

std::uint32_t obscurity(char32_t c) {
  constexpr std::uint32_t kControls = 0x200000;
  if (c >= ' ' && c <= '~') return static_cast<std::uint32_t>(kReadable.find(static_cast<char>(c)));
  if (c < kPrintableLatin1) return c == '\n' ? kControls : kControls + c;
  return c < kAccentedLetters ? c + 0x100 : c + (c > 0xFF ? 0x100 : 0);
}

Term Regexes::after(Term term, char32_t c) {
  budget_.tick();
  if (term == kAnything) return term;
  if (term <= kEmpty) return kNothing;
  const Node& node = nodes_[term];
  if (node.kind == Kind::OneOf) return sets_[node.head]->contains(c) ? kEmpty : kNothing;
  if (node.kind == Kind::Then && nodes_[node.head].kind == Kind::OneOf) {
    return sets_[nodes_[node.head].head]->contains(c) ? node.tail : kNothing;
  }
  const std::uint64_t key = std::uint64_t{c} << 32U | term;
  if (const auto known = derivatives_.find(key); known != derivatives_.end()) return known->second;
  const Term result = derive(node, term, c);
  memory_.grow(40);
  derivatives_.emplace(key, result);
  return result;
}

Term Regexes::derive(const Node& node, Term term, char32_t c) {
  std::vector<Term> results;
  switch (node.kind) {
    case Kind::Then:
      for (; nodes_[term].kind == Kind::Then; term = nodes_[term].tail) {
        add_each_then(after(nodes_[term].head, c), nodes_[term].tail, results);
        if (!nullable(nodes_[term].head)) return either(results);
      }
      results.push_back(after(term, c));
      return either(results);
    case Kind::Repeat:
      if (const Term begun = after(node.head, c); begun != kNothing) {
        const Count most = node.most == kUnbounded ? kUnbounded : node.most - 1;
        add_each_then(begun, repeat(node.head, std::max<Count>(node.least, 1) - 1, most), results);
      }
      return either(results);
    case Kind::Either:
    case Kind::Both:
      for (const Term part : node.parts) {
        const Term next = after(part, c);
        if (next != kNothing) results.push_back(next);
        if (next == kNothing && node.kind == Kind::Both) return kNothing;
      }
      return node.kind == Kind::Both ? both(results) : either(results);
    case Kind::Not:
      return negate(after(node.head, c));
    case Kind::Followed:
      return wrap(node.kind, after(node.head, c), node.tail);
    case Kind::Mapped: {
      const auto& images = mappings_[node.tail]->images;
      const auto image = images.find(c);
      Term rest = node.head;
      for (const char32_t read : image == images.end() ? std::u32string(1, c) : image->second) rest = after(rest, read);
      return wrap(node.kind, rest, node.tail);
    }
    case Kind::Replacing:
      return filter(node.kind, after(node.head, is_space(c) ? ' ' : c));
    default:
      if (is_space(c)) return node.kind == Kind::InWord ? filter(Kind::BetweenWords, node.head) : term;
      return filter(Kind::InWord, after(node.kind == Kind::BetweenWords ? after(node.head, ' ') : node.head, c));
  }
}

void Regexes::add_each_then(Term first, Term second, std::vector<Term>& results) {
  if (first == kNothing) return;
  for (const Term part : alternatives(first)) results.push_back(then(part, second));
}

void Regexes::collect_first_sets(Term term, std::vector<std::uint32_t>& sets) {
  budget_.tick();
  for (; nodes_[term].kind == Kind::Then; term = nodes_[term].tail) {
    collect_first_sets(nodes_[term].head, sets);
    if (!nullable(nodes_[term].head)) return;
  }
  const Node& node = nodes_[term];
  if (node.kind == Kind::Mapped) return collect_mapped_sets(node, sets);
  if (node.kind == Kind::OneOf) sets.push_back(node.head);
  if (node.kind >= Kind::Replacing) sets.push_back(spaces_);
  for (const Term part : node.parts) collect_first_sets(part, sets);
  if (node.kind == Kind::Repeat || node.kind >= Kind::Not) {
    collect_first_sets(node.kind == Kind::BetweenWords ? after(node.head, ' ') : node.head, sets);
  }
}

// A character that becomes one character follows that one. The few others are grouped by where they lead.
void Regexes::collect_mapped_sets(const Node& node, std::vector<std::uint32_t>& sets) {
  const Mapping& mapping = *mappings_[node.tail];
  const auto add = [&](Term term) {
    if (term != kNothing) sets.push_back(nodes_[term].head);
  };
  std::vector<std::uint32_t> inner;
  collect_first_sets(node.head, inner);
  for (const std::uint32_t set : inner) {
    const auto [known, is_new] = preimages_.try_emplace({node.tail, set});
    if (is_new) budget_.tick(mapping.images.size());
    if (is_new) known->second = one_of(mapping.preimage(*sets_[set]));
    add(known->second);
  }
  std::map<Term, CharSet> groups;
  budget_.tick(mapping.images.size() / 8);
  for (const auto& [c, image] : mapping.images) {
    if (image.size() == 1) continue;
    Term rest = node.head;
    for (const char32_t read : image) rest = after(rest, read);
    groups[rest] = groups[rest] | CharSet(c, c);
  }
  for (const auto& [rest, group] : groups) add(one_of(group));
}

const std::vector<Regexes::Letters>& Regexes::letters(Term term) {
  budget_.tick();
  if (nodes_[term].letters == nullptr) {
    std::vector<std::uint32_t> sets;
    collect_first_sets(term, sets);
    nodes_[term].letters = &partition_by(std::move(sets));
  }
  return *nodes_[term].letters;
}

const std::vector<Regexes::Letters>& Regexes::partition_by(std::vector<std::uint32_t> sets) {
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  if (const auto known = partitions_.find(sets); known != partitions_.end()) return known->second;

  std::vector<Letters> blocks{{CharSet::xml()}};
  for (const std::uint32_t set : sets) {
    budget_.tick(4 * blocks.size());
    for (std::size_t at = blocks.size(); at-- > 0;) {
      CharSet inside = blocks[at].all & *sets_[set];
      CharSet outside = inside.empty() ? CharSet() : blocks[at].all - inside;
      if (outside.empty()) continue;
      blocks[at].all = std::move(outside);
      blocks.push_back({std::move(inside)});
    }
  }
  for (Letters& block : blocks) block.best = most_readable(block.all);
  std::sort(blocks.begin(), blocks.end(),
            [](const Letters& a, const Letters& b) { return obscurity(a.best) < obscurity(b.best); });
  memory_.grow(128 * blocks.size());
  return partitions_.emplace(std::move(sets), std::move(blocks)).first->second;
}

bool Regexes::matches(Term term, std::string_view value) {
  for (std::size_t at = 0; at < value.size() && term != kNothing;) {
    const char32_t c = text::next_code_point(value, at);
    term = text::is_xml_char(c) ? after(term, c) : kNothing;
  }
  return nullable(term);
}

}  // namespace mutlin::strings
