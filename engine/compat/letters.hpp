#pragma once

#include <memory>

#include "compat/children.hpp"

namespace mutlin::compat {

/// The children of one left form and of some right forms, as terms over the same letters.
class Letters {
 public:
  Letters(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes);

  regular::Term left() const { return left_; }
  const std::vector<regular::Term>& rights() const { return rights_; }
  bool is_text(regular::Symbol letter) const { return (*trees_)[letter].form == grammar::kText; }
  /// Empty for a text.
  const QName& name(regular::Symbol letter) const { return (*trees_)[letter].name; }
  regular::Price price(regular::Symbol letter) const { return sides_.left.price((*trees_)[letter].form); }
  Parts parts(Forest words, ListId word) const;

 private:
  struct Tree {
    FormId form = grammar::kText;
    QName name;
    Parts content;
  };

  Sides& sides_;
  std::shared_ptr<std::vector<Tree>> trees_ = std::make_shared<std::vector<Tree>>(1);
  regular::Term left_ = regular::kNothing;
  std::vector<regular::Term> rights_;
};

}  // namespace mutlin::compat
