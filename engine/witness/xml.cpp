// The document has no declaration and no added white space, which would be text nodes. Prefixes are declared on the
// root. A name in no namespace is written as it is, so that under a DTD it may hold a colon or be `xmlns`.
#include "base/text/utf8.hpp"
#include "witness/names.hpp"
#include "witness/quote.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"
#include "witness/write.hpp"

namespace mutlin::witness {
namespace {

constexpr std::size_t kPieceBytes = 1U << 16U;
/// Text, comments and attributes may outnumber the elements allowed by this factor.
constexpr std::int64_t kNodesForEachElement = 16;

bool is_xml_name(std::string_view name) {
  const std::size_t colon = name.find(':');
  return text::is_ncname(name.substr(0, colon)) &&
         (colon == std::string_view::npos || text::is_ncname(name.substr(colon + 1)));
}

bool is_xml_text(std::string_view value) {
  for (std::size_t at = 0; at < value.size();) {
    if (!text::is_xml_char(text::next_code_point(value, at))) return false;
  }
  return true;
}

std::optional<std::string> label_refusal(const Label& label, const Names& names) {
  if (label.kind != NodeKind::Text && label.kind != NodeKind::Comment && !is_xml_name(names.written(label))) {
    return in_quotes(names.written(label)) + " is not an XML name";
  }
  if (!is_xml_text(label.name.uri)) return "XML cannot hold the namespace " + in_quotes(label.name.uri);
  const auto has = [&](const char* part) { return label.value.find(part) != std::string::npos; };
  bool fits = label.kind == NodeKind::Element || is_xml_text(label.value);
  if (label.kind == NodeKind::Comment) fits = fits && !has("--") && !has("\r") && !label.value.ends_with('-');
  if (label.kind == NodeKind::Instruction) {
    fits = fits && !has("?>") && !has("\r") && label.value.find_first_of(" \t\n") != 0;
  }
  return fits ? std::nullopt : std::optional("XML cannot hold the value " + in_quotes(label.value) + " there");
}

/// Parsers turn a raw carriage return into a line feed, and in attributes all white space into blanks.
std::string xml_escaped(std::string_view text, bool in_attribute) {
  std::string out;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else if (c == '\r' || (in_attribute && (c == '\t' || c == '\n' || c == '"'))) {
      out += c == '"' ? "&quot;" : "&#" + std::to_string(c) + ";";
    } else {
      out += c;
    }
  }
  return out;
}

class XmlWriter : Traversal {
 public:
  XmlWriter(const Witness& witness, const std::function<void(std::string_view)>& sink)
      : witness_(witness), sink_(sink), forest_(tidied(witness)), names_(witness) {}

  void run() {
    traverse(forest_);
    sink_(out_);
  }

 private:
  void attribute(const std::string& name, std::string_view value) {
    out_.append(" ").append(name).append("=\"").append(xml_escaped(value, true)).append("\"");
  }

  /// Declares a namespace, unless the element does so by an attribute of its own.
  void declare(const Item& element, const std::string& name, std::string_view uri) {
    for (const Item& child : forest_[element.items]) {
      if (child.kind != Item::Kind::Node || witness_.labels[child.letter].kind != NodeKind::Attribute) break;
      if (witness_.labels[child.letter].name == QName{"", name}) return;
    }
    attribute(name, uri);
  }

  void open(const Item& node) override {
    const Label& label = witness_.labels[node.letter];
    if (label.kind == NodeKind::Attribute) return attribute(names_.written(label), label.value);
    if (in_tag_) out_ += '>';
    in_tag_ = label.kind == NodeKind::Element;
    if (label.kind == NodeKind::Text) out_ += xml_escaped(label.value, false);
    if (label.kind == NodeKind::Comment) out_ += "<!--" + label.value + "-->";
    if (label.kind == NodeKind::Instruction) {
      out_ += "<?" + label.name.local + (label.value.empty() ? "" : " ") + label.value + "?>";
    }
    if (!in_tag_) return;
    if (defaults_.size() == 1 && !witness_.entities.empty()) declare_entities(names_.written(label));
    out_.append("<").append(names_.written(label));
    const std::string_view inherited = defaults_.back();
    const auto for_values = witness_.value_prefixes.find("");
    defaults_.push_back(!names_.has_prefix(label)                     ? std::string_view(label.name.uri)
                        : for_values != witness_.value_prefixes.end() ? std::string_view(for_values->second)
                                                                      : inherited);
    if (defaults_.back() != inherited) declare(node, "xmlns", defaults_.back());
    if (!witness_.declarations.empty()) return declare_where_listed(node, inherited);
    if (defaults_.size() > 2) return;
    for (const auto& [uri, prefix] : names_.prefixes()) declare(node, "xmlns:" + prefix, uri);
    for (const auto& [prefix, uri] : witness_.value_prefixes) {
      const auto of_names = names_.prefixes().find(uri);
      const bool declared = of_names != names_.prefixes().end() && of_names->second == prefix;
      if (!prefix.empty() && !uri.empty() && !declared) declare(node, "xmlns:" + prefix, uri);
    }
  }

  void declare_entities(const std::string& root) {
    out_ += "<!DOCTYPE " + root + " [<!NOTATION any-data SYSTEM \"data\">";
    for (const std::string& name : witness_.entities) out_ += "<!ENTITY " + name + " SYSTEM \"data\" NDATA any-data>";
    out_ += "]>";
  }

  void declare_where_listed(const Item& element, std::string_view inherited) {
    for (auto [at, end] = witness_.declarations.equal_range(witness_.labels[element.letter].name); at != end; ++at) {
      const Declaration& listed = at->second;
      if (listed.prefix.empty()) {
        if (listed.required && defaults_.back() == inherited) declare(element, "xmlns", inherited);
        continue;
      }
      const bool needed =
          names_.prefixes().contains(listed.uri) && declared_.emplace(listed.uri, defaults_.size()).second;
      if (needed || listed.required) declare(element, "xmlns:" + listed.prefix, listed.uri);
    }
  }

  void close(const Item& node) override {
    const Label& label = witness_.labels[node.letter];
    if (label.kind == NodeKind::Element) {
      out_ += in_tag_ ? "/>" : "</" + names_.written(label) + ">";
      in_tag_ = false;
      std::erase_if(declared_, [this](const auto& entry) { return entry.second == defaults_.size(); });
      defaults_.pop_back();
    }
    if (out_.size() < kPieceBytes) return;
    sink_(out_);
    out_.clear();
  }

  std::uint64_t copies(const Item& loop) override { return loop.times.to_int64().value_or(INT64_MAX); }

  const Witness& witness_;
  const std::function<void(std::string_view)>& sink_;
  Forest forest_;
  Names names_;
  std::vector<std::string_view> defaults_{""};   // the default namespace in each open element
  std::map<std::string, std::size_t> declared_;  // the depth at which each listed namespace was declared
  std::string out_;
  bool in_tag_ = false;
};

}  // namespace

std::optional<std::string> xml_refusal(const Witness& witness, const Integer& most_elements) {
  if (!witness.xml) return "its nodes carry sets of names, and an XML element has exactly one";
  const Integer elements = witness.elements();
  if (elements > most_elements) {
    return "it has " + elements.to_grouped_string() + " elements, and at most " + most_elements.to_grouped_string() +
           " are written";
  }
  const Integer nodes = witness.forest.count([](Letter) { return true; });
  if (nodes > most_elements * kNodesForEachElement) return "it has " + nodes.to_grouped_string() + " nodes";
  const Forest forest = tidied(witness);
  const Names names(witness);
  const std::vector<bool> used = lists_in_use(forest);
  std::vector<bool> seen(witness.labels.size());
  std::vector<Integer> roots(used.size());  // where text counts as two, since it may not stand beside the root
  for (ListId list = 0; list < used.size(); ++list) {
    if (!used[list]) continue;
    for (const Item& item : forest[list]) {
      if (item.kind == Item::Kind::Repeat) roots[list] += item.times * roots[item.items];
      if (item.kind == Item::Kind::Nest) roots[list] += roots[item.around];
      if (item.kind != Item::Kind::Node) continue;
      const Label& label = witness.labels[item.letter];
      roots[list] += label.kind == NodeKind::Element ? 1 : label.kind == NodeKind::Text ? 2 : 0;
      if (seen[item.letter]) continue;
      seen[item.letter] = true;
      if (auto refusal = label_refusal(label, names)) return refusal;
    }
  }
  if (roots[forest.top()] != 1) return "it is a forest, and an XML document has exactly one root";
  return std::nullopt;
}

void write_xml(const Witness& witness, const std::function<void(std::string_view)>& sink) {
  XmlWriter(witness, sink).run();
}

std::string to_xml(const Witness& witness) {
  std::string document;
  write_xml(witness, [&](std::string_view piece) { document += piece; });
  return document;
}

}  // namespace mutlin::witness
