#pragma once

namespace turnmill::cutting {

/// What the beams of tool and work say of chatter in one cut. It is a guess, and never a check.
struct ChatterEstimate {
  double depth = 0;         ///< Of the cut: a cutter's along its edge, and a blade's width.
  double stable_depth = 0;  ///< The most that is stable in every lobe; 0 if nothing is estimated.
  bool of_work = false;     ///< Whether the work gives way sooner than the tool.

  /// Over 1 if the cut may chatter.
  double load() const { return stable_depth > 0 ? depth / stable_depth : 0; }
  /// The factor on a regime's time in a search. It is bounded, so that a guess costs little.
  double penalty() const { return load() > 1 ? 1.25 : 1; }
};

}  // namespace turnmill::cutting
