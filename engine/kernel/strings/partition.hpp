#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "base/comparison.hpp"

namespace mutlin::strings {

struct Condition;
class Finder;

/// What a question asks of a string value.
struct Test {
  enum class Kind : std::uint8_t {
    Equals,    ///< it is `text`
    Compares,  ///< XPath 1.0's number() of it, which may be NaN, stands in `comparison` to `number`
    Derived,   ///< it meets `condition`, which `text` stands for
  };

  Kind kind = Kind::Equals;
  std::string text;
  Comparison comparison = Comparison::Equal;
  double number = 0;
  std::shared_ptr<const Condition> condition;

  bool passed_by(std::string_view value) const;
  bool operator==(const Test& other) const {
    return kind == other.kind && comparison == other.comparison && number == other.number && text == other.text;
  }
};

/// The strings on which all tests agree.
struct Class {
  std::vector<bool> passes;  ///< by test
  std::string sample;        ///< short and readable; empty only if the class has no other member
};

/// Every class that holds a string of XML characters. The first is the class of the empty string.
/// With derived tests it may give a class that holds none; a `finder` that has met them before saves time.
std::vector<Class> split(const std::vector<Test>& tests, Budget& budget, Finder* finder = nullptr);

}  // namespace mutlin::strings
