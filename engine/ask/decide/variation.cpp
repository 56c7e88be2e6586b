#include "ask/decide/variation.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "kernel/strings/characters.hpp"

namespace mutlin::repair {
namespace {

namespace xpath = syntax::xpath;

constexpr std::size_t kMostVariedNodes = 1000;
constexpr std::size_t kMostLiterals = 12;
constexpr std::size_t kLongestLiteral = 200;

}  // namespace

Hints hints_from(const syntax::File& file, std::vector<xpath::ExprId> roots) {
  Hints hints{.values = {"1", "2", "0"}};
  std::vector<std::string> texts;
  std::vector<std::string> numbers;
  for (std::set<xpath::ExprId> seen; !roots.empty();) {
    const xpath::Expr& expr = file.xpaths[roots.back()];
    const bool is_new = seen.insert(roots.back()).second;
    roots.pop_back();
    if (!is_new) continue;
    for (const xpath::ExprId operand : operands_of(expr, true)) roots.push_back(operand);
    if (const auto* variable = std::get_if<xpath::Variable>(&expr.node); variable != nullptr && variable->value)
      roots.push_back(*variable->value);
    if (const auto* path = std::get_if<xpath::Path>(&expr.node)) {
      for (const xpath::Step& step : path->steps) {
        if (step.test.local) hints.names.insert(*step.test.local);
      }
      hints.has_wildcard = hints.has_wildcard || (!path->steps.empty() && !path->steps.back().test.local &&
                                                  path->steps.back().axis != Axis::Self);
    }
    const auto* string = std::get_if<xpath::String>(&expr.node);
    if (string != nullptr && texts.size() < kMostLiterals && string->value.size() < kLongestLiteral)
      texts.push_back(string->value);
    if (const auto* number = std::get_if<xpath::Number>(&expr.node);
        number != nullptr && numbers.size() < kMostLiterals) {
      for (const int offset : {0, 1, -1}) numbers.push_back((number->whole + offset).to_string());
      if (number->has_fraction) numbers.push_back(file.source(expr.span));
    }
  }
  const auto add = [&](const std::string& value) {
    if (strings::is_xml_text(value) && std::find(hints.values.begin(), hints.values.end(), value) == hints.values.end())
      hints.values.push_back(value);
  };
  std::for_each(texts.begin(), texts.end(), add);
  std::for_each(numbers.begin(), numbers.end(), add);
  for (const char* usual :
       {"x", "", "true", "false", "100", "-1", "0.5", "1.125", "2000-01-01", "2001-01-01", "2001-01-01T00:00:00"})
    add(usual);
  // What one literal lacks of another, since the value of an element is made of those below it.
  for (const std::string& whole : texts) {
    for (const std::string& part : texts) {
      if (const std::size_t place = whole.find(part); place != std::string::npos) {
        add(whole.substr(0, place));
        add(whole.substr(place + part.size()));
      }
    }
  }
  return hints;
}

Variation::Variation(const witness::Witness& witness, const Hints& hints) : source_(&witness), nodes_(1) {
  if (witness.forest.count([](Letter) { return true; }) > static_cast<std::int64_t>(kMostVariedNodes)) {
    throw Undecided{"the candidate is too large to be varied"};
  }
  expand(witness.forest.top(), 0, {});
  const std::size_t given = nodes_.size();
  for (std::size_t node = 1; node < given; ++node) {
    if (nodes_[node].label.kind == NodeKind::Element) add_places(node, hints);
  }
  std::stable_partition(places_.begin(), places_.end(), [this](std::size_t node) { return !nodes_[node].is_between; });
}

std::size_t Variation::add(witness::Label label) {
  nodes_.push_back({std::move(label)});
  return nodes_.size() - 1;
}

void Variation::expand(ListId list, std::size_t parent, const std::function<void(std::size_t)>& hole) {
  for (const Item& item : source_->forest[list]) {
    if (item.kind == Item::Kind::Hole) {
      hole(parent);
    } else if (item.kind == Item::Kind::Node) {
      const std::size_t node = add(source_->labels[item.letter]);
      nodes_[parent].children.push_back(node);
      expand(item.items, node, hole);
    } else if (item.kind == Item::Kind::Repeat) {
      for (Integer copy; copy < item.times && item.items != kEmptyList; copy += 1) expand(item.items, parent, hole);
    } else {
      const std::function<void(std::size_t, const Integer&)> nest = [&](std::size_t at, const Integer& left) {
        if (left.is_zero()) return expand(item.items, at, hole);
        expand(item.around, at, [&](std::size_t inner) { nest(inner, left - 1); });
      };
      if (item.times > static_cast<std::int64_t>(kMostVariedNodes)) throw Undecided{"the candidate is too deep"};
      nest(parent, item.times);
    }
  }
}

void Variation::add_places(std::size_t element, const Hints& hints) {
  const auto is_seen = [&](std::size_t node) {
    return hints.has_wildcard || hints.names.empty() || hints.names.contains(nodes_[node].label.name.local);
  };
  const auto kind = [this](std::size_t node) { return nodes_[node].label.kind; };
  const std::vector<std::size_t> before = std::exchange(nodes_[element].children, {});
  const bool has_elements =
      std::any_of(before.begin(), before.end(), [&](std::size_t node) { return kind(node) == NodeKind::Element; });
  const auto append = [&](std::size_t node) {
    nodes_[element].children.push_back(node);
    nodes_[node].is_between = has_elements && kind(node) == NodeKind::Text;
    if (kind(node) == NodeKind::Attribute ? is_seen(node) : kind(node) == NodeKind::Text && is_seen(element))
      places_.push_back(node);
  };
  const auto append_room = [&] {
    const std::vector<std::size_t>& children = nodes_[element].children;
    if (is_seen(element) && (children.empty() || kind(children.back()) != NodeKind::Text))
      append(add({.kind = NodeKind::Text}));
  };
  for (const std::size_t child : before) {
    if (kind(child) == NodeKind::Element) append_room();
    append(child);
  }
  append_room();
}

void Variation::fill_empty_values(const std::string& value) {
  for (const std::size_t node : places_) {
    if (!nodes_[node].is_between && nodes_[node].label.value.empty()) nodes_[node].label.value = value;
  }
}

void Variation::swap_siblings(std::size_t choice) {
  std::vector<std::pair<std::size_t*, std::size_t*>> pairs;
  for (Node& node : nodes_) {
    std::size_t* last = nullptr;
    for (std::size_t& child : node.children) {
      if (nodes_[child].label.kind != NodeKind::Element) continue;
      if (last != nullptr) pairs.emplace_back(last, &child);
      last = &child;
    }
  }
  if (!pairs.empty()) std::swap(*pairs[choice % pairs.size()].first, *pairs[choice % pairs.size()].second);
}

witness::Witness Variation::document() const {
  witness::Witness result = *source_;
  result.forest = {};
  result.labels.clear();
  std::vector<ListId> lists(nodes_.size());
  for (std::size_t node = nodes_.size(); node-- > 0;) {
    std::vector<Item> items;
    for (const std::size_t child : nodes_[node].children) {
      const witness::Label& label = nodes_[child].label;
      if (label.kind == NodeKind::Text && label.value.empty()) continue;
      items.push_back(Item::node(static_cast<Letter>(result.labels.size()), lists[child]));
      result.labels.push_back(label);
    }
    lists[node] = result.forest.add(std::move(items));
  }
  result.forest.set_top(lists.front());
  return result;
}

}  // namespace mutlin::repair
