#include "api/witnesses.hpp"

#include <map>
#include <set>

#include "witness/write.hpp"

namespace mutlin::api {
namespace {

/// Two schemas are compared without the loop, and give one document for each way in which they differ.
decide::Listed listed_one_by_one(const syntax::File& file, const syntax::Question& question, unsigned most,
                                 Options options, Budget& budget) {
  decide::Listed listed;
  std::set<std::string> seen;
  for (options.alternative = 0; options.alternative < most; ++options.alternative) {
    decide::Verdict next = decide::decide(file, question, options, budget);
    if (!next.answer.is_known() || !next.witness || !seen.insert(witness::to_json(*next.witness, false)).second) {
      listed.reason = next.answer.is_known() ? "only one document is built for each difference" : next.reason;
      break;
    }
    listed.witnesses.push_back({std::move(*next.witness), std::move(next.sentence)});
  }
  return listed;
}

}  // namespace

decide::Verdict decide_and_list(const syntax::File& file, const syntax::Question& question, unsigned most,
                                const Options& options, Budget& budget) {
  // One more than is wanted tells whether there are more.
  Options listing = options;
  listing.alternative = most;
  decide::Verdict verdict = decide::decide(file, question, listing, budget);
  if (!verdict.answer.is_known() || !verdict.witness) return verdict;
  std::vector<decide::Listed::Entry>& found = verdict.listed.witnesses;
  if (found.empty()) verdict.listed = listed_one_by_one(file, question, most, options, budget);
  if (found.empty()) found.push_back({*verdict.witness, verdict.sentence});
  std::multimap<Integer, decide::Listed::Entry> by_size;
  for (decide::Listed::Entry& entry : found) {
    Integer size = entry.witness.elements();
    by_size.emplace(std::move(size), std::move(entry));
  }
  found.clear();
  for (auto next = by_size.begin(); next != by_size.end() && found.size() < most; ++next)
    found.push_back(std::move(next->second));
  if (found.size() == most) verdict.listed.reason.clear();
  verdict.witness = found.front().witness;
  verdict.sentence = found.front().sentence;
  return verdict;
}

}  // namespace mutlin::api
