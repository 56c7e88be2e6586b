#include "read/syntax/parse.hpp"

#include <algorithm>
#include <set>

#include "base/graph.hpp"
#include "base/text/decode.hpp"
#include "read/syntax/builder.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/recursion.hpp"

namespace mutlin::syntax {
namespace {

/// Gives the statements their meaning: first the names that hold in the whole file, then the types, then the rest.
class Statements {
 public:
  Statements(Parsed& parsed, ParseTree& tree) : parsed_(parsed), builder_(parsed.file) {
    for (std::size_t end = tree.size(); end > 0; end -= tree[end - 1].size) statements_.push_back(&tree[end - 1]);
    std::reverse(statements_.begin(), statements_.end());
  }

  void build() {
    for (Node* statement : statements_) attempt(&Statements::declare, *statement);
    for (Node* definition : types_in_order()) attempt(&Statements::define_type, *definition);
    for (Node* statement : statements_) attempt(&Statements::take_in_turn, *statement);
    if (!parsed_.errors.empty() || definitions_.empty()) return;
    for (Type& type : parsed_.file.types) {
      if (type.kind == Type::Kind::Reference) type.operands = {builder_.type_names[type.name].statement->id};
    }
    try {
      check_type_recursion(parsed_.file);
    } catch (InputError& error) {
      parsed_.errors.push_back(std::move(error));
    }
  }

 private:
  void attempt(void (Statements::*action)(Node&), Node& statement) {
    if (parsed_.errors.size() >= kMaxDiagnostics) return;
    try {
      (this->*action)(statement);
    } catch (InputError& error) {
      parsed_.errors.push_back(std::move(error));
      statement.depth = 0;
      for (auto& [name, bindings] : builder_.bindings) {
        while (!bindings.empty() && bindings.back().is_variable) bindings.pop_back();
      }
    }
  }

  std::string declared(const char* kind, const Node& name) {
    parsed_.declarations.push_back({kind, builder_.name(name), name.span});
    return parsed_.declarations.back().name;
  }

  void declare(Node& statement) {
    if (statement.part == Part::Question) return;
    const Children parts = children_of(statement);
    if (statement.part == Part::Let) declared("let", *parts[0]);
    if (statement.part == Part::Namespace)
      builder_.prefixes.emplace(declared("namespace", *parts[0]), builder_.unquoted(*parts[1]));
    if (statement.part != Part::TypeDefinition && statement.part != Part::Schema) return;
    const std::string name = declared(statement.part == Part::Schema ? "schema" : "type", *parts[0]);
    const auto [entry, fresh] =
        builder_.type_names.emplace(name, Builder::TypeName{&statement, builder_.is_quoted(*parts[0])});
    if (!fresh) {
      throw InputError{"there is already a type or schema named " + quoted(name),
                       parts[0]->span,
                       {{"it is defined here", children_of(*entry->second.statement)[0]->span}}};
    }
    if (statement.part == Part::TypeDefinition) {
      statement.id = static_cast<std::uint32_t>(definitions_.size());
      definitions_.push_back(&statement);
      return;
    }
    SchemaDeclaration schema{.name = name, .location = builder_.name(*parts[1]), .span = statement.span};
    std::set<Clause> given;
    for (std::size_t i = 2; i < parts.size(); ++i) {
      if (!given.insert(parts[i]->as<Clause>()).second) throw InputError{"this option is given twice", parts[i]->span};
      if (parts[i]->as<Clause>() == Clause::Closed) {
        schema.closed = true;
        continue;
      }
      const Node& value = *children_of(*parts[i])[0];
      if (parts[i]->as<Clause>() == Clause::Root) schema.root = builder_.name(value);
      if (parts[i]->as<Clause>() == Clause::As) schema.as_namespace = builder_.unquoted(value);
      if (parts[i]->as<Clause>() == Clause::XsiType) schema.xsi_type = value.as<XsiType>();
    }
    statement.id = static_cast<std::uint32_t>(parsed_.file.schemas.size());
    parsed_.file.schemas.push_back(std::move(schema));
  }

  /// Each definition after those that it uses, so that their depth is known. Uses on a cycle are tagged.
  std::vector<Node*> types_in_order() {
    Graph graph(definitions_.size());
    std::vector<Node*> uses;
    for (Node* definition : definitions_) {
      for (Node* use = first_of_subtree(*definition); use != definition; ++use) {
        if (use->part != Part::NamedType) continue;
        const auto found = builder_.type_names.find(builder_.unquoted(*use));
        if (found == builder_.type_names.end() || found->second.statement->part == Part::Schema) continue;
        graph[definition->id].push_back(found->second.statement->id);
        uses.push_back(use);
      }
    }
    const std::vector<std::uint32_t> component = components(graph);
    auto use = uses.begin();
    for (Vertex user = 0; user < graph.size(); ++user) {
      for (const Vertex used : graph[user]) (*use++)->tag = component[used] == component[user] ? 1 : 0;
    }
    std::vector<Node*> order;
    for (const Vertex vertex : bottom_up(component)) order.push_back(definitions_[vertex]);
    return order;
  }

  void define_type(Node& statement) {
    build_terms(builder_, statement);
    statement.id = children_of(statement)[1]->id;
  }

  void build_formulas(Node& statement) {
    const File& file = parsed_.file;
    const auto first = static_cast<FormulaId>(file.formulas.size());
    const std::size_t variables = file.variables.size();
    build_terms(builder_, statement);
    if (file.variables.size() > variables) check_fixpoints(file, first);
  }

  void take_in_turn(Node& statement) {
    const Children parts = children_of(statement);
    if (statement.part == Part::Let) {
      build_formulas(statement);
      builder_.bindings[builder_.name(*parts[0])] = {
          {parts[1]->id, false, builder_.is_quoted(*parts[0]), statement.xml, statement.depth}};
    } else if (statement.part == Part::Namespace) {
      const std::string prefix = builder_.unquoted(*parts[0]);
      namespaces_[prefix] = builder_.prefixes[prefix] = builder_.unquoted(*parts[1]);
    } else if (statement.part == Part::Marks) {
      for (const Node* name : parts) marks_.insert(declared("mark", *name));
    } else if (statement.part == Part::SingleLabels) {
      single_labels_ = true;
    } else if (statement.part == Part::XPathVersion) {
      const std::string_view version = builder_.source(*parts[0]);
      if (version[0] < '1' || version[0] > '3' || (version.size() > 1 && version[1] != '.'))
        throw InputError{"expected 1 or 2; 'xpath 2' also reads the later versions", parts[0]->span};
      builder_.xpath_version = version[0] == '1' ? 1 : 2;
    } else if (statement.part == Part::Question) {
      build_formulas(statement);
      Question question = build_question(builder_, statement);
      question.xml = question.xml || single_labels_;
      question.marks.assign(marks_.begin(), marks_.end());
      question.namespaces = namespaces_;
      parsed_.file.questions.push_back(std::move(question));
    }
  }

  Parsed& parsed_;
  Builder builder_;
  std::vector<Node*> statements_;
  std::vector<Node*> definitions_;  // of types
  std::set<std::string> marks_;
  std::map<std::string, std::string> namespaces_;
  bool single_labels_ = false;
};

/// These lists are short, and mostly in order already.
void sort_by_place(std::vector<InputError>& errors) {
  for (auto next = errors.begin(); next != errors.end(); ++next) {
    std::rotate(std::find_if(errors.begin(), next,
                             [&](const InputError& error) { return error.span.begin > next->span.begin; }),
                next, next + 1);
  }
}

}  // namespace

Parsed parse_all(std::string_view bytes) {
  Parsed parsed;
  if (bytes.size() > kMaxInputBytes) {
    parsed.errors.push_back(
        {"the text is larger than " + std::to_string(kMaxInputBytes >> 20U) + " MB, which is the limit"});
    return parsed;
  }
  parsed.file.text = text::decode(bytes);
  ParseTree tree = read_statements(parsed.file.text, parsed.errors);
  const std::size_t malformed = parsed.errors.size();
  Statements(parsed, tree).build();
  if (malformed > 0) {
    // A definition may be missing, so other faults could be of our own making.
    parsed.errors.resize(malformed);
    parsed.file.warnings.clear();
  }
  sort_by_place(parsed.errors);
  sort_by_place(parsed.file.warnings);
  return parsed;
}

File parse(std::string_view bytes) {
  Parsed parsed = parse_all(bytes);
  if (!parsed.errors.empty()) throw InputError(std::move(parsed.errors.front()));
  return std::move(parsed.file);
}

}  // namespace mutlin::syntax
