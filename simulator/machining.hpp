#pragma once

#include "simulator/checks/synchrony.hpp"
#include "simulator/milling.hpp"
#include "simulator/turning.hpp"

namespace turnmill::simulator {

/// Hands each motion to the tool that makes it.
class Machining {
 public:
  explicit Machining(Scene& scene) : scene_(scene), milling_(scene) {}

  void move(const Motion& motion);
  /// Brings the stock up to date.
  void finish();

 private:
  void finish_turning();
  void select(int number);
  void follow_tailstock(const MachineState& state);
  void warn_of_station(const Motion& motion);

  Scene& scene_;
  Milling milling_;
  std::optional<Turning> turning_;
  ThreadPasses thread_;
  TapStrokes tap_;
  std::optional<int> selected_;
  const shop::Station* station_ = nullptr;
  bool warned_ = false;
};

}  // namespace turnmill::simulator
