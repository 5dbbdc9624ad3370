#include "planner/setups/candidate_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "geometry/eccentric.hpp"
#include "planner/executor.hpp"
#include "planner/operations/centring/family.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/economy.hpp"
#include "planner/operations/family.hpp"
#include "planner/operations/grooving/grooving.hpp"
#include "planner/operations/threading/threading.hpp"
#include "planner/sequence.hpp"
#include "planner/setups/forging.hpp"
#include "planner/setups/tailstock.hpp"
#include "planner/workholding/bore_end.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "planner/workholding/grip_quality.hpp"
#include "planner/workholding/held_sequence.hpp"

namespace turnmill::planner {
namespace {

/// Files state sizes to about a micrometre.
constexpr double least_step = 0.002;

/// Measures the work of the last set-up, in which `part` lies as it does there.
CandidatePlan concluded(PlanState state, const geometry::Part& part, const Setup& setup) {
  CandidatePlan result{std::move(state.plan), 0, state.overtaxed};
  shop::Job& job = result.plan.job;
  const SetupContext context{job, part, setup, state.work};
  job.machined.clear();
  for (const Feature& feature : part.features) {
    const double left = feature.turnable ? unfinished_length(feature, context, state.work) : 0;
    const bool shaped = state.finished.contains(feature.id) || (feature.turnable && left == 0);
    const std::string owed = treatment_owed(feature.id, job, result.plan.operations);
    if (shaped && !owed.empty()) {
      result.unfinished += length(feature.path);
      state.refusals.try_emplace(feature.id,
                                 fmt::format("its {} needs a set-up in which its open end "
                                             "faces out of the chuck",
                                             owed));
    } else if (shaped) {
      job.machined.push_back(feature.id);
      continue;
    }
    result.unfinished += left;
    if (state.listed) {
      state.refusals[feature.id] =
          "no listed operation finishes it. `--replan` proposes a fresh list, and says why if "
          "nothing can";
    }
    const auto refusal = state.refusals.find(feature.id);
    result.plan.unmachined.push_back(
        {feature.id,
         refusal != state.refusals.end() ? refusal->second : reason_left(feature, context),
         feature.turnable ? volume_left(feature, context) : 0});
  }
  // Unlike other work off the axis, a crank pin depends on how far the work stands out.
  for (const geometry::Eccentric& pin : geometry::eccentrics(part)) {
    if (!state.finished.contains(pin.feature)) result.unfinished += pin.z_max - pin.z_min;
  }
  job.stations = state.magazine.stations();
  result.weakness = grip_weakness(result.plan.setups, part, job.machine.chuck);
  return result;
}

/// Gives `reason` to all that the first set-up could not aim at.
void blame_second_end(PlanState& state, const Setup& first, const std::string& reason) {
  for (const Feature& feature : state.plan.part.features) {
    const Target& target = first.target(feature.side);
    if (!feature.turnable || is_front_face(feature)) continue;
    const bool back_face = feature.z_max < target.crest + least_step && !feature.path.empty() &&
                           feature.path.front().normal(0).z < 0;
    if (feature.z_min >= std::max(target.crest, target.end) && !back_face) continue;
    const bool stopped = feature.z_max > target.crest && target.end > target.crest;
    state.refusals.try_emplace(
        feature.id, stopped ? first.stop_reason : "it belongs to the second end, and " + reason);
  }
}

/// The same for what lies where the first set-up had to stop, if the second does not get there.
void blame_stop(PlanState& state, const Setup& first, const Setup& second) {
  const geometry::Part& part = state.plan.part;
  const double from = -part.length - second.outside.end;
  for (const Feature& feature : part.features) {
    if (!feature.turnable || feature.side != Side::outside || first.stop_reason.empty()) continue;
    if (feature.z_min < first.outside.end && feature.z_max > from && from < first.outside.end) {
      state.refusals.try_emplace(feature.id, first.stop_reason);
    }
  }
}

void record(Plan& plan, const shop::Job& given, const Layout& layout,
            const shop::Clamping& clamping) {
  shop::Job& job = plan.job;
  const auto assume = [&](bool stated, std::string_view key, const std::string& value,
                          std::string_view why) {
    if (!stated) job.assumed.push_back(fmt::format("{}: {} ({})", key, value, why));
  };
  assume(given.front.has_value(), "front",
         std::string(shop::name(job.front.value_or(shop::End::positive))),
         "the end that goes first; it finishes the most");
  assume(given.stock.has_value(), "stock", shop::to_string(clamping.stock),
         layout.drawn ? "bright bar, since so slender a part cannot be turned all along"
                      : "the next standard bar");
  assume(given.face_allowance.has_value(), "face_allowance", fmt::format("{:g} mm", clamping.front),
         clamping.front < stub_length(0) ? "for a sawn end"
                                         : "for a centre hole that is faced off later");
  assume(given.grip.has_value(), "grip", fmt::format("{:g} mm", clamping.grip),
         "generous for this stick-out");
  if (job.centre_hole) {
    assume(given.centre_hole.has_value(), "centre_hole", fmt::format("{:g} mm", *job.centre_hole),
           "the pilot of a 60° hole for the tailstock, which stays in the part's front");
  }
  if (job.second_centre_hole) {
    assume(given.second_centre_hole.has_value(), "second_centre_hole",
           fmt::format("{:g} mm", *job.second_centre_hole),
           "the pilot of a 60° hole for the tailstock, which stays in the part's second end");
  }
  if (job.tailstock_grip) {
    assume(given.tailstock_grip.has_value(), "tailstock_grip",
           fmt::format("{:g} mm", *job.tailstock_grip), "once pulled out to the tailstock");
  }
  if (job.second_grip) {
    assume(given.second_grip.has_value(), "second_grip", fmt::format("{:g} mm", *job.second_grip),
           "on the finished diameter that holds best");
  }
  job.stock = clamping.stock;
  job.face_allowance = clamping.front;
  job.grip = clamping.grip;
}

/// Of what the plan trusts the stock to be.
void warn_of_stock(Plan& plan) {
  const shop::Job& job = plan.job;
  const shop::Stock stock = job.stock.value_or(shop::Stock{});
  for (const Feature& feature : plan.part.features) {
    const double raw = feature.side == Side::outside ? stock.radius : stock.bore_radius;
    if (feature.kind != geometry::FeatureKind::cylinder || !feature.turnable || stock.forged() ||
        std::abs(feature.radius - raw) > worth_cutting(Stage::finish, job)) {
      continue;
    }
    plan.warnings.push_back(
        {Harm::scrap,
         fmt::format("{} is not cut: it is the stock's own surface, so that must be straight, "
                     "smooth and within {:g} mm of size.",
                     geometry::label(feature), job.tolerance)});
  }
}

struct PartOff {
  bool done = false;
  std::string obstacle;  ///< If it is not.
};

/// Parts off if a blade can.
PartOff part_off_at(double z, PlanState& state, const Setup& setup) {
  const Plan& plan = state.plan;
  if (setup.tailstock) return {.obstacle = "the centre would press the piece against the blade"};
  OperationResult results =
      part_off({plan.job, plan.part, setup, state.work}, state.magazine, z, BackCut::to_crest);
  if (results.operations.empty()) return {.obstacle = results.refusals[0]};
  const Workpiece held = state.work;
  state.commit(std::move(results));
  settle_holding(state.plan, held);
  return {.done = true};
}

/// Throws ListError for the first entry that is still waiting after the last set-up.
void refuse_entries_left(const PlanState& state) {
  if (state.pending.empty()) return;
  const shop::ListedOperation& entry = state.pending.front();
  throw ListError(
      entry,
      entry.setup ? fmt::format("there is no set-up {}: the job has {}.", *entry.setup, state.setup)
                  : state.waiting_reason,
      state);
}

/// Whether the stock behind the part is worth a tool change, or is better faced off.
bool has_stub_to_part(const PlanState& state, const Setup& first) {
  return -state.plan.part.length - state.work.back() > 2 * first.clamping.front + least_stub;
}

CandidatePlan with_second_setup(PlanState state, const Setup& first, const shop::Job& job,
                                const Layout& layout, double keep_clear = 0) {
  geometry::Part part = geometry::flipped(state.plan.part);
  const double slenderness = layout.centred ? most_slenderness : layout.slenderness;
  if (!state.listed && has_stub_to_part(state, first)) {
    const double z = -part.length - parting_allowance;
    const PartOff parted = part_off_at(z, state, first);
    if (!parted.done && layout.hold == Hold::bar) {
      // If nothing of the piece could be gripped, that is the cause, and this throws it.
      state.work.part_off(z);
      make_second_setup(part, job, state.work, slenderness, keep_clear);
      throw SetupError(
          fmt::format("it cannot be parted off with stock on that end ({})", parted.obstacle));
    }
  }
  SecondSetup second = make_second_setup(part, job, state.work, slenderness, keep_clear);
  state.plan.job.second_centre_hole =
      add_wanted_centre_hole(part, second.work, job, job.second_centre_hole, "second_centre_hole");
  if (state.plan.job.second_centre_hole) {
    state.plan.part = geometry::flipped(part);
    second = make_second_setup(part, job, state.work, slenderness, keep_clear);
  }
  const std::size_t before = state.plan.operations.size();
  state.work = second.work;
  ++state.setup;
  state.turned_over = true;
  sequence_held(state, part, second.setup, TailstockUse::where_wanted);
  refuse_entries_left(state);
  if (state.plan.operations.size() == before) throw SetupError("no tool can cut it there");
  state.plan.job.second_grip = second.setup.clamping.grip;
  state.plan.setups.back().arrival = process::Arrival::flip;
  blame_stop(state, first, second.setup);
  return concluded(std::move(state), part, second.setup);
}

/// A generous second grip may cover the place where a drill or a cutter comes out. If `gripped`
/// leaves such features, this is the plan with the jaws behind them.
std::optional<CandidatePlan> with_room_to_mill(const CandidatePlan& gripped, const PlanState& first,
                                               const Setup& setup, const shop::Job& job,
                                               const Layout& layout) {
  constexpr double run_out = 4;
  const geometry::Part& part = gripped.plan.part;
  const double jaws = gripped.plan.setups.back().clamping.jaw_front();
  double keep_clear = jaws;
  for (const Unmachined& left : gripped.plan.unmachined) {
    const Feature& feature = *std::ranges::find(part.features, left.feature, &Feature::id);
    const double front = -part.length - feature.z_min;
    const double back = -part.length - feature.z_max;
    if (!feature.turnable && front > jaws) keep_clear = std::min(keep_clear, back - run_out);
  }
  if (keep_clear == jaws || job.second_grip) return std::nullopt;
  try {
    return with_second_setup(first, setup, job, layout, keep_clear);
  } catch (const SetupError&) {
    return std::nullopt;  // There is nothing to grip behind them.
  }
}

enum class OnLoosePiece { try_again, stop };

/// For a list whose second set-up fails after `entries_run` entries. Throws ListError if it would
/// get further with the part parted off.
void blame_missing_part_off(const PlanState& first, const Setup& setup, const shop::Job& job,
                            const Layout& layout, std::size_t entries_run) {
  const double back = -first.plan.part.length;
  PlanState parted = first;
  if (!has_stub_to_part(first, setup) || !part_off_at(back - parting_allowance, parted, setup).done)
    return;
  try {
    with_second_setup(std::move(parted), setup, job, layout);
  } catch (const ListError& error) {
    if (error.entries_run <= entries_run) return;
  } catch (const SetupError&) {
    return;
  }
  ListError error(first.pending.front(),
                  fmt::format("the part was not parted off in set-up {}, so {:.0f} mm of stock "
                              "still stand on its second end. Add `{{kind: parting}}` at the end "
                              "of that set-up.",
                              first.setup, back - first.work.back()),
                  first);
  error.entries_run = entries_run;
  throw ListError(error);
}

/// A list says itself whether the work is turned over: it is, if entries are still waiting.
std::optional<CandidatePlan> listed_ending(PlanState first, const geometry::Part& part,
                                           const Setup& setup, const shop::Job& job,
                                           const Layout& layout, OnLoosePiece on_loose_piece) {
  if (first.pending.empty() || job.setups < 2) {
    refuse_entries_left(first);
    return concluded(std::move(first), part, setup);
  }
  try {
    return with_second_setup(first, setup, job, layout);
  } catch (const ListError& error) {
    blame_missing_part_off(first, setup, job, layout, error.entries_run);
    throw;
  } catch (const SetupError& error) {
    const bool loose = dynamic_cast<const LoosePieceError*>(&error) != nullptr;
    if (loose && on_loose_piece == OnLoosePiece::try_again) return std::nullopt;
    blame_missing_part_off(first, setup, job, layout, first.plan.job.operations.size());
    throw ListError(first.pending.front(),
                    fmt::format("it needs the work turned over for set-up {}, but {}",
                                first.setup + 1, error.what()),
                    first);
  }
}

/// Adds `cause` to the reasons of what `parted` leaves on the second end.
void say_why_one_setup(Plan& parted, const Setup& setup, const std::string& cause) {
  for (Unmachined& left : parted.unmachined) {
    const Feature& feature = feature_with(left.feature, parted.part);
    if (!feature.turnable || feature.z_min >= setup.target(feature.side).crest) continue;
    if (left.reason.ends_with('.')) left.reason.pop_back();
    left.reason += "; a second set-up is not used, since " + cause;
  }
}

/// Goes on from the first end in the best way: by parting off, by a second set-up, or not at all.
/// Nothing if the second set-up would cut a piece loose, and the first is to be tried again.
std::optional<CandidatePlan> best_ending(PlanState first, const geometry::Part& part,
                                         const Setup& setup, const shop::Job& job,
                                         const Layout& layout, OnLoosePiece on_loose_piece) {
  const bool second_asked = job.second_grip || job.second_centre_hole;
  std::vector<CandidatePlan> endings;
  if (PlanState parted = first; !second_asked && part_off_at(-part.length, parted, setup).done) {
    endings.push_back(concluded(std::move(parted), part, setup));
  }
  if (endings.empty() || !endings.back().plan.unmachined.empty()) {
    const bool can_part = !endings.empty();
    std::string against_second = "it would do no better";
    try {
      if (job.setups < 2) throw SetupError("the job allows only one set-up");
      endings.push_back(with_second_setup(first, setup, job, layout));
      if (auto roomier = with_room_to_mill(endings.back(), first, setup, job, layout))
        endings.push_back(std::move(*roomier));
    } catch (const SetupError& error) {
      const bool loose = dynamic_cast<const LoosePieceError*>(&error) != nullptr;
      if (loose && on_loose_piece == OnLoosePiece::try_again) return std::nullopt;
      if (job.second_grip) throw SetupError(fmt::format("second_grip: {}.", error.what()));
      if (second_asked) throw;
      blame_second_end(first, setup, error.what());
      endings.push_back(concluded(first, part, setup));
      against_second = error.what();
    }
    if (can_part) say_why_one_setup(endings.front().plan, setup, against_second);
  }
  return std::move(*std::ranges::min_element(endings, &CandidatePlan::beats));
}

}  // namespace

bool CandidatePlan::beats(const CandidatePlan& other) const {
  constexpr double same_length = 0.05;
  if (std::abs(unfinished - other.unfinished) > same_length) return unfinished < other.unfinished;
  const std::size_t left = plan.unmachined.size();
  if (left != other.plan.unmachined.size()) return left < other.plan.unmachined.size();
  if (std::max(weakness, other.weakness) > clearly_weaker * std::min(weakness, other.weakness)) {
    return weakness < other.weakness;
  }
  return cost_of(plan) < cost_of(other.plan);
}

CandidatePlan attempt(const geometry::Part& given, const shop::Job& job, const Layout& layout) {
  geometry::Part part = layout.front == shop::End::negative ? geometry::flipped(given) : given;
  std::optional<double> centre_hole = add_centre_hole(part, job, layout);
  const shop::Job held_job = with_forging_held(part, job, layout);
  FirstEnd held = hold_first_end(part, held_job, layout);
  if (!centre_hole) {
    centre_hole = add_wanted_centre_hole(part, Workpiece(held.front.clamping), job, std::nullopt,
                                         "centre_hole");
    if (centre_hole) held = hold_first_end(part, held_job, layout);
  }
  if (auto longer = with_stub_for_centre(held, part, held_job, layout)) held = std::move(*longer);
  const Workpiece raw(held.front.clamping);

  const auto plan_with = [&](const BoreEnd& end, OnLoosePiece on_loose_piece) {
    const Setup front = with_bore_end(held.front, end, part, job);
    PlanState first{{.job = job, .part = part}, raw, Magazine(job)};
    first.listed = !job.operations.empty();
    first.pending = std::exchange(first.plan.job.operations, {});
    first.plan.job.front = layout.front;
    first.plan.job.centre_hole = centre_hole;
    first.plan.job.second_grip.reset();
    first.plan.job.second_centre_hole.reset();
    sequence_held(first, part, front,
                  held.pulled ? TailstockUse::as_set_up : TailstockUse::where_wanted);
    if (held.pulled) pull_out(first, part, *held.pulled);
    const auto ending = first.listed ? listed_ending : best_ending;
    return ending(std::move(first), part, held.pulled ? *held.pulled : front, job, layout,
                  on_loose_piece);
  };
  std::optional<CandidatePlan> best;
  std::optional<ListError> nearest;
  const std::vector<BoreEnd> ends = bore_ends(part, held.front);
  for (auto end = ends.begin(); !best; ++end) {
    const bool last = std::next(end) == ends.end();
    try {
      best = plan_with(*end, last ? OnLoosePiece::stop : OnLoosePiece::try_again);
    } catch (const ListError& error) {
      if (!nearest || error.entries_run > nearest->entries_run) nearest = error;
      if (last) throw ListError(*nearest);
    }
  }
  record(best->plan, job, layout, held.front.clamping);
  record_holdings(best->plan);
  warn_of_stock(best->plan);
  return std::move(*best);
}

}  // namespace turnmill::planner
