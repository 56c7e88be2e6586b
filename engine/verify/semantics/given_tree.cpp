#include "verify/semantics/given_tree.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text/decode.hpp"
#include "base/text/lines.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/spellings.hpp"
#include "read/xml/reader.hpp"
#include "verify/semantics/eval.hpp"
#include "verify/semantics/layout.hpp"

namespace mutlin::semantics {
namespace {

using NameSet = std::vector<std::string>;

constexpr std::uint64_t kBytesPerTypedNode = 200;

NameSet sorted(NameSet names) {
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

bool is_mark(const syntax::Question& question, const std::string& name) {
  return std::find(question.marks.begin(), question.marks.end(), name) != question.marks.end();
}

/// The short form, without recursion.
class TreeReader {
 public:
  TreeReader(std::string_view text, GivenTree& given, Budget& budget)
      : plain_(syntax::spelled_plainly(text)), places_(text), given_(given), budget_(budget), memory_(budget) {}

  void run() {
    std::vector<xml::Node>& nodes = given_.document.nodes;
    nodes.emplace_back();
    given_.document.names.emplace_back();
    given_.document.root = 1;
    given_.marks.emplace_back();
    for (xml::NodeId open = xml::kDocumentNode;;) {
      add_node(open);
      if (take("(") && !take(")")) {
        open = given_.document.size() - 1;
        continue;
      }
      for (; open != xml::kDocumentNode && take(")"); open = nodes[open].parent)
        nodes[open].end = given_.document.size();
      if (open == xml::kDocumentNode) break;
      if (!take(",")) fail("expected ',' or ')'", next());
    }
    if (next() < plain_.size())
      fail("expected the end: a tree has one root. A node with several names is written 'a b'", next());
    nodes[0].end = given_.document.size();
  }

 private:
  std::size_t next() { return offset_ = syntax::skip_gap(plain_, syntax::skip_filler(plain_, offset_), true); }

  bool take(std::string_view sign) {
    if (plain_.compare(next(), sign.size(), sign) != 0) return false;
    offset_ += sign.size();
    return true;
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    const text::Place place = places_.at(offset);
    throw InputError{message, {}, {}, given_.document.file, place.line, place.column};
  }

  bool take_name(NameSet& names) {
    const std::size_t begin = next();
    if (take("\"")) {
      const std::size_t end = plain_.find_first_of("\"\n", offset_);
      if (end == std::string::npos || plain_[end] != '"') fail("this quote is not closed on its line", begin);
      if (end == offset_) fail("a name cannot be empty", begin);
      names.push_back(plain_.substr(offset_, end - offset_));
      offset_ = end + 1;
      return true;
    }
    offset_ = syntax::skip_word(plain_, begin);
    const std::string word = syntax::name_of_word(std::string_view(plain_).substr(begin, offset_ - begin));
    if (!word.empty() && word != "_") names.push_back(word);
    return !word.empty();
  }

  NameSet names() {
    NameSet found;
    bool is_node = false;
    while (true) {
      if (take("{")) {
        while (take_name(found)) take(",");
        if (!take("}")) fail("expected a name or '}'", next());
      } else if (!take_name(found) && !take("·")) {
        break;
      }
      is_node = true;
    }
    if (!is_node)
      fail("expected a node: its names, or _ for none, as in 'a b(c, _)'. An XML document starts with '<'", next());
    return sorted(std::move(found));
  }

  void add_node(xml::NodeId parent) {
    budget_.tick(16);
    memory_.grow(kBytesPerTypedNode);
    const std::size_t begin = next();
    NameSet& marks = given_.marks.emplace_back(names());
    std::uint32_t name = 0;
    if (given_.question.xml) {
      const auto is_name = [&](const std::string& word) { return !is_mark(given_.question, word); };
      if (std::count_if(marks.begin(), marks.end(), is_name) != 1)
        fail("the question is in XML mode, so each node needs exactly one name that is no mark", begin);
      const auto element = std::find_if(marks.begin(), marks.end(), is_name);
      const auto [known, added] = numbers_.try_emplace(*element, given_.document.names.size());
      if (added) given_.document.names.push_back({{"", *element}});
      name = known->second;
      marks.erase(element);
    }
    const text::Place place = places_.at(begin);
    given_.document.nodes.push_back(
        {NodeKind::Element, name, parent, given_.document.size() + 1, 0, place.line, place.column});
  }

  std::string plain_;
  text::Places places_;
  GivenTree& given_;
  Budget& budget_;
  Reservation memory_;
  std::map<std::string, std::uint32_t> numbers_;
  std::size_t offset_ = 0;
};

NameSet words_of(std::string_view value) {
  NameSet words;
  for (std::size_t begin = 0, end = 0; (begin = value.find_first_not_of(" \t\n\r", end)) < value.size();) {
    end = std::min(value.find_first_of(" \t\n\r", begin), value.size());
    words.emplace_back(value.substr(begin, end - begin));
  }
  return sorted(std::move(words));
}

void read_labels(GivenTree& given) {
  const xml::Document& document = given.document;
  const auto is_plain = [&](const xml::Node& node) {
    return node.kind != NodeKind::Element || document.names[node.name].expanded == QName{"", "node"};
  };
  const auto is_labels = [](const xml::Name& name) { return name.expanded == QName{"", "labels"}; };
  const bool has_labels = std::any_of(document.names.begin(), document.names.end(), is_labels);
  given.question.xml =
      given.question.xml || !has_labels || !std::all_of(document.nodes.begin(), document.nodes.end(), is_plain);
  if (!has_labels || (given.question.xml && given.question.marks.empty())) return;
  given.marks.resize(document.size());
  for (xml::NodeId node = 1; node < document.size(); ++node) {
    if (document.kind(node) != NodeKind::Element) continue;
    given.marks[node] = words_of(document.attribute(node, "labels").value_or(""));
    if (given.question.xml)
      std::erase_if(given.marks[node], [&](const std::string& name) { return !is_mark(given.question, name); });
  }
}

/// In any of the encodings that XML may have, the first byte that is no space, zero or part of a mark is `<`.
bool is_xml(std::string_view bytes) {
  const std::size_t first = bytes.find_first_not_of(std::string_view(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10));
  return first == std::string_view::npos || bytes[first] == '<';
}

}  // namespace

GivenTree read_tree(std::string_view bytes, const std::string& name, const syntax::Question& question, Budget& budget) {
  GivenTree given{{name}, question};
  if (is_xml(bytes)) {
    given.document = xml::read(bytes, name, budget);
    read_labels(given);
  } else {
    const std::string text = text::decode(bytes);
    TreeReader(text, given, budget).run();
  }
  return given;
}

void lay_out(const GivenTree& given, Tree& tree) {
  const xml::Document& document = given.document;
  if (given.marks.empty()) return lay_out(document, tree);
  std::map<std::tuple<NodeKind, std::uint32_t, NameSet>, std::uint32_t> labels;
  for (NodeId node = 1; node < document.size(); ++node) {
    const xml::Name& name = document.names[document.nodes[node].name];
    std::uint32_t& label = labels[{document.kind(node), document.nodes[node].name, given.marks[node]}];
    if (label == 0) label = tree.add_label({document.kind(node), name.expanded, name.written(), given.marks[node]});
    tree.add_node(document.nodes[node].parent, label, document.value(node));
  }
  tree.finish({});
}

witness::Witness as_witness(const GivenTree& given, Budget& budget) {
  const xml::Document& document = given.document;
  witness::Witness result = as_witness(document, budget);
  if (given.marks.empty()) return result;
  result.xml = given.question.xml;
  result.forest = {};
  result.labels.clear();
  std::vector<ListId> children(document.size());
  for (xml::NodeId node = document.size(); node-- > 0;) {
    std::vector<Item> items;
    for (auto child = document.first_child(node); child != xml::kNoNode; child = document.next_sibling(child)) {
      budget.tick(8);
      if (!result.xml && document.kind(child) != NodeKind::Element) continue;
      items.push_back(Item::node(static_cast<Letter>(result.labels.size()), children[child]));
      result.labels.push_back({document.kind(child), result.xml ? document.name(child) : QName(), given.marks[child],
                               std::string(document.value(child))});
    }
    children[node] = result.forest.add(std::move(items));
  }
  result.forest.set_top(children[xml::kDocumentNode]);
  return result;
}

}  // namespace mutlin::semantics
