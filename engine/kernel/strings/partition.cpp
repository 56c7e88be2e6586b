// The numbers of the tests cut the doubles into points and gaps. With NaN, these are all that comparisons can tell
// apart, and each has infinitely many spellings, so the literals never use one up. The classes are therefore one for
// each literal, and one for each distinct row of results among NaN, the points, and the gaps that hold a double.
// A sweep from below changes only the tests at the current point, so the cost is that of copying the rows.
#include "kernel/strings/partition.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <unordered_map>

#include "kernel/strings/characters.hpp"
#include "kernel/strings/condition.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/transducer.hpp"

namespace mutlin::strings {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A double from `low` to `high` that is short to write, and so read alike by less exact parsers, such as libxml2's.
double plain_between(double low, double high) {
  if (low <= 1 && 1 <= high) return 1;
  if (low <= 0 && 0 <= high) return 0;
  if (high < 0) return -plain_between(-high, -low);
  if (std::ceil(low) <= high && low < 1e15) return std::ceil(low);
  const double middle = low + std::min((high - low) / 2, low * 4);
  for (int digits = 1; std::isfinite(middle) && digits < std::numeric_limits<double>::max_digits10; ++digits) {
    const double near = Decimal::rounded(middle, digits).to_double();
    if (low <= near && near <= high) return near;
  }
  return low;
}

class Splitter {
 public:
  Splitter(const std::vector<Test>& tests, Budget& budget)
      : tests_(tests), budget_(budget), memory_(budget), row_(tests.size()) {
    for (std::size_t i = 0; i < tests.size(); ++i) {
      if (tests[i].kind == Test::Kind::Equals) {
        literals_[tests[i].text].push_back(i);
      } else if (tests[i].kind == Test::Kind::Compares && !std::isnan(tests[i].number)) {
        points_[tests[i].number].push_back(i);
      }
    }
    for (const auto& [text, equal] : literals_) {
      if (!is_xml_text(text)) continue;
      const double number = xpath_number(text);
      (std::isnan(number) ? words_ : numerals_[number]).push_back(text);
    }
  }

  std::vector<Class> run() && {
    evaluate_all(std::numeric_limits<double>::quiet_NaN());
    if (literals_.contains("")) add_literal("");
    add_unless_seen(fresh_word());
    for (const std::string_view word : words_) {
      if (!word.empty()) add_literal(word);
    }

    evaluate_all(-kInfinity);
    double low = -kInfinity;
    for (const auto& [point, at_point] : points_) {
      if (low < point) add_numbers(low, std::nextafter(point, -kInfinity));
      evaluate(at_point, point);
      add_numbers(point, point);
      if (point == kInfinity) return std::move(classes_);
      low = std::nextafter(point, kInfinity);
      evaluate(at_point, low);
    }
    add_numbers(low, kInfinity);
    return std::move(classes_);
  }

 private:
  void evaluate_all(double number) {
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      row_[i] = tests_[i].kind == Test::Kind::Compares && compare(number, tests_[i].comparison, tests_[i].number);
    }
  }

  void evaluate(const std::vector<std::size_t>& changed, double number) {
    for (const std::size_t i : changed) row_[i] = compare(number, tests_[i].comparison, tests_[i].number);
  }

  void add(std::string_view sample) {
    budget_.tick(1 + row_.size() / 512);
    memory_.grow(sizeof(Class) + row_.size() / 8);
    classes_.push_back({row_, std::string(sample)});
  }

  void add_literal(std::string_view text) {
    add(text);
    for (const std::size_t i : literals_[text]) classes_.back().passes[i] = true;
  }

  void add_unless_seen(const std::string& sample) {
    const std::size_t hash = std::hash<std::vector<bool>>()(row_);
    for (auto [seen, end] = by_hash_.equal_range(hash); seen != end; ++seen) {
      if (classes_[seen->second].passes == row_) return;
    }
    by_hash_.emplace(hash, classes_.size());
    add(sample);
  }

  void add_numbers(double low, double high) {
    add_unless_seen(fresh_spelling(Decimal::shortest(plain_between(low, high))));
    for (auto at = numerals_.lower_bound(low); at != numerals_.end() && at->first <= high; ++at) {
      for (const std::string_view numeral : at->second) add_literal(numeral);
    }
  }

  std::string fresh_word() const {
    std::string word = "x";
    for (std::size_t n = 1; literals_.contains(word); ++n) word = "x" + std::to_string(n);
    return word;
  }

  std::string fresh_spelling(const Decimal& number) const {
    std::string text = number.to_string();
    if (literals_.contains(text) && number.fraction.empty()) text += ".0";
    while (literals_.contains(text)) text.insert(number.negative ? 1 : 0, "0");
    return text;
  }

  const std::vector<Test>& tests_;
  Budget& budget_;
  Reservation memory_;
  std::map<std::string_view, std::vector<std::size_t>> literals_;  // the tests that each passes
  std::map<double, std::vector<std::size_t>> points_;              // the tests that change at each
  std::vector<std::string_view> words_;                            // the literals that are NaN
  std::map<double, std::vector<std::string_view>> numerals_;       // and the others
  std::vector<bool> row_;  // the results of a string that is no literal, where the sweep stands
  std::unordered_multimap<std::size_t, std::size_t> by_hash_;
  std::vector<Class> classes_;
};

}  // namespace

bool Test::passed_by(std::string_view value) const {
  if (kind == Kind::Derived) return condition->holds(value);
  return kind == Kind::Equals ? value == text : compare(xpath_number(value), comparison, number);
}

std::vector<Class> split(const std::vector<Test>& tests, Budget& budget, Finder* finder) {
  std::vector<Class> classes = Splitter(tests, budget).run();
  const auto is_derived = [](const Test& test) { return test.kind == Test::Kind::Derived; };
  if (std::none_of(tests.begin(), tests.end(), is_derived)) return classes;
  std::optional<Finder> own;
  return split_by_conditions(std::move(classes), tests, finder != nullptr ? *finder : own.emplace(budget), budget);
}

}  // namespace mutlin::strings
