#include "solve/portfolio/attempt.hpp"
#include "solve/tableau/search.hpp"

namespace mutlin::portfolio {
namespace {

class BySearch : public Attempt {
 public:
  explicit BySearch(const Assignment& given) : given_(given) {}

  std::optional<Outcome> run(Statistics& statistics) override {
    statistics.method = "search";
    if (!search_) {
      given_.circuit.budget().enter("building the clauses");
      circuit::Circuit copy(given_.circuit);
      search_.emplace(node_.emplace(copy, tableau::Task{given_.query.goal}));
      statistics.lean = node_->width();
    }
    std::optional<circuit::Model> model = search_->find_model();
    if (model && given_.query.sized == circuit::kTrue) {
      const Integer size = model->forest.count([](Letter) { return true; });
      model->minimal = size.is_zero() || (size == 1 && !search_->has_empty_model());
    }
    statistics.rounds += search_->steps();
    statistics.classes = search_->subtrees();
    statistics.rules = search_->lemmas();
    return Outcome{std::move(model)};
  }

 private:
  Assignment given_;
  std::optional<tableau::Node> node_;
  std::optional<tableau::Search> search_;
};

}  // namespace

std::unique_ptr<Attempt> by_search(const Assignment& assignment) { return std::make_unique<BySearch>(assignment); }

}  // namespace mutlin::portfolio
