// Chooses values greedily, the tightest first: slots with one value; then each reference together with its target; then
// the rows that must differ, those with the fewest values before the others. A settled slot never changes, and no two
// settled rows of a table are equal. Each search resumes where the last one of its kind ended, so n rows cost about n.
#include <algorithm>
#include <unordered_set>

#include "ask/realise/tables.hpp"
#include "kernel/strings/characters.hpp"

namespace mutlin::realise {
namespace {

class Assigner {
 public:
  Assigner(Tables& tables, strings::Finder& finder, Budget& budget)
      : tables_(tables), finder_(finder), budget_(budget) {}

  void run() {
    split_reference_lists();
    index_rows();
    for (SlotId slot = 0; slot < tables_.slots.size(); ++slot) {
      if (tables_.slots[slot].settled || choices(tables_.slots[slot].domain) != 1) continue;
      if (!settle({{slot, *value_at(pool(tables_.slots[slot].domain), 0)}}))
        too_few(tables_.rows[rows_of_[slot][0]].table);
    }
    // A value may be a keyref and an IDREF at once, and then the keyref has fewer targets.
    std::vector<std::size_t> references = tightest_first(true);
    std::stable_partition(references.begin(), references.end(),
                          [this](std::size_t row) { return tables_.rows[row].table != Tables::kIdReferences; });
    for (const std::size_t row : references) resolve(Row(tables_.rows[row]));
    for (const std::size_t row : tightest_first(false)) make_distinct(tables_.rows[row]);
  }

 private:
  // Domains with at least so many values count as equally wide.
  static constexpr std::size_t kPlenty = 16;

  using Choice = std::vector<std::pair<SlotId, std::string>>;
  struct Pool {
    strings::Demand demand;
    std::vector<std::string> values;
    std::size_t asked = 0;
    std::size_t next = 0;  // where the search for a value to share resumes
  };

  // The values that two domains share.
  Pool& pool(DomainId first, DomainId second = 0) {
    const auto [entry, added] = pools_.try_emplace({first, second});
    strings::Demand& demand = entry->second.demand;
    for (const DomainId domain : {first, second}) {
      if (!added) break;
      const strings::Demand& more = tables_.domains[domain].demand;
      demand.in.insert(demand.in.end(), more.in.begin(), more.in.end());
      demand.out.insert(demand.out.end(), more.out.begin(), more.out.end());
      demand.passes.insert(demand.passes.end(), more.passes.begin(), more.passes.end());
      demand.fails.insert(demand.fails.end(), more.fails.begin(), more.fails.end());
    }
    return entry->second;
  }

  const std::string* value_at(Pool& pool, std::size_t index) {
    while (index >= pool.values.size() && pool.values.size() == pool.asked) {
      pool.asked = std::max(kPlenty, std::min(8 * pool.asked, std::max(2 * tables_.rows.size(), 2 * pool.asked)));
      pool.values = finder_.distinct(pool.demand, pool.asked);
    }
    return index < pool.values.size() ? &pool.values[index] : nullptr;
  }

  std::size_t choices(DomainId domain) {
    value_at(pool(domain), 0);
    return std::min(pool(domain).values.size(), kPlenty);
  }

  std::vector<std::size_t> tightest_first(bool references) {
    std::map<std::size_t, std::vector<std::size_t>> by_room;
    for (std::size_t row = 0; row < tables_.rows.size(); ++row) {
      if (tables_.refers(tables_.rows[row].table) != references) continue;
      std::size_t room = 0;
      for (const SlotId slot : tables_.rows[row].slots) {
        if (!tables_.slots[slot].settled) room += choices(tables_.slots[slot].domain);
      }
      by_room[room].push_back(row);
    }
    std::vector<std::size_t> rows;
    for (const auto& entry : by_room) rows.insert(rows.end(), entry.second.begin(), entry.second.end());
    return rows;
  }

  // An IDREFS of several words keeps them, and each becomes a reference of its own.
  void split_reference_lists() {
    for (const std::uint32_t row : std::vector(tables_.tables[Tables::kIdReferences].rows)) {
      const SlotId list = tables_.rows[row].slots[0];
      const std::string text = tables_.slots[list].text;
      const std::vector<std::string_view> words = strings::words_of(text);
      if (words.size() < 2) continue;
      tables_.slots[list].key = key_for(list, text);
      tables_.slots[list].settled = true;
      tables_.rows[row].slots.clear();
      for (const std::string_view word : words)
        tables_.add_row(Tables::kIdReferences, {tables_.add_constant(std::string(word), "")});
    }
  }

  void index_rows() {
    rows_of_.resize(tables_.slots.size());
    taken_.resize(tables_.tables.size());
    for (; indexed_ < tables_.rows.size(); ++indexed_) {
      const Row& row = tables_.rows[indexed_];
      if (tables_.refers(row.table)) continue;
      for (const SlotId slot : row.slots) {
        if (rows_of_[slot].empty() || rows_of_[slot].back() != indexed_) rows_of_[slot].push_back(indexed_);
      }
      if (is_settled(row) && !taken_[row.table].insert(row_key(row)).second) too_few(row.table);
    }
  }

  bool is_settled(const Row& row) const {
    return std::all_of(row.slots.begin(), row.slots.end(), [&](SlotId slot) { return tables_.slots[slot].settled; });
  }

  std::string key_for(SlotId slot, const std::string& text) const {
    return tables_.domains[tables_.slots[slot].domain].demand.in[0].value_key(text);
  }

  // Of the slots that are settled.
  std::string row_key(const Row& row) const {
    std::string key;
    for (const SlotId id : row.slots) {
      const Slot& slot = tables_.slots[id];
      if (slot.settled)
        key += tables_.tables[row.table].identity == nullptr ? strings::trimmed(slot.text) : std::string_view(slot.key);
      key += '\0';
    }
    return key;
  }

  // Makes the choice, unless that makes two rows equal or leaves `holds` false.
  bool settle(const Choice& choice, const std::function<bool()>& holds = {}) {
    budget_.tick(20);
    std::set<std::uint32_t> touched;
    for (const auto& [slot, text] : choice) {
      tables_.slots[slot] = {tables_.slots[slot].node, tables_.slots[slot].domain, text, key_for(slot, text), true};
      touched.insert(rows_of_[slot].begin(), rows_of_[slot].end());
    }
    bool fits = !holds || holds();
    std::vector<const Row*> entered;
    for (const std::uint32_t index : touched) {
      const Row& row = tables_.rows[index];
      if (!fits || !is_settled(row)) continue;
      fits = taken_[row.table].insert(row_key(row)).second;
      if (fits) entered.push_back(&row);
    }
    if (fits) return true;
    for (const Row* row : entered) taken_[row->table].erase(row_key(*row));
    for (const auto& entry : choice) tables_.slots[entry.first].settled = false;
    return false;
  }

  // Rows of one kind have the same candidates.
  std::string kind_of(const Row& row) const {
    std::string kind = std::to_string(row.table) + ' ' + row_key(row);
    for (const SlotId slot : row.slots) kind += ' ' + std::to_string(tables_.slots[slot].domain);
    return kind;
  }

  void make_distinct(const Row& row) {
    std::vector<SlotId> open;
    for (const SlotId slot : row.slots) {
      if (!tables_.slots[slot].settled && std::find(open.begin(), open.end(), slot) == open.end()) open.push_back(slot);
    }
    if (open.empty()) return;
    std::vector<std::size_t>& odometer = odometers_[kind_of(row)];
    odometer.resize(open.size());
    for (std::size_t wheel = 0; wheel < open.size();) {
      Choice choice;
      for (wheel = 0; wheel < open.size(); ++wheel) {
        const std::string* value = value_at(pool(tables_.slots[open[wheel]].domain), odometer[wheel]);
        if (value == nullptr) break;
        choice.emplace_back(open[wheel], *value);
      }
      if (wheel == open.size()) {
        ++odometer[wheel = 0];
        if (settle(choice)) return;
      } else {
        odometer[wheel++] = 0;
        if (wheel < open.size()) ++odometer[wheel];
      }
    }
    too_few(row.table);
  }

  // Makes the reference equal to the target, if that can be done.
  bool link(const Row& reference, const Row& target) {
    for (std::size_t attempt = 0; attempt < kPlenty + tables_.slots.size(); ++attempt) {
      Choice choice;
      bool varied = false;
      for (std::size_t field = 0; field < reference.slots.size(); ++field) {
        SlotId open = reference.slots[field];
        SlotId other = target.slots[field];
        if (tables_.slots[open].settled) std::swap(open, other);
        if (tables_.slots[open].settled) continue;
        if (tables_.slots[other].settled) {
          if (!tables_.domains[tables_.slots[open].domain].demand.met_by(tables_.slots[other].text)) return false;
          choice.emplace_back(open, tables_.slots[other].text);
          continue;
        }
        Pool& shared = pool(tables_.slots[open].domain, tables_.slots[other].domain);
        if (value_at(shared, shared.next) == nullptr) shared.next = 0;
        const std::string* value = value_at(shared, shared.next++);
        if (value == nullptr) return false;
        varied = varied || attempt + 1 < shared.values.size();
        choice.insert(choice.end(), {{open, *value}, {other, *value}});
      }
      bool equal = false;
      if (settle(choice, [&] { return equal = row_key(reference) == row_key(target); })) return true;
      if (!varied || !equal) break;
    }
    return false;
  }

  void resolve(const Row& reference) {
    if (reference.slots.empty()) return;
    std::size_t& resume = resumes_[kind_of(reference)];
    for (const TableId table : tables_.tables[reference.table].targets) {
      if (is_settled(reference) && taken_[table].contains(row_key(reference))) return;
      const std::vector<std::uint32_t>& rows = tables_.tables[table].rows;
      for (std::size_t tried = 0; tried < rows.size(); ++tried, ++resume) {
        budget_.tick(4);
        if (link(reference, tables_.rows[rows[resume % rows.size()]])) return;
      }
    }
    const schema::Identity* keyref = tables_.tables[reference.table].identity;
    while (keyref == nullptr && tables_.add_id()) {
      index_rows();
      if (link(reference, tables_.rows.back())) return;
    }
    const std::string what = keyref == nullptr ? "an IDREF" : "the keyref " + keyref->name;
    throw MissingTarget{{"the witness has no element for " + what + " to refer to"}, tables_.carriers(reference.table)};
  }

  [[noreturn]] void too_few(TableId table) const {
    const schema::Identity* identity = tables_.tables[table].identity;
    throw Undecided{"the witness needs more different values for " +
                    (identity == nullptr ? "its IDs" : identity->name) + " than were found"};
  }

  Tables& tables_;
  strings::Finder& finder_;
  Budget& budget_;
  std::map<std::pair<DomainId, DomainId>, Pool> pools_;
  std::vector<std::vector<std::uint32_t>> rows_of_;     // by slot: its rows that must differ from others
  std::vector<std::unordered_set<std::string>> taken_;  // by table: the keys of its settled rows
  std::uint32_t indexed_ = 0;
  std::map<std::string, std::vector<std::size_t>> odometers_;
  std::map<std::string, std::size_t> resumes_;
};

}  // namespace

void assign(Tables& tables, strings::Finder& finder, Budget& budget) { Assigner(tables, finder, budget).run(); }

}  // namespace mutlin::realise
