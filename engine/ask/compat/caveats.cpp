#include "ask/compat/caveats.hpp"

#include <algorithm>
#include <set>

#include "ask/compat/pairing.hpp"
#include "base/errors.hpp"

namespace mutlin::compat {
namespace {

using schema::Omission;
using schema::Schema;
using Sentences = std::vector<std::string>;

constexpr std::size_t kMostNamedInCaveat = 3;

std::string some_of(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t at = 0; at < std::min(items.size(), kMostNamedInCaveat); ++at)
    text += (at == 0 ? "" : ", ") + items[at];
  return items.size() <= kMostNamedInCaveat
             ? text
             : text + " and " + std::to_string(items.size() - kMostNamedInCaveat) + " more";
}

void add_stand_ins(const Schema& left, const Schema& right, Sentences& caveats) {
  std::map<std::string, std::set<std::string>> urls;
  for (const Schema* schema : {&left, &right}) {
    for (const auto& [url, file] : schema->stand_ins) urls[file].insert(url);
  }
  for (const auto& [file, its] : urls) {
    // One version may name the file itself, and the other a URL.
    const auto reads_itself = [&file = file](const Schema& schema) {
      return std::find(schema.files.begin(), schema.files.end(), file) != schema.files.end() &&
             std::none_of(schema.stand_ins.begin(), schema.stand_ins.end(),
                          [&](const auto& entry) { return entry.second == file; });
    };
    if (its.size() == 1 && !reads_itself(left) && !reads_itself(right)) continue;
    caveats.push_back("The one file " + file + " was read for " + (its.size() == 1 ? "itself and for " : "") +
                      some_of({its.begin(), its.end()}) +
                      ", so no difference between those was seen. An XML catalog can tell them apart.");
  }
}

void add_entities(const Schema& left, const Schema& right, Sentences& caveats) {
  std::vector<std::string> dropped;
  std::vector<std::string> changed;
  const auto is_declared = [&](const std::string& name) {
    const bool predefined = name == "lt" || name == "gt" || name == "amp" || name == "apos" || name == "quot";
    return predefined || right.entities.contains(name) || right.external_entities.contains(name);
  };
  for (const auto& [name, text] : left.entities) {
    const auto other = right.entities.find(name);
    if (!is_declared(name)) dropped.push_back('&' + name + ';');
    const bool has_markup = other != right.entities.end() && (text + other->second).find('<') != std::string::npos;
    if (has_markup && text != other->second) changed.push_back('&' + name + ';');
  }
  for (const std::string& name : left.external_entities) {
    if (!is_declared(name)) dropped.push_back('&' + name + ';');
  }
  if (!dropped.empty()) {
    caveats.push_back(right.files[0] + " does not declare " + some_of(dropped) +
                      ", so documents that use such an entity no longer parse.");
  }
  if (!changed.empty()) {
    caveats.push_back("The markup in " + some_of(changed) +
                      " differs, and documents that use such an entity were not compared.");
  }
}

void add_faults(const Versions& versions, const Options& files, Budget& budget, Sentences& caveats) {
  std::vector<schema::Fault> faults = schema::find_faults(versions.containing, versions.files_of_right(files), budget);
  if (faults.empty()) return;
  for (const schema::Fault& known : schema::find_faults(versions.contained, files, budget)) {
    std::erase_if(faults, [&](const schema::Fault& fault) { return fault.message == known.message; });
  }
  if (faults.empty()) return;
  caveats.push_back("Validators may refuse to load " + versions.right.files[0] + ": " + faults[0].message + " (" +
                    faults[0].where + ")" + (faults.size() > 1 ? ", among other faults." : "."));
}

void add_disputed_values(const Schema& left, const Schema& right, Budget& budget, Sentences& caveats) {
  if (right.language == Schema::Language::Dtd && left.language == Schema::Language::Dtd) return;
  schema::Store store(budget);
  const schema::Grammar left_grammar(left, store, false);
  const schema::Grammar right_grammar(right, store, false);
  const Pairing pairing(left_grammar, right_grammar);
  std::set<std::pair<strings::SimpleType, strings::SimpleType>> compared;
  std::vector<std::string> values;
  pairing.each_changed_value([&](Pairing::PairId pair, const Pairing::Value& value) {
    if (!compared.emplace(value.left.type, value.right.type).second) return;
    if (const std::optional<std::string> text = store.finder().disputed_value(value.left.type, value.right.type)) {
      values.push_back('"' + *text + "\" in " + pairing[pair].name.local +
                       (value.is_text() ? "" : "/@" + value.name.local) + " (" +
                       right.where(pairing.right_element(pair).place) + ")");
    }
  });
  for (Pairing::PairId pair = 1; pair < pairing.size(); ++pair) {
    const schema::Element::Default* before = pairing.left_element(pair).text_default();
    const schema::Element::Default* after = pairing.right_element(pair).text_default();
    if (after != nullptr && after->fixed && left_grammar[pairing[pair].left].value &&
        (before == nullptr || !before->fixed || before->text != after->text)) {
      const strings::SimpleType spelled =
          strings::SimpleType().restricted({{"enumeration", after->text}, {"enumeration", ""}});
      const strings::Found other = store.finder().difference(left_grammar.lone_text(pairing[pair].left), spelled);
      if (other.kind == strings::Found::Kind::Sample)
        values.push_back('"' + other.text + "\" for the fixed value of " + pairing[pair].name.local);
    }
    if (after == nullptr || !after->prefix || (before != nullptr && before->prefix == after->prefix) ||
        pairing.left_element(pair).nil || !left_grammar.lone_text(pairing[pair].left).accepts("")) {
      continue;
    }
    values.push_back("an empty " + pairing[pair].name.local + " where the prefix of its default " + after->text +
                     " is not declared");
  }
  if (!values.empty())
    caveats.push_back("Some validators may refuse values that were valid, such as " + some_of(values) + ".");
}

}  // namespace

bool counts(Omission omission) { return omission == Omission::Entities || omission == Omission::FixedNamespace; }

bool could_show(Omission omission, const Schema& left, const Schema& right) {
  if (left.fingerprint == right.fingerprint) return false;
  if (omission == Omission::LocationHints) return right.language != Schema::Language::XmlSchema;
  if (omission == Omission::FixedNamespace) return right.language != Schema::Language::Dtd;
  const auto& own = left.omissions.at(omission).attributes;
  const auto other = right.omissions.find(omission);
  if (!own || other == right.omissions.end() || !other->second.attributes) return true;
  return !std::includes(other->second.attributes->begin(), other->second.attributes->end(), own->begin(), own->end());
}

std::string caveat_for(Omission omission, const Schema& schema) {
  const std::string where = schema.where(schema.omissions.at(omission).place);
  switch (omission) {
    case Omission::Entities:
      return "Documents that declare unparsed entities of their own (for " + where +
             ") were left out, and could change the answer.";
    case Omission::FixedNamespace:
      return "Documents that write the xmlns that is fixed at " + where +
             " were left out, and could change the answer.";
    case Omission::UnknownNamespaces:
      return "A strict wildcard (the first is at " + where +
             ") admits namespaces that have no schema here. Documents that use " +
             "one were left out, and could change the answer.";
    case Omission::AbsentAlternatives:
      return "xmllint takes an alternative with maxOccurs=\"0\" (the first is at " + where +
             ") as empty content, and Xerces " +
             "does not. Documents that rely on that were left out, and could change the answer.";
    default:
      return "Documents with xsi:schemaLocation or xsi:noNamespaceSchemaLocation, which " + where +
             " takes anywhere, were left out, and could change the answer.";
  }
}

Sentences caveats_for_imports(const Schema& schema, const Schema* other) {
  Sentences caveats;
  for (const auto& [location, place] : schema.missing_imports) {
    if (other != nullptr && other->missing_imports.contains(location)) continue;
    caveats.push_back("The import of " + location + " at " + schema.where(place) +
                      " was not found, so what it declares was left out.");
  }
  return caveats;
}

Sentences caveats_as_read(const Versions& versions, const Options& files, Budget& budget) {
  const Schema& left = versions.left;
  const Schema& right = versions.right;
  Sentences caveats = caveats_for_imports(left, &right);
  for (std::string& caveat : caveats_for_imports(right, &left)) caveats.push_back(std::move(caveat));
  if (left.fingerprint == right.fingerprint) return caveats;
  if (!left.has_own_root && !versions.contained.root) {
    caveats.push_back(left.files[0] +
                      " declares no element of its own that can be a root, so its types were compared " +
                      "only as far as other elements use them. Compare the schemas that use it.");
  }
  if (right.language == Schema::Language::Dtd && left.language != Schema::Language::Dtd) {
    caveats.push_back(
        "A DTD takes only the prefixes and xmlns attributes that it declares. Documents that are written " +
        std::string("with others were left out, and ") + right.files[0] + " refuses them.");
  }
  add_stand_ins(left, right, caveats);
  add_entities(left, right, caveats);
  add_faults(versions, files, budget, caveats);
  add_disputed_values(left, right, budget, caveats);
  return caveats;
}

Sentences look_further(const Versions& versions, const Options& files, Budget& budget, Inclusion& inclusion) {
  if (!inclusion.breaks.empty() || !inclusion.doubts.empty()) return {};
  Sentences caveats;
  for (const auto& entry : versions.left.omissions) {
    const Omission omission = entry.first;
    if (!could_show(omission, versions.left, versions.right)) continue;
    schema::Request contained = versions.contained;
    schema::Request containing = versions.containing;
    contained.admitted.insert(omission);
    if (omission != Omission::FixedNamespace) containing.admitted.insert(omission);
    const Schema left = schema::load(contained, files, budget);
    Scope scope = versions.scope;
    scope.take = nullptr;
    scope.first_only = scope.first_only || !counts(omission);
    Inclusion wider = find_breaks(
        left, schema::load_container(containing, left, versions.files_of_right(files), budget), scope, budget);
    if (counts(omission) && !wider.breaks.empty()) {
      inclusion = std::move(wider);
      return {};
    }
    if (!wider.breaks.empty() || !wider.doubts.empty()) caveats.push_back(caveat_for(omission, versions.left));
  }
  for (std::string& caveat : caveats_as_read(versions, files, budget)) caveats.push_back(std::move(caveat));
  return caveats;
}

}  // namespace mutlin::compat
