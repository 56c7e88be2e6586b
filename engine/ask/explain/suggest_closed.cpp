#include "ask/explain/suggest_closed.hpp"

#include "encode/types/types.hpp"

namespace mutlin::explain {

std::string warn_of_wildcards(syntax::File& file, const syntax::Question& question, const Options& options,
                              Budget& budget) {
  const std::optional<std::uint32_t> index = question.under ? types::schema_of(file, *question.under) : std::nullopt;
  if (!index || file.schemas[*index].closed) return "";
  std::vector<Span> spans;
  spans.reserve(question.operands.size());
  for (const syntax::Operand& operand : question.operands) spans.push_back(operand.span);
  const std::string suggestion = suggest_names(file, question, spans, options, budget);

  syntax::SchemaDeclaration declaration = file.schemas[*index];
  declaration.closed = true;
  syntax::Type type{.kind = syntax::Type::Kind::Schema, .name = declaration.name};
  type.schema = syntax::append(file.schemas, std::move(declaration));
  syntax::Question closed = question;
  closed.under = syntax::append(file.types, std::move(type));
  const std::optional<bool> has_witness = Prober(file, options, budget).has_witness([&] { return closed; });
  if (has_witness != false) return has_witness ? "" : suggestion;
  const std::string warning = "this matches only through a wildcard, whose content `closed` leaves out";
  return suggestion.empty() ? warning : warning + "; " + suggestion;
}

}  // namespace mutlin::explain
