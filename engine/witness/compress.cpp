// Two passes, each linear in the stored forest. The first folds each list by itself. The second follows from each list
// the way into its largest node, and calls the list with that node's children cut out a *link*: a long run of links
// with a short period is a nest. A marked node occurs once, so it is never part of what is folded.
#include <algorithm>
#include <array>

#include "witness/absorb.hpp"
#include "witness/shape.hpp"

namespace mutlin::witness {
namespace {

constexpr std::size_t kLongestRowPeriod = 8;
constexpr std::size_t kLongestChainPeriod = 6;
constexpr std::size_t kFewestNested = 5;
/// Two copies of a part are folded only if it has this many nodes; three always are.
constexpr double kLargePart = 8;

/// A forest under construction, with the approximate expanded size of each list.
struct SizedForest {
  Forest forest;
  std::vector<double> sizes{0};

  double size(const Item& item) const {
    if (item.kind == Item::Kind::Node) return 1 + sizes[item.items];
    const double times = item.times.to_double();
    return item.kind == Item::Kind::Nest ? times * sizes[item.around] + sizes[item.items] : times * sizes[item.items];
  }

  ListId add(std::vector<Item> items) {
    double total = 0;
    for (const Item& item : items) total += size(item);
    const ListId list = forest.add(std::move(items));
    if (list == sizes.size()) sizes.push_back(total);
    return list;
  }
};

/// Appends an item. A repeat absorbs the copies of its body that stand next to it.
void append_absorbing(std::vector<Item>& out, Item item, const Forest& forest) {
  const auto ends_with = [&](const std::vector<Item>& body) {
    return out.size() >= body.size() && std::equal(body.rbegin(), body.rend(), out.rbegin());
  };
  while (item.kind == Item::Kind::Repeat && !out.empty()) {
    if (out.back().kind == Item::Kind::Repeat && out.back().items == item.items) {
      item.times += out.back().times;
      out.pop_back();
    } else if (ends_with(forest[item.items])) {
      item.times += 1;
      out.resize(out.size() - forest[item.items].size());
    } else {
      break;
    }
  }
  out.push_back(std::move(item));
  for (std::size_t period = 1; period <= kLongestRowPeriod && period < out.size(); ++period) {
    Item& before = out[out.size() - period - 1];
    if (before.kind != Item::Kind::Repeat || forest[before.items].size() != period) continue;
    if (!ends_with(forest[before.items])) continue;
    before.times += 1;
    return out.resize(out.size() - period);
  }
}

std::vector<Item> fold_row(const std::vector<Item>& row, SizedForest& result) {
  std::vector<Item> out;
  for (std::size_t at = 0; at < row.size();) {
    std::size_t best_period = 1;
    std::size_t best_copies = 1;
    double size = 0;
    for (std::size_t period = 1; period <= kLongestRowPeriod && at + 2 * period <= row.size(); ++period) {
      size += result.size(row[at + period - 1]);
      std::size_t end = at + period;
      while (end < row.size() && row[end] == row[end - period]) ++end;
      const std::size_t copies = (end - at) / period;
      if (copies < (size < kLargePart ? 3 : 2) || copies * period <= best_copies * best_period) continue;
      if (best_copies > 1 && period % best_period == 0 && copies * period < (best_copies + 1) * best_period) continue;
      best_period = period;
      best_copies = copies;
    }
    const Item* first = &row[at];
    append_absorbing(out,
                     best_copies == 1 ? *first
                                      : Item::repeat(static_cast<std::int64_t>(best_copies),
                                                     result.add({first, first + best_period})),
                     result.forest);
    at += best_copies * best_period;
  }
  return out;
}

std::vector<Item> renamed(std::vector<Item> items, const std::vector<ListId>& image) {
  for (Item& item : items) {
    item.items = image[item.items];
    item.around = image[item.around];
  }
  return items;
}

SizedForest fold_rows(const Forest& source, Budget& budget) {
  SizedForest result;
  const std::vector<bool> used = lists_in_use(source);
  std::vector<ListId> image(used.size());
  for (ListId list = 0; list < used.size(); ++list) {
    if (!used[list]) continue;
    budget.tick(source[list].size());
    std::vector<Item> row = renamed(source[list], image);
    for (std::size_t before = row.size() + 1; row.size() < before;) {
      before = row.size();
      row = fold_row(row, result);
    }
    image[list] = result.add(std::move(row));
  }
  result.forest.set_top(image[source.top()]);
  return result;
}

class ChainFolder {
 public:
  ChainFolder(const SizedForest& source, Budget& budget)
      : source_(source), budget_(budget), links_(source.forest.top() + 1), image_(links_.size()) {}

  Forest run() && {
    find_links();
    choose_nests();
    for (ListId list = 0; list < links_.size(); ++list) {
      if (links_[list].needed) image_[list] = build(list);
    }
    result_.set_top(image_.back());
    return std::move(result_);
  }

 private:
  struct Link {
    std::size_t place = 0;  // of the largest node
    ListId below = kEmptyList;
    ListId shape = kEmptyList;  // equal for equal links; empty where there is no link
    /// For each period less one: how many links in a row, from here down, equal the one a period below them.
    std::array<std::uint32_t, kLongestChainPeriod> run{};
    bool needed = false;
    std::uint32_t period = 0;  // of the nest that starts here, if one does
    ListId innermost = kEmptyList;

    std::uint32_t copies(std::uint32_t length) const { return run[length - 1] / length + 1; }
  };

  void find_links() {
    const std::vector<bool> has_hole = lists_with_hole(source_.forest);
    Forest shapes;
    for (ListId list = 1; list < links_.size(); ++list) {
      std::vector<Item> items = source_.forest[list];
      budget_.tick(items.size());
      const auto weight = [&](const Item& item) { return item.kind == Item::Kind::Node ? source_.size(item) : 0; };
      const auto largest =
          std::max_element(items.begin(), items.end(), [&](auto& a, auto& b) { return weight(a) < weight(b); });
      if (has_hole[list] || largest->kind != Item::Kind::Node) continue;
      Link& link = links_[list];
      link.place = largest - items.begin();
      link.below = largest->items;
      largest->items = kCutOut;
      link.shape = shapes.add(std::move(items));
      ListId lower = link.below;
      for (std::size_t period = 0; period < kLongestChainPeriod; ++period, lower = links_[lower].below) {
        if (links_[lower].shape == link.shape) link.run[period] = links_[link.below].run[period] + 1;
      }
    }
  }

  void choose_nests() {
    links_.back().needed = true;
    for (ListId list = source_.forest.top(); list > kEmptyList; --list) {
      Link& link = links_[list];
      if (!link.needed) continue;
      std::uint32_t length = 1;
      for (std::uint32_t period = 1; period <= kLongestChainPeriod; ++period) {
        if (link.copies(period) < kFewestNested || link.copies(period) * period <= length) continue;
        link.period = period;
        length = link.copies(period) * period;
      }
      budget_.tick(length);
      ListId lower = list;
      for (std::uint32_t step = 0; step < length; ++step, lower = links_[lower].below) {
        if (step >= std::max(link.period, 1U)) continue;
        const std::vector<Item>& items = source_.forest[lower];
        for (std::size_t place = 0; place < items.size(); ++place) {
          if (link.period != 0 && place == links_[lower].place) continue;
          links_[items[place].items].needed = links_[items[place].around].needed = true;
        }
      }
      link.innermost = lower;
      links_[lower].needed = true;
    }
  }

  ListId build(ListId list) {
    const Link& link = links_[list];
    if (link.period == 0) return result_.add(renamed(source_.forest[list], image_));
    std::vector<ListId> way{list};
    while (way.size() < link.period) way.push_back(links_[way.back()].below);
    ListId around = result_.add({Item::hole()});
    for (; !way.empty(); way.pop_back()) {
      std::vector<Item> items = renamed(source_.forest[way.back()], image_);
      items[links_[way.back()].place].items = around;
      around = result_.add(std::move(items));
    }
    return result_.add({Item::nest(link.copies(link.period), around, image_[link.innermost])});
  }

  static constexpr ListId kCutOut = ~ListId{0};

  const SizedForest& source_;
  Budget& budget_;
  std::vector<Link> links_;
  std::vector<ListId> image_;
  Forest result_;
};

}  // namespace

void compress(Witness& witness, Budget& budget) {
  const SizedForest rows = fold_rows(tidied(witness), budget);
  witness.forest = ChainFolder(rows, budget).run();
  witness.forest = with_nests_extended(tidied(witness), budget);
}

}  // namespace mutlin::witness
