#include "simulator/stock/pieces.hpp"

#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace turnmill::simulator {
namespace {

/// Items that are joined into groups.
class Groups {
 public:
  explicit Groups(std::size_t count) : leaders_(count) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
  }

  std::size_t leader(std::size_t item) {
    while (leaders_[item] != item) item = leaders_[item] = leaders_[leaders_[item]];
    return item;
  }
  void join(std::size_t a, std::size_t b) { leaders_[leader(a)] = leader(b); }

 private:
  std::vector<std::size_t> leaders_;
};

/// Whether `after` begins where `before` ends, and shares some of that edge.
bool abuts(const Strip& before, const Strip& after) {
  constexpr double rounding = 1e-9;
  return std::abs(after.z0 - before.z1) < rounding &&
         std::min(before.high.at(before.z1), after.high.at(after.z0)) >
             std::max(before.low.at(before.z1), after.low.at(after.z0)) - rounding;
}

double outermost_between(StripSpan strips, shop::Range z) {
  return bounds(within(strips, z.min, z.max)).high.r;
}

/// One connected area of one slice.
struct Island {
  std::size_t slice = 0;
  Strips strips;
  Box box;
  bool in_jaws = false;
};

/// The islands of all slices, and for each slice the index of its first one, and then the count.
struct Islands {
  std::vector<Island> all;
  std::vector<std::size_t> first;
};

Islands islands_of(const std::vector<Workpiece::Slice>& slices, shop::Range jaws) {
  Islands islands;
  for (std::size_t i = 0; i < slices.size(); ++i) {
    islands.first.push_back(islands.all.size());
    std::vector<Strips> pieces = pieces_of(slices[i].section.strips());
    const std::size_t held = held_piece(pieces, jaws);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const Box box = bounds(pieces[k]);
      islands.all.push_back({i, std::move(pieces[k]), box, k == held && box.low.z < jaws.max});
    }
  }
  islands.first.push_back(islands.all.size());
  return islands;
}

/// Joins each island that the jaws do not hold to those that it overlaps in the slices beside it.
/// The last item stands for the chuck.
Groups joined_islands(const Islands& islands) {
  const std::size_t chuck = islands.all.size();
  const std::size_t count = islands.first.size() - 1;
  Groups groups(chuck + 1);
  for (std::size_t i = 0; i < chuck; ++i) {
    if (islands.all[i].in_jaws) groups.join(i, chuck);
  }
  for (std::size_t i = 0; i < chuck; ++i) {
    const Island& island = islands.all[i];
    for (const std::size_t beside :
         {(island.slice + 1) % count, (island.slice + count - 1) % count}) {
      for (std::size_t k = islands.first[beside]; k < islands.first[beside + 1]; ++k) {
        const Island& other = islands.all[k];
        if (groups.leader(i) == groups.leader(k) || !overlap(island.box, other.box)) continue;
        const StripSpan near = within(other.strips, island.box.low.z, island.box.high.z);
        if (!intersection(island.strips, near).empty()) groups.join(i, k);
      }
    }
  }
  return groups;
}

}  // namespace

std::vector<Strips> pieces_of(StripSpan section) {
  Groups groups(section.size());
  std::size_t previous_slab = 0;
  std::size_t slab = 0;
  for (std::size_t i = 0; i < section.size(); ++i) {
    if (section[i].z0 != section[slab].z0) previous_slab = std::exchange(slab, i);
    for (std::size_t k = previous_slab; k < slab; ++k) {
      if (abuts(section[k], section[i])) groups.join(i, k);
    }
  }
  std::vector<Strips> pieces;
  std::vector<std::size_t> number(section.size(), section.size());
  for (std::size_t i = 0; i < section.size(); ++i) {
    std::size_t& own = number[groups.leader(i)];
    if (own == section.size()) {
      own = pieces.size();
      pieces.emplace_back();
    }
    pieces[own].push_back(section[i]);
  }
  return pieces;
}

bool is_one_piece(StripSpan section) {
  const bool one_row = std::ranges::adjacent_find(section, std::not_fn(abuts)) == section.end();
  return one_row || pieces_of(section).size() == 1;
}

std::size_t held_piece(const std::vector<Strips>& pieces, shop::Range jaws) {
  const auto reach = [jaws](const Strips& piece) { return outermost_between(piece, jaws); };
  return std::ranges::max_element(pieces, {}, reach) - pieces.begin();
}

std::vector<FreePiece> remove_free_pieces(Workpiece& work, shop::Range jaws) {
  const Islands islands = islands_of(work.slices(), jaws);
  Groups groups = joined_islands(islands);
  std::map<std::size_t, FreePiece> by_leader;
  for (std::size_t i = 0; i < islands.all.size(); ++i) {
    if (groups.leader(i) == groups.leader(islands.all.size())) continue;
    const Island& island = islands.all[i];
    Workpiece::Slice& slice = work.slices_to_cut()[island.slice];
    FreePiece& piece =
        by_leader.try_emplace(groups.leader(i), FreePiece{0, island.box}).first->second;
    piece = {piece.volume + slice.share * volume(island.strips), joined(piece.box, island.box)};
    Strips removed;
    slice.section.cut(island.strips, removed);
    work.touch(island.strips);
  }
  std::vector<FreePiece> pieces;
  pieces.reserve(by_leader.size());
  for (const auto& [leader, piece] : by_leader) pieces.push_back(piece);
  return pieces;
}

}  // namespace turnmill::simulator
