// Our XPath evaluator and our verdicts, against libxml2 on random documents with text, comments and attributes.
#include <gtest/gtest.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <algorithm>
#include <memory>
#include <set>

#include "ask/decide/decide.hpp"
#include "base/effort.hpp"
#include "differential/questions.hpp"
#include "read/syntax/parse.hpp"
#include "read/xml/reader.hpp"
#include "verify/semantics/eval.hpp"
#include "witness/forests.hpp"
#include "witness/write.hpp"

namespace mutlin::testing {
namespace {

using NodeIds = std::set<std::uint32_t>;

/// A document as libxml2 sees it. Nodes are numbered in document order.
class Peer {
 public:
  explicit Peer(const std::string& xml)
      : document_(xmlReadMemory(xml.data(), static_cast<int>(xml.size()), "", nullptr, XML_PARSE_NONET), xmlFreeDoc),
        context_(xmlXPathNewContext(document_.get()), xmlXPathFreeContext) {
    number(reinterpret_cast<xmlNode*>(document_.get()));
  }

  const std::vector<xmlNode*>& elements() const { return elements_; }

  NodeIds select(const std::string& path, xmlNode* from) const {
    context_->node = from;
    context_->contextSize = context_->proximityPosition = 1;
    const std::unique_ptr<xmlXPathObject, void (*)(xmlXPathObject*)> result(
        xmlXPathEvalExpression(reinterpret_cast<const xmlChar*>(path.c_str()), context_.get()), xmlXPathFreeObject);
    EXPECT_NE(result, nullptr) << path;
    NodeIds nodes;
    for (int at = 0; result != nullptr && at < xmlXPathNodeSetGetLength(result->nodesetval); ++at) {
      nodes.insert(numbers_.at(result->nodesetval->nodeTab[at]));
    }
    return nodes;
  }

  /// Whether, from some element, the first path selects a node that the second does not.
  bool escapes(const std::string& first, const std::string& second) const {
    return std::any_of(elements_.begin(), elements_.end(), [&](xmlNode* from) {
      const NodeIds inner = select(first, from);
      const NodeIds outer = select(second, from);
      return !std::includes(outer.begin(), outer.end(), inner.begin(), inner.end());
    });
  }

 private:
  void number(xmlNode* node) {
    numbers_.emplace(node, numbers_.size());
    if (node->type == XML_ELEMENT_NODE) {
      elements_.push_back(node);
      for (xmlAttr* attribute = node->properties; attribute != nullptr; attribute = attribute->next) {
        numbers_.emplace(attribute, numbers_.size());
      }
    }
    for (xmlNode* child = node->children; child != nullptr; child = child->next) number(child);
  }

  std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_;
  std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext*)> context_;
  std::map<const void*, std::uint32_t> numbers_;
  std::vector<xmlNode*> elements_;
};

std::string random_document(std::mt19937& random) {
  return witness::to_xml(
      Notation::read(RandomTrees(random, {true, true, 0, 2 + static_cast<int>(random() % 3)}).tree()));
}

/// libxml2 leaves the children of an element out of what follows its attributes, against the standard.
bool may_follow_an_attribute(const std::string& path) {
  return path.find("following::", path.find('@')) != std::string::npos;
}

/// All of XPath 1.0, also what the solver does not decide.
void add_functions(Questions& questions) {
  questions.define(
      't', {{"'x'", "''", "'1'", "' y'", "@k", ".", "name()", "text()"},
            {"string($u)", "concat($t, $t)", "substring($t, $u)", "substring($t, $u, $u)", "substring-before($t, $t)",
             "substring-after($t, $t)", "normalize-space($t)", "normalize-space()", "translate($t, 'x1 ', 'é2')",
             "local-name($Y)", "string($Y)", "string($V)", "namespace-uri()", "string()"}});
  questions.define('u', {{"$K", "1.5", "position()", "last()", "number(@k)"},
                         {"count($Y)", "count($P)", "sum($Y)", "($u + $u)", "($u - $u)", "($u * $u)", "($u div 2)",
                          "($u div 0)", "($u mod 2)", "-($u)", "floor($u)", "ceiling($u)", "round($u)",
                          "string-length($t)", "number($t)", "number($V)", "number()"}});
  questions.extend('V', {"$u $O $u", "$u $O $u", "$t $O $t", "$t = $t", "$Y $O $Y", "$Y $O $u", "$t $O $Y",
                         "($V) $O ($V)", "$Y $O true()", "$u $O false()", "contains($t, $t)", "starts-with($t, $t)",
                         "boolean($t)", "boolean($u)", "lang('en')"});
  questions.define('0', {{},
                         {"$X", "//$x", "$Y", "//node()[$V]", "//*[$V]", "$A$n[$V]", "$A$n[$u]", "$A$n[$V][$I]",
                          "($Y)[$u]", "self::*[$Q]", "$A$n[$I][$I]", "//@*[$Q]", "//text()/$x", "//@*/$x"}});
}

TEST(Libxml2, SelectsTheSameNodes) {
  int selecting = 0;
  for (int seed = 0; seed < cases(400); ++seed) {
    std::mt19937 random(seed);
    Questions questions(random);
    add_functions(questions);
    const std::string xml = random_document(random);
    const Peer peer(xml);
    Budget budget;
    const xml::Document document = xml::read(xml, "", budget);
    NodeIds ours;
    NodeIds theirs;
    const auto differs = [&](const std::string& path) {
      if (may_follow_an_attribute(path)) return false;
      const syntax::File file = syntax::parse("empty `" + path + "`");
      const auto nodes = semantics::evaluate(file, file.questions[0].operands[0], document, 0, budget).nodes;
      ours = {nodes.begin(), nodes.end()};
      theirs.clear();
      for (xmlNode* from : peer.elements()) theirs.merge(peer.select(path, from));
      return ours != theirs;
    };
    Phrase phrase = questions.phrase('0', 4);
    if (differs(phrase.text())) {
      questions.shrink(phrase, differs);
      differs(phrase.text());
      EXPECT_EQ(ours, theirs) << phrase.text() << "\non " << xml;
    }
    selecting += ours.empty() ? 0 : 1;
  }
  EXPECT_GT(selecting, cases(400) / 3);
}

TEST(Libxml2, BearsOutTheVerdicts) {
  std::map<std::string, int> answers;
  for (int seed = 0; seed < cases(50); ++seed) {
    std::mt19937 random(seed);
    Questions questions(random);
    const char path = seed % 2 == 0 ? 'X' : 'Y';
    const char predicate = seed % 2 == 0 ? 'Q' : 'V';
    const std::string common = "(" + questions.phrase(path, 2).text() + ")";
    const std::string first = common + "[" + questions.phrase(predicate, 2).text() + "]";
    const std::string second =
        seed % 3 == 0 ? questions.phrase(path, 2).text() : common + "[" + questions.phrase(predicate, 2).text() + "]";
    if (may_follow_an_attribute(first) || may_follow_an_attribute(second)) continue;
    const syntax::File file = syntax::parse("contained `" + first + "` in `" + second + "`");
    SCOPED_TRACE(file.text);
    Budget budget;
    decide::Verdict verdict;
    budget.within(300'000, [&] { verdict = decide::decide(file, file.questions[0], {}, budget); });
    ++answers[verdict.answer.to_string()];
    if (verdict.answer == Answer::No) {
      const std::string xml = witness::to_xml(*verdict.witness);
      // libxml2 also leaves the root out of what precedes a comment behind it.
      if (xml.ends_with("-->") && file.text.find("preceding::") != std::string::npos) continue;
      EXPECT_TRUE(Peer(xml).escapes(first, second)) << xml;
    }
    for (int tried = 0; verdict.answer == Answer::Yes && tried < 20; ++tried) {
      const std::string xml = random_document(random);
      ASSERT_FALSE(Peer(xml).escapes(first, second)) << xml;
    }
  }
  EXPECT_GT(answers["yes"], cases(50) / 10);
  EXPECT_GT(answers["no"], cases(50) / 10);
}

}  // namespace
}  // namespace mutlin::testing
