#include "ask/refute/trees.hpp"

#include <algorithm>
#include <set>

#include "encode/formula/variables.hpp"
#include "encode/question/vocabulary.hpp"
#include "encode/schema/store.hpp"
#include "kernel/strings/characters.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::refute {
namespace {

constexpr std::size_t kMostPartsOfTree = 400;
constexpr std::size_t kMostRounds = 40;
constexpr std::size_t kSamplesOfType = 3;

/// The strings and numbers in the question's text, also those that no front end models.
std::set<std::string> literals_in(std::string_view text) {
  std::set<std::string> found;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_quote = text[at] == '"' || text[at] == '\'';
    const std::size_t end = is_quote ? text.find(text[at], at + 1) : text.find_first_not_of("0123456789", at);
    if (end == at || end == std::string_view::npos) continue;
    found.emplace(is_quote ? text.substr(at + 1, end - at - 1) : text.substr(at, end - at));
    at = is_quote ? end : end - 1;
  }
  return found;
}

bool is_xml_in_any_case(const std::string& name) {
  return name.size() == 3 && (name[0] | ' ') == 'x' && (name[1] | ' ') == 'm' && (name[2] | ' ') == 'l';
}

std::set<std::string> propositions_in(const syntax::File& file, const syntax::Question& question) {
  std::vector<syntax::FormulaId> pending;
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind == syntax::Operand::Kind::Formula) pending.push_back(operand.id);
    if (operand.kind != syntax::Operand::Kind::CPath) continue;
    for (const syntax::FormulaId test : formula::tests_of(file, operand.id)) pending.push_back(test);
  }
  std::set<std::string> names;
  for (std::set<syntax::FormulaId> seen; !pending.empty();) {
    const syntax::Formula& next = file.formulas[pending.back()];
    pending.pop_back();
    if (const auto* name = std::get_if<syntax::formula::Name>(&next.node)) names.insert(name->name);
    for (const syntax::FormulaId operand : formula::operands_of(file, next)) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
  }
  return names;
}

}  // namespace

Trees::Trees(const syntax::File& file, const syntax::Question& question, Budget& budget)
    : file_(file), budget_(budget), finder_(budget), xml_(question.xml) {
  const alphabet::Vocabulary vocabulary = question::vocabulary_of(file, question, budget);
  const std::set<std::string> marks = xml_ ? vocabulary.marks : propositions_in(file, question);
  marks_.assign(marks.begin(), marks.end());
  const std::string source(file.source(question.span));
  has_xpath_ = !vocabulary.kinds.empty() || source.find('`') != std::string::npos;
  for (const NodeKind kind : {NodeKind::Element, NodeKind::Attribute, NodeKind::Instruction}) {
    names_[kind] = {{"", "other"}};
  }
  for (const auto& [kind, patterns] : vocabulary.names) {
    for (const alphabet::NamePattern& pattern : patterns) {
      const QName name{pattern.uri.value_or(""), pattern.local.value_or("other")};
      const bool is_reserved = name.local == "xmlns" || name.uri == "http://www.w3.org/2000/xmlns/" ||
                               (kind == NodeKind::Instruction && is_xml_in_any_case(name.local));
      if (!is_reserved) names_[kind].push_back(name);
    }
  }
  std::set<std::string> values = literals_in(source);
  values.insert({"", " ", "a", "0", "1", "-1", "2.5"});
  for (const strings::Test& test : vocabulary.tests) {
    if (test.kind == strings::Test::Kind::Equals) values.insert(test.text);
  }
  std::erase_if(values, [](const std::string& text) { return !strings::is_xml_text(text); });
  values_.assign(values.begin(), values.end());
}

void Trees::begin() {
  draft_ = {{.xml = xml_}};
  room_ = 1 + below(24);
  steps_ = 0;
}

witness::Witness Trees::end(Items top) {
  draft_.witness.forest.set_top(draft_.witness.forest.add(std::move(top)));
  return draft_.witness;
}

Item Trees::node(witness::Label label, Items children, realise::Draft::Typing typing) {
  budget_.tick(8);
  draft_.witness.labels.push_back(std::move(label));
  draft_.typings.push_back(std::move(typing));
  return Item::node(static_cast<Letter>(draft_.typings.size() - 1), draft_.witness.forest.add(std::move(children)));
}

/// Attributes come first, each name once, and no text is empty or beside another.
Item Trees::element(QName name, Items children, schema::ElementId definition) {
  const auto label = [this](const Item& item) -> const witness::Label& { return draft_.witness.labels[item.letter]; };
  std::stable_partition(children.begin(), children.end(),
                        [&](const Item& item) { return label(item).kind == NodeKind::Attribute; });
  Items kept;
  std::set<QName> attributes;
  for (const Item& child : children) {
    const NodeKind kind = label(child).kind;
    const bool after_text = !kept.empty() && label(kept.back()).kind == NodeKind::Text;
    if (kind == NodeKind::Text && (after_text || label(child).value.empty())) continue;
    if (kind != NodeKind::Attribute || attributes.insert(label(child).name).second) kept.push_back(child);
  }
  witness::Label own{.name = xml_ ? std::move(name) : QName()};
  std::copy_if(marks_.begin(), marks_.end(), std::back_inserter(own.marks),
               [this](const std::string&) { return below(2) == 0; });
  return node(std::move(own), std::move(kept), {definition});
}

void Trees::decorate(Items& children) {
  for (std::size_t more = has_xpath_ ? below(5) : 0; more > 0; --more) {
    const NodeKind kind = one_of<NodeKind>({NodeKind::Attribute, NodeKind::Attribute, NodeKind::Text, NodeKind::Text,
                                            NodeKind::Comment, NodeKind::Instruction});
    const bool is_named = kind == NodeKind::Attribute || kind == NodeKind::Instruction;
    witness::Label label{kind, is_named ? one_of(names_[kind]) : QName(), {}, one_of(values_)};
    // An instruction cannot start with white space, nor a comment hold two hyphens or end in one.
    if (kind > NodeKind::Text && label.value.find_first_of("-? \t\r\n") != std::string::npos) label.value = "a";
    children.insert(children.begin() + static_cast<std::ptrdiff_t>(below(children.size() + 1)), node(std::move(label)));
  }
}

Trees::Items Trees::forest(unsigned elements, bool one_tree) {
  Items items;
  while (elements > 0) {
    const auto inside = static_cast<unsigned>(one_tree ? elements - 1 : below(elements));
    Items children = forest(inside, false);
    decorate(children);
    items.push_back(element(one_of(names_[NodeKind::Element]), std::move(children)));
    elements -= inside + 1;
  }
  return items;
}

witness::Witness Trees::any(unsigned elements) {
  begin();
  Items top = forest(elements, true);
  if (has_xpath_ && below(4) == 0) {
    const NodeKind kind = below(2) == 0 ? NodeKind::Comment : NodeKind::Instruction;
    const Item beside = node({kind, kind == NodeKind::Comment ? QName() : one_of(names_[kind]), {}, "a"});
    top.insert(top.begin() + static_cast<std::ptrdiff_t>(below(2)), beside);
  }
  return end(std::move(top));
}

std::size_t Trees::rounds(const Integer& least, const std::optional<Integer>& most) {
  Integer count = least + static_cast<std::int64_t>(room_ == 0 ? 0 : below(3));
  if (most && (*most < count || (room_ > 0 && *most <= kMostRounds && below(6) == 0))) count = *most;
  return static_cast<std::size_t>(std::min(count, Integer(kMostRounds)).to_int64().value_or(0));
}

void Trees::add_members(syntax::TypeId id, Items& into) {
  using Kind = syntax::Type::Kind;
  const syntax::Type& type = file_.types[id];
  if (++steps_ > kMostPartsOfTree) return;
  if (type.kind == Kind::Any || type.kind == Kind::Schema) {
    into.push_back(forest(1 + static_cast<unsigned>(below(2)), true).front());
  } else if (type.kind == Kind::Element) {
    room_ -= room_ > 0 ? 1 : 0;
    Items children;
    add_members(type.operands.front(), children);
    for (const syntax::Type::Count& count : type.counts) {
      for (std::size_t more = below(2) * rounds(count.constant, std::nullopt); more > 0; --more)
        add_members(count.counted, children);
    }
    decorate(children);
    into.push_back(element({"", type.name}, std::move(children)));
  } else if (type.kind == Kind::Choice) {
    if (!type.operands.empty()) add_members(one_of(type.operands), into);
  } else {
    for (std::size_t round = type.kind == Kind::Repeat ? rounds(type.least, type.most) : 1; round > 0; --round) {
      for (const syntax::TypeId operand : type.operands) add_members(operand, into);
    }
  }
}

witness::Witness Trees::member(syntax::TypeId type) {
  begin();
  Items top;
  add_members(type, top);
  return end(std::move(top));
}

std::optional<QName> Trees::name_in(const schema::NameClass& names, NodeKind kind) {
  if (const QName& mentioned = one_of(names_[kind]); names.contains(mentioned)) return mentioned;
  const std::vector<QName> some = schema::telling_names(names, {});
  return some.empty() ? std::nullopt : std::optional(one_of(some));
}

Item Trees::value(const schema::Schema& schema, schema::PatternId data, witness::Label label) {
  const strings::SimpleType type = data == schema::kText ? strings::SimpleType() : schema.types[schema[data].type];
  const auto [samples, is_new] = samples_.try_emplace(type);
  if (is_new) {
    samples->second = finder_.distinct({{type}}, kSamplesOfType);
    std::copy_if(values_.begin(), values_.end(), std::back_inserter(samples->second),
                 [&](const std::string& text) { return type.accepts(text); });
  }
  if (!samples->second.empty()) label.value = one_of(samples->second);
  return node(std::move(label), {}, {0, {{type}}});
}

void Trees::add_matches(const schema::Schema& schema, schema::PatternId id, Items& into) {
  using Kind = schema::Pattern::Kind;
  const schema::Pattern& pattern = schema[id];
  budget_.tick();
  if (pattern.kind == Kind::Text || pattern.kind == Kind::Data) {
    into.push_back(value(schema, id, {NodeKind::Text}));
  } else if (pattern.kind == Kind::Attribute) {
    const std::optional<QName> name = name_in(schema.names[pattern.names], NodeKind::Attribute);
    if (name) into.push_back(value(schema, pattern.operands[0], {NodeKind::Attribute, *name}));
  } else if (pattern.kind == Kind::Element) {
    if (++steps_ > kMostPartsOfTree) throw Undecided{"the document grows too large"};
    room_ -= room_ > 0 ? 1 : 0;
    const schema::Element& definition = schema.elements[pattern.element];
    Items children;
    add_matches(schema, definition.content, children);
    if (has_xpath_ && below(8) == 0) decorate(children);
    into.push_back(element(name_in(schema.names[definition.names], NodeKind::Element).value_or(QName()),
                           std::move(children), pattern.element));
  } else if (pattern.kind == Kind::Choice) {
    add_matches(schema, one_of(pattern.operands), into);
  } else {
    std::vector<schema::PatternId> operands = pattern.operands;
    if (pattern.kind == Kind::Interleave && !operands.empty())
      std::swap(operands.front(), operands[below(operands.size())]);
    // An element may have a hundred optional attributes.
    const bool is_rare =
        pattern.kind == Kind::Repeat && !pattern.has_element && pattern.least.is_zero() && below(2) == 0;
    for (std::size_t round = is_rare                        ? 0
                             : pattern.kind == Kind::Repeat ? rounds(pattern.least, pattern.most)
                                                            : 1;
         round > 0; --round) {
      for (const schema::PatternId operand : operands) add_matches(schema, operand, into);
    }
  }
}

witness::Witness Trees::document(const schema::Schema& schema) {
  begin();
  Items top;
  add_matches(schema, schema.start, top);
  end(std::move(top));
  validate::adopt_prefixes(schema, draft_.witness);
  return realise::complete(schema, draft_, finder_, budget_);
}

}  // namespace mutlin::refute
