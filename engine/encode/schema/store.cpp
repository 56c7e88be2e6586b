#include "encode/schema/store.hpp"

#include <set>

namespace mutlin::schema {

AttributeId Store::intern(Attribute attribute) {
  const std::string key = attribute.names.finite() ? attribute.names.names[0].local : "";
  for (auto [known, end] = by_first_name_.equal_range(key); known != end; ++known) {
    const Attribute& other = attributes_[known->second];
    if (other.role == attribute.role && other.type == attribute.type && other.names == attribute.names) {
      return known->second;
    }
  }
  attributes_.push_back(std::move(attribute));
  return by_first_name_.emplace(key, attributes_.size() - 1)->second;
}

content::Term Store::attribute_term(const NameClass& names, const strings::SimpleType& type, strings::Role role) {
  std::vector<AttributeId> members;
  if (!names.finite()) members.push_back(intern({names, type, role}));
  for (std::size_t index = 0; names.finite() && index < names.names.size(); ++index) {
    members.push_back(intern({NameClass::of(names.names[index]), type, role}));
  }
  return terms_.symbols(std::move(members));
}

std::vector<QName> telling_names(const NameClass& names, const std::vector<const NameClass*>& others,
                                 const std::string& stem) {
  if (names.finite()) return names.names;
  std::set<QName> listed(names.names.begin(), names.names.end());
  std::set<std::string> uris(names.namespaces.begin(), names.namespaces.end());
  for (const NameClass* other : others) {
    listed.insert(other->names.begin(), other->names.end());
    uris.insert(other->namespaces.begin(), other->namespaces.end());
  }
  std::string fresh_uri = "urn:other";
  while (uris.contains(fresh_uri)) fresh_uri += "-x";
  std::vector<QName> result{{"", stem}, {fresh_uri, stem}};
  uris.erase("");
  for (const std::string& uri : uris) result.push_back({uri, stem});
  for (QName& name : result) {
    while (listed.contains(name)) name.local += 'x';
  }
  result.insert(result.end(), listed.begin(), listed.end());
  std::erase_if(result, [&](const QName& name) { return !names.contains(name); });
  return result;
}

QName sample_name(const NameClass& names) { return telling_names(names, {}).front(); }

}  // namespace mutlin::schema
