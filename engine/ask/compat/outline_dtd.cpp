// The DTD's reader says which declarations count, and where they start. Their words are read again here as they are
// written, with the parameter entities left as references.
#include <algorithm>

#include "ask/compat/outline.hpp"
#include "base/text/decode.hpp"
#include "base/text/spaces.hpp"
#include "base/text/utf8.hpp"
#include "read/schema/reading.hpp"

namespace mutlin::compat {
namespace {

constexpr std::string_view kDtdSigns = " \t\n()|,?*+>%\"'";

void move_over(report::Location& place, std::string_view passed) {
  for (const char c : passed) {
    place.line += c == '\n' ? 1 : 0;
    place.column = c == '\n' ? 1 : place.column + (text::is_continuation(c) ? 0 : 1);
  }
}

// The length of the reference, literal, name or sign that starts a text.
std::size_t dtd_word_length(std::string_view text) {
  const bool is_reference = text[0] == '%' && text.size() > 1 && !text::is_space(text[1]);
  if (is_reference || text[0] == '"' || text[0] == '\'') {
    return std::min(text.find(is_reference ? ';' : text[0], 1), text.size() - 1) + 1;
  }
  return std::clamp<std::size_t>(text.find_first_of(kDtdSigns), 1, text.size());
}

std::string without_prefix(std::string_view name) { return std::string(name.substr(name.find(':') + 1)); }

class DtdTexts {
 public:
  void add(const xml::File& file) {
    const auto [entry, is_new] = files_.try_emplace(file.name);
    if (!is_new) return;
    File& added = entry->second;
    added.text = text::decode(file.bytes);
    for (std::size_t at = 0; (at = added.text.find('\n', at)) != std::string::npos;) added.lines.push_back(++at);
  }

  /// What follows the first `words` of the declaration at `place`, which moves there. Empty if an entity wrote it.
  std::string_view after(report::Location& place, std::size_t words) const {
    const auto file = files_.find(place.file);
    if (file == files_.end() || place.line > file->second.lines.size()) return {};
    const std::string_view whole = file->second.text;
    std::size_t at = file->second.lines[place.line - 1];
    for (std::uint32_t column = 1; column < place.column && at < whole.size(); ++column)
      text::next_code_point(whole, at);
    if (!whole.substr(at).starts_with("<!")) return {};
    const std::size_t start = at;
    for (; words > 0; --words)
      at = std::min(whole.find_first_not_of(" \t\n", whole.find_first_of(" \t\n", at)), whole.size());
    move_over(place, whole.substr(start, at - start));
    return whole.substr(at);
  }

 private:
  struct File {
    std::string text;
    std::vector<std::size_t> lines{0};
  };
  std::map<std::string, File> files_;
};

}  // namespace

void Outline::read_dtd_words(std::string_view text, report::Location place, Id holder, bool has_attributes) {
  std::vector<Id> open{holder};
  Id last = holder;
  while (!text.empty() && text[0] != '>') {
    const std::string_view word = text.substr(0, dtd_word_length(text));
    const char first = word[0];
    const bool in_attribute = has_attributes && open.size() > 1;
    if (text::is_space(first)) {
      // It only parts words.
    } else if (first == '%' && word.size() > 2) {
      last = add({.name = std::string(word), .place = place}, open.back());
      if (const auto entity = like({.title = "the entity " + std::string(word)})) parts_[last].targets = {*entity};
    } else if (in_attribute) {
      const bool ends = first == '"' || first == '\'' || word == "#IMPLIED" || word == "#REQUIRED";
      (ends ? parts_[open.back()].occurs : parts_[open.back()].wording).append(word) += ' ';
      if (ends) open.pop_back();
    } else if (has_attributes) {
      open.push_back(add({.kind = Part::Kind::Attribute,
                          .name = without_prefix(word),
                          .place = place,
                          .has_prefix = word.find(':') != std::string_view::npos},
                         holder));
    } else if (first == '(') {
      open.push_back(add({.place = place}, open.back()));
    } else if (first == ')' && open.size() > 1) {
      last = open.back();
      open.pop_back();
    } else if (first == '?' || first == '*' || first == '+') {
      parts_[last].occurs += first;
    } else if (first == '|' || first == ',') {
      parts_[open.back()].wording = first;
    } else {
      last = add({.name = without_prefix(word), .place = place}, open.back());
      if (const auto element = like({.title = "the element " + parts_[last].name})) parts_[last].targets = {*element};
    }
    move_over(place, word);
    text.remove_prefix(word.size());
  }
}

void Outline::read_dtd(const schema::Request& request, const Options& files) {
  schema::Reading reading(request, files, budget_);
  const std::optional<xml::File> entry = reading.find("", schema_.files[0]);
  if (!entry) return;
  DtdTexts texts;
  texts.add(*entry);
  xml::Scanner scanner(budget_);
  scanner.open_file(entry->bytes, entry->name);
  const xml::Dtd dtd = xml::read_external_subset(scanner, [&](const xml::Entity& entity) {
    xml::File file =
        reading.open({reading.build.file(scanner.files[entity.declared.file])}, entity.system_id, entity.public_id);
    texts.add(file);
    return file;
  });
  const auto located = [&](const xml::Position& at) {
    return report::Location{scanner.files[at.file], at.line, at.column};
  };

  std::vector<std::pair<Id, const xml::Dtd::Element*>> elements;
  for (const xml::Dtd::Element& element : dtd.elements) {
    if (element.content == xml::Dtd::Element::Content::Undeclared) continue;
    const std::string name = without_prefix(element.name);
    // A name with a prefix is mostly put together from entities, and is mentioned by its last piece.
    const Part part{
        .kind = Part::Kind::Element, .name = name, .place = located(element.position), .title = "the element " + name};
    elements.emplace_back(add(part, kStart), &element);
    parts_[kStart].targets.push_back(elements.back().first);
  }
  std::map<Id, bool> entities;  // with whether it lists attributes
  for (const auto& [name, entity] : dtd.parameters) {
    if (entity.external) continue;
    const bool has_attributes = entity.text.find_first_of("\"'") != std::string::npos ||
                                entity.text.find("#IMPLIED") != std::string::npos ||
                                entity.text.find("#REQUIRED") != std::string::npos;
    entities[add({.place = located(entity.declared), .title = "the entity %" + name + ';'}, kStart)] = has_attributes;
  }
  for (const auto& [id, has_attributes] : entities) {
    report::Location place = parts_[id].place;
    const std::string_view literal = texts.after(place, 3);
    ++place.column;
    if (!literal.empty()) read_dtd_words(literal.substr(1, literal.find(literal[0], 1) - 1), place, id, has_attributes);
  }
  for (const auto& [id, element] : elements) {
    report::Location place = parts_[id].place;
    const std::string_view model = texts.after(place, 2);
    read_dtd_words(model, place, id, false);
    for (const xml::Position& start : element->attribute_lists) {
      place = located(start);
      const Id list = add({.wording = "ATTLIST", .place = place}, id);
      const std::string_view attributes = texts.after(place, 2);
      read_dtd_words(attributes, place, list, true);
    }
  }
}

}  // namespace mutlin::compat
