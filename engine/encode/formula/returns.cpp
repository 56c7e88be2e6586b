// Seen from its highest node, a closed walk in the binary tree is a cycle of links: edges at that node, and detours
// down and back. A detour is a path of links at the neighbour. So links are saturated, as in context-free
// reachability, and then those on a cycle are traced down through their passages.
// Cost: a search of the links from each position that a step down enters, until no link is added.
#include "encode/formula/returns.hpp"

#include <map>

#include "base/graph.hpp"

namespace mutlin::formula {
namespace {

class LinkGraph {
 public:
  LinkGraph(const Game& game, const std::set<PositionId>& positions, Budget& budget)
      : game_(game), positions_(positions), budget_(budget), memory_(budget) {
    for (const PositionId from : positions) {
      if (game.positions[from].kind == Position::Kind::Step) continue;
      for (const PositionId to : successors_of(game.positions[from])) add({from, to});
    }
    for (std::size_t known = SIZE_MAX; std::exchange(known, links_.size()) != links_.size();) {
      for (const PositionId from : positions) add_detours(from);
    }
  }

  Returns on_cycles() {
    std::map<PositionId, Vertex> vertices;
    for (const PositionId position : positions_) vertices.emplace(position, static_cast<Vertex>(vertices.size()));
    Graph graph(vertices.size());
    for (const Link& link : links_) graph[vertices[link.from]].push_back(vertices[link.to]);
    const std::vector<std::uint32_t> component = components(graph);
    kept_.resize(links_.size());
    for (std::size_t link = 0; link < links_.size(); ++link) {
      if (component[vertices[links_[link].from]] == component[vertices[links_[link].to]]) keep(link);
    }
    while (!untraced_.empty()) {
      const auto [entry, exit] = untraced_.back();
      untraced_.pop_back();
      found_.positions.insert({entry, exit});
      const std::set<PositionId> before = reached(exit, false);
      for (const PositionId from : reached(entry, true)) {
        for (const std::size_t link : leaving_[from]) {
          if (before.contains(links_[link].to)) keep(link);
        }
      }
    }
    return std::move(found_);
  }

 private:
  void add(const Link& link) {
    if (!positions_.contains(link.to)) return;
    memory_.grow(4 * sizeof(Link));
    leaving_[link.from].push_back(links_.size());
    entering_[link.to].push_back(links_.size());
    links_.push_back(link);
  }

  void add_detours(PositionId from) {
    const Position& down = game_.positions[from];
    if (down.moves.empty() || !descends(down.moves[0]) || !positions_.contains(down.operands[0])) return;
    for (const PositionId exit : reached(down.operands[0], true)) {
      const Position& up = game_.positions[exit];
      for (std::size_t i = 0; i < up.moves.size(); ++i) {
        if (up.moves[i] == opposite(down.moves[0]) && detours_.emplace(from, exit).second)
          add({from, up.operands[i], std::pair(down.moves[0], Passage(down.operands[0], exit))});
      }
    }
  }

  std::set<PositionId> reached(PositionId start, bool forwards) {
    std::set<PositionId> seen{start};
    for (std::vector<PositionId> pending{start}; !pending.empty();) {
      const std::vector<std::size_t>& links = (forwards ? leaving_ : entering_)[pending.back()];
      pending.pop_back();
      budget_.tick(4 + 4 * links.size());
      for (const std::size_t link : links) {
        const PositionId next = forwards ? links_[link].to : links_[link].from;
        if (seen.insert(next).second) pending.push_back(next);
      }
    }
    return seen;
  }

  void keep(std::size_t index) {
    if (kept_[index]) return;
    kept_[index] = true;
    const Link& link = found_.links.emplace_back(links_[index]);
    found_.positions.insert({link.from, link.to});
    if (link.detour && found_.passages.insert(link.detour->second).second) untraced_.push_back(link.detour->second);
  }

  const Game& game_;
  const std::set<PositionId>& positions_;
  Budget& budget_;
  Reservation memory_;
  std::vector<Link> links_;
  std::map<PositionId, std::vector<std::size_t>> leaving_;
  std::map<PositionId, std::vector<std::size_t>> entering_;
  std::set<std::pair<PositionId, PositionId>> detours_;  // the step down and the step up
  std::vector<bool> kept_;
  std::vector<Passage> untraced_;
  Returns found_;
};

}  // namespace

std::vector<PositionId> successors_of(const Position& position) {
  return position.kind == Position::Kind::Many ? std::vector{position.operands[0]} : position.operands;
}

Returns returns_among(const Game& game, const std::set<PositionId>& positions, Budget& budget) {
  return LinkGraph(game, positions, budget).on_cycles();
}

}  // namespace mutlin::formula
