#pragma once

namespace turnmill::shop {

/// One way in which a tool or the work vibrates, as a tap test at the cutting point gives it.
struct Mode {
  double frequency = 0;  ///< Hz.
  double damping = 0;    ///< As a share of the critical damping.
  double stiffness = 0;  ///< N/mm.
};

}  // namespace turnmill::shop
