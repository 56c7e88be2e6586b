#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

// How a question is to be solved, and how it was.
namespace mutlin {

/// How a question is decided: by the fixpoint with binary counters, by integer arithmetic, by the search from the goal,
/// or by all of them in turns.
enum class Method : std::uint8_t { Automatic, Counters, Arithmetic, Search };

/// Which answers without a witness get an explanation. That takes several more runs of the solver.
enum class Explain : std::uint8_t { Nothing, EmptyPaths, Everything };

struct Progress {
  std::size_t question = 0;  ///< counted from 0
  std::string phase;
  std::uint64_t round = 0;
  std::uint64_t bytes = 0;
  double seconds = 0;
};

struct Options {
  double timeout_seconds = 0;             ///< for each question; 0 for no limit
  std::uint64_t memory_megabytes = 2048;  ///< for each question; 0 for no limit
  std::function<bool()> stop;             ///< polled often; true ends the question with `unknown`
  std::function<void(const Progress&)> progress;
  Method method = Method::Automatic;
  bool smallest = true;                 ///< look for a smallest witness when that costs little
  unsigned alternative = 0;             ///< n gives a witness that differs from those of 0 to n - 1, while there is one
  std::optional<std::size_t> question;  ///< answer only this one, counted from 0
  Explain explain = Explain::Nothing;
  /// Try small trees against each answer that has no witness. One that refutes it is reported as an internal error.
  bool cross_check = false;
  bool xml = true;      ///< write witnesses as XML documents too
  bool colour = false;  ///< use a terminal's colours in `Witness::tree`
  /// The bytes of a file, or nothing if it is missing. The engine opens no file by itself.
  std::function<std::optional<std::string>(const std::string& path)> read_file;
  std::string directory;              ///< where relative schema locations start
  std::vector<std::string> catalogs;  ///< XML catalog files
  bool bushy = false;                 ///< among small witnesses of one size, prefer one that branches
};

/// How a question was solved.
struct Statistics {
  std::string method;
  std::uint64_t signals = 0;    ///< gates and numbers in the translation
  std::uint64_t lean = 0;       ///< bits carried across an edge
  std::uint64_t rounds = 0;     ///< of the fixpoint
  std::uint64_t bdd_nodes = 0;  ///< at the peak
  std::uint64_t classes = 0;    ///< of the quotient grammar
  std::uint64_t rules = 0;
  std::uint64_t bytes = 0;  ///< at the peak
  double seconds = 0;
};

std::string to_json(const Progress& progress);

}  // namespace mutlin
