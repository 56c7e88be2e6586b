// A list is written in place, unless it is large and shared, or would nest too deeply for a parser that recurses:
// then it goes to `defs`. So the output is linear in the stored size of the forest.
#include <algorithm>

#include "witness/names.hpp"
#include "witness/quote.hpp"
#include "witness/shape.hpp"
#include "witness/write.hpp"

namespace mutlin::witness {
namespace {

constexpr std::size_t kDeepestInPlace = 48;
constexpr std::size_t kLargestCopied = 24;

class JsonWriter {
 public:
  explicit JsonWriter(const Witness& witness)
      : witness_(witness), forest_(tidied(witness, kDeepestInPlace)), names_(witness) {}

  std::string run(bool with_xml) && {
    choose_definitions();
    out_ = "{\"nodes\":" + in_quotes(witness_.elements().to_string());
    out_ += witness_.minimal ? ",\"minimal\":true" : ",\"minimal\":false";
    if (witness_.focus_on_document) out_ += ",\"focus_document\":true";
    out_ += ",\"forest\":";
    write_list(forest_.top());
    bool any = false;
    for (ListId list = forest_.top(); list > kEmptyList; --list) {
      if (definition_[list] == 0) continue;
      out_ += any ? "," : ",\"defs\":{";
      any = true;
      out_ += name_of(list) + ":";
      write_list(list);
    }
    if (any) out_ += '}';
    if (with_xml && witness_.xml) {
      const auto refusal = xml_refusal(witness_);
      out_ += refusal ? ",\"no_xml\":" + in_quotes(*refusal) : ",\"xml\":" + in_quotes(to_xml(witness_));
    }
    return std::move(out_ += '}');
  }

 private:
  /// Text to write, and then an item or a list, if there is one.
  struct Task {
    std::string_view text;
    const Item* item = nullptr;
    std::optional<ListId> list;
  };

  void choose_definitions() {
    const std::vector<bool> used = lists_in_use(forest_);
    const std::vector<bool> has_hole = lists_with_hole(forest_);
    std::vector<std::size_t> uses(used.size());
    for (ListId list = 0; list < used.size(); ++list) {
      if (!used[list]) continue;
      for (const Item& item : forest_[list]) ++uses[item.items], ++uses[item.around];
    }
    std::vector<std::size_t> size(used.size());
    std::vector<std::size_t> depth(used.size());
    definition_.resize(used.size());
    std::uint32_t count = 0;
    for (ListId list = 1; list < forest_.top(); ++list) {
      if (!used[list]) continue;
      for (const Item& item : forest_[list]) {
        if (is_attribute(item)) continue;
        size[list] = std::min(kLargestCopied + 1, size[list] + 1 + size[item.items] + size[item.around]);
        depth[list] = std::max({depth[list], depth[item.items] + 1, depth[item.around] + 1});
      }
      if (has_hole[list] || (depth[list] < kDeepestInPlace && (uses[list] < 2 || size[list] <= kLargestCopied)))
        continue;
      definition_[list] = ++count;
      size[list] = depth[list] = 1;
    }
  }

  std::string name_of(ListId list) const { return "\"d" + std::to_string(definition_[list]) + '"'; }

  bool is_attribute(const Item& item) const {
    return item.kind == Item::Kind::Node && witness_.labels[item.letter].kind == NodeKind::Attribute;
  }

  void write_list(ListId list) {
    begin_list(list);
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      out_ += task.text;
      if (task.item != nullptr) begin_item(*task.item);
      if (!task.list) continue;
      if (definition_[*task.list] == 0) {
        begin_list(*task.list);
      } else {
        out_ += "[{\"use\":" + name_of(*task.list) + "}]";
      }
    }
  }

  void begin_list(ListId list) {
    out_ += '[';
    tasks_.push_back({"]"});
    const std::size_t before = tasks_.size();
    for (auto item = forest_[list].rbegin(); item != forest_[list].rend(); ++item) {
      if (!is_attribute(*item)) tasks_.push_back({",", &*item});
    }
    if (tasks_.size() > before) tasks_.back().text = "";
  }

  void begin_item(const Item& item) {
    tasks_.push_back({"}"});
    if (item.kind == Item::Kind::Hole) {
      out_ += "{\"hole\":true";
    } else if (item.kind == Item::Kind::Node) {
      begin_node(item);
    } else {
      out_ += (item.kind == Item::Kind::Nest ? "{\"nest\":" : "{\"repeat\":") + in_quotes(item.times.to_string());
      tasks_.push_back({",\"items\":", nullptr, item.items});
      if (item.kind == Item::Kind::Nest) tasks_.push_back({",\"around\":", nullptr, item.around});
    }
  }

  void begin_node(const Item& node) {
    const Label& label = witness_.labels[node.letter];
    if (label.kind == NodeKind::Text) out_ += "{\"text\":" + in_quotes(label.value);
    if (label.kind == NodeKind::Comment) out_ += "{\"comment\":" + in_quotes(label.value);
    if (label.kind == NodeKind::Instruction) {
      out_ += "{\"instruction\":" + in_quotes(label.name.local) + ",\"value\":" + in_quotes(label.value);
    }
    if (label.kind == NodeKind::Element) {
      std::string labels = witness_.xml ? in_quotes(names_.written(label)) : "";
      for (const std::string& mark : label.marks) labels += (labels.empty() ? "" : ",") + in_quotes(mark);
      out_ += "{\"labels\":[" + labels + "]";
      if (!label.name.uri.empty()) out_ += ",\"namespace\":" + in_quotes(label.name.uri);
    }
    if (label.focus) out_ += ",\"focus\":true";
    if (label.context) out_ += ",\"context\":true";
    std::string attributes;
    bool has_children = false;
    for (const Item& child : forest_[node.items]) {
      has_children = has_children || !is_attribute(child);
      if (!is_attribute(child)) continue;
      const Label& attribute = witness_.labels[child.letter];
      const std::string name = in_quotes(names_.written(attribute));
      attributes += (attributes.empty() ? "" : ",") + name + ":" + in_quotes(attribute.value);
      if (attribute.focus) out_ += ",\"focus_attribute\":" + name;
    }
    if (!attributes.empty()) out_ += ",\"attributes\":{" + attributes + "}";
    if (has_children) tasks_.push_back({",\"children\":", nullptr, node.items});
  }

  const Witness& witness_;
  Forest forest_;
  Names names_;
  std::vector<std::uint32_t> definition_;  // by list; 0 for one written in place
  std::vector<Task> tasks_;
  std::string out_;
};

}  // namespace

std::string to_json(const Witness& witness, bool with_xml) { return JsonWriter(witness).run(with_xml); }

}  // namespace mutlin::witness
