#pragma once

#include <cstddef>
#include <cstdint>

#include "base/forest.hpp"

namespace mutlin::witness {

/// Visits a forest in document order, with its own stack. The visitor says how many copies of each repeat and nest it
/// wants to see; the `items` of a nest are visited at the hole of the last one.
class Traversal {
 public:
  Traversal(const Traversal&) = delete;
  Traversal& operator=(const Traversal&) = delete;
  virtual ~Traversal() = default;

 protected:
  Traversal() = default;
  void traverse(const Forest& forest);
  void stop() { stopped_ = true; }

  virtual void open(const Item& node) = 0;
  virtual void close(const Item& /*node*/) {}
  /// Called on reaching a repeat or a nest. At least 1.
  virtual std::uint64_t copies(const Item& /*loop*/) { return 1; }
  /// Called when `done` copies have been passed: at the end of each, or for a nest at its hole. `visit` numbers the
  /// calls of `copies` from 0.
  virtual void passed(const Item& /*loop*/, std::size_t /*visit*/, std::uint64_t /*done*/) {}
  /// Called after the `items` of a nest.
  virtual void filled(const Item& /*nest*/) {}
  /// Called after a nest as a whole.
  virtual void leave(const Item& /*nest*/) {}

 private:
  bool stopped_ = false;
};

}  // namespace mutlin::witness
