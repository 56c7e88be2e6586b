#pragma once

#include <vector>

#include "read/schema/names.hpp"

// Whether one look at a child's name tells which particle of a content model it matches, as DTDs and XML Schema demand
// (Unique Particle Attribution). Following Brüggemann-Klein, a model is summed up by the particles that can start it
// and those that can follow its end, and a clash shows where two models are joined. Cost: n log n operations on sets of
// names, for n particles.
namespace mutlin::schema {

struct Positions {
  bool nullable = true;
  NameClass all;
  NameClass first;
  NameClass again;      ///< of the particles that can both start it and follow its end
  NameClass following;  ///< of the other particles that can follow its end
  NameClass clash;      ///< the names that two particles compete for

  static Positions particle(const NameClass& names) { return {false, names, names}; }
  static Positions sequence(std::vector<Positions> parts);
  static Positions choice(std::vector<Positions> parts);
  static Positions interleave(std::vector<Positions> parts);
  /// `varies` says that the number of rounds is not fixed.
  Positions repeated(bool optional, bool several, bool varies) const;
};

}  // namespace mutlin::schema
