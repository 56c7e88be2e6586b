#include "ask/decide/inquiry.hpp"

#include "read/schema/load.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::decide {

const schema::Schema& Inquiry::schema(std::uint32_t index) {
  if (const auto known = loaded_.find(index); known != loaded_.end()) return known->second;
  const syntax::SchemaDeclaration& declared = file.schemas[index];
  budget.enter("reading a schema");
  try {
    const schema::Request request{declared.location, declared.root, declared.as_namespace, namespaces_};
    return loaded_.emplace(index, schema::load(request, options, budget)).first->second;
  } catch (InputError& error) {
    error.span = declared.span;
    throw;
  }
}

semantics::Finding Inquiry::confirm(const syntax::Question& question, const witness::Witness& witness) {
  budget.enter("checking the witness");
  return semantics::confirm(
      file, question, witness, budget, [this](std::uint32_t index, const witness::Witness& document) {
        const std::optional<validate::Failure> failure = validate::find_failure(schema(index), document, budget);
        return failure ? std::optional("at " + failure->path + ", " + failure->reason) : std::nullopt;
      });
}

}  // namespace mutlin::decide
