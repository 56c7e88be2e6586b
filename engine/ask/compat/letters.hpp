#pragma once

#include <memory>

#include "ask/compat/children.hpp"

namespace mutlin::compat {

/// The children of one left form and of some right forms, as terms over the same letters.
class Letters {
 public:
  Letters(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes);

  content::Term left() const { return left_; }
  const std::vector<content::Term>& rights() const { return rights_; }
  bool is_text(content::Symbol letter) const { return (*trees_)[letter].form == schema::kTextSymbol; }
  /// Empty for a text.
  const QName& name(content::Symbol letter) const { return (*trees_)[letter].name; }
  content::Price price(content::Symbol letter) const { return sides_.left.price((*trees_)[letter].form); }
  Parts parts(Forest words, ListId word) const;

 private:
  struct Tree {
    FormId form = schema::kTextSymbol;
    QName name;
    Parts content;
  };

  Sides& sides_;
  std::shared_ptr<std::vector<Tree>> trees_ = std::make_shared<std::vector<Tree>>(1);
  content::Term left_ = content::kNothing;
  std::vector<content::Term> rights_;
};

}  // namespace mutlin::compat
