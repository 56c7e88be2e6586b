#include "verify/semantics/eval.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/errors.hpp"
#include "read/syntax/parse.hpp"
#include "verify/semantics/formulas.hpp"
#include "verify/semantics/layout.hpp"
#include "verify/semantics/locations.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"

namespace mutlin::semantics {
namespace {

using syntax::FormulaId;
using OperandKind = syntax::Operand::Kind;

constexpr std::size_t kMostLocationBytes = std::size_t{1} << 28U;
/// Beside its characters: its place in a list that doubles, and in the caller's.
constexpr std::size_t kBytesPerLocation = 4 * sizeof(std::string);
constexpr std::uint64_t kPastNextPoll = 1U << 20U;
constexpr std::size_t kMostDrawnNodes = 2'000'000;

std::set<FormulaId> sub_formulas(const syntax::File& file, const std::vector<syntax::Operand>& operands) {
  std::vector<FormulaId> pending;
  for (const syntax::Operand& operand : operands) {
    if (operand.kind == OperandKind::Formula) pending.push_back(operand.id);
    if (operand.kind != OperandKind::CPath) continue;
    for (const FormulaId test : tests_of(file, operand.id)) pending.push_back(test);
  }
  std::set<FormulaId> found;
  while (!pending.empty()) {
    const FormulaId id = pending.back();
    pending.pop_back();
    if (!found.insert(id).second) continue;
    for (const FormulaId operand : operands_of(file, id)) pending.push_back(operand);
  }
  // Text that is built for several calls or indices has no one value, and an included file is not on show.
  const auto place = [&](FormulaId id) { return std::pair(file.formulas[id].span.begin, file.formulas[id].span.end); };
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::set<std::uint32_t>> instances;
  for (const FormulaId id : found) instances[place(id)].insert(file.formulas[id].instance);
  std::erase_if(found, [&](FormulaId id) {
    return instances[place(id)].size() > 1 || file.inclusion_at(file.formulas[id].span) != nullptr;
  });
  return found;
}

/// The arguments of the `count(…)` calls that have one value in the whole document.
std::vector<syntax::xpath::ExprId> counted_paths(const syntax::File& file, std::vector<syntax::xpath::ExprId> pending,
                                                 XPathSets& xpath) {
  std::vector<syntax::xpath::ExprId> found;
  const auto add = [&](const std::vector<syntax::xpath::ExprId>& more) {
    pending.insert(pending.end(), more.begin(), more.end());
  };
  while (!pending.empty()) {
    const syntax::xpath::Expr& expr = file.xpaths[pending.back()];
    pending.pop_back();
    add(parts_of(expr));
    if (const auto* filter = std::get_if<syntax::xpath::Filter>(&expr.node)) add(filter->predicates);
    if (const auto* path = std::get_if<syntax::xpath::Path>(&expr.node)) {
      for (const auto& step : path->steps) add(step.predicates);
    }
    const auto* call = std::get_if<syntax::xpath::Call>(&expr.node);
    if (call != nullptr && call->name == "count" && xpath.is_constant(call->arguments.front()))
      found.push_back(call->arguments.front());
  }
  return found;
}

/// A copy of a witness in which each node that is drawn has its own letter, in the order of drawing.
class Unsharing : witness::Traversal {
 public:
  Unsharing(const witness::Witness& witness, Budget& budget)
      : source_(witness), budget_(budget), result_{{}, {}, witness.xml, false, false, witness.prefixes} {}

  witness::Witness run() && {
    traverse(witness::tidied(source_));
    result_.forest.set_top(end_list());
    return std::move(result_);
  }

 private:
  ListId end_list() {
    const ListId list = result_.forest.add(std::move(lists_.back()));
    lists_.pop_back();
    return list;
  }

  void open(const Item& node) override {
    budget_.tick(8);
    if (result_.labels.size() == kMostDrawnNodes) throw Undecided{"the tree is too large to draw"};
    lists_.back().push_back(Item::node(static_cast<Letter>(result_.labels.size())));
    result_.labels.push_back(source_.labels[node.letter]);
    lists_.emplace_back();
  }

  void close(const Item& /*node*/) override {
    const ListId children = end_list();
    lists_.back().back().items = children;
  }

  std::uint64_t copies(const Item& /*loop*/) override {
    lists_.emplace_back();
    return 1;
  }

  void passed(const Item& loop, std::size_t /*visit*/, std::uint64_t /*done*/) override {
    if (loop.kind == Item::Kind::Nest) {
      lists_.back().push_back(Item::hole());
      lists_.emplace_back();
    } else {
      const ListId body = end_list();
      lists_.back().push_back(Item::repeat(loop.times, body));
    }
  }

  void filled(const Item& /*nest*/) override { fillings_.push_back(end_list()); }

  void leave(const Item& nest) override {
    const ListId around = end_list();
    lists_.back().push_back(Item::nest(nest.times, around, fillings_.back()));
    fillings_.pop_back();
  }

  const witness::Witness& source_;
  Budget& budget_;
  witness::Witness result_;
  std::vector<std::vector<Item>> lists_{{}};
  std::vector<ListId> fillings_;
};

/// `numbers` gives the number of the drawn node for each label of the tree.
Lit lit(Span span, const Set& nodes, const Tree& tree, const std::vector<std::uint32_t>& numbers) {
  tree.budget().tick(tree.size() / 4);
  std::vector<bool> holds(numbers.size());
  std::vector<bool> fails(numbers.size());
  std::vector<bool> is_element(numbers.size());
  for (NodeId node = 0; node < tree.size(); ++node) {
    (nodes[node] ? holds : fails)[tree.label_id(node)] = true;
    is_element[tree.label_id(node)] = tree.elements()[node];
  }
  Lit result{span, tree.count(nodes)};
  for (std::size_t label = 0; label < numbers.size(); ++label) {
    if (!holds[label]) continue;
    auto& whole = is_element[label] ? result.nodes : result.others;
    auto& partly = is_element[label] ? result.partly : result.others_partly;
    (fails[label] ? partly : whole).push_back(numbers[label]);
  }
  return result;
}

struct LitPart {
  syntax::Operand operand;
  bool is_whole = false;
};

/// Of the formulas that a derived form is rewritten to, the outermost comes last. A path that is counted stays a
/// formula, since what is counted is where it holds.
std::vector<LitPart> parts_to_light(const syntax::File& file, const syntax::Question& question) {
  const std::set<FormulaId> formulas = sub_formulas(file, question.operands);
  const bool optimises = question.kind == syntax::Question::Kind::Min || question.kind == syntax::Question::Kind::Max;
  std::set<FormulaId> counted;
  if (optimises) counted.insert(question.operands.front().id);
  for (const FormulaId id : formulas) {
    if (!std::holds_alternative<syntax::formula::Counts>(file.formulas[id].node)) continue;
    for (const FormulaId operand : operands_of(file, id)) counted.insert(operand);
  }
  std::vector<LitPart> parts;
  for (const FormulaId id : formulas) {
    const Span span = file.formulas[id].span;
    const syntax::Operand path = syntax::as_operand(file, id, span);
    const bool selects = path.kind == OperandKind::XPath && !counted.contains(id);
    parts.push_back({selects ? path : syntax::Operand{OperandKind::Formula, id, span}});
  }
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind == OperandKind::Type) continue;
    const bool may_be_path = operand.kind == OperandKind::Formula && !counted.contains(operand.id);
    parts.push_back({may_be_path ? syntax::as_operand(file, operand.id, operand.span) : operand, true});
  }
  return parts;
}

/// Where a whole path starts: at the context, or at the node where it is to hold as a formula.
Set start_of_paths(const witness::Witness& drawn, const Tree& tree) {
  for (const auto mark : {&witness::Label::context, &witness::Label::focus}) {
    Set marked = tree.none();
    for (const NodeId node : tree.elements()) {
      if (drawn.labels[tree.label_id(node) - 1].*mark) marked.insert(node);
    }
    if (!marked.empty()) return marked;
  }
  return tree.elements();
}

}  // namespace

Evaluation evaluate(const syntax::File& file, const syntax::Operand& operand, const GivenTree& given,
                    std::size_t most_locations, Budget& budget) {
  Tree tree(budget);
  lay_out(given, tree);
  Formulas formulas(file, marks_of(given.question), tree);
  Evaluation result;
  const Set nodes =
      operand.kind == OperandKind::Formula ? formulas.holds(operand.id) : formulas.select(operand, tree.elements());
  Locations locations(tree);
  Reservation memory(budget);
  std::size_t bytes = 0;
  for (const NodeId node : nodes) {
    memory.grow(2 * sizeof node);
    result.nodes.push_back(node);
    if (result.locations.size() >= most_locations || bytes >= kMostLocationBytes) continue;
    bytes += result.locations.emplace_back(locations.of(node)).size();
    memory.grow(kBytesPerLocation + result.locations.back().capacity());
  }

  std::map<std::pair<std::uint32_t, std::uint32_t>, Integer> counts;
  std::vector<syntax::xpath::ExprId> paths;
  if (operand.kind == OperandKind::XPath) paths.push_back(operand.id);
  for (const FormulaId id : sub_formulas(file, {operand})) {
    if (const auto* path = std::get_if<syntax::formula::XPath>(&file.formulas[id].node)) paths.push_back(path->expr);
    if (!std::holds_alternative<syntax::formula::Counts>(file.formulas[id].node)) continue;
    for (const FormulaId counted : operands_of(file, id)) {
      counts[{file.formulas[counted].span.begin, file.formulas[counted].span.end}] =
          tree.count(formulas.holds(counted));
    }
  }
  for (const syntax::xpath::ExprId path : counted_paths(file, paths, formulas.xpath())) {
    counts[{file.xpaths[path].span.begin, file.xpaths[path].span.end}] =
        tree.count(formulas.xpath().select(path, tree.roots()));
  }
  for (const auto& [span, value] : counts) result.counts.push_back({{span.first, span.second}, value});
  return result;
}

Evaluation evaluate(const syntax::File& file, const syntax::Operand& operand, const xml::Document& document,
                    std::size_t most_locations, Budget& budget) {
  return evaluate(file, operand, GivenTree{document, {.xml = true}}, most_locations, budget);
}

std::vector<Lit> light(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                       Budget& budget) {
  const witness::Witness drawn = Unsharing(witness, budget).run();
  std::vector<std::uint32_t> numbers{0};
  std::uint32_t elements = 0;
  std::uint32_t others = 1;
  for (const witness::Label& label : drawn.labels)
    numbers.push_back(label.kind == NodeKind::Element ? elements++ : others++);

  const std::vector<LitPart> parts = parts_to_light(file, question);
  std::map<std::pair<std::uint32_t, std::uint32_t>, Lit> by_span;
  for (std::size_t next = 0; next < parts.size();) {
    const std::optional<std::string> obstacle = obstacle_to([&] {
      on_layout(drawn, budget, [&](Tree& tree) {
        Formulas formulas(file, marks_of(question), tree);
        const Set start = start_of_paths(drawn, tree);
        for (; next < parts.size(); ++next) {
          const syntax::Operand& part = parts[next].operand;
          const bool selects = part.kind != OperandKind::Formula;
          const Set nodes =
              selects ? formulas.select(part, parts[next].is_whole ? start : tree.elements()) : formulas.holds(part.id);
          Lit& entry = by_span[{part.span.begin, part.span.end}] = lit(part.span, nodes, tree, numbers);
          entry.selects = selects;
        }
      });
    });
    if (!obstacle) break;
    budget.tick(kPastNextPoll);  // throws again if it was a limit of the budget
    const Span span = parts[next++].operand.span;
    by_span[{span.begin, span.end}] = {.span = span, .reason = *obstacle};
  }
  std::vector<Lit> result;
  result.reserve(by_span.size());
  for (auto& entry : by_span) result.push_back(std::move(entry.second));
  return result;
}

witness::Witness as_witness(const xml::Document& document, Budget& budget) {
  witness::Witness result;
  result.xml = true;
  for (const xml::Name& name : document.names) {
    if (!name.expanded.uri.empty()) result.prefixes.try_emplace(name.expanded.uri, name.prefix);
  }
  std::map<std::tuple<NodeKind, std::uint32_t, std::string_view>, Letter> letters;
  std::vector<ListId> children(document.size());
  for (xml::NodeId node = document.size(); node-- > 0;) {
    std::vector<Item> items;
    for (auto child = document.first_child(node); child != xml::kNoNode; child = document.next_sibling(child)) {
      budget.tick(8);
      const auto [letter, added] = letters.try_emplace(
          {document.kind(child), document.nodes[child].name, document.value(child)}, letters.size());
      if (added)
        result.labels.push_back({document.kind(child), document.name(child), {}, std::string(document.value(child))});
      items.push_back(Item::node(letter->second, children[child]));
    }
    children[node] = result.forest.add(std::move(items));
  }
  result.forest.set_top(children[xml::kDocumentNode]);
  return result;
}

}  // namespace mutlin::semantics
