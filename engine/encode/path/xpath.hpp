#pragma once

#include <map>
#include <string>
#include <vector>

#include "encode/path/route.hpp"
#include "encode/path/xpath_core.hpp"
#include "encode/path/xpath_forms.hpp"

namespace mutlin::path {

/// XPath expressions as signals. What is not modelled becomes a free input, so the signals allow every real document
/// and perhaps more. Use one for a whole question, so that parts written alike share their input.
class XPaths {
 public:
  XPaths(const syntax::File& file, const syntax::Question& question, Builder builder);

  /// The expression's Boolean value, with this node as context.
  circuit::Signal holds(xpath::ExprId id);
  /// From the one node where `context` holds, the path selects the one where `target` does.
  circuit::Signal selects(xpath::ExprId id, circuit::Signal context, circuit::Signal target);

  /// The source text of each part that was not modelled.
  const std::vector<std::string>& opaque_parts() const { return opaque_parts_; }
  /// Why a model need not be a witness although nothing in it is opaque, or nothing.
  const std::string& doubt() const { return doubt_; }
  /// Whether a value is tested of a node other than an attribute or a text.
  bool compares_elements() const { return compares_elements_; }

 private:
  static constexpr const char* kMayRaise = "no document was found on which the XPath has a value and shows it";
  struct Sum;
  /// The one node where a path starts, if there is such a node.
  using Source = std::optional<circuit::Signal>;

  // xpath_routes.cpp
  circuit::Signal core_selects(xpath::ExprId id, circuit::Signal context, circuit::Signal target);
  Route as_start(Route route, Source source);
  bool may_leave_tree(xpath::ExprId id) const;
  Route route(xpath::ExprId id, Source source);
  Route route(const xpath::Path& path, Source source);
  Route filtered(Route whole, const std::vector<xpath::ExprId>& predicates, Source source);
  Route in_document_order(const Route& whole, std::vector<Predicate> predicates, Source source);
  void add_step(Route& route, const xpath::Step& step, Source source);
  circuit::Signal node_test(const xpath::Step& step);
  bool is_positional(xpath::ExprId predicate) const;
  Predicate predicate(xpath::ExprId id);
  std::vector<Predicate> sort_predicates(const std::vector<xpath::ExprId>& predicates,
                                         std::vector<circuit::Signal>& tests);
  circuit::Signal narrow(circuit::Signal members, const std::vector<xpath::ExprId>& predicates,
                         const std::function<Place(circuit::Signal)>& place_among, std::string key);

  // xpath_truth.cpp
  circuit::Signal truth(xpath::ExprId id, const Place* place);
  circuit::Signal exact_truth(xpath::ExprId id, const Place* place);
  circuit::Signal selects_something(xpath::ExprId id);
  circuit::Signal call_truth(const xpath::Call& call, const Place* place);
  circuit::Signal comparison_truth(const xpath::Compare& compare, const Place* place);
  circuit::Signal name_truth(const NameForm& form);
  circuit::Signal atom_truth(xpath::ExprId id, const Atom& atom);
  circuit::Signal opaque(xpath::ExprId id, const std::string& key);

  // xpath_numbers.cpp
  void add_to_sum(xpath::ExprId id, const Integer& factor, Sum& sum);
  circuit::Signal number_truth(xpath::ExprId left, Comparison comparison, std::optional<xpath::ExprId> right,
                               const Place* place, bool against_position);
  circuit::Signal sum_at_least(const Sum& sum, const Integer& bound, const Place* place);

  Core core_;
  const syntax::File& file_;  // the core's; only `holds` and `selects` take terms of the source
  Builder builder_;
  circuit::Circuit& circuit_;
  std::map<xpath::ExprId, circuit::Signal> truths_;
  std::map<std::string, circuit::Signal> opaque_;
  std::vector<std::string> opaque_parts_;
  /// At the context: the target is in no tree that is modelled, being of another document or an unseen kind.
  circuit::Signal outside_ = circuit::kFalse;
  std::string doubt_;
  bool compares_elements_ = false;
};

}  // namespace mutlin::path
