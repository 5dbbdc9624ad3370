// How the stock is held: its size, its stick-out and the grip.
#pragma once

#include <stdexcept>
#include <string>

#include "planner/target.hpp"
#include "shop/job.hpp"

namespace turnmill::planner {

/// No tool comes closer to the jaws or the chuck than this.
constexpr double chuck_margin = 1;
/// What parting off leaves for the second set-up to face.
constexpr double parting_allowance = 0.5;
/// Stock behind the part that is shorter than this is not worth parting off.
constexpr double least_stub = 4;

/// Diameters of stock that may stand out of the chuck. Beyond about four, shop practice wants a
/// tailstock; the checks decide whether more will do, or whether it must be less.
constexpr double usual_slenderness = 4;
constexpr double most_slenderness = 6.5;
constexpr double least_slenderness = 2.5;
/// The same between chuck and tailstock; longer work wants a steady.
constexpr double centred_slenderness = 15;

/// The stock does not hold the part, or the machine cannot hold the stock.
struct SetupError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Setup {
  shop::Clamping clamping;
  /// The chuck with its margin.
  Skyline chuck;
  Target outside;
  Target inside;
  /// Why the cut stops short of the crest, if it does.
  std::string stop_reason;
  /// Whether the tailstock holds the front. `chuck` then includes it, and no tool can work there.
  bool tailstock = false;

  const Target& target(Side side) const { return side == Side::inside ? inside : outside; }
};

/// What the first set-up grips.
enum class Hold {
  bar,          ///< Stock behind the part, which is then parted off.
  billet,       ///< The second end's own stock.
  long_billet,  ///< Whatever more it takes to turn up to the crest; the rest is faced off later.
};

struct Layout {
  shop::End front = shop::End::positive;
  Hold hold = Hold::billet;
  double slenderness = 0;  ///< The most diameters of stock in front of the jaws.
  bool centred = false;    ///< Once the front is done, the work is pulled out to the tailstock.
  bool drawn = false;      ///< The stock is bright bar of the part's own diameter.
};

/// Holds the raw stock. `part` lies as the layout's front says, and must outlive the result. What
/// the job fixes is kept. Throws SetupError.
Setup make_setup(const geometry::Part& part, const shop::Job& job, const Layout& layout);

struct SecondSetup {
  Setup setup;
  Workpiece work;
};

/// Holds what the first set-up has left by a finished diameter. `part` is already turned over, and
/// must outlive the result. Throws SetupError.
SecondSetup make_second_setup(const geometry::Part& part, const shop::Job& job,
                              const Workpiece& first, double slenderness);

/// The chuck with its margin.
Skyline chuck_line(const shop::Chuck& chuck, const shop::Clamping& clamping);
/// How far in front of the jaws a cut at `radius` must end, for turning tools to clear the chuck.
double room_for_tools(const shop::Job& job, const shop::Stock& stock, double radius);

}  // namespace turnmill::planner
