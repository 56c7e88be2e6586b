#pragma once

#include <string>
#include <vector>

#include "ask/export/mona_program.hpp"

namespace mutlin::exports {

/// Thrown for an XPath that sees more than elements and their names.
struct BeyondElements {};

/// XPath in first-order logic with counting: each path is a predicate on its context and its target.
class MonaXPath {
 public:
  MonaXPath(const syntax::File& file, MonaProgram& program) : file_(file), program_(program) {}

  /// The name of a predicate on two positions.
  std::string relation(syntax::xpath::ExprId id);
  std::string truth(syntax::xpath::ExprId id, const std::string& position) { return truth(id, position, nullptr); }

 private:
  /// The nodes y that `relation` gives for x, among which positions are counted.
  struct Candidates {
    std::string relation;
    bool backward = false;
  };

  std::string define(const std::string& body) { return program_.predicate("var1 x, var1 y", body); }
  std::string path(const syntax::xpath::Path& path);
  std::string step(const syntax::xpath::Step& step, Axis axis);
  std::string filtered(Candidates candidates, const std::vector<syntax::xpath::ExprId>& predicates);
  std::string truth(syntax::xpath::ExprId id, const std::string& position, const Candidates* among);
  std::string truth(const syntax::xpath::Call& function, const std::string& position, const Candidates* among);
  std::string comparison(const syntax::xpath::Compare& compare, const std::string& position, const Candidates* among);
  std::string rivals(const Candidates* among, bool earlier, Comparison comparison, const Integer& constant);
  std::string reached(syntax::xpath::ExprId id, const std::string& position, Comparison comparison,
                      const Integer& constant);
  bool is_call(syntax::xpath::ExprId id, const char* name) const;

  const syntax::File& file_;
  MonaProgram& program_;
};

}  // namespace mutlin::exports
