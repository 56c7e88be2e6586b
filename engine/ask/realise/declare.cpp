// All prefixes are declared on the root. Values are taken in turn, and each gets the first spelling that meets its
// demand beside the declarations so far. An element with no prefix fixes the default namespace for its values, so if
// that fails, every element gets a prefix and it is tried again.
#include "ask/realise/declare.hpp"

#include <algorithm>

#include "base/text/spaces.hpp"
#include "witness/shape.hpp"

namespace mutlin::realise {
namespace {

/// For each value that may be a QName, the elements that hold it.
using Holders = std::map<Letter, std::set<Letter>>;

Holders holders_of(const Draft& draft, Budget& budget) {
  const witness::Witness& witness = draft.witness;
  const std::vector<bool> used = witness::lists_in_use(witness.forest);
  Holders holders;
  for (ListId list = 0; list < witness.forest.list_count(); ++list) {
    for (const Item& item : witness.forest[used[list] ? list : kEmptyList]) {
      for (const Item& child : witness.forest[item.kind == Item::Kind::Node ? item.items : kEmptyList]) {
        budget.tick();
        if (child.kind == Item::Kind::Node && draft.typings[child.letter].demand.depends_on_prefixes()) {
          holders[child.letter].insert(item.letter);
        }
      }
    }
  }
  return holders;
}

class Declarer {
 public:
  Declarer(const schema::Schema& schema, Draft& draft) : schema_(schema), draft_(draft), witness_(draft.witness) {
    declared_ = witness_.value_prefixes;
    declared_[""];
    for (const auto& [uri, prefix] : witness_.prefixes) {
      if (prefix.empty()) declared_[""] = uri;
    }
  }

  bool declare(const Holders& holders) {
    for (const auto& [value, elements] : holders) {
      std::set<std::string> defaults;
      for (const Letter element : elements) {
        const witness::Label& label = witness_.labels[element];
        defaults.insert(witness::has_prefix(witness_, label) ? declared_[""] : label.name.uri);
      }
      if (!spell(value, defaults)) return false;
    }
    witness_.value_prefixes = declared_;
    return true;
  }

 private:
  bool spell(Letter value, const std::set<std::string>& defaults) {
    const strings::Demand& demand = draft_.typings[value].demand;
    std::string& text = witness_.labels[value].value;
    const auto takes = [&](const std::string& spelling, strings::Bindings bindings) {
      for (const std::string& uri : defaults) {
        bindings[""] = uri;
        const std::optional<strings::Bindings> extended = demand.bind(spelling, bindings);
        if (!extended) return false;
        bindings = *extended;
      }
      bindings[""] = declared_[""];
      declared_ = std::move(bindings);
      text = spelling;
      return true;
    };
    const std::string given = text;
    if (given.find(':') == std::string::npos && takes(given, declared_)) return true;
    // A fixed value must keep its spelling.
    const auto as_written = schema_.declared_prefixes.find(given.substr(0, given.find(':')));
    if (given.find(':') != std::string::npos && as_written != schema_.declared_prefixes.end()) {
      strings::Bindings with = declared_;
      with.insert(*as_written);
      if (takes(given, with)) return true;
    }
    const std::string trimmed = text::collapsed(given);
    const std::string local = trimmed.substr(trimmed.find(':') + 1);
    for (const std::string& uri : demand.namespaces()) {
      strings::Bindings with = declared_;
      const std::string prefix = prefix_for(uri);
      with[prefix] = uri;
      if (takes(prefix + ':' + local, with)) return true;
    }
    return takes(given, declared_) || takes(local, declared_);
  }

  std::string prefix_for(const std::string& uri) const {
    std::vector<std::string> wishes;
    const auto of_names = witness_.prefixes.find(uri);
    if (of_names != witness_.prefixes.end()) wishes.push_back(of_names->second);
    for (const auto& [prefix, its] : schema_.declared_prefixes) {
      if (its == uri) wishes.push_back(prefix);
    }
    for (std::size_t serial = 1; serial <= declared_.size(); ++serial) wishes.push_back("q" + std::to_string(serial));
    return *std::find_if(wishes.begin(), wishes.end(), [&](const std::string& prefix) {
      const auto known = declared_.find(prefix);
      return !prefix.empty() && (known == declared_.end() || known->second == uri);
    });
  }

  const schema::Schema& schema_;
  Draft& draft_;
  witness::Witness& witness_;
  strings::Bindings declared_;
};

}  // namespace

void declare_prefixes(const schema::Schema& schema, Draft& draft, Budget& budget) {
  for (Letter letter = 0; letter < draft.typings.size(); ++letter) {
    if (draft.witness.labels[letter].kind != NodeKind::Element) continue;
    const schema::Element::Default* given = schema.elements[draft.typings[letter].definition].text_default();
    if (given != nullptr && given->prefix) draft.witness.value_prefixes.insert(*given->prefix);
  }
  const auto depends = [](const Draft::Typing& typing) { return typing.demand.depends_on_prefixes(); };
  if (std::none_of(draft.typings.begin(), draft.typings.end(), depends)) return;
  const Holders holders = holders_of(draft, budget);
  if (holders.empty() || Declarer(schema, draft).declare(holders)) return;
  std::erase_if(draft.witness.prefixes, [](const auto& entry) { return entry.second.empty(); });
  if (Declarer(schema, draft).declare(holders)) return;
  throw Undecided{"no namespace declarations were found that suit all the qualified names in the witness"};
}

}  // namespace mutlin::realise
