#include "grammar/draft.hpp"
#include "witness/shape.hpp"

namespace mutlin::grammar {

witness::Witness Draft::document(ListId top) const {
  witness::Witness result{forest_, labels_, true};
  result.forest.set_top(top);
  result.forest = witness::tidied(result);
  result.prefixes = grammar_.schema().prefixes;
  return result;
}

}  // namespace mutlin::grammar
