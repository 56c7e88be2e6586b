#pragma once

#include <map>

#include "mutlin/options.hpp"
#include "read/schema/model.hpp"
#include "read/syntax/ast.hpp"
#include "verify/semantics/check.hpp"

namespace mutlin::decide {

/// What one question is asked with. Each of its schemas is read when it is first needed.
class Inquiry {
 public:
  Inquiry(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget)
      : file(file), options(options), budget(budget), namespaces_(question.namespaces) {}

  const schema::Schema& schema(std::uint32_t index);
  /// The direct semantics, with the validator for the schemas.
  semantics::Finding confirm(const syntax::Question& question, const witness::Witness& witness);

  const syntax::File& file;
  const Options& options;
  Budget& budget;

 private:
  std::map<std::string, std::string> namespaces_;
  std::map<std::uint32_t, schema::Schema> loaded_;
};

}  // namespace mutlin::decide
