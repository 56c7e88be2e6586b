#include "ask/decide/inquiry.hpp"

#include "ask/compat/caveats.hpp"
#include "encode/types/types.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::decide {

namespace {

template <typename Load>
schema::Schema loaded_at(Span declaration, Load load) {
  try {
    return load();
  } catch (InputError& error) {
    error.span = declaration;
    throw;
  }
}

std::optional<std::uint32_t> schema_in(const syntax::File& file, const syntax::Operand& operand) {
  return operand.kind == syntax::Operand::Kind::Type ? types::schema_of(file, operand.id) : std::nullopt;
}

}  // namespace

schema::Request Inquiry::request(std::uint32_t index) const {
  const syntax::SchemaDeclaration& declared = file.schemas[index];
  schema::Request request{declared.location, declared.root,     declared.as_namespace,
                          namespaces_,       declared.xsi_type, declared.closed};
  request.admitted = admitted;
  return request;
}

const schema::Schema& Inquiry::schema(std::uint32_t index) {
  if (const auto known = loaded_.find(index); known != loaded_.end()) return *known->second;
  adopt(index, std::make_shared<const schema::Schema>(
                   loaded_at(file.schemas[index].span, [&] { return schema::load(request(index), options, budget); })));
  return *loaded_[index];
}

const schema::Schema& Inquiry::container(std::uint32_t index, const syntax::Question& question) {
  std::optional<std::uint32_t> inner = schema_in(file, question.operands.front());
  if (!inner && question.under) inner = types::schema_of(file, *question.under);
  if (const auto known = containers_.find({index, inner}); known != containers_.end()) return known->second;
  const schema::Schema no_documents;
  const schema::Schema& contained = inner ? schema(*inner) : no_documents;
  schema::Request wide = request(index);
  wide.admitted.erase(schema::Omission::FixedNamespace);
  return containers_[{index, inner}] = loaded_at(
             file.schemas[index].span, [&] { return schema::load_container(wide, contained, options, budget); });
}

void Inquiry::suspect(schema::Omission omission, const schema::Schema& schema) {
  suspects.try_emplace(omission, compat::caveat_for(omission, schema));
}

void Inquiry::suspect_omissions(const schema::Schema& schema, const std::function<bool(const QName&)>& sees) {
  for (std::string& caveat : compat::caveats_for_imports(schema)) caveats.insert(std::move(caveat));
  for (const auto& [omission, omitted] : schema.omissions) {
    std::vector<QName> attributes;
    for (const char* hint : {"schemaLocation", "noNamespaceSchemaLocation"}) {
      if (omission == schema::Omission::LocationHints)
        attributes.push_back({std::string(schema::kInstanceNamespace), hint});
    }
    if (omitted.attributes) {
      for (const auto& use : *omitted.attributes) attributes.push_back(use.second);
    }
    // Under a DTD, a question matches names as they are written, which an xmlns does not change.
    if (omission == schema::Omission::FixedNamespace) continue;
    if (attributes.empty() || std::any_of(attributes.begin(), attributes.end(), sees)) suspect(omission, schema);
  }
}

semantics::Validator Inquiry::validator(const syntax::Question& question) {
  return [this, &question](std::uint32_t index, const witness::Witness& document) {
    const bool contains =
        question.kind == syntax::Question::Kind::Contained && schema_in(file, question.operands.back()) == index;
    const auto failure =
        validate::find_failure(contains ? container(index, question) : schema(index), document, budget);
    return failure ? std::optional("at " + failure->path + ", " + failure->reason) : std::nullopt;
  };
}

semantics::Finding Inquiry::confirm(const syntax::Question& question, const witness::Witness& witness) {
  budget.enter("checking the witness");
  return semantics::confirm(file, question, witness, budget, validator(question));
}

}  // namespace mutlin::decide
