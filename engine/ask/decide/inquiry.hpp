#pragma once

#include <map>
#include <memory>
#include <set>

#include "mutlin/options.hpp"
#include "read/schema/load.hpp"
#include "read/syntax/ast.hpp"
#include "verify/semantics/check.hpp"

namespace mutlin::decide {

/// What one question is asked with. Each of its schemas is read when it is first needed.
class Inquiry {
 public:
  Inquiry(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget)
      : file(file), options(options), budget(budget), namespaces_(question.namespaces) {}

  /// With the documents that count.
  const schema::Schema& schema(std::uint32_t index);
  /// As the side of a containment that must accept: with all that a validator takes of the question's other documents.
  const schema::Schema& container(std::uint32_t index, const syntax::Question& question);
  schema::Request request(std::uint32_t index) const;
  /// For many questions under one schema, which is then read once.
  void adopt(std::uint32_t index, std::shared_ptr<const schema::Schema> schema) { loaded_[index] = std::move(schema); }
  void suspect(schema::Omission omission, const schema::Schema& schema);
  /// For a question that reads these attributes of the schema's documents.
  void suspect_omissions(const schema::Schema& schema, const std::function<bool(const QName&)>& sees);
  semantics::Validator validator(const syntax::Question& question);
  /// The direct semantics, with the validator for the schemas.
  semantics::Finding confirm(const syntax::Question& question, const witness::Witness& witness);

  const syntax::File& file;
  const Options& options;
  Budget& budget;
  std::set<schema::Omission> admitted;  ///< the documents that its schemas are not to leave out
  /// The omissions that could change an answer without a witness, each with its caveat.
  std::map<schema::Omission, std::string> suspects;
  std::set<std::string> caveats;  ///< for such an answer in any case

 private:
  std::map<std::string, std::string> namespaces_;
  std::map<std::uint32_t, std::shared_ptr<const schema::Schema>> loaded_;
  std::map<std::pair<std::uint32_t, std::optional<std::uint32_t>>, schema::Schema>
      containers_;  // and what they contain
};

struct Verdict;
/// The answer for the documents as the inquiry reads them, with no look at those that it omits.
Verdict decide(Inquiry& inquiry, const syntax::Question& question);

}  // namespace mutlin::decide
