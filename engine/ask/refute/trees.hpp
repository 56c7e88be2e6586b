#pragma once

#include <random>
#include <string>
#include <vector>

#include "ask/realise/complete.hpp"
#include "read/syntax/ast.hpp"

// Small random trees and documents, made of the names and values that a question mentions. Nothing relies on their
// being members of anything: the checker says what they show.
namespace mutlin::refute {

class Trees {
 public:
  Trees(const syntax::File& file, const syntax::Question& question, Budget& budget);

  /// Of so many elements, with nodes of every kind if the question could see them.
  witness::Witness any(unsigned elements);
  /// Likely to be a member of the type.
  witness::Witness member(syntax::TypeId type);
  /// Likely to be valid. Throws `Undecided` if it has found no valid values.
  witness::Witness document(const schema::Schema& schema);

 private:
  using Items = std::vector<Item>;

  std::size_t below(std::size_t bound) { return random_() % bound; }
  template <typename Value>
  const Value& one_of(const std::vector<Value>& values) {
    return values[below(values.size())];
  }
  void begin();
  witness::Witness end(Items top);
  Item node(witness::Label label, Items children = {}, realise::Draft::Typing typing = {});
  Item element(QName name, Items children, schema::ElementId definition = 0);
  void decorate(Items& children);
  Items forest(unsigned elements, bool one_tree);
  void add_members(syntax::TypeId type, Items& into);
  void add_matches(const schema::Schema& schema, schema::PatternId pattern, Items& into);
  std::optional<QName> name_in(const schema::NameClass& names, NodeKind kind);
  Item value(const schema::Schema& schema, schema::PatternId data, witness::Label label);
  std::size_t rounds(const Integer& least, const std::optional<Integer>& most);

  const syntax::File& file_;
  Budget& budget_;
  strings::Finder finder_;
  std::mt19937 random_{1};
  bool xml_ = false;
  bool has_xpath_ = false;
  std::vector<std::string> marks_;
  std::map<NodeKind, std::vector<QName>> names_;
  std::vector<std::string> values_;
  std::map<strings::SimpleType, std::vector<std::string>> samples_;
  realise::Draft draft_;
  std::size_t room_ = 0;  // the parts left before only the least is made
  std::size_t steps_ = 0;
};

}  // namespace mutlin::refute
