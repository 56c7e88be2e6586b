#pragma once

#include <map>

#include "check/check.hpp"
#include "mutlin/mutlin.hpp"
#include "schema/model.hpp"
#include "syntax/ast.hpp"

namespace mutlin::driver {

/// The schemas of one question, each read when it is first needed.
class SchemaFiles {
 public:
  SchemaFiles(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget)
      : file(file), options(options), budget(budget), namespaces_(question.namespaces) {}

  const schema::Schema& operator[](std::uint32_t index);
  /// The direct semantics, with the validator for the schemas.
  check::Finding confirm(const syntax::Question& question, const witness::Witness& witness);

  const syntax::File& file;
  const Options& options;
  Budget& budget;

 private:
  std::map<std::string, std::string> namespaces_;
  std::map<std::uint32_t, schema::Schema> loaded_;
};

}  // namespace mutlin::driver
