// What every way of cutting is asked, and what it answers.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "cutting/cut.hpp"
#include "planner/operations/plan_types.hpp"
#include "planner/stock/setup.hpp"

namespace turnmill::planner {

/// The gap between a tool and the metal at which a feed begins and a rapid may.
constexpr double air_gap = 0.5;
/// The gap that holders and the machine's head keep from the stock.
constexpr double holder_margin = 1;

/// A rougher, and the time in which a whole side would be turned with it.
struct Ranked {
  const shop::Tool* tool = nullptr;
  double minutes = 0;
};
using Ranking = std::vector<Ranked>;

/// The shop and the work as they stand before an operation.
struct SetupContext {
  const shop::Job& job;
  const geometry::Part& part;
  const Setup& setup;
  const Workpiece& work;
  Ranking roughing_tools;  ///< Of the side in hand, the fastest first; empty while they are being
                           ///< tried.

  SetupContext with(const Workpiece& other) const {
    return {job, part, setup, other, roughing_tools};
  }
};

/// What a task is to cut.
enum class Scope {
  front,    ///< The stock in front of Z0.
  feature,  ///< One feature; roughing takes all above it, from the free end on.
  rest,     ///< All that the side still holds above its allowance, or over the task's features.
};

struct Task {
  Stage stage = Stage::rough;
  Scope scope = Scope::feature;
  Side side = Side::outside;
  Features features;
  shop::StageOverride overrides;
  std::string place;     ///< Where the override was written.
  double roughness = 0;  ///< Rz of the finished surface.
  double leeway = 0;     ///< The least of its features' close sizes; 0 if they have none.
  std::vector<std::string> blunted;  ///< Tools that have roughed, and so finish no such size.

  /// What the task leaves on the part.
  double allowance(const shop::Job& job) const {
    return stage == Stage::rough ? job.finish_allowance : 0;
  }
};

/// The highest marks that roughing may leave on the allowance, and how far it may bend the work.
inline double rough_error(const shop::Job& job) { return job.finish_allowance / 2; }
/// The least metal above its target that is worth a cut of `stage`; more than any marks.
inline double worth_cutting(Stage stage, const shop::Job& job) {
  return stage == Stage::rough ? 1.2 * rough_error(job) : 0.6 * job.tolerance;
}

/// Operations that do a task, and the work after them. There are none if nothing is to be cut.
struct Candidate {
  std::vector<Operation> operations;
  Workpiece after;
  double share = 1;  ///< Of the task that they do; turning must do the remainder.
};

/// Why a tool cannot do a task.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
  /// For a regime that fails a check; `operation` has no moves.
  explicit Refusal(Operation operation);

  std::optional<Operation> failed;
  /// Searches for the pins nearest to the failing ones that pass.
  std::function<std::optional<shop::FixedCuttingData>()> nearest;
};

/// One tool in one pose for one task. Both steps throw Refusal or cutting::DomainError.
struct Offer {
  shop::Strategy strategy = shop::Strategy::turning;
  const shop::Tool* tool = nullptr;
  double b = 0;
  /// If not empty: why it is to be used only if no other of its strategy is valid.
  std::string reserve;
  /// A time that it cannot beat, known without any search.
  double least_time = 0;
  /// Finds the regime, and returns about how long the task would take.
  std::function<double()> estimate;
  /// Makes the moves; called after `estimate`.
  /// Empty if the moves are made later, together with those of the neighbouring features.
  std::function<Candidate()> build;
};

/// The offers refer to both arguments.
std::vector<Offer> turning_offers(const Task& task, const SetupContext& context);
std::vector<Offer> milling_offers(const Task& task, const SetupContext& context);

/// Whether `tool` is made for the job's material and, unless the user named it, for the stage.
bool suits(const shop::Tool& tool, const Task& task, const shop::Job& job);

/// Whether the task roughs a skin that has gaps.
bool is_interrupted(const Task& task, const SetupContext& context);

/// Adds what follows from the moves: features, volume, time and the travel checks. Throws Refusal
/// if any check fails.
Candidate completed(Operation operation, const Task& task, const SetupContext& context,
                    Workpiece after);

/// Says which features `operation` is for.
void assign(Operation& operation, const Features& features);

}  // namespace turnmill::planner
