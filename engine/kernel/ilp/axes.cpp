// A row with large coefficients comes from a comparison such as 1000003 count(a) = 999983 count(b) + 1, so over
// thousands of variables it is still a combination of two or three small forms, the counts. They can be recovered:
// find the short integer relations among the distinct columns of such rows, and take the forms that obey them all.
// The cost is two lattice reductions, whose dimension is the number of distinct columns.
#include "kernel/ilp/axes.hpp"

#include <algorithm>

#include "kernel/ilp/lattice.hpp"

namespace mutlin::ilp {
namespace {

constexpr std::size_t kDistinctColumns = 96;
constexpr std::size_t kAxes = 24;
constexpr unsigned kShortBits = 3;

}  // namespace

std::vector<Form> find_axes(const std::vector<Form>& rows, Budget& budget) {
  std::vector<std::vector<Integer>> columns;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Term& term : rows[i]) {
      if (term.variable >= columns.size()) columns.resize(term.variable + 1);
      columns[term.variable].resize(rows.size());
      columns[term.variable][i] = term.coefficient;
    }
  }
  std::vector<std::vector<Integer>> distinct;
  std::vector<std::pair<std::uint32_t, std::size_t>> kinds;
  for (std::uint32_t j = 0; j < columns.size(); ++j) {
    if (columns[j].empty()) continue;
    budget.tick(1 + distinct.size());
    const auto kind =
        static_cast<std::size_t>(std::find(distinct.begin(), distinct.end(), columns[j]) - distinct.begin());
    if (kind == kDistinctColumns) return {};
    if (kind == distinct.size()) distinct.push_back(columns[j]);
    kinds.emplace_back(j, kind);
  }
  std::vector<std::vector<Integer>> merged(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const std::vector<Integer>& column : distinct) merged[i].push_back(column[i]);
  }

  std::vector<std::vector<Integer>> relations = orthogonal_lattice(merged, distinct.size(), budget);
  std::erase_if(relations, [](const std::vector<Integer>& relation) {
    return std::any_of(relation.begin(), relation.end(), [](const Integer& x) { return x.bit_width() > kShortBits; });
  });
  if (distinct.size() - relations.size() > kAxes) return {};
  std::vector<Form> axes;
  for (const std::vector<Integer>& weights : orthogonal_lattice(relations, distinct.size(), budget)) {
    Form& axis = axes.emplace_back();
    for (const auto& [variable, kind] : kinds) {
      if (!weights[kind].is_zero()) axis.push_back({variable, weights[kind]});
    }
  }
  return axes;
}

}  // namespace mutlin::ilp
