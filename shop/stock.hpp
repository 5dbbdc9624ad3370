// The raw stock, and where the chuck holds it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shop/machine.hpp"

namespace turnmill::shop {

/// A blank that is given as a STEP file. Z0 is on its front.
struct Forging {
  struct Corner {
    double r = 0;
    double z = 0;
  };
  /// A stretch of its outside that is a whole cylinder.
  struct Land {
    double radius = 0;
    Range z;
  };
  std::string file;             ///< Usable from the working directory.
  std::vector<Corner> section;  ///< Of its spun envelope; empty until the file is read.
  std::vector<Land> lands;
  bool interrupted = false;  ///< Whether it has flats, ribs or gaps that its envelope hides.
};

/// A bar, a tube, or a forging and the least tube that holds it.
struct Stock {
  double radius = 0;
  double bore_radius = 0;
  double length = 0;
  Forging forging;

  bool forged() const { return !forging.file.empty(); }
};

/// The same stock with its other end in front.
Stock end_for_end(Stock stock);

/// Reads "bar:DxL", "tube:DxdxL" or the name of a STEP file. Throws InputError.
Stock parse_stock(std::string_view text);
std::string to_string(const Stock& stock);

/// The radius of the smallest standard bar of at least `radius`.
double standard_bar_radius(double radius);
/// Whether bright bar is drawn to this radius, in mm or in sixteenths of an inch.
bool is_drawn_size(double radius);

/// Where the jaws bear on the stock.
struct Bearing {
  double radius = 0;
  double length = 0;  ///< 0 if they meet no cylinder of a forging.
};

/// Stock in the chuck, in the part's frame.
struct Clamping {
  Stock stock;
  double front = 0;  ///< Z of the stock's free end.
  /// Length of stock behind the jaws' front. Beyond the jaws it is in the spindle.
  double grip = 0;

  double back() const { return front - stock.length; }
  double jaw_front() const { return back() + grip; }
  double chuck_face(const Chuck& chuck) const { return jaw_front() - chuck.jaw_length; }
  Bearing bearing(const Chuck& chuck) const;
};

}  // namespace turnmill::shop
