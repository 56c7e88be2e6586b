// One loop over the markup appends nodes in document order; the open elements are a stack on the heap. Each name as
// written is looked up once for each use, and expanded again only when its prefix has been bound anew.
#include "read/xml/reader.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "base/text/utf8.hpp"
#include "read/xml/dtd.hpp"
#include "read/xml/scanner.hpp"

namespace mutlin::xml {
namespace {

class DocumentReader {
 public:
  DocumentReader(Budget& budget, const std::map<std::string, std::string>* entities)
      : in_(budget), memory_(budget), entities_(entities) {}

  Document read(std::string_view bytes, const std::string& file) {
    document_.file = file;
    intern({});
    document_.nodes.push_back({});
    scopes_[""].push_back("");
    scopes_["xml"].emplace_back(kXmlNamespace);
    in_.open_document(bytes, file);
    reserve_nodes(in_.rest());
    for (in_.skip_space(); in_.peek() != '\0'; in_.skip_space()) outside_root();
    if (document_.root == kDocumentNode) in_.fail("the document has no element");
    document_.nodes[kDocumentNode].end = document_.size();
    return std::move(document_);
  }

 private:
  using Scope = std::vector<std::string>;  // the namespaces that a prefix has been bound to, innermost last
  struct Spelling {
    std::string_view prefix;
    std::string_view local;
    const Scope* scope = nullptr;
    std::uint32_t name = 0;  // its last expansion
  };
  struct Open {
    NodeId node = 0;
    std::string_view tag;
    std::size_t input_depth = 0;
    std::size_t outer_bindings = 0;
  };

  /// Growing the arrays would cost more than all the parsing. A node starts at about each tag, text and equals sign.
  void reserve_nodes(std::string_view text) {
    std::size_t nodes = 2;
    for (std::size_t at = 1; at < text.size(); ++at) {
      const char c = text[at - 1];
      nodes += (c == '<' && text[at] != '/') || (c == '>' && text[at] != '<') || c == '=' ? 1 : 0;
    }
    nodes = std::min(nodes, text.size() / 2);
    memory_.grow(std::uint64_t{sizeof(Node)} * nodes + text.size());
    document_.nodes.reserve(nodes);
    document_.values.reserve(text.size());
  }

  void outside_root() {
    const Position start = in_.position();
    if (comment_or_instruction(start)) return;
    if (document_.root != kDocumentNode) in_.fail("only comments and instructions may follow the root element");
    if (!has_doctype_ && in_.take("<!DOCTYPE")) {
      dtd_ = read_doctype(in_);
      has_doctype_ = true;
      return;
    }
    if (!in_.take('<')) in_.fail_expecting("the root element");
    for (const auto& [name, entity] : in_.entities) {
      if (entity.unparsed) document_.unparsed_entities.insert(name);
    }
    if (entities_ != nullptr) {
      for (const auto& [name, text] : *entities_) in_.entities.try_emplace(name, Entity{text});
    }
    document_.root = document_.size();
    start_tag(start);
    while (!open_.empty()) content();
  }

  void content() {
    in_.tick();
    if (in_.peek() == '\0') {
      if (in_.depth() == open_.back().input_depth) in_.fail(describe_open() + " is never closed");
      return in_.close();
    }
    if (in_.peek() == '<' && in_.peek(1) == '/') return end_tag();
    const Position start = in_.position();
    if (in_.peek() == '<' && in_.peek(1) != '!' && in_.peek(1) != '?') {
      in_.advance();
      return start_tag(start);
    }
    if (comment_or_instruction(start)) return;
    const std::size_t begin = document_.values.size();
    character_data();
    const Node& last = document_.nodes.back();
    if (document_.values.size() > begin && (last.kind != NodeKind::Text || last.parent != open_.back().node)) {
      add(NodeKind::Text, 0, start).value_begin = static_cast<std::uint32_t>(begin);
    }
  }

  void character_data() {
    if (in_.take('&')) return in_.reference(document_.values);
    if (in_.take('<')) {
      if (!in_.take("![CDATA[")) in_.fail("\"<!\" starts a comment or a CDATA section here");
      document_.values += in_.until("]]>", "the CDATA section");
      return;
    }
    std::size_t length = 0;
    for (char c = in_.peek(); c != '<' && c != '&' && c != '\0'; c = in_.peek(++length)) {
      if (c == ']' && in_.rest().substr(length).starts_with("]]>")) {
        in_.advance(length);
        in_.fail("text cannot hold \"]]>\"; write ]]&gt;");
      }
    }
    document_.values += in_.rest().substr(0, length);
    in_.advance(length);
  }

  bool comment_or_instruction(const Position& start) {
    if (in_.peek() != '<') return false;
    if (in_.take("<!--")) {
      add(NodeKind::Comment, 0, start);
      document_.values += in_.comment();
      return true;
    }
    if (!in_.take("<?")) return false;
    const auto [target, data] = in_.instruction(start);
    add(NodeKind::Instruction, intern({{"", std::string(target)}}), start);
    document_.values += data;
    return true;
  }

  void start_tag(const Position& start) {
    const std::string_view tag = in_.name("the name of an element (write &lt; for the character \"<\")");
    const NodeId element = document_.size();
    add(NodeKind::Element, 0, start);
    open_.push_back({element, tag, in_.depth(), bound_.size()});
    const auto declared = has_doctype_ ? dtd_.by_name.find(std::string(tag)) : dtd_.by_name.end();
    declared_ = declared == dtd_.by_name.end() ? nullptr : &dtd_.elements[declared->second];

    attribute_tags_.clear();
    for (bool spaced = in_.skip_space(); in_.peek() != '>' && in_.peek() != '/'; spaced = in_.skip_space()) {
      if (!spaced) in_.fail_expecting("whitespace or \">\"");
      attribute();
    }
    if (declared_ != nullptr) bind_defaults();

    document_.nodes[element].name = expand(tag, element);
    for (NodeId node = element + 1; node < document_.size(); ++node) {
      const std::string_view written = attribute_tags_[node - element - 1];
      const std::uint32_t name = document_.nodes[node].name = expand(written, node);
      NodeId& last_owner = attribute_owners_[first_spelling_[name]];
      if (last_owner == element) fail_at(node, "the attribute " + std::string(written) + " is given twice");
      last_owner = element;
    }
    if (in_.take('/')) close_element();
    in_.expect('>');
  }

  void attribute() {
    in_.tick();
    const Position start = in_.position();
    const std::string_view written = in_.name("the name of an attribute, or \">\"");
    in_.skip_space();
    in_.expect('=');
    in_.skip_space();
    value_.clear();
    in_.attribute_value(value_);
    if (declared_ != nullptr) {
      in_.tick(declared_->attributes.size() / 8);
      for (const Dtd::Attribute& attribute : declared_->attributes) {
        if (attribute.type != Dtd::Attribute::Type::Text && attribute.name == written) value_ = text::collapsed(value_);
      }
    }
    if (is_binding(written)) {
      if (!bind(written, value_)) in_.fail(start, "the attribute " + std::string(written) + " is given twice");
      return;
    }
    add(NodeKind::Attribute, 0, start);
    document_.values += value_;
    attribute_tags_.push_back(written);
  }

  static bool is_binding(std::string_view written) { return written == "xmlns" || written.starts_with("xmlns:"); }

  /// Defaults of `xmlns` are the only ones that are filled in, since names cannot be expanded without them.
  void bind_defaults() {
    in_.tick(declared_->attributes.size() / 8);
    for (const Dtd::Attribute& attribute : declared_->attributes) {
      if (attribute.value && is_binding(attribute.name)) bind(attribute.name, *attribute.value);
    }
  }

  /// Returns false if this element binds the prefix already.
  bool bind(std::string_view written, const std::string& uri) {
    const std::string prefix(written.substr(std::min(written.size(), sizeof "xmlns")));
    if (written != "xmlns" && (uri.empty() || prefix == "xmlns" || !text::is_ncname(prefix))) {
      in_.fail(std::string(written) + " cannot be bound to \"" + uri + '"');
    }
    if (uri == "http://www.w3.org/2000/xmlns/") in_.fail("the namespace of xmlns cannot be declared");
    if ((prefix == "xml") != (uri == kXmlNamespace)) in_.fail("the prefix xml and its namespace go only together");
    Scope* const scope = &scopes_[prefix];
    const auto own = bound_.begin() + static_cast<std::ptrdiff_t>(open_.back().outer_bindings);
    in_.tick(static_cast<std::uint64_t>(bound_.end() - own) / 8);
    if (std::find(own, bound_.end(), scope) != bound_.end()) return false;
    scope->push_back(uri);
    bound_.push_back(scope);
    memory_.grow(sizeof(Binding) + uri.size());
    document_.bindings.push_back({open_.back().node, prefix, uri});
    return true;
  }

  std::uint32_t expand(std::string_view written, NodeId node) {
    Spelling& spelling = spellings_[written];
    if (spelling.scope == nullptr) {
      const std::size_t colon = written.find(':');
      spelling.local = written.substr(colon + 1);
      if (colon != std::string_view::npos) spelling.prefix = written.substr(0, colon);
      if (colon == 0 || !text::is_ncname(spelling.local)) fail_at(node, std::string(written) + " is not a valid name");
      spelling.scope = &scopes_[std::string(spelling.prefix)];
    }
    if (spelling.scope->empty()) fail_at(node, "the prefix of " + std::string(written) + " is not declared");
    const bool unqualified = spelling.prefix.empty() && document_.kind(node) == NodeKind::Attribute;
    const std::string_view uri = unqualified ? std::string_view() : spelling.scope->back();
    if (spelling.name == 0 || document_.names[spelling.name].expanded.uri != uri) {
      spelling.name = intern({{std::string(uri), std::string(spelling.local)}, std::string(spelling.prefix)});
    }
    return spelling.name;
  }

  std::uint32_t intern(Name name) {
    std::vector<std::uint32_t>& spellings = names_[name.expanded];
    for (const std::uint32_t known : spellings) {
      if (document_.names[known].prefix == name.prefix) return known;
    }
    in_.tick(spellings.size());
    memory_.grow(4 * sizeof(Name) + 2 * (name.expanded.uri.size() + name.expanded.local.size()));
    spellings.push_back(static_cast<std::uint32_t>(document_.names.size()));
    document_.names.push_back(std::move(name));
    first_spelling_.push_back(spellings.front());
    attribute_owners_.push_back(kNoNode);
    return spellings.back();
  }

  void end_tag() {
    in_.advance(2);
    const Position start = in_.position();
    const std::string_view tag = in_.name("the name of the element that ends");
    if (tag != open_.back().tag) in_.fail(start, "</" + std::string(tag) + "> cannot close " + describe_open());
    if (in_.depth() != open_.back().input_depth) in_.fail(describe_open() + " must end in the entity where it starts");
    in_.skip_space();
    in_.expect('>');
    close_element();
  }

  void close_element() {
    document_.nodes[open_.back().node].end = document_.size();
    for (; bound_.size() > open_.back().outer_bindings; bound_.pop_back()) bound_.back()->pop_back();
    open_.pop_back();
  }

  Node& add(NodeKind kind, std::uint32_t name, const Position& start) {
    std::vector<Node>& nodes = document_.nodes;
    if (document_.values.size() > kMaxValueBytes) in_.fail("the document holds more text than the limit of 2 GB");
    if (nodes.size() == nodes.capacity()) memory_.grow(std::uint64_t{sizeof(Node)} * nodes.size());
    nodes.push_back({kind, name, open_.empty() ? kDocumentNode : open_.back().node, document_.size() + 1,
                     static_cast<std::uint32_t>(document_.values.size()), start.line, start.column});
    return nodes.back();
  }

  std::string describe_open() const {
    return '<' + std::string(open_.back().tag) + "> of line " + std::to_string(document_.nodes[open_.back().node].line);
  }

  [[noreturn]] void fail_at(NodeId node, const std::string& message) const {
    in_.fail({0, document_.nodes[node].line, document_.nodes[node].column}, message);
  }

  static constexpr std::size_t kMaxValueBytes = std::size_t{1} << 31U;

  Scanner in_;
  Reservation memory_;
  const std::map<std::string, std::string>* entities_;
  Document document_;
  Dtd dtd_;
  bool has_doctype_ = false;
  std::vector<Open> open_;
  std::unordered_map<std::string, Scope> scopes_;
  std::vector<Scope*> bound_;  // by the open elements
  std::unordered_map<std::string_view, Spelling> spellings_;
  std::map<QName, std::vector<std::uint32_t>> names_;
  std::vector<std::uint32_t> first_spelling_;  // by name: the first with the same expansion
  std::vector<NodeId> attribute_owners_;       // by first spelling: the last element with such an attribute
  // Of the start tag that is being read:
  const Dtd::Element* declared_ = nullptr;
  std::vector<std::string_view> attribute_tags_;
  std::string value_;
};

}  // namespace

Document read(std::string_view bytes, const std::string& file, Budget& budget,
              const std::map<std::string, std::string>* entities) {
  return DocumentReader(budget, entities).read(bytes, file);
}

}  // namespace mutlin::xml
