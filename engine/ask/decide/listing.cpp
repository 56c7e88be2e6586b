// Further witnesses, smallest first. A region is solved only when nothing smaller can be waiting, and its parts are no
// smaller than the tree that split it.
// Cost: at most three runs of the solver for each witness.
#include <map>
#include <set>

#include "ask/decide/loop.hpp"
#include "ask/decide/schemas.hpp"
#include "witness/write.hpp"

namespace mutlin::decide {
namespace {

/// Models that differ only in what nobody sees have the same one.
std::string appearance_of(witness::Witness tree) {
  for (witness::Label& label : tree.labels) label.focus = label.context = false;
  tree.focus_on_document = false;
  return witness::to_text(tree, {false, SIZE_MAX});
}

}  // namespace

class Loop::Listing {
 public:
  explicit Listing(Loop& loop) : loop_(loop), optimum_(loop.outcome.optimum), memory_(loop.inquiry.budget) {
    // Under a schema, one model stands for many documents.
    exact_ = !uses_schema(loop.inquiry.file, loop.question);
    queue_found();
  }

  /// The next witness, as a verdict.
  std::optional<Verdict> next() {
    while (!waiting_.empty()) {
      const Integer size = waiting_.begin()->first.first;
      Entry entry = std::move(waiting_.extract(waiting_.begin()).mapped());
      if (!entry.found) {
        search(std::move(entry.regions.front()));
        continue;
      }
      for (Region& part : entry.regions) waiting_.emplace(std::pair(size, true), Entry{{std::move(part)}});
      const std::string appearance = appearance_of(*entry.found->witness);
      memory_.grow(kBytesPerCharacter * appearance.size());
      if (shown_.insert(appearance).second) return std::move(entry.found);
      if (++repeats_ > kMostRepeats + shown_.size()) exact_ = false, waiting_.clear();
    }
    return std::nullopt;
  }

  bool is_exact() const { return exact_; }

 private:
  /// A witness and the rest of its region, or a region that has not been solved.
  struct Entry {
    std::vector<Region> regions;
    std::optional<Verdict> found;
  };
  /// Endlessly many models can give one document.
  static constexpr std::size_t kMostRepeats = 50;
  /// For the witness, its model and its regions, by the length of its text.
  static constexpr std::uint64_t kBytesPerCharacter = 200;

  void search(Region region) {
    loop_.region_ = std::move(region);
    do {
      loop_.solve();
      if (!loop_.outcome.model || loop_.outcome.optimum != optimum_) return;
      if (!loop_.domain_.realise(loop_)) return queue_found();
    } while (loop_.domain_.refine(loop_));
    exact_ = false;
  }

  void queue_found() {
    loop_.verdict.model = loop_.outcome.model;
    waiting_.emplace(std::pair(loop_.verdict.witness->elements(), false),
                     Entry{loop_.region_.without(loop_.encoding(), *loop_.outcome.model, exact_), loop_.verdict});
  }

  Loop& loop_;
  std::optional<Integer> optimum_;
  Reservation memory_;
  std::multimap<std::pair<Integer, bool>, Entry> waiting_;  // by size, and among equals the solved ones first
  std::set<std::string> shown_;
  std::size_t repeats_ = 0;
  bool exact_ = true;
};

void Loop::list_alternatives() {
  Verdict last = verdict;
  const Integer size = verdict.witness->elements();
  const bool minimal = verdict.witness->minimal;
  Listed listed;
  try {
    Listing listing(*this);
    while (listed.witnesses.size() <= inquiry.options.alternative) {
      std::optional<Verdict> found = listing.next();
      if (!found) {
        listed.is_complete = listing.is_exact();
        if (!listed.is_complete) listed.reason = "trees that differ only in parts that were not compared are left out";
        break;
      }
      last = std::move(*found);
      last.witness->minimal = minimal && last.witness->elements() == size;
      listed.witnesses.push_back({*last.witness, last.sentence});
    }
  } catch (const Undecided& undecided) {
    listed.reason = undecided.reason;  // the answer stands, and so do the witnesses so far
  }
  verdict = std::move(last);
  verdict.listed = std::move(listed);
}

}  // namespace mutlin::decide
