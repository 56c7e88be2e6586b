#include "solve/fixpoint/abstraction.hpp"
#include "solve/fixpoint/fixpoint.hpp"
#include "solve/portfolio/attempt.hpp"

namespace mutlin::portfolio {
namespace {

class ByCounters : public Attempt {
 public:
  explicit ByCounters(const Assignment& given)
      : given_(given), abstraction_(given.circuit, given.query, given.smallest) {}

  std::optional<Outcome> run(Statistics& statistics) override {
    statistics.method = "counters";
    if (!race_) {
      given_.circuit.budget().enter("building the relation");
      if (!relation_)
        relation_.emplace(given_.circuit, fixpoint::Specification{given_.query.goal, {given_.query.sized}});
      statistics.lean = relation_->width();
      race_.emplace(*relation_, given_.smallest ? std::optional(relation_->observers().front()) : std::nullopt,
                    statistics.rounds);
    }
    std::optional<circuit::Model> model = race_->run([this] {
      abstraction_.run();
      return abstraction_.has_answer();
    });
    if (abstraction_.has_answer()) model = abstraction_.take_model();
    statistics.bdd_nodes = relation_->manager().peak_nodes();
    return Outcome{std::move(model)};
  }

 private:
  Assignment given_;
  fixpoint::Abstraction abstraction_;
  std::optional<fixpoint::Relation> relation_;
  std::optional<fixpoint::Race> race_;
};

}  // namespace

std::unique_ptr<Attempt> by_counters(const Assignment& assignment) { return std::make_unique<ByCounters>(assignment); }

}  // namespace mutlin::portfolio
