#include "ask/compat/outline.hpp"
#include "base/text/spaces.hpp"
#include "read/schema/reading.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::compat {
namespace {

using PartKind = Outline::Part::Kind;

struct XsdReference {
  Outline::Id from = 0;
  std::string title;
  std::string scope;
  bool is_head = false;  // of the substitution group that `from` is in
};

std::string xsd_title(const std::string& tag, std::string_view name) {
  const std::string noun = tag == "attributeGroup" ? "attribute group" : tag.ends_with("Type") ? "type" : tag;
  return "the " + noun + ' ' + std::string(name);
}

PartKind xsd_kind(const std::string& tag, bool is_reference) {
  if (tag == "any" || tag == "anyAttribute") return tag == "any" ? PartKind::AnyElement : PartKind::AnyAttribute;
  if (is_reference) return PartKind::Other;
  if (tag == "element" || tag == "attribute") return tag == "element" ? PartKind::Element : PartKind::Attribute;
  return tag.ends_with("Type") ? PartKind::Type : PartKind::Other;
}

// Reads the parts of one file.
class XsdOutliner {
 public:
  XsdOutliner(const xml::Document& document, const std::function<std::string(std::string_view)>& scope_of)
      : document_(document),
        scope_of_(scope_of),
        own_(document.attribute(document.root, "targetNamespace").value_or("")) {}

  Outline::Part part(xml::NodeId node, bool is_global, std::vector<XsdReference>& references) const {
    const std::string& tag = document_.name(node).local;
    Outline::Part part{xsd_kind(tag, document_.attribute(node, "ref").has_value())};
    part.place = {document_.file, document_.nodes[node].line, document_.nodes[node].column};
    std::map<std::string, std::string> said;
    for (xml::NodeId at = node + 1; at < document_.size() && document_.kind(at) == NodeKind::Attribute; ++at) {
      const std::string& name = document_.name(at).local;
      if (!document_.name(at).uri.empty() || name == "id") continue;
      const bool refers = name == "ref" || name == "type" || name == "base" || name == "itemType" ||
                          name == "memberTypes" || name == "substitutionGroup";
      if (!refers) said[name] = document_.value(at);
      for (const std::string_view word : text::words_of(refers ? document_.value(at) : "")) {
        const std::size_t colon = word.find(':');
        const std::string_view local = word.substr(colon + 1);
        const std::string_view prefix = colon == std::string_view::npos ? "" : word.substr(0, colon);
        const bool is_head = name == "substitutionGroup";
        references.push_back({0, xsd_title(name == "ref" || is_head ? tag : "Type", local),
                              scope_of_(document_.namespace_of(node, prefix).value_or("")), is_head});
        said[name].append(local);
      }
    }
    const auto take = [&](const char* name, const char* otherwise) {
      const auto entry = said.extract(name);
      return entry ? entry.mapped() : otherwise;
    };
    part.name = take("name", "") + take("ref", "");
    part.occurs = tag + take("minOccurs", "1") + ' ' + take("maxOccurs", "1") + take("use", "optional");
    for (const auto& [name, value] : said) part.wording.append(name).append("=").append(value) += ' ';
    if (is_global && !part.name.empty()) {
      part.title = xsd_title(tag, part.name);
      part.scope = scope_of_(own_);
    }
    return part;
  }

 private:
  const xml::Document& document_;
  const std::function<std::string(std::string_view)>& scope_of_;
  std::string_view own_;
};

}  // namespace

void Outline::read_xsd(const schema::Request& request, const Options& files) {
  std::string target;
  // The target namespace, which may move, has no scope. Nor has a file that takes the namespace of another.
  const std::function<std::string(std::string_view)> scope_of = [&](std::string_view uri) {
    const auto renamed = request.renamed.find(std::string(uri));
    return uri == target ? "" : renamed == request.renamed.end() ? std::string(uri) : renamed->second;
  };
  std::vector<XsdReference> references;
  for (const std::string& file : schema_.files) {
    const std::optional<std::string> bytes = files.read_file(file);
    if (!bytes) continue;  // it is built in
    const xml::Document document = xml::read(*bytes, file, budget_);
    if (file == schema_.files[0]) target = document.attribute(document.root, "targetNamespace").value_or("");
    const XsdOutliner outliner(document, scope_of);
    std::map<xml::NodeId, Id> ids{{document.root, kStart}};
    for (xml::NodeId node = document.root + 1; node < document.nodes[document.root].end; ++node) {
      if (document.kind(node) != NodeKind::Element) continue;
      const QName& tag = document.name(node);
      if (tag.uri != schema::kXsdNamespace || tag.local == "annotation") {
        node = document.nodes[node].end - 1;
        continue;
      }
      const Id outer = ids[document.nodes[node].parent];
      if (tag.local == "redefine" || tag.local == "import" || tag.local == "include") continue;
      const std::size_t known = references.size();
      const Id id = ids[node] = add(outliner.part(node, outer == kStart, references), outer);
      for (std::size_t index = known; index < references.size(); ++index) references[index].from = id;
      if (outer == kStart && tag.local == "element") parts_[kStart].targets.push_back(id);
    }
  }
  std::multimap<std::string, Id> by_title;
  for (Id id = 1; id < parts_.size(); ++id) {
    if (!parts_[id].title.empty()) by_title.emplace(parts_[id].title, id);
  }
  std::multimap<Id, Id> members;
  for (const XsdReference& reference : references) {
    // A title stands twice after a redefinition, and with no scope in a file that takes the namespace of another.
    const bool is_exact = by_title_.contains({reference.title, reference.scope});
    for (auto [entry, end] = by_title.equal_range(reference.title); entry != end; ++entry) {
      if (is_exact ? parts_[entry->second].scope != reference.scope : reference.scope == schema::kXsdNamespace)
        continue;
      if (reference.is_head) {
        members.emplace(entry->second, reference.from);
      } else {
        parts_[reference.from].targets.push_back(entry->second);
      }
    }
  }
  for (Id id = 1; id < parts_.size() && !members.empty(); ++id) {
    std::vector<Id>& targets = parts_[id].targets;
    for (std::size_t index = 0; index < targets.size() && index < parts_.size(); ++index) {
      budget_.tick();
      for (auto [entry, end] = members.equal_range(targets[index]); entry != end; ++entry)
        targets.push_back(entry->second);
    }
  }
}

}  // namespace mutlin::compat
