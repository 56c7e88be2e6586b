#pragma once

#include <map>
#include <string>
#include <vector>

#include "encode/circuit/terms.hpp"
#include "encode/question/encoding.hpp"

namespace mutlin::explain {

/// Longer lists are cut short.
inline constexpr std::size_t kMostLines = 200;

/// A step in the binary tree. These are not the language's arrows, since ⟨↓⟩ reaches every child.
std::string step_name(circuit::Move move);

/// Writes signals as formulas. What is recursive, deep or a number gets a name and an equation.
class SignalWriter {
 public:
  SignalWriter(const syntax::File& file, question::Encoding& encoding);

  /// Whether the signal says what a node is, so that it is written as a word.
  bool is_label(circuit::Signal signal) const { return labels_.contains(signal) || labels_.contains(!signal); }
  std::string text(circuit::Signal signal, int depth = kInlineDepth);
  std::string name(circuit::Term term);
  /// Of all that has got a name so far.
  std::vector<std::string> equations();

 private:
  static constexpr int kInlineDepth = 3;

  std::string definition(circuit::Term term);

  const circuit::Circuit& circuit_;
  std::map<circuit::Signal, std::string> labels_;
  std::map<std::uint32_t, std::size_t> inputs_;
  std::map<circuit::Term, std::string> names_;
  std::vector<circuit::Term> named_;
};

}  // namespace mutlin::explain
