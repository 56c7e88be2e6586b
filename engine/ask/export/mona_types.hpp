#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "ask/export/mona_program.hpp"

namespace mutlin::exports {

class MonaTypes {
 public:
  MonaTypes(const syntax::File& file, MonaProgram& program) : file_(file), program_(program) {}

  /// The siblings from the position on, of which there are none if it is outside the tree, match the type.
  std::string matches(syntax::TypeId type, const std::string& position) { return run(start(type, kEnd), position); }

 private:
  using State = std::size_t;
  static constexpr State kEnd = 0;
  struct Node {
    std::vector<State> silent;
    std::optional<syntax::TypeId> tree;  // read on the way to `next`
    State next = kEnd;
  };
  /// The states that read a tree, and the end, as far as silent moves reach them.
  using Front = std::set<State>;
  struct Definition {
    bool begun = false;
    std::string predicate;
    std::string set;  // stands for the predicate inside its own definition
  };

  State add(Node node);
  State start(syntax::TypeId type, State next);
  State repeat(const syntax::Type& type, State next);
  Front front(State state) const;
  std::string use(Definition& definition, const std::function<std::string()>& body, const std::string& position,
                  bool holds_outside);
  std::string element(const syntax::Type& type);
  std::string run(State state, const std::string& position);
  std::string steps(const Front& from);
  std::string tree(syntax::TypeId type, const std::string& position);

  const syntax::File& file_;
  MonaProgram& program_;
  std::vector<Node> nodes_{1};
  std::map<std::pair<syntax::TypeId, State>, State> starts_;
  std::map<Front, Definition> runs_;
  std::map<syntax::TypeId, Definition> elements_;
};

}  // namespace mutlin::exports
