#include "ask/compat/compat.hpp"

#include <algorithm>

#include "ask/compat/caveats.hpp"
#include "ask/compat/changes.hpp"
#include "ask/compat/moves.hpp"
#include "base/errors.hpp"

namespace mutlin::compat {
namespace {

class Comparer {
 public:
  Comparer(schema::Request older, const schema::Request& newer, const Options& files, const CompatOptions& comparison,
           Budget& budget)
      : older_(std::move(older)),
        newer_(newer),
        old_files_(files),
        new_files_(files),
        comparison_(comparison),
        budget_(budget),
        memory_(budget) {
    if (comparison.read_old) old_files_.read_file = comparison.read_old;
  }

  Report run() {
    using Require = CompatOptions::Require;
    report_.backward.required = comparison_.require == Require::Backward || comparison_.require == Require::Both;
    report_.forward.required = comparison_.require == Require::Forward || comparison_.require == Require::Both;
    report_.review.file = newer_.location;
    // What is required comes first, so that it has the time.
    const bool backward_first = comparison_.require != Require::Forward;
    std::optional<std::string> stop;
    for (const bool backward : {backward_first, !backward_first}) {
      Report::Direction& direction = backward ? report_.backward : report_.forward;
      direction.skipped = comparison_.only_required && !direction.required && comparison_.require != Require::None;
      if (direction.skipped) continue;
      try {
        if (stop) throw Undecided{*stop};
        if (!before_) load();
        search(backward, direction);
      } catch (const Stopped& stopped) {
        direction.doubts.insert(direction.doubts.begin(), *(stop = stopped.reason));
      } catch (const Undecided& undecided) {
        direction.doubts.insert(direction.doubts.begin(), undecided.reason);
      }
      direction.answer = !direction.breaks.empty()  ? Answer::No
                         : direction.doubts.empty() ? Answer::Yes
                                                    : Answer::Unknown;
    }
    conclude(report_, comparison_);
    return std::move(report_);
  }

 private:
  schema::Schema load_old() {
    try {
      return schema::load(older_, old_files_, budget_);
    } catch (InputError& error) {
      (error.file.empty() ? error.message : error.file)
          .insert(0, comparison_.old_label + (error.file.empty() && !comparison_.old_label.empty() ? " " : ""));
      throw;
    }
  }

  void load() {
    schema::Schema before = load_old();
    after_ = schema::load(newer_, new_files_, budget_);
    std::map<std::string, std::string> moves = comparison_.namespaces;
    if (!older_.as_namespace && !comparison_.strict && !moves.contains(before.target_namespace))
      moves.merge(moved_namespaces(before, *after_));
    for (const auto& [from, to] : moves) {
      if (from == before.target_namespace) {
        report_.mapping = {from, to};
        older_.as_namespace = to;
      } else {
        report_.other_mappings.push_back({from, to});
        older_.renamed[from] = to;
      }
    }
    before_ = moves.empty() ? std::move(before) : load_old();
  }

  void add_caveats(std::vector<std::string> caveats) {
    for (std::string& caveat : caveats) {
      if (std::find(report_.caveats.begin(), report_.caveats.end(), caveat) == report_.caveats.end())
        report_.caveats.push_back(std::move(caveat));
    }
  }

  // The options of a request limit the contained side alone.
  void search(bool backward, Report::Direction& direction) {
    const Version left =
        backward ? Version{older_, *before_, old_files_, comparison_.old_label} : Version{newer_, *after_, new_files_};
    const Version other =
        backward ? Version{newer_, *after_, new_files_} : Version{older_, *before_, old_files_, comparison_.old_label};
    std::optional<schema::Schema> container;
    if (other.request.closed || other.schema.language == schema::Schema::Language::XmlSchema) {
      container = schema::load_container(other.request, left.schema, other.files, budget_);
    }
    const Version right{other.request, container ? *container : other.schema, other.files, other.label};

    Changes changes(left, right, backward, comparison_, memory_, budget_);
    const Scope scope{.left_is_older = backward, .take = [&](Break found) { changes.add(std::move(found)); }};
    Inclusion inclusion = find_breaks(left.schema, right.schema, scope, budget_);
    try {
      const Versions versions{left.request, right.request, left.schema, right.schema, scope, &right.files};
      if (changes.empty()) add_caveats(look_further(versions, left.files, budget_, inclusion));
      for (Break& found : inclusion.breaks) changes.add(std::move(found));
      // Once its changes are accepted, a direction passes as one without any does.
      if (!changes.empty() && comparison_.reporting.accepted)
        add_caveats(caveats_as_read(versions, left.files, budget_));
    } catch (const Undecided& undecided) {
      if (inclusion.complete) inclusion.doubts.insert(inclusion.doubts.begin(), undecided.reason);
      inclusion.complete = false;
    }
    Report::Direction found = std::move(changes).finish();
    direction.breaks = std::move(found.breaks);
    direction.changes = std::move(found.changes);
    direction.places = std::move(found.places);
    direction.doubts = std::move(inclusion.doubts);
    direction.complete = inclusion.complete;
  }

  schema::Request older_;
  const schema::Request& newer_;
  Options old_files_;
  const Options& new_files_;
  const CompatOptions& comparison_;
  Budget& budget_;
  Reservation memory_;
  std::optional<schema::Schema> before_;
  std::optional<schema::Schema> after_;
  Report report_;
};

}  // namespace

Report compare(const schema::Request& older, const schema::Request& newer, const Options& files, Budget& budget,
               const CompatOptions& comparison) {
  return Comparer(older, newer, files, comparison, budget).run();
}

}  // namespace mutlin::compat
