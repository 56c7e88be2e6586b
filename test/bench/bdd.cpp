// The same operations, in the same order, on our BDD package and on BuDDy. Prints one line of JSON for each workload.
#include "kernel/bdd/bdd.hpp"

#include <bdd.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <utility>
#include <vector>

namespace {

using Pairs = std::vector<std::pair<unsigned, unsigned>>;

struct Ours {
  using Bdd = mutlin::bdd::Bdd;

  Bdd constant(bool value) { return manager.constant(value); }
  Bdd variable(unsigned index) { return manager.variable(index); }
  static Bdd and_exists(const Bdd& a, const Bdd& b, const Bdd& set) { return a.and_exists(b, set); }
  void set_renaming(const Pairs& pairs) { renaming = manager.renaming(pairs); }
  Bdd rename(const Bdd& f) const { return f.rename(renaming); }
  static Bdd low(const Bdd& f) { return f.low(); }
  static Bdd high(const Bdd& f) { return f.high(); }

  mutlin::Budget budget;
  mutlin::bdd::Manager manager{budget};
  mutlin::bdd::Renaming renaming;
};

struct Buddy {
  using Bdd = ::bdd;

  explicit Buddy(int nodes) {
    bdd_init(nodes, nodes / 4);
    bdd_setcacheratio(4);
    bdd_setmaxincrease(1 << 24);
    bdd_gbc_hook(nullptr);
    bdd_setvarnum(256);
  }
  Buddy(const Buddy&) = delete;
  Buddy& operator=(const Buddy&) = delete;
  ~Buddy() { bdd_done(); }

  static Bdd constant(bool value) { return value ? bddtrue : bddfalse; }
  static Bdd variable(unsigned index) { return bdd_ithvar(static_cast<int>(index)); }
  static Bdd and_exists(const Bdd& a, const Bdd& b, const Bdd& set) { return bdd_relprod(a, b, set); }
  void set_renaming(const Pairs& pairs) {
    renaming = bdd_newpair();
    for (const auto& [from, to] : pairs) bdd_setpair(renaming, static_cast<int>(from), static_cast<int>(to));
  }
  Bdd rename(const Bdd& f) const { return bdd_replace(f, renaming); }
  static Bdd low(const Bdd& f) { return bdd_low(f); }
  static Bdd high(const Bdd& f) { return bdd_high(f); }

  bddPair* renaming = nullptr;
};

template <typename Package, typename Bdd>
long count_paths(Package& package, const Bdd& f) {
  if (f == package.constant(false)) return 0;
  if (f == package.constant(true)) return 1;
  return count_paths(package, Package::low(f)) + count_paths(package, Package::high(f));
}

/// The placements of nine queens: 352.
const auto kQueens = [](auto& package) {
  constexpr int kSide = 9;
  const auto queen = [&](int row, int column) { return package.variable(static_cast<unsigned>(row * kSide + column)); };
  auto board = package.constant(true);
  for (int row = 0; row < kSide; ++row) {
    auto placed = package.constant(false);
    for (int column = 0; column < kSide; ++column) {
      auto alone = queen(row, column);
      for (int r = kSide - 1; r >= 0; --r) {
        for (int c = kSide - 1; c >= 0; --c) {
          const bool attacks = r == row || c == column || r - c == row - column || r + c == row + column;
          if (attacks && (r != row || c != column)) alone &= !queen(r, c);
        }
      }
      placed |= alone;
    }
    board &= placed;
  }
  return count_paths(package, board);
};

/// How many bits of (a + b) + c and a + (b + c) agree, with each number's variables together: all 8.
const auto kAdders = [](auto& package) {
  constexpr unsigned kBits = 8;
  using Word = std::vector<decltype(package.constant(true))>;
  const auto word = [&](unsigned index) {
    Word bits;
    for (unsigned i = 0; i < kBits; ++i) bits.push_back(package.variable(index * kBits + i));
    return bits;
  };
  const auto add = [&](const Word& a, const Word& b) {
    Word sum;
    auto carry = package.constant(false);
    for (unsigned i = 0; i < kBits; ++i) {
      const auto differ = a[i] ^ b[i];
      sum.push_back(differ ^ carry);
      if (i + 1 < kBits) carry = (a[i] & b[i]) | (differ & carry);
    }
    return sum;
  };
  const Word left = add(add(word(0), word(1)), word(2));
  const Word right = add(word(0), add(word(1), word(2)));
  long equal = 0;
  for (unsigned i = 0; i < kBits; ++i) equal += left[i] == right[i] ? 1 : 0;
  return equal;
};

/// The rounds that reach every order of eight items by swapping neighbours: 8 * 7 / 2.
const auto kProduct = [](auto& package) {
  constexpr unsigned kItems = 8;
  constexpr unsigned kBits = 4;
  const auto bit = [&](unsigned place, unsigned i, unsigned next) {
    return package.variable(2 * (place * kBits + i) + next);
  };
  auto reached = package.constant(true);
  auto current = package.constant(true);
  auto swaps = package.constant(false);
  Pairs back;
  for (unsigned place = 0; place < kItems; ++place) {
    for (unsigned i = 0; i < kBits; ++i) {
      reached &= (place >> i & 1U) != 0 ? bit(place, i, 0) : !bit(place, i, 0);
      current &= bit(place, i, 0);
      back.emplace_back(2 * (place * kBits + i) + 1, 2 * (place * kBits + i));
    }
  }
  for (unsigned first = 0; first + 1 < kItems; ++first) {
    auto swap = package.constant(true);
    for (unsigned place = 0; place < kItems; ++place) {
      const unsigned source = place == first ? first + 1 : place == first + 1 ? first : place;
      for (unsigned i = 0; i < kBits; ++i) swap &= !(bit(place, i, 1) ^ bit(source, i, 0));
    }
    swaps |= swap;
  }
  package.set_renaming(back);
  for (long rounds = 0;; ++rounds) {
    const auto more = reached | package.rename(package.and_exists(reached, swaps, current));
    if (more == reached) return rounds;
    reached = more;
  }
};

/// The least processor time of three runs, tables included. Negative if the result is wrong.
template <typename Package, typename Workload, typename... Settings>
double seconds(Workload workload, long expected, Settings... settings) {
  double best = 1e9;
  for (int run = 0; run < 3; ++run) {
    const std::clock_t start = std::clock();
    Package package{settings...};
    if (workload(package) != expected) return -1;
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best;
}

template <typename Workload>
bool compare(const char* name, Workload workload, long expected) {
  const double ours = seconds<Ours>(workload, expected);
  double buddy = 1e9;
  for (const int nodes : {1 << 14, 1 << 17, 1 << 20})
    buddy = std::min(buddy, seconds<Buddy>(workload, expected, nodes));
  std::printf("{\"name\": \"%s\", \"ours\": %.4f, \"buddy\": %.4f}\n", name, ours, buddy);
  return ours >= 0 && buddy >= 0;
}

}  // namespace

int main() {
  return compare("9 queens", kQueens, 352) && compare("adders", kAdders, 8) &&
                 compare("relational product", kProduct, 28)
             ? 0
             : 1;
}
