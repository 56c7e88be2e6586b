// Comparisons of numbers, as linear sums of counts, the position and the size. The arithmetic is exact.
#include <algorithm>
#include <array>
#include <cmath>

#include "encode/path/count.hpp"
#include "encode/path/xpath.hpp"

namespace mutlin::path {

using circuit::Signal;
using xpath::ExprId;

struct XPaths::Sum {
  std::vector<std::pair<Integer, ExprId>> counts;
  Integer position;
  Integer size;
  Integer constant;

  bool is_constant() const { return counts.empty() && position.is_zero() && size.is_zero(); }
};

namespace {

constexpr double kLargestExactDouble = 9007199254740992.0;
constexpr std::int64_t kLargestLocalFactor = 16;

// `factor` times a natural number, of which `at_least` gives the lower bounds, is at least `bound`.
Signal scaled_at_least(const Place::AtLeast& at_least, const Integer& factor, const Integer& bound) {
  return factor.sign() > 0 ? at_least(ceil_div(bound, factor)) : !at_least(floor_div(bound, factor) + 1);
}

// A literal that is not whole, or is a string, as a double.
std::optional<double> inexact_literal(const syntax::File& file, ExprId id) {
  const std::optional<double> value = literal_number(file, id);
  const bool is_string = std::holds_alternative<xpath::String>(file.xpaths[id].node);
  return value && (is_string || *value != std::floor(*value)) ? value : std::nullopt;
}

}  // namespace

void XPaths::add_to_sum(ExprId id, const Integer& factor, Sum& sum) {
  using Kind = xpath::Operation::Kind;
  const auto& node = file_.xpaths[id].node;
  const auto* number = std::get_if<xpath::Number>(&node);
  const auto* call = std::get_if<xpath::Call>(&node);
  const auto* operation = std::get_if<xpath::Operation>(&node);
  const auto is = [&](Kind kind) { return operation != nullptr && operation->kind == kind; };
  if (number != nullptr && !number->has_fraction) {
    sum.constant += factor * number->whole;
  } else if (call != nullptr && call->name == "count") {
    if (!factor.is_zero()) sum.counts.emplace_back(factor, call->arguments.front());
  } else if (call != nullptr && (call->name == "position" || call->name == "last")) {
    (call->name == "last" ? sum.size : sum.position) += factor;
  } else if (is(Kind::Negate)) {
    add_to_sum(operation->operands.front(), -factor, sum);
  } else if (is(Kind::Add) || is(Kind::Subtract)) {
    add_to_sum(operation->operands.front(), factor, sum);
    add_to_sum(operation->operands.back(), is(Kind::Add) ? factor : -factor, sum);
  } else if (is(Kind::Multiply)) {
    std::array<Sum, 2> sides;
    add_to_sum(operation->operands.front(), 1, sides[0]);
    add_to_sum(operation->operands.back(), 1, sides[1]);
    if (sides[1].is_constant()) std::swap(sides[0], sides[1]);
    if (!sides[0].is_constant()) throw NotModelled{};
    const Integer scale = factor * sides[0].constant;
    for (const auto& [coefficient, counted] : sides[1].counts) {
      if (!scale.is_zero()) sum.counts.emplace_back(scale * coefficient, counted);
    }
    sum.position += scale * sides[1].position;
    sum.size += scale * sides[1].size;
    sum.constant += scale * sides[1].constant;
  } else {
    throw NotModelled{};
  }
}

// With no `right`, the other side is the position if `against_position`, and else zero.
Signal XPaths::number_truth(ExprId left, Comparison comparison, std::optional<ExprId> right, const Place* place,
                            bool against_position) {
  Sum sum{.position = against_position ? -1 : 0};
  // A whole number stands against x and a fraction as its double does against 2x + 1.
  bool has_fraction = false;
  for (const auto& [side, sign] : {std::pair(std::optional(left), 1), std::pair(right, -1)}) {
    const std::optional<double> literal = side ? inexact_literal(file_, *side) : std::nullopt;
    if (side && !literal) add_to_sum(*side, sign, sum);
    if (!literal) continue;
    if (std::isnan(*literal) && right) return circuit::kTrue.negated_if(comparison != Comparison::NotEqual);
    if (has_fraction || !(std::abs(*literal) < kLargestExactDouble)) throw NotModelled{};
    sum.constant += static_cast<std::int64_t>(std::floor(sign * *literal));
    has_fraction = *literal != std::floor(*literal);
  }
  const auto doubled_at_least = [&](const Integer& bound) {
    return sum_at_least(sum, ceil_div(bound - (has_fraction ? 1 : 0), 2) - sum.constant, place);
  };
  return circuit::compare_by(circuit_, doubled_at_least, comparison, 0);
}

// The sum without its constant.
Signal XPaths::sum_at_least(const Sum& sum, const Integer& bound, const Place* place) {
  if (sum.is_constant()) return circuit::kTrue.negated_if(bound.sign() > 0);
  if (!sum.position.is_zero() || !sum.size.is_zero()) {
    if (place == nullptr || !sum.counts.empty()) throw NotModelled{};
    if (sum.size.is_zero()) return scaled_at_least(place->before, sum.position, bound - sum.position);
    if (sum.position.is_zero()) return scaled_at_least(place->others, sum.size, bound - sum.size);
    if (sum.position != -sum.size) throw NotModelled{};
    return scaled_at_least(place->after, sum.size, bound);
  }

  std::vector<Route> routes;
  routes.reserve(sum.counts.size());
  for (const auto& count : sum.counts) routes.push_back(route(count.second, std::nullopt));
  const Integer& first = sum.counts.front().first;
  if (routes.size() == 1) {
    return scaled_at_least([&](const Integer& k) { return reaches_at_least(builder_, routes[0], k); }, first, bound);
  }
  if (std::all_of(routes.begin(), routes.end(), is_absolute)) {
    std::vector<Integer> factors;
    factors.reserve(routes.size());
    for (const auto& count : sum.counts) factors.push_back(count.first);
    return absolute_sum_at_least(builder_, routes, factors, bound);
  }
  std::vector<circuit::Addend> addends;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const Integer times = sum.counts[i].first * first.sign();
    if (times.sign() < 0 || times > kLargestLocalFactor) throw NotModelled{};
    addends.insert(addends.end(), static_cast<std::size_t>(*times.to_int64()),
                   {circuit::kTrue, count_targets(builder_, routes[i])});
  }
  const circuit::Number total = circuit_.sum(std::move(addends));
  return scaled_at_least([&](const Integer& k) { return circuit_.at_least(total, k); }, first.sign(), bound);
}

}  // namespace mutlin::path
