#include "read/schematron/rule_set.hpp"

#include <algorithm>

#include "base/text/spaces.hpp"
#include "read/schematron/queries.hpp"

namespace mutlin::schematron {
namespace {

unsigned version_of(const Element& schema) {
  std::string binding = schema.attribute("queryBinding").value_or("xslt");
  for (char& c : binding) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  for (const std::string_view name : {"xslt", "xslt1", "exslt", "xpath", "xpath1"}) {
    if (binding == name) return 1;
  }
  for (const std::string_view name : {"xslt2", "xslt3", "xpath2", "xpath3", "xquery"}) {
    if (binding.starts_with(name)) return 2;
  }
  throw schema.error("the query binding " + binding + " is not supported; xslt, xslt2 and xslt3 are");
}

std::string message_of(const Element& assertion) {
  const xml::Document& document = *assertion.document;
  std::string message;
  for (xml::NodeId node = assertion.node; node < document.nodes[assertion.node].end; ++node) {
    const Element part{&document, node};
    if (document.kind(node) == NodeKind::Text) message += document.value(node);
    if (part.is("value-of")) message += "{" + part.attribute("select").value_or("") + "}";
    if (part.is("name")) message += "{name(" + part.attribute("path").value_or("") + ")}";
  }
  return text::collapsed(message);
}

class Reader {
 public:
  Reader(Sources& sources, RuleSet& rules) : sources_(sources), rules_(rules) {}

  void read(const Element& root, const std::vector<Element>& parts, const std::optional<std::string>& phase) {
    for (const Element& part : parts) gather(part, 0);
    std::optional<std::set<std::string>> active;
    if (phase && *phase != "#ALL") active = enter_phase(root, *phase);
    Queries queries(rules_);
    queries.declare_globals(globals_);
    for (const Element& pattern : patterns_) {
      if (!active || active->contains(pattern.attribute("id").value_or(""))) add_pattern(pattern, queries);
    }
  }

 private:
  void gather(const Element& part, std::size_t depth) {
    if (part.is("ns")) rules_.namespaces[part.required("prefix")] = part.required("uri");
    if (part.is("let")) globals_.push_back(part);
    if (part.is("phase")) phases_.push_back(part);
    if (part.is("extends")) {
      if (depth == kMaxIncludeDepth) throw part.error("this leads back to itself, or more than 50 files deep");
      for (const Element& inner : sources_.children(sources_.referred(part))) gather(inner, depth + 1);
    }
    if (!part.is("pattern") && !part.is("group") && !part.is("rules") && !part.is("rule")) return;
    for (const Element& rule : part.is("rule") ? std::vector{part} : sources_.children(part)) {
      if (rule.is("rule") && rule.is_abstract()) abstract_rules_.emplace(rule.required("id"), rule);
    }
    if (part.is_abstract() && !part.is("rule")) abstract_patterns_.emplace(part.required("id"), part);
    if (!part.is_abstract() && !part.is("rules")) patterns_.push_back(part);
  }

  std::set<std::string> enter_phase(const Element& root, const std::string& id) {
    std::string known;
    for (const Element& phase : phases_) {
      known += phase.required("id") + ", ";
      if (phase.required("id") != id) continue;
      if (phase.attribute("from")) throw phase.error("a phase with the attribute from is not supported");
      std::set<std::string> active;
      for (const Element& part : sources_.children(phase)) {
        if (part.is("active")) active.insert(part.required("pattern"));
        if (part.is("let")) globals_.push_back(part);
      }
      return active;
    }
    throw root.error("there is no phase " + id + ", only " + known + "#ALL");
  }

  // A rule that stands alone in another schema is a pattern of its own.
  void add_pattern(const Element& element, Queries queries) {
    std::vector<Element> parts = element.is("rule") ? std::vector{element} : sources_.children(element);
    Parameters parameters;
    bool has_other_documents = element.attribute("documents").has_value();
    if (const std::optional<std::string> base = element.attribute("is-a")) {
      const auto found = abstract_patterns_.find(*base);
      if (found == abstract_patterns_.end()) throw element.error("there is no abstract pattern " + *base);
      for (const Element& part : parts) {
        if (part.is("param")) parameters.emplace(text::trimmed(part.required("name")), part);
      }
      parts = sources_.children(found->second);
      for (const Element& part : parts) {
        if (part.is("param") && part.attribute("value")) parameters.emplace(text::trimmed(part.required("name")), part);
      }
      has_other_documents = has_other_documents || found->second.attribute("documents");
      queries.parameters = &parameters;
    }
    queries.declare_globals(parts);
    Pattern pattern{element.attribute("id").value_or(""), !element.is("group")};
    for (const Element& part : parts) {
      if (!part.is("rule") || part.is_abstract()) continue;
      Queries inner = queries;
      Rule& rule = pattern.rules.emplace_back(Rule{part.place(), inner.context(part)});
      if (has_other_documents) rule.context.fault = "its pattern is applied to other documents";
      if (part.attribute("visit-each")) rule.context.fault = "visit-each is not modelled";
      inner.enter_rule();
      add_contents(part, parts, rule, inner, 0);
    }
    rules_.patterns.push_back(std::move(pattern));
  }

  void add_contents(const Element& from, const std::vector<Element>& siblings, Rule& rule, Queries& queries,
                    std::size_t depth) {
    for (const Element& part : sources_.children(from)) {
      if (part.is("let")) queries.declare_local(part);
      if (part.is("assert") || part.is("report")) {
        rule.assertions.push_back(
            {part.is("report"), part.attribute("id").value_or(""), message_of(part), part.place(), queries.test(part)});
      }
      if (!part.is("extends")) continue;
      if (depth == kMaxIncludeDepth) throw part.error("this rule extends itself, or a chain of more than 50");
      add_contents(extended(part, siblings), siblings, rule, queries, depth + 1);
    }
  }

  Element extended(const Element& extends, const std::vector<Element>& siblings) {
    if (extends.attribute("href")) return sources_.referred(extends);
    const std::string id = extends.required("rule");
    for (const Element& near : siblings) {
      if (near.is("rule") && near.is_abstract() && near.attribute("id") == id) return near;
    }
    const auto found = abstract_rules_.find(id);
    if (found == abstract_rules_.end()) throw extends.error("there is no abstract rule " + id);
    return found->second;
  }

  Sources& sources_;
  RuleSet& rules_;
  std::vector<Element> globals_;
  std::vector<Element> phases_;
  std::vector<Element> patterns_;
  std::map<std::string, Element> abstract_patterns_;
  std::map<std::string, Element> abstract_rules_;
};

}  // namespace

RuleSet read(const Request& request, const Options& files, Budget& budget) {
  budget.enter("reading the rules");
  Sources sources(files, budget);
  const Element root = sources.root(request.location);
  const bool stands_alone = root.is("schema");
  const std::vector<Element> parts = stands_alone ? sources.children(root) : sources.embedded(root);
  if (!stands_alone && parts.empty()) throw root.error("this is not Schematron, and has no Schematron inside it");
  const auto read_as = [&](unsigned version) {
    RuleSet rules{.xpath_version = version};
    Reader(sources, rules).read(root, parts, request.phase ? request.phase : root.attribute("defaultPhase"));
    return rules;
  };
  if (request.xpath_version != 0 || stands_alone)
    return read_as(request.xpath_version != 0 ? request.xpath_version : version_of(root));
  // Embedded rules have no query binding. If XPath 1.0 is not enough for them, they are meant for a later one.
  RuleSet rules = read_as(1);
  const auto asks_for_more = [](const InputError& fault) {
    return fault.message.find("() is XPath 2") != std::string::npos;
  };
  return rules.errors.empty() && std::none_of(rules.warnings.begin(), rules.warnings.end(), asks_for_more)
             ? std::move(rules)
             : read_as(2);
}

}  // namespace mutlin::schematron
