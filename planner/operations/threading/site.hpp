// Where a thread on the axis begins and ends. Heights are those of its side.
#pragma once

#include "planner/operations/magazine.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

struct Site {
  const Feature& feature;
  const shop::Thread& thread;
  double crest = 0;  ///< The height of the blank.
  double mate = 0;   ///< The height of the crests of what is screwed to it.
  double mouth = 0;  ///< The Z from which its length counts: the front of its chamfer.
  double end = 0;    ///< The Z to which it should be full.
  /// Whether it must be: the job states its length, or it runs out into air. Else it ends at a wall
  /// or a bottom, as near as a tool can come.
  bool exact = false;
  double last = 0;  ///< The Z behind which the part may not be touched.

  Side side() const { return feature.side; }
  /// Throws Refusal if a thread that is full only up to `z` will not do. `limit` says what stops
  /// it.
  void require_reach(double z, std::string_view limit) const;
};

/// Nothing if it is to be cut from the other end. Throws Refusal if it can be from neither.
std::optional<Site> site_of(const Feature& feature, const shop::Thread& thread,
                            const geometry::Part& part);

/// The stretches of Z within `z` over which `line` stands above `level`, from the front on.
std::vector<Span> above(const Skyline& line, double level, Span z);
/// The front of the first of them; `-infinity` if there is none.
double first_above(const Skyline& line, double level, Span z);

/// An operation that cuts a thread, and the Z up to which that is full.
struct Threading {
  Operation operation;
  double reached = 0;
};

/// Both throw Refusal. The operations' checks may fail.
Threading tapped(const Site& site, const shop::Tool& tool, const SetupContext& context);
Threading single_pointed(const Site& site, const shop::Tool& tool, const SetupContext& context);

/// The thread with the best tool for it, or with the one that it names. Throws Refusal.
Operation thread_cut(const Site& site, const SetupContext& context, const Magazine& magazine);

/// Whether `tool` has the form for the site's thread, and fits its hole.
bool forms(const shop::Tool& tool, const Site& site);

}  // namespace turnmill::planner
