#include "verify/semantics/check.hpp"

#include <set>

#include "verify/semantics/formulas.hpp"
#include "verify/semantics/layout.hpp"
#include "verify/semantics/locations.hpp"
#include "verify/semantics/outline.hpp"
#include "verify/semantics/types.hpp"

namespace mutlin::semantics {
namespace {

using QuestionKind = syntax::Question::Kind;
using OperandKind = syntax::Operand::Kind;

/// Why no XML document, or sequence of elements, would be read as this tree.
std::optional<std::string> malformation(const Tree& tree) {
  const auto is_text = [&](NodeId node) { return node != kNone && tree.kind(node) == NodeKind::Text; };
  std::set<QName> attributes;
  for (NodeId node = 1; node < tree.size(); ++node) {
    const NodeId parent = tree.parent(node);
    const bool attribute = tree.attributes()[node];
    if (!attribute) attributes.clear();
    if (tree.kind(node) == NodeKind::Document) return "a document node lies inside it";
    if (parent != kDocument && !tree.elements()[parent]) return "a node that is no element has children";
    if (parent == kDocument && (attribute || is_text(node))) return "text or an attribute stands outside the root";
    if (is_text(node) && tree.own_value(node).empty()) return "a text node is empty";
    if (is_text(node) && is_text(tree.previous(node))) return "two text nodes are adjacent";
    if (attribute && node - 1 != parent && !tree.attributes()[tree.previous(node)])
      return "an attribute follows a child";
    if (attribute && !attributes.insert(tree.label(node).name).second) return "an attribute occurs twice";
    for (const LoopId id : tree.entered_at(node)) {
      if (tree.loops()[id].side != Move::Next) continue;
      if (attribute) return "an attribute occurs twice";
      if (is_text(node) && is_text(tree.loops()[id].tail)) return "two text nodes are adjacent";
    }
  }
  return std::nullopt;
}

class Examination {
 public:
  Examination(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness, Tree& tree,
              const Validator& validator)
      : file_(file),
        question_(question),
        witness_(witness),
        tree_(tree),
        validator_(validator),
        formulas_(file, marks_of(question), tree),
        first_(question.operands.front()),
        second_(question.operands.back()) {}

  Finding at_marks() {
    if (auto finding = of_whole_tree()) return std::move(*finding);
    const Set focus = witness_.focus_on_document ? tree_.only(kDocument) : marked(&witness::Label::focus);
    if (tree_.count(focus) != 1)
      return {false, "it has " + tree_.count(focus).to_string() + " nodes marked as the focus"};
    if (first_.kind == OperandKind::Formula) {
      if (!tree_.elements()[focus.find()]) return {false, "its focus is not an element"};
      return of_formulas(focus.find());
    }
    Set context = marked(&witness::Label::context);
    if (context.empty()) context = tree_.roots();
    if (tree_.count(context) != 1 || !tree_.elements()[context.find()])
      return {false, "its context is not one element"};
    return of_paths(context.find(), focus);
  }

  Finding anywhere() {
    tree_.need_whole_tree();
    if (auto finding = of_whole_tree()) return std::move(*finding);
    if (first_.kind == OperandKind::Formula) {
      const Set& first = formulas_.holds(optimises() ? second_.id : first_.id);
      const NodeId focus = showing(first, formulas_.holds(second_.id), tree_.elements()).find();
      if (focus != kNone) return of_formulas(focus);
    } else {
      for (const NodeId context : tree_.elements()) {
        if (Finding finding = of_paths(context, tree_.all()); finding.shows) return finding;
      }
    }
    return {false, "no node shows it"};
  }

 private:
  bool optimises() const { return question_.kind == QuestionKind::Min || question_.kind == QuestionKind::Max; }
  bool compares() const {
    return question_.kind == QuestionKind::Contained || question_.kind == QuestionKind::Equivalent;
  }

  bool shows(bool first, bool second) const {
    if (question_.kind == QuestionKind::Contained) return first && !second;
    if (question_.kind == QuestionKind::Equivalent) return first != second;
    return first != (question_.kind == QuestionKind::Valid);
  }

  Set showing(const Set& first, const Set& second, const Set& among) const {
    Set nodes = tree_.none();
    for (const NodeId node : among) {
      if (shows(first[node], second[node])) nodes.insert(node);
    }
    return nodes;
  }

  Set marked(bool witness::Label::*mark) const {
    Set nodes = tree_.none();
    for (NodeId node = 1; node < tree_.size(); ++node) {
      if (witness_.labels[tree_.label_id(node) - 1].*mark) nodes.insert(node);
    }
    return nodes;
  }

  std::string place(NodeId node) {
    if (node == kDocument) return "the document node";
    return !witness_.xml && tree_.parent(node) == kDocument ? "the root" : Locations(tree_).of(node);
  }

  Membership member_of(syntax::TypeId type) {
    return has_type(file_, type, marks_of(question_), witness_, tree_, validator_);
  }
  static std::string because(const Membership& found) { return found.reason.empty() ? "" : ": " + found.reason; }

  /// The finding, if it depends on no marked node.
  std::optional<Finding> of_whole_tree() {
    if (const auto fault = malformation(tree_)) return Finding{false, "it is not well formed: " + *fault};
    const bool one_root = tree_.count(tree_.roots()) == 1;
    if (first_.kind != OperandKind::Type && !one_root) return Finding{false, "it does not have one root"};
    if (question_.under) {
      const Membership admitted = member_of(*question_.under);
      if (!admitted.member) return Finding{false, "it does not have the type after `under`" + because(admitted)};
    }
    if (first_.kind != OperandKind::Type) return std::nullopt;
    const std::string subject = one_root ? "this tree" : tree_.roots().empty() ? "the empty forest" : "this forest";
    const Membership first = member_of(first_.id);
    if (!compares())
      return Finding{first.member,
                     subject + (first.member ? " has the type" : " does not have the type" + because(first))};
    const Membership second = member_of(second_.id);
    const std::string sentence = first.member == second.member
                                     ? (first.member ? " has both types" : " has neither type" + because(first))
                                 : first.member ? " has the first type, but not the second" + because(second)
                                                : " has the second type, but not the first" + because(first);
    return Finding{shows(first.member, second.member), subject + sentence};
  }

  /// "the first path selects /a; the second does not".
  static std::string contrast(const std::string& noun, const std::string& verb, const std::string& object, bool first,
                              bool second) {
    if (first == second)
      return first ? "both " + noun + "s " + verb + " " + object : "neither " + noun + " " + verb + "s " + object;
    return std::string("the ") + (first ? "first " : "second ") + noun + " " + verb + "s " + object + "; the " +
           (first ? "second" : "first") + " does not";
  }

  Finding of_formulas(NodeId focus) {
    const std::string at = "at " + place(focus);
    const bool second = formulas_.holds_at(second_.id, focus);
    if (optimises()) {
      const Integer count = formulas_.total(question_.optimised());
      const std::string sentence =
          question_.optimised().is_one_count()
              ? "the counted formula holds at " + count.to_grouped_string() + (count == 1 ? " node" : " nodes")
              : "the sum is " + count.to_grouped_string();
      return {second, second ? sentence : "the formula after `where` fails " + at, count};
    }
    if (!compares()) return {shows(second, second), (second ? "the formula holds " : "the formula fails ") + at};
    const bool first = formulas_.holds_at(first_.id, focus);
    return {shows(first, second), contrast("formula", "hold", at, first, second)};
  }

  Finding of_paths(NodeId context, const Set& targets) {
    const Set first = formulas_.select(first_, tree_.only(context));
    const Set second = compares() ? formulas_.select(second_, tree_.only(context)) : first;
    const Set shown = showing(first, second, targets);
    const NodeId target = (shown.empty() ? targets : shown).find();
    const auto is_absolute = [&](const syntax::Operand& path) {
      return path.kind == OperandKind::XPath && formulas_.xpath().is_constant(path.id);
    };
    const std::string from = is_absolute(first_) && is_absolute(second_) ? "" : "from " + place(context) + ", ";
    if (compares())
      return {!shown.empty(), from + contrast("path", "select", place(target), first[target], second[target])};
    return {!shown.empty(), from + (shown.empty() ? "the path does not select " : "the path selects ") + place(target)};
  }

  const syntax::File& file_;
  const syntax::Question& question_;
  const witness::Witness& witness_;
  Tree& tree_;
  const Validator& validator_;
  Formulas formulas_;
  const syntax::Operand& first_;
  const syntax::Operand& second_;  // the first again, if there is only one
};

}  // namespace

Finding confirm(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                Budget& budget, const Validator& validator) {
  Finding finding;
  on_layout(
      witness, budget, [&](Tree& tree) { finding = Examination(file, question, witness, tree, validator).at_marks(); },
      allows_sharing(file, question));
  return finding;
}

Finding confirm_anywhere(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                         Budget& budget, const Validator& validator) {
  Finding finding;
  on_layout(witness, budget,
            [&](Tree& tree) { finding = Examination(file, question, witness, tree, validator).anywhere(); });
  return finding;
}

}  // namespace mutlin::semantics
