#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "read/xml/reader.hpp"

namespace mutlin::xml {
namespace {

bool is_well_formed(const std::string& text) {
  Budget budget;
  try {
    read(text, "in.xml", budget);
    return true;
  } catch (const InputError& error) {
    EXPECT_GT(error.line, 0U) << text;
    return false;
  }
}

TEST(WellFormed, TheXmlDeclaration) {
  for (const char* good : {"version='1.0'", "version = \"1.1\" encoding='UTF-8' standalone='no' "}) {
    EXPECT_TRUE(is_well_formed("<?xml " + std::string(good) + "?><r/>")) << good;
  }
  for (const char* bad :
       {"", "encoding='UTF-8'", "version='2.0'", "version='1.0 '", "version=1.0", "VERSION='1.0'",
        "version='1.0'encoding='UTF-8'", "version='1.0' encoding='8859'", "version='1.0' standalone='YES'",
        "version='1.0' standalone='yes' encoding='UTF-8'", "version='1.0' version='1.0'", "version='1.0\""}) {
    EXPECT_FALSE(is_well_formed("<?xml " + std::string(bad) + "?><r/>")) << bad;
  }
}

TEST(WellFormed, TheInternalSubset) {
  const auto with_subset = [](const std::string& subset) {
    return is_well_formed("<!DOCTYPE r [" + subset + "]><r/>");
  };
  EXPECT_TRUE(with_subset("<!ENTITY % d '<!ELEMENT r ANY>'>%d;<!NOTATION n PUBLIC 'p'><!ENTITY e '&later;'><?pi?>"));
  for (const char* bad :
       {"<![INCLUDE[]]>", "<?xml version='1.0'?>", "<?pi'x'?>", "<!ENTITY e 'a & b'>", "<!ENTITY e '&a'>",
        "<!ENTITY % p 'x'><!ENTITY e '%p;'>", "<!ENTITY % p 'ANY'><!ELEMENT r %p;>", "<!ENTITY e PUBLIC '{' 's'>",
        "<!ENTITY e PUBLIC 'p''s'>", "<!ENTITY e SYSTEM's'>", "<!ATTLIST r a CDATA #FIXED'v'>",
        "<!ATTLIST r a CDATA 'v'b CDATA 'w'>", "<!ATTLIST r a NOTATION (1) #IMPLIED>",
        "<!ENTITY % p '<!ELEMENT r '>%p;ANY>"}) {
    EXPECT_FALSE(with_subset(bad)) << bad;
  }
}

}  // namespace
}  // namespace mutlin::xml
