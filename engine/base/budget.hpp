#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string_view>

namespace mutlin {

struct Allowances;

/// The time and memory that one question may use. Every long loop calls `tick`, and every large table is charged
/// through a `Reservation`; both throw `Undecided` at a limit.
class Budget {
 public:
  struct Limits {
    double seconds = 0;       ///< 0 for no limit
    std::uint64_t bytes = 0;  ///< 0 for no limit
    std::function<bool()> stop;
    std::function<void(const Budget&)> progress;  ///< called about ten times a second
    const Allowances* allowances = nullptr;       ///< the usual ones if null; must outlive the budget
  };

  Budget() = default;
  explicit Budget(Limits limits) : limits_(std::move(limits)) {}

  /// One step is about one BDD node visit: some tens of nanoseconds.
  void tick(std::uint64_t steps = 1) {
    work_ += steps;
    if (work_ >= next_poll_) poll();
  }

  /// Names the current phase for progress reports. `phase` must outlive the budget.
  void enter(std::string_view phase, std::uint64_t round = 0) {
    phase_ = phase;
    round_ = round;
  }

  /// Runs `attempt`, and gives it up after `steps` steps. Steps, unlike seconds, give the same result on every run.
  /// Returns whether it finished.
  bool within(std::uint64_t steps, const std::function<void()>& attempt);

  /// Evaluates the condition of an assertion, and forgets its steps.
  bool unmetered(const std::function<bool()>& condition);

  const Allowances& allowances() const;

  bool fits(std::uint64_t more_bytes) const { return limits_.bytes == 0 || bytes_ + more_bytes <= limits_.bytes; }
  std::string_view phase() const { return phase_; }
  std::uint64_t round() const { return round_; }
  std::uint64_t work() const { return work_; }
  std::uint64_t bytes() const { return bytes_; }
  std::uint64_t peak_bytes() const { return peak_bytes_; }
  double seconds() const;

 private:
  friend class Reservation;
  void poll();

  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_report_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t quota_end_ = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t bytes_ = 0;
  std::uint64_t peak_bytes_ = 0;
  std::string_view phase_;
  std::uint64_t round_ = 0;
};

/// Memory charged to a budget for as long as this object lives.
class Reservation {
 public:
  explicit Reservation(Budget& budget) : budget_(budget) {}
  Reservation(const Reservation& other) : budget_(other.budget_) { resize(other.bytes_); }
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { budget_.bytes_ -= bytes_; }

  void resize(std::uint64_t bytes);
  void grow(std::uint64_t bytes) { resize(bytes_ + bytes); }
  std::uint64_t bytes() const { return bytes_; }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace mutlin
