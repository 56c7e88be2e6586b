#include "base/budget.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/allowances.hpp"
#include "base/errors.hpp"

namespace mutlin {
namespace {

constexpr std::uint64_t kStepsBetweenPolls = 1U << 14U;
constexpr double kSecondsBetweenReports = 0.1;

struct QuotaSpent {};

std::string describe_seconds(double seconds) {
  std::string text = std::to_string(seconds);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text + " s";
}

}  // namespace

const Allowances& Budget::allowances() const {
  static constexpr Allowances kUsual;
  return limits_.allowances != nullptr ? *limits_.allowances : kUsual;
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Budget::poll() {
  next_poll_ = std::min(work_ + kStepsBetweenPolls, quota_end_);
  if (limits_.stop && limits_.stop()) throw Stopped{{"stopped on request"}};
  const double now = seconds();
  if (limits_.seconds > 0 && now >= limits_.seconds) {
    throw Stopped{{"the time limit of " + describe_seconds(limits_.seconds) + " was reached"}};
  }
  if (limits_.progress && now - last_report_ >= kSecondsBetweenReports) {
    last_report_ = now;
    limits_.progress(*this);
  }
  if (work_ >= quota_end_) throw QuotaSpent{};
}

bool Budget::within(std::uint64_t steps, const std::function<void()>& attempt) {
  struct Restore {
    std::uint64_t& end;
    std::uint64_t outer;
    ~Restore() { end = outer; }
  } const restore{quota_end_, quota_end_};
  if (work_ < quota_end_ && steps < quota_end_ - work_) quota_end_ = work_ + steps;
  next_poll_ = std::min(next_poll_, quota_end_);
  try {
    attempt();
    return true;
  } catch (const QuotaSpent&) {
    if (work_ >= restore.outer) throw;
    return false;
  }
}

bool Budget::unmetered(const std::function<bool()>& condition) {
  const std::uint64_t work = work_;
  const std::uint64_t next_poll = std::exchange(next_poll_, std::numeric_limits<std::uint64_t>::max());
  const bool holds = condition();
  work_ = work;
  next_poll_ = next_poll;
  return holds;
}

void Reservation::resize(std::uint64_t bytes) {
  if (bytes > bytes_ && !budget_.fits(bytes - bytes_)) {
    throw Undecided{"the memory limit of " + std::to_string(budget_.limits_.bytes >> 20U) + " MB was reached"};
  }
  budget_.bytes_ += bytes - std::exchange(bytes_, bytes);
  budget_.peak_bytes_ = std::max(budget_.peak_bytes_, budget_.bytes_);
}

}  // namespace mutlin
