#pragma once

#include "ask/compat/inclusion.hpp"
#include "read/schema/load.hpp"

// What a comparison leaves out. A caveat is given only where the two schemas differ in a way that it could show.
namespace mutlin::compat {

/// One direction of a comparison: the requests, and what they gave.
struct Versions {
  const schema::Request& contained;
  const schema::Request& containing;
  const schema::Schema& left;
  const schema::Schema& right;
  Scope scope;
  const Options* containing_files = nullptr;  ///< if the containing side has files of its own

  const Options& files_of_right(const Options& files) const {
    return containing_files != nullptr ? *containing_files : files;
  }
};

/// For an inclusion without breaks or doubts: its caveats. It also compares the documents that the left schema omits.
/// Those that count give breaks, and the others a caveat.
std::vector<std::string> look_further(const Versions& versions, const Options& files, Budget& budget,
                                      Inclusion& inclusion);

/// The caveats that need no other reading of the left schema.
std::vector<std::string> caveats_as_read(const Versions& versions, const Options& files, Budget& budget);
/// Whether to compare the documents that the left schema omits could show anything.
bool could_show(schema::Omission omission, const schema::Schema& left, const schema::Schema& right);
/// Whether such documents count, and are left out only for as long as no answer needs them.
bool counts(schema::Omission omission);
/// The caveat for an answer that those documents would change.
std::string caveat_for(schema::Omission omission, const schema::Schema& schema);
/// One for each import of the schema whose file is missing, unless the other schema misses it too.
std::vector<std::string> caveats_for_imports(const schema::Schema& schema, const schema::Schema* other = nullptr);

}  // namespace mutlin::compat
