// Chatter, where the tool file or the job gives measured modes.
#pragma once

#include "cutting/checks/load.hpp"
#include "cutting/life/wear.hpp"
#include "simulator/checks/log.hpp"

namespace turnmill::simulator {

class ChatterWatch {
 public:
  ChatterWatch(const shop::Job& job, Log& log) : job_(job), log_(log) {}

  /// Set-ups count from 1.
  void begin_setup(int number) { work_.modes = job_.modes_in(number); }
  /// For a stretch of a cut that took `minutes`, and ends on `line` at `place`.
  void cut(const shop::Tool& tool, const cutting::Measured& met, const cutting::WearStep& worn,
           double minutes, int line, geometry::Point place);

 private:
  const shop::Job& job_;
  Log& log_;
  cutting::Workholding work_;
  const shop::Tool* tool_ = nullptr;
  double unstable_passes_ = 0;  ///< Of its edges, in a row.
};

}  // namespace turnmill::simulator
