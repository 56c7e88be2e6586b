#pragma once

#include "ask/decide/loop.hpp"

namespace mutlin::decide {

/// Without a schema every tree counts, and a model can fail only on what the encoding has left opaque.
class AllTrees : public Domain {
 public:
  std::optional<std::string> realise(Loop& loop) override;
  bool is_unbounded(Loop& loop) override;
  void polish(Loop& loop) override;
};

}  // namespace mutlin::decide
