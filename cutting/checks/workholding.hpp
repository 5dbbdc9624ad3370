// What keeps the work in the chuck: clamping force, unbalance, whip, parting off and thin walls.
// The planner and the simulator both judge a set-up with these functions.
#pragma once

#include <string_view>
#include <vector>

#include "cutting/checks/reading.hpp"
#include "cutting/cut.hpp"
#include "shop/job.hpp"

namespace turnmill::cutting {

/// The peak loads of a cut on the work.
struct WorkLoad {
  double across = 0;  ///< Force across the part's axis.
  double axial = 0;
  double torque = 0;
  double radius = 0;  ///< At which they act.
  double rpm = 0;
  /// A drill's thrust toward the chuck. It cannot throw the work out, only push it deeper in, so
  /// friction must hold it as it is, and the safety factors count only on its tilting moment.
  double drill_thrust = 0;
};

/// How far the centre of mass of such work is taken to lie off the spindle's axis, mm.
constexpr double bar_eccentricity = 0.5;
constexpr double forging_eccentricity = 1.5;
constexpr double turned_eccentricity = 0.1;  ///< Turned all over, and held in bored jaws.
/// That of the job's raw stock, or what the job states of its blank if that is more.
double blank_eccentricity(const shop::Job& job);

/// The rotating force, N, of the work's unbalance.
double unbalance_force(const Workholding& work, double rpm);
/// The most of it that the machine takes: as its file says, or else a quarter of the weight of the
/// heaviest work that the chuck carries.
double unbalance_limit(const shop::Chuck& chuck);

/// The clamping force, N, that the jaws' own inertia takes away.
double centrifugal_loss(const shop::Chuck& chuck, double grip_radius, double rpm);
/// The clamping force, N, with which the cut, the weight and the unbalance just fail to slip or
/// tilt the work. It has no safety factor.
double holding_force(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck);
/// The whole safety factor on `holding_force`: 2.25 for short or supported work, rising to 4 for
/// work that overhangs by three times the gripped diameter.
double grip_safety(const Workholding& work);
/// The force, N, to which the chuck must be set at rest, by VDI 3106. It includes both safety
/// factors and the centrifugal loss at `load.rpm`.
double grip_needed(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck);
/// The force, N, to which the chuck is set.
double grip_available(const Workholding& work, const shop::Chuck& chuck);
/// The least force, N, to which it can be set: as its file says, or else a twentieth of its
/// greatest.
double least_clamp_force(const shop::Chuck& chuck);

/// A length of the work with one section.
struct BeamSlice {
  double length = 0;
  double radius = 0;
  double bore_radius = 0;
};

enum class Support { overhung, tailstock };

/// The first bending frequency, in rpm, of work whose `slices` run from the jaws to its free end.
/// It serves as well for a bar behind the jaws. 0 if there is no metal.
double critical_rpm(const std::vector<BeamSlice>& slices, Support support,
                    const shop::Material& material);
/// The share of the critical speed at which work may run. Jaws are no rigid clamp, so the real
/// frequency is lower than the computed one.
constexpr double whip_share = 0.5;

enum class RpmCause { spindle, chuck, grip, unbalance, whip, job };

/// Such as "unbalance", to follow "limited by".
std::string_view name(RpmCause cause);

struct RpmLimit {
  double rpm = 0;
  RpmCause cause = RpmCause::spindle;
};

/// The highest rpm for a set-up that holds `work`, not rounded. At that speed the jaws' inertia and
/// the unbalance take at most half of the clamping force that the weight leaves, so that the other
/// half can hold a cut. It is 0 if the chuck cannot even hold the weight.
RpmLimit rpm_limit(const Workholding& work, const shop::Machine& machine);

/// What a cut separates from the work.
struct LoosePiece {
  double mass = 0;  ///< kg.
  double length = 0;
  double radius = 0;
};

/// A heavier piece, in kg, is not parted off and left to drop.
constexpr double heaviest_dropped_piece = 2;
/// The highest rpm at which `piece` may come free.
double part_off_rpm_limit(const LoosePiece& piece);

/// Hollow work where the jaws hold it.
struct Ring {
  double radius = 0;
  double bore_radius = 0;
  double width = 0;  ///< The length of wall that carries the jaws' force.
};

/// How far the radius of a ring that is cut true under `clamp_force` is off once it is released:
/// its three lobes from crest to trough, and its even shrinkage. In mm; 0 for solid work.
double ring_distortion(const Ring& ring, double clamp_force, shop::Jaws jaws,
                       const shop::Material& material);

/// Adds the readings of the chuck and of the work as a beam, if the workholding is known.
void read_chuck(Readings& readings, const WorkLoad& load, const Conditions& conditions);

}  // namespace turnmill::cutting
