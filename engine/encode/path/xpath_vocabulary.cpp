#include <algorithm>

#include "encode/path/xpath_core.hpp"
#include "encode/path/xpath_forms.hpp"

namespace mutlin::path {
namespace {

using Test = xpath::NodeTest::Kind;

// Whether a `node()` step can end at a text, a comment or an instruction, and the path go on from there.
bool reaches_leaves(const xpath::Step& step, const xpath::Step* next) {
  for (const Axis axis : {Axis::Self, Axis::Parent, Axis::Ancestor, Axis::AncestorOrSelf, Axis::Attribute}) {
    if (step.axis == axis) return false;
  }
  return next == nullptr || !step.predicates.empty() ||
         (next->axis != Axis::Child && next->axis != Axis::Descendant && next->axis != Axis::Attribute);
}

void add_step(const xpath::Step& step, const xpath::Step* next, alphabet::Vocabulary& vocabulary) {
  const xpath::NodeTest& test = step.test;
  if (step.axis == Axis::Attribute) {
    vocabulary.kinds.insert(NodeKind::Attribute);
    vocabulary.names[NodeKind::Attribute].insert({test.uri, test.local});
  } else if (test.kind == Test::Name) {
    if (test.uri || test.local) vocabulary.names[NodeKind::Element].insert({test.uri, test.local});
  } else if (test.kind == Test::Instruction) {
    vocabulary.kinds.insert(NodeKind::Instruction);
    if (test.local) vocabulary.names[NodeKind::Instruction].insert({std::nullopt, test.local});
  } else if (test.kind == Test::Comment) {
    // Instructions are then the one kind left that can part two texts unseen, or stand beside the root.
    vocabulary.kinds.insert({NodeKind::Comment, NodeKind::Instruction});
  } else if (test.kind == Test::Text || reaches_leaves(step, next)) {
    vocabulary.kinds.insert({NodeKind::Text, NodeKind::Comment});
  }
}

void add_names(const NameForm& form, alphabet::Vocabulary& vocabulary) {
  for (const NodeKind kind : {NodeKind::Element, NodeKind::Attribute, NodeKind::Instruction}) {
    std::set<alphabet::NamePattern>& names = vocabulary.names[kind];
    names.insert(form.pattern);
    if (form.prefix) names.insert({{"", std::nullopt}, {std::string(kXmlNamespace), std::nullopt}});
  }
  if (form.prefix) vocabulary.prefixes.insert({"", *form.prefix});
}

void add_test(const strings::Test& test, alphabet::Vocabulary& vocabulary) {
  std::vector<strings::Test>& tests = vocabulary.tests;
  if (std::find(tests.begin(), tests.end(), test) == tests.end()) tests.push_back(test);
}

void add_atom(const Atom& atom, alphabet::Vocabulary& vocabulary) {
  if (!atom.on_name) return add_test(atom.test, vocabulary);
  vocabulary.tests_any_name = true;
  for (const alphabet::NamePattern& name : atom.names) {
    vocabulary.names[NodeKind::Element].insert(name);
    if (!name.uri) vocabulary.names[NodeKind::Attribute].insert(name);
  }
}

void add_term(const Core& core, xpath::ExprId id, alphabet::Vocabulary& vocabulary) {
  const syntax::File& file = core.file;
  std::set<xpath::ExprId> seen;
  for (std::vector<xpath::ExprId> pending{id}; !pending.empty();) {
    core.budget.tick(1 + vocabulary.tests.size() / 4);
    const xpath::Expr& expr = file.xpaths[pending.back()];
    if (const auto atom = core.atoms.find(pending.back()); atom != core.atoms.end()) add_atom(atom->second, vocabulary);
    pending.pop_back();
    for (const xpath::ExprId operand : operands_of(expr, true)) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
    if (const auto* path = std::get_if<xpath::Path>(&expr.node)) {
      const std::vector<xpath::Step>& steps = path->steps;
      for (std::size_t i = 0; i < steps.size(); ++i)
        add_step(steps[i], i + 1 < steps.size() ? &steps[i + 1] : nullptr, vocabulary);
    }
    const auto* compare = std::get_if<xpath::Compare>(&expr.node);
    if (compare == nullptr) continue;
    if (const std::optional<ValueForm> form = value_form(file, *compare)) {
      add_test(form->test, vocabulary);
    } else if (const std::optional<NameForm> name = name_form(file, *compare)) {
      if (name->is_possible) add_names(*name, vocabulary);
      vocabulary.tests_any_name = true;
    }
  }
  // A name tells an instruction from a comment, and so does a value that only one of them can hold.
  const auto no_comment_passes = [](const strings::Test& test) {
    return test.kind == strings::Test::Kind::Derived || test.text.find("--") != std::string::npos ||
           test.text.ends_with('-');
  };
  if (vocabulary.kinds.contains(NodeKind::Comment) &&
      (vocabulary.tests_any_name || std::any_of(vocabulary.tests.begin(), vocabulary.tests.end(), no_comment_passes))) {
    vocabulary.kinds.insert(NodeKind::Instruction);
  }
}

}  // namespace

void add_to_vocabulary(const syntax::File& file, const xpath::Hints& hints, xpath::ExprId id,
                       alphabet::Vocabulary& vocabulary, Budget& budget) {
  Core core(file, hints, budget);
  add_term(core, core.of(id, false), vocabulary);
  if (file.xpaths[id].type == xpath::ValueType::Unknown) add_term(core, core.of(id, true), vocabulary);
}

}  // namespace mutlin::path
