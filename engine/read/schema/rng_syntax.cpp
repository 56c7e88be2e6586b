#include "read/schema/rng_syntax.hpp"

#include <algorithm>
#include <set>

namespace mutlin::schema::rng {

Syntax Files::parse(const xml::File& file, const std::string& inherited) {
  // A file is parsed anew for each reference to it, and its tree takes about this much.
  memory_.grow(sizeof(Syntax) + 8 * file.bytes.size());
  open_.push_back(file.name);
  Syntax syntax = compact_ ? parse_compact(*this, file, inherited) : parse_xml(*this, file, inherited);
  open_.pop_back();
  return syntax;
}

Syntax Files::external(const Place& asker, const std::string& location, const std::string& inherited) {
  const Reading::Level level(reading, asker);
  const xml::File file = reading.open(asker, location);
  if (std::find(open_.begin(), open_.end(), file.name) != open_.end()) {
    reading.build.fail(asker, file.name + " includes itself, which RELAX NG does not allow");
  }
  return parse(file, inherited);
}

void Files::include(const Place& asker, const std::string& location, const std::string& inherited,
                    std::vector<Syntax> overrides, std::vector<Syntax>& definitions) {
  Syntax grammar = external(asker, location, inherited);
  if (grammar.kind != Syntax::Kind::Grammar) reading.build.fail(asker, location + " is included, but is not a grammar");
  std::set<std::string> overriding;
  std::set<std::string> replaced;
  for (const Syntax& definition : overrides) overriding.insert(definition.name);
  for (Syntax& definition : grammar.children) {
    if (overriding.contains(definition.name)) {
      replaced.insert(definition.name);
    } else {
      definitions.push_back(std::move(definition));
    }
  }
  for (Syntax& definition : overrides) {
    if (!replaced.contains(definition.name)) {
      const std::string name = definition.name.empty() ? "start" : definition.name;
      reading.build.fail(definition.place, location + " has no " + name + " to override");
    }
    definitions.push_back(std::move(definition));
  }
}

}  // namespace mutlin::schema::rng
