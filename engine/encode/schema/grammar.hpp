#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "encode/schema/store.hpp"
#include "kernel/content/words.hpp"
#include "read/schema/model.hpp"

// A schema in the shape that questions need: each definition is a choice of forms, and in a form the attributes and
// the content do not depend on each other. Forms that no finite tree has are in no term.
namespace mutlin::schema {

using FormId = content::Symbol;

/// The form of the document node. No term has it, so in a term its number stands for a text.
inline constexpr FormId kDocument = 0;
inline constexpr content::Symbol kTextSymbol = 0;

struct Form {
  ElementId element = 0;
  content::Term attributes = content::kEmpty;
  content::Term children = content::kNothing;  ///< nothing if it has a value instead
  std::optional<strings::SimpleType> value;
  strings::Role role = strings::Role::None;  ///< of the value
  bool mixed = false;                        ///< text may stand anywhere, and is not in `children`
  content::Price price;                      ///< of its smallest tree: elements first, then what is hard to make valid
};

/// Thrown when a simple type that was taken to have values has none.
struct EmptyType {};

class Grammar {
 public:
  /// Most simple types are never looked into, so unless `check_types` is set they are taken to have values.
  Grammar(const Schema& schema, Store& store, bool check_types);

  const Form& operator[](FormId form) const { return forms_[form]; }
  FormId size() const { return static_cast<FormId>(forms_.size()); }
  const Element& element(FormId form) const { return schema_.elements[forms_[form].element]; }
  const NameClass& names(FormId form) const { return schema_.names[element(form).names]; }
  /// What its text may be when it has no child element.
  strings::SimpleType lone_text(FormId form) const;
  content::Price price(content::Symbol symbol) const { return symbol == kTextSymbol ? 1 : forms_[symbol].price; }
  content::Price attribute_price(AttributeId id) const;

  const Schema& schema() const { return schema_; }
  Store& store() const { return store_; }

 private:
  void add_forms(ElementId element, content::Term attributes, content::Term content);
  void link_children();
  void find_prices();

  const Schema& schema_;
  Store& store_;
  std::vector<Form> forms_;
};

/// Runs `work` with unchecked types, and again with checked ones if it meets an empty type.
void with_type_checks(const std::function<void(bool check_types)>& work);

/// The strings of white space, the empty one among them.
const strings::SimpleType& white_space();

}  // namespace mutlin::schema
