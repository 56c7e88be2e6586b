#pragma once

#include "encode/types/ask.hpp"
#include "kernel/content/expression.hpp"
#include "read/schema/folder.hpp"

namespace mutlin {

/// A grammar without attributes or text, in which two definitions share each name. It can be written both ways.
struct RandomGrammar {
  static inline const content::Expression::Shape kShape{5, {{}, {1}, {0, 1}}};

  explicit RandomGrammar(std::mt19937& random) {
    for (int index = 0; index < 4; ++index) contents.push_back(content::Expression::draw(random, kShape, 2));
  }

  std::string text(const std::string& name, bool as_schema) const {
    const std::vector<std::string> letters{name + '0', name + '1', name + '2', name + '3',
                                           as_schema ? "element c { empty }" : "c"};
    std::string result = as_schema ? "start = " + letters[0] + '\n' : "";
    for (std::size_t index = 0; index < contents.size(); ++index) {
      const std::string element = index % 2 == 0 ? "a" : "b";
      const std::string content = '(' + contents[index].text(letters) + (index < 2 ? ")" : ")?");
      result += as_schema ? letters[index] + " = element " + element + " { " + content + " }\n"
                          : "type " + letters[index] + " = " + element + '[' + content + "];\n";
    }
    return result;
  }

  std::vector<content::Expression> contents;
};

/// One element whose attributes, children and text depend on each other. RELAX NG forbids some of these.
struct RandomElement {
  static inline const content::Expression::Shape kShape{8, {{}, {1}, {0, 1}, {0, 1}}, true};

  Files files(const std::string& name) const {
    return {{name, "element r { " +
                       content.text({"element a { empty }", "element b { empty }", "text", "xsd:integer",
                                     "attribute x { text }", "attribute x { '1' }", "attribute y { xsd:integer }",
                                     "attribute * - (x | y) { 'z' }*"}) +
                       " }"}};
  }
  std::optional<schema::Schema> read() const {
    try {
      return schema::Folder{*files("s.rnc").begin()}.read();
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  content::Expression content;
};

/// A document for a `RandomElement`, and the XPath that holds for those like it.
struct SmallDocument {
  std::string xml;
  std::string path;
};

inline std::vector<SmallDocument> small_documents() {
  const std::vector<SmallDocument> xs{{"", "[not(@x)]"}, {" x='1'", "[@x = '1']"}, {" x='z'", "[@x = 'z']"}};
  const std::vector<SmallDocument> ys{{"", "[not(@y)]"}, {" y='1'", "[@y = '1']"}, {" y='z'", "[@y = 'z']"}};
  const std::vector<SmallDocument> others{{"", "[not(@w)]"}, {" w='z'", "[@w = 'z']"}};
  const std::vector<SmallDocument> contents{
      {"", "[not(node())]"},
      {"1", "[count(node()) = 1][text() = '1']"},
      {"z", "[count(node()) = 1][text() = 'z']"},
      {"<a/>", "[count(node()) = 1][a]"},
      {"<b/>", "[count(node()) = 1][b]"},
      {"<a/><a/>", "[count(node()) = 2][count(a) = 2]"},
      {"<a/><b/>", "[count(node()) = 2][a/following-sibling::b]"},
      {"<b/><a/>", "[count(node()) = 2][b/following-sibling::a]"},
      {"z<a/>", "[count(node()) = 2][text()[. = 'z']/following-sibling::a]"},
      {"<b/>z", "[count(node()) = 2][b/following-sibling::text()[. = 'z']]"},
  };
  std::vector<SmallDocument> result;
  for (const SmallDocument& x : xs) {
    for (const SmallDocument& y : ys) {
      for (const SmallDocument& other : others) {
        for (const SmallDocument& content : contents) {
          result.push_back({"<r" + x.xml + y.xml + other.xml + '>' + content.xml + "</r>",
                            "/r" + x.path + y.path + other.path + content.path});
        }
      }
    }
  }
  return result;
}

inline bool is_valid(const schema::Schema& schema, const std::string& document) {
  Budget budget;
  return !validate::find_failure(schema, xml::read(document, "in.xml", budget), budget);
}

}  // namespace mutlin
