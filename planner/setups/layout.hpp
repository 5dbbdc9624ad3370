// The ways to hold a part, and the set-ups that follow from one.
#pragma once

#include "planner/stock/setup.hpp"

namespace turnmill::planner {

/// Diameters of stock that may stand out of the chuck. Beyond about four, shop practice wants a
/// tailstock; the checks decide whether more will do, or whether it must be less.
constexpr double usual_slenderness = 4;
constexpr double most_slenderness = 6.5;
constexpr double least_slenderness = 2.5;
/// The same between chuck and tailstock; longer work wants a steady.
constexpr double centred_slenderness = 15;

/// The target of one side, cut no farther back than `limit`.
Target make_target(const geometry::Part& part, Side side, double limit, const shop::Job& job);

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
/// must outlive the result. The jaws stay behind `keep_clear`, unless the job gives the grip.
/// Throws SetupError.
SecondSetup make_second_setup(const geometry::Part& part, const shop::Job& job,
                              const Workpiece& first, double slenderness, double keep_clear = 0);

/// The chuck with its margin.
Skyline chuck_line(const shop::Chuck& chuck, const shop::Clamping& clamping);
/// How far in front of the jaws a cut at `radius` must end, for turning tools to clear the chuck.
double room_for_tools(const shop::Job& job, const shop::Stock& stock, double radius);

}  // namespace turnmill::planner
