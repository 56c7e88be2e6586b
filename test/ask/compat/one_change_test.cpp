// Writes a random schema in each language, makes one change whose effect is known, and asks for the breaks.
#include "ask/compat/one_change.hpp"
#include "base/effort.hpp"

#include <array>
#include <random>

namespace mutlin::compat {
namespace {

enum class Notation { Dtd, XmlSchema, RelaxNg };
constexpr int kNoBound = -1;

// A value is one of `codes`, or else up to `digits` digits, or else any string.
struct ValueSpec {
  std::vector<std::string> codes;
  int digits = 0;
};
struct AttributeSpec {
  std::string name;
  bool required = false;
  ValueSpec value;
};
struct ChildSpec {
  std::size_t element = 0;
  int least = 0;
  int most = 1;
};
struct ElementSpec {
  std::vector<ChildSpec> children;  // a sequence; with none, it holds `value`
  std::vector<AttributeSpec> attributes;
  ValueSpec value;
};
using SchemaSpec = std::vector<ElementSpec>;

std::string element_name(std::size_t element) { return "e" + std::to_string(element) + "x"; }
std::string digits_pattern(const ValueSpec& value) { return "[0-9]{1," + std::to_string(value.digits) + "}"; }

std::string joined(const std::vector<std::string>& items, const std::string& before, const std::string& between,
                   const std::string& after) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : between) + before + item + after;
  return text;
}

// For the languages with no counts, nested so that it stays deterministic: a, (a, (a)?)?
std::string sequence_of(const ElementSpec& element) {
  std::vector<std::string> parts;
  for (const ChildSpec& child : element.children) {
    const std::string name = element_name(child.element);
    parts.insert(parts.end(), child.least, name);
    std::string rest = child.most == kNoBound ? name + "*" : "";
    for (int more = child.least; more < child.most; ++more)
      rest = "(" + name + (rest.empty() ? "" : ", ") + rest + ")?";
    if (!rest.empty()) parts.push_back(rest);
  }
  return "(" + joined(parts, "", ", ", "") + ")";
}

std::string as_dtd(const ElementSpec& element, const std::string& name) {
  std::string text =
      "<!ELEMENT " + name + " " + (element.children.empty() ? "(#PCDATA)" : sequence_of(element)) + ">\n";
  for (const AttributeSpec& attribute : element.attributes) {
    const std::string type =
        attribute.value.codes.empty() ? "CDATA" : "(" + joined(attribute.value.codes, "", "|", "") + ")";
    text += "<!ATTLIST " + name + " " + attribute.name + " " + type +
            (attribute.required ? " #REQUIRED>\n" : " #IMPLIED>\n");
  }
  return text;
}

std::string as_compact(const ElementSpec& element, const std::string& name) {
  const auto data = [](const ValueSpec& value) {
    if (!value.codes.empty()) return "(" + joined(value.codes, "'", " | ", "'") + ")";
    return value.digits > 0 ? "xsd:string { pattern = '" + digits_pattern(value) + "' }" : "text";
  };
  std::string text = name + " = element " + name + " { ";
  for (const AttributeSpec& attribute : element.attributes) {
    text += "attribute " + attribute.name + " { " + data(attribute.value) + (attribute.required ? " }, " : " }?, ");
  }
  return text + (element.children.empty() ? data(element.value) : sequence_of(element)) + " }\n";
}

std::string as_xml_schema(const ElementSpec& element, const std::string& name) {
  std::string types;
  const auto type_of = [&](const ValueSpec& value, const std::string& owner) {
    std::string facets = joined(value.codes, "<xs:enumeration value='", "", "'/>");
    if (value.digits > 0) facets = "<xs:pattern value='" + digits_pattern(value) + "'/>";
    types += "<xs:simpleType name='" + owner + "'><xs:restriction base='xs:string'>" + facets +
             "</xs:restriction></xs:simpleType>\n";
    return "'" + owner + "'";
  };
  std::string body;
  for (const ChildSpec& child : element.children) {
    body += "<xs:element ref='" + element_name(child.element) + "' minOccurs='" + std::to_string(child.least) +
            "' maxOccurs='" + (child.most == kNoBound ? "unbounded" : std::to_string(child.most)) + "'/>\n";
  }
  if (!body.empty()) body = "<xs:sequence>" + body + "</xs:sequence>";
  for (const AttributeSpec& attribute : element.attributes) {
    body += "<xs:attribute name='" + attribute.name + "' type=" + type_of(attribute.value, attribute.name) +
            (attribute.required ? " use='required'/>\n" : "/>\n");
  }
  if (element.children.empty()) {
    body = "<xs:simpleContent><xs:extension base=" + type_of(element.value, name) + ">" + body +
           "</xs:extension></xs:simpleContent>";
  }
  return types + "<xs:element name='" + name + "'><xs:complexType>" + body + "</xs:complexType></xs:element>\n";
}

std::string written(const SchemaSpec& spec, Notation notation) {
  const auto write = std::array{as_dtd, as_xml_schema, as_compact}[static_cast<std::size_t>(notation)];
  std::string text;
  for (std::size_t element = 0; element < spec.size(); ++element) text += write(spec[element], element_name(element));
  if (notation == Notation::XmlSchema)
    return "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n" + text + "</xs:schema>";
  return notation == Notation::RelaxNg ? "start = " + element_name(0) + "\n" + text : text;
}

class Changes {
 public:
  Changes(unsigned seed, Notation notation) : dice_(seed), notation_(notation) {}

  // Every element can be reached. Some have two parents, and some hold themselves.
  SchemaSpec schema() {
    SchemaSpec spec(3 + below(8));
    for (std::size_t element = 1; element < spec.size(); ++element) {
      for (const std::size_t parent : std::set{below(element), below(element)}) {
        const int least = static_cast<int>(below(3));
        const int most = below(3) == 0 ? kNoBound : std::max(1, least + static_cast<int>(below(3)));
        spec[parent].children.push_back({element, least, most});
      }
    }
    for (std::size_t element = 0; element < spec.size(); ++element) {
      if (!spec[element].children.empty() && below(4) == 0) spec[element].children.push_back({element, 0, kNoBound});
      if (spec[element].children.empty() && notation_ != Notation::Dtd) spec[element].value = value();
      for (std::size_t left = below(3); left > 0; --left) {
        spec[element].attributes.push_back(
            {"a" + std::to_string(left) + element_name(element), below(2) == 0, value()});
      }
    }
    return spec;
  }

  // Nothing if the place that it draws does not suit the change that it draws.
  std::optional<Tightening> tighten(SchemaSpec& spec) {
    const std::size_t at = below(spec.size());
    ElementSpec& element = spec[at];
    if (below(2) == 0)
      return element.children.empty() ? tighten(element.value, "value") : tighten_children(element.children, at);
    if (element.attributes.empty()) return std::nullopt;
    AttributeSpec& attribute = element.attributes[below(element.attributes.size())];
    if (attribute.required || below(2) == 0) return tighten(attribute.value, "attribute-value");
    attribute.required = true;
    return Tightening{{"missing-attribute"}, attribute.name};
  }

 private:
  std::size_t below(std::size_t bound) { return dice_() % bound; }

  ValueSpec value() {
    if (below(2) == 0) return {{"red", "green", "blue"}};
    return {{}, notation_ == Notation::Dtd || below(3) == 0 ? 0 : 2 + static_cast<int>(below(3))};
  }

  std::optional<Tightening> tighten(ValueSpec& value, const std::string& kind) {
    if (value.digits > 0) {
      --value.digits;
      return Tightening{{kind}, digits_pattern(value)};
    }
    if (value.codes.empty()) return std::nullopt;
    std::swap(value.codes[below(value.codes.size())], value.codes.back());
    const Tightening change{{kind}, '"' + value.codes.back() + '"'};
    value.codes.pop_back();
    return change;
  }

  std::optional<Tightening> tighten_children(std::vector<ChildSpec>& children, std::size_t parent) {
    const std::size_t at = below(children.size());
    ChildSpec& child = children[at];
    const std::string name = element_name(child.element);
    const std::size_t how = below(3);
    if (child.least == child.most) return std::nullopt;
    if (how == 0 && child.element != parent) {
      ++child.least;
      return Tightening{{"too-few"}, name};
    }
    if (how == 1 && child.most != 1) {
      child.most = child.most == kNoBound ? child.least + 2 : child.most - 1;
      return Tightening{{"too-many"}, name};
    }
    if (child.least > 0 || children.size() == 1) return std::nullopt;
    children.erase(children.begin() + static_cast<std::ptrdiff_t>(at));
    return Tightening{{"element"}, name};
  }

  std::mt19937 dice_;
  Notation notation_;
};

// Returns the kinds of break that it has seen.
std::set<std::string> try_changes(Notation notation, const std::string& extension) {
  Changes changes(6, notation);
  std::set<std::string> kinds;
  for (int round = 0; round < testing::cases(60) && !::testing::Test::HasFailure(); ++round) {
    const SchemaSpec loose = changes.schema();
    SchemaSpec tight = loose;
    const std::optional<Tightening> change = changes.tighten(tight);
    if (!change) continue;
    Options files;
    files.read_file = [&](const std::string& path) {
      return written(path.ends_with("loose" + extension) ? loose : tight, notation);
    };
    SCOPED_TRACE(written(loose, notation) + "\nbecomes\n" + written(tight, notation));
    expect_only(*change, {"loose" + extension, element_name(0)}, {"tight" + extension, element_name(0)}, files);
    kinds.insert(change->kinds.begin(), change->kinds.end());
  }
  return kinds;
}

// A DTD has no types for text, so it has one kind less.
TEST(OneChange, IsAllThatIsReportedForADtd) { EXPECT_EQ(try_changes(Notation::Dtd, ".dtd").size(), 5); }
TEST(OneChange, IsAllThatIsReportedForXmlSchema) { EXPECT_EQ(try_changes(Notation::XmlSchema, ".xsd").size(), 6); }
TEST(OneChange, IsAllThatIsReportedForRelaxNg) { EXPECT_EQ(try_changes(Notation::RelaxNg, ".rnc").size(), 6); }

}  // namespace
}  // namespace mutlin::compat
