#include "cli/compat_revision.hpp"

#include <algorithm>

#include "cli/command.hpp"

namespace mutlin::cli {
namespace {

std::vector<std::string> steps_of(const std::string& path) {
  std::vector<std::string> steps;
  for (std::size_t begin = 0, end = 0; begin < path.size(); begin = end + 1) {
    end = std::min(path.find('/', begin), path.size());
    const std::string step = path.substr(begin, end - begin);
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (!step.empty() && step != "." && step != "..") steps.push_back(step);
  }
  return steps;
}

}  // namespace

std::vector<std::string> Revision::steps_to(const std::string& path) const {
  return steps_of(path.starts_with('/') ? path : working_directory_ + '/' + path);
}

Revision::Revision(Host& host, const std::string& name, const std::string& file)
    : host_(host), working_directory_(host.working_directory()), directory_(file.substr(0, file.rfind('/') + 1) + '.') {
  steps_ = steps_to(directory_);
  const std::optional<std::string> place =
      host.git({"-C", directory_, "rev-parse", "--show-toplevel", "--show-prefix"}, "");
  if (!place || place->empty()) throw Refusal{"--against needs git, and '" + file + "' in a repository", false};
  const std::size_t end = place->find('\n');
  top_ = place->substr(0, end);
  inside_ = steps_of(place->substr(end + 1, place->size() - end - 2));
  const std::optional<std::string> commit =
      name.starts_with('-') ? std::nullopt
                            : host.git({"-C", directory_, "rev-parse", "--quiet", "--verify", name + "^{commit}"}, "");
  if (!commit)
    throw Refusal{"git has no revision '" + name + "' here; a shallow clone may have to fetch it first", false};
  commit_ = commit->substr(0, commit->find('\n'));
  if (!read_file(file, 0)) throw Refusal{"the revision '" + name + "' has no file '" + file + "'", false};
}

// A path is followed from the directory of the first file, since a link may lie between that and the root.
std::optional<std::string> Revision::read_file(const std::string& path, std::size_t most) const {
  const std::vector<std::string> steps = steps_to(path);
  const std::vector<std::string> top = steps_of(top_);
  auto [rest, own] = std::mismatch(steps.begin(), steps.end(), steps_.begin(), steps_.end());
  std::vector<std::string> inside = inside_;
  if (const auto ups = static_cast<std::size_t>(steps_.end() - own); ups <= inside.size()) {
    inside.resize(inside.size() - ups);
  } else if (steps.size() > top.size() && std::equal(top.begin(), top.end(), steps.begin())) {
    inside.clear();
    rest = steps.begin() + static_cast<std::ptrdiff_t>(top.size());
  } else {
    return host_.read_file(path, most);
  }
  inside.insert(inside.end(), rest, steps.end());
  std::string object = commit_ + ':';
  for (const std::string& step : inside) object += (object.back() == ':' ? "" : "/") + step;
  if (object.find('\n') != std::string::npos) return std::nullopt;
  // The answer is a line "ID blob SIZE", the bytes, and a line end.
  const std::string answer =
      host_.git({"-C", directory_, "cat-file", "--batch", "--follow-symlinks"}, object + '\n').value_or("");
  const std::size_t start = answer.find('\n') + 1;
  if (answer.compare(std::min(commit_.size(), answer.size()), 6, " blob ") != 0 || start >= answer.size())
    return std::nullopt;
  return answer.substr(start, std::min(most, answer.size() - start - 1));
}

}  // namespace mutlin::cli
