#include "read/syntax/parse.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "base/text/decode.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/recursion.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

constexpr std::size_t kMostInclusions = 1000;

InputError too_large(Span span) {
  return {"the text is larger than " + std::to_string(kMaxInputBytes >> 20U) + " MB, which is the limit", span};
}

/// Reads the statements of a text and of those that it includes, and gives them their meaning: first the names that
/// hold in the whole file, then each in its turn.
class Statements {
 public:
  Statements(Parsed& parsed, const Includer& includer, Budget& budget)
      : parsed_(parsed), file_(parsed.file), includer_(includer), budget_(budget), expander_(parsed.file, budget) {}

  /// `name` is empty for the text that was typed.
  void read(std::string_view bytes, const std::string& name, Span included_by) {
    const auto begin = static_cast<std::uint32_t>(file_.text.size());
    file_.text += text::decode(bytes);
    if (!name.empty())
      file_.inclusions.push_back({name, {begin, static_cast<std::uint32_t>(file_.text.size())}, included_by});
    Reservation& memory = memory_.emplace_back(budget_);
    const std::uint64_t text_bytes = 2 * std::uint64_t{file_.text.size() - begin};
    memory.resize(text_bytes);
    std::string plain = spelled_plainly(std::string_view(file_.text).substr(begin));
    flatten_chains(plain);
    expander_.plain += std::exchange(plain, {});
    ParseTree& tree = trees_.emplace_back(
        read_statements(file_.text, expander_.plain, begin, parsed_.errors, [&](const ParseTree& grown) {
          budget_.tick(16 * kNodesBetweenReports);
          // The next larger array is there before the last one goes.
          const bool will_grow = grown.size() + kNodesBetweenReports > grown.capacity();
          memory.resize(text_bytes + (will_grow ? 3 : 1) * grown.capacity() * sizeof(Node));
        }));
    std::vector<Node*> nodes;
    for (std::size_t end = tree.size(); end > 0; end -= tree[end - 1].size) nodes.push_back(&tree[end - 1]);
    unsigned version = 1;
    for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
      Statement statement{*node, name, version};
      attempt(statement, [&] {
        if ((*node)->part == Part::XPathVersion) version = version_in(**node);
        if ((*node)->part == Part::Include) include(**node, name, name.empty() ? (*node)->span : included_by);
      });
      if (name.empty() || (*node)->part != Part::Question) statements_.push_back(std::move(statement));
    }
  }

  void build() {
    for (std::uint32_t i = 0; i < statements_.size(); ++i)
      attempt(statements_[i], [&] { declare(statements_[i], i + 1); });
    for (std::uint32_t i = 0; i < statements_.size(); ++i)
      attempt(statements_[i], [&] { take(statements_[i], i + 1); });
    if (!parsed_.errors.empty()) return;
    try {
      expander_.link_types();
      check_type_recursion(file_);
    } catch (InputError& error) {
      parsed_.errors.push_back(std::move(error));
    }
    expander_.sightings.elements.insert(marks_.begin(), marks_.end());
    for (InputError& warning : suspect_names(file_, expander_.sightings))
      expander_.warn(std::move(warning.message), warning.span);
  }

 private:
  struct Statement {
    Node* node = nullptr;
    std::string file;  // empty for the text that was typed
    unsigned xpath_version = 1;
    bool failed = false;
  };

  void attempt(Statement& statement, const std::function<void()>& action) {
    if (statement.failed || parsed_.errors.size() >= kMaxDiagnostics) return;
    try {
      action();
    } catch (InputError& error) {
      expander_.add_calls(error);
      parsed_.errors.push_back(std::move(error));
      statement.failed = true;
    }
  }

  unsigned version_in(const Node& statement) const {
    const std::string_view version = expander_.source(*first_child(statement));
    if (version[0] < '1' || version[0] > '3' || (version.size() > 1 && version[1] != '.'))
      throw InputError{"expected 1 or 2; 'xpath 2' also reads the later versions", first_child(statement)->span};
    return version[0] == '1' ? 1 : 2;
  }

  void include(const Node& statement, const std::string& from, Span typed) {
    const std::string location = expander_.name(*first_child(statement));
    const std::optional<Included> found = includer_ ? includer_(location, from) : std::nullopt;
    if (!found) throw InputError{"cannot read the file " + cited(location), first_child(statement)->span};
    if (!included_.insert(found->name).second) return;
    if (included_.size() > kMostInclusions) throw InputError{"more than 1,000 files are included", statement.span};
    if (file_.text.size() + found->bytes.size() > kMaxInputBytes) throw too_large(statement.span);
    // So that a span at the very end of one text is not taken for the start of the next.
    file_.text += '\n';
    expander_.plain += '\n';
    read(found->bytes, found->name, typed);
  }

  std::string declared(const char* kind, const Node& name) {
    parsed_.declarations.push_back({kind, expander_.name(name), name.span});
    return parsed_.declarations.back().name;
  }

  void declare(const Statement& statement, std::uint32_t number) {
    const Node& node = *statement.node;
    if (node.part != Part::Namespace && node.part != Part::TypeDefinition && node.part != Part::Schema) return;
    const Children parts = children_of(node);
    if (node.part == Part::Namespace) {
      expander_.prefixes.emplace(declared("namespace", *parts[0]), expander_.unquoted(*parts[1]));
      return;
    }
    const std::string name = declared(node.part == Part::Schema ? "schema" : "type", *parts[0]);
    const auto schema =
        node.part == Part::Schema ? std::optional(append(file_.schemas, schema_of(statement))) : std::nullopt;
    if (const Node* earlier = expander_.declare_type(node, number, schema)) {
      throw InputError{"there is already a type or schema named " + cited(name),
                       parts[0]->span,
                       {{"it is defined here", first_child(*earlier)->span}}};
    }
  }

  SchemaDeclaration schema_of(const Statement& statement) {
    const Children parts = children_of(*statement.node);
    SchemaDeclaration schema{
        .name = expander_.name(*parts[0]), .location = expander_.name(*parts[1]), .span = statement.node->span};
    if (!statement.file.empty()) schema.location = location_beside(statement.file, schema.location);
    std::set<Clause> given;
    for (std::size_t i = 2; i < parts.size(); ++i) {
      const auto clause = parts[i]->as<Clause>();
      if (!given.insert(clause).second) throw InputError{"this option is given twice", parts[i]->span};
      if (clause == Clause::Closed) schema.closed = true;
      if (clause == Clause::Root) schema.root = expander_.name(*first_child(*parts[i]));
      if (clause == Clause::As) schema.as_namespace = expander_.unquoted(*first_child(*parts[i]));
      if (clause == Clause::XsiType) schema.xsi_type = first_child(*parts[i])->as<XsiType>();
    }
    return schema;
  }

  static std::string location_beside(const std::string& file, const std::string& location) {
    if (location[0] == '/' || location.find(':') != std::string::npos) return location;
    return file.substr(0, file.rfind('/') + 1) + location;
  }

  void take(const Statement& statement, std::uint32_t number) {
    Node& node = *statement.node;
    const Children parts = children_of(node);
    const auto first = static_cast<FormulaId>(file_.formulas.size());
    const std::size_t variables = file_.variables.size();
    std::optional<Question> question;
    expander_.xpath_version = statement.xpath_version;
    expander_.start(node, number);
    if (node.part == Part::Let) {
      declared("let", *parts[0]);
      expander_.define(node);
    } else if (node.part == Part::TypeDefinition) {
      expander_.define_type(node);
    } else if (node.part == Part::Namespace) {
      const std::string prefix = expander_.name(*parts[0]);
      namespaces_[prefix] = expander_.prefixes[prefix] = expander_.unquoted(*parts[1]);
    } else if (node.part == Part::Marks) {
      for (const Node* name : parts) marks_.insert(declared("mark", *name));
    } else if (node.part == Part::SingleLabels) {
      single_labels_ = true;
    } else if (node.part == Part::Question) {
      question = expander_.question(node);
      question->xml = question->xml || single_labels_;
      question->marks.assign(marks_.begin(), marks_.end());
      question->namespaces = namespaces_;
    }
    if (file_.variables.size() > variables) check_fixpoints(file_, first);
    if (question) file_.questions.push_back(std::move(*question));
  }

  Parsed& parsed_;
  File& file_;
  const Includer& includer_;
  Budget& budget_;
  Expander expander_;
  std::deque<ParseTree> trees_;
  std::deque<Reservation> memory_;
  std::vector<Statement> statements_;
  std::set<std::string> included_;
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

Parsed parse_all(std::string_view bytes, const Includer& includer, Budget& budget) {
  Parsed parsed;
  if (bytes.size() > kMaxInputBytes) {
    parsed.errors.push_back(too_large({}));
    return parsed;
  }
  Statements statements(parsed, includer, budget);
  statements.read(bytes, "", {});
  const std::size_t malformed = parsed.errors.size();
  statements.build();
  if (malformed > 0) {
    // A definition may be missing, so other faults could be of our own making.
    parsed.errors.resize(malformed);
    parsed.file.warnings.clear();
  }
  sort_by_place(parsed.errors);
  sort_by_place(parsed.file.warnings);
  return parsed;
}

Parsed parse_all(std::string_view bytes) {
  Budget budget;
  return parse_all(bytes, {}, budget);
}

File parse(std::string_view bytes) {
  Parsed parsed = parse_all(bytes);
  if (!parsed.errors.empty()) throw InputError(std::move(parsed.errors.front()));
  return std::move(parsed.file);
}

}  // namespace mutlin::syntax
