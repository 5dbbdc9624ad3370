#pragma once

#include <functional>
#include <optional>

#include "geometry/part.hpp"
#include "shop/job.hpp"
#include "shop/shapes.hpp"
#include "simulator/checks/log.hpp"
#include "simulator/stock/strips.hpp"

namespace turnmill::simulator {

/// The roughness that turning and a cutter's end leave. The stock model is smooth, so the marks of
/// the feed are kept here, at points on the job's machined features.
class FeedMarks {
 public:
  FeedMarks(const geometry::Part& part, const shop::Job& job);

  /// A straight feed of a standing tool, in the machine's frame.
  struct Pass {
    const shop::Outline& edge;
    Point from;
    Point to;
    double feed = 0;  ///< For each turn of the work.
    bool burnishes = false;
    bool turned_over = false;
    int program = 0;
    int line = 0;
  };
  void add(const Pass& pass);

  /// A straight stretch of surface that a tool leaves with crests, in the machine's frame.
  struct Ridges {
    Point from;
    Point to;
    Point normal;  ///< Out of the surface.
    double crest = 0;
    double feed = 0;  ///< For each turn of the work.
    int line = 0;
    bool milled = true;
    bool turned_over = false;
    int program = 0;
  };
  void add(const Ridges& ridges) { mark(ridges, 0, {}); }

  /// Warns of each feature that is rougher than the job asks.
  void check(Log& log) const;

 private:
  /// Heights count from the part's surface, along its normal.
  struct Spot {
    Point point;
    Point normal;
    std::size_t surface = 0;
    double length = 0;             ///< Of the feature that it stands for.
    std::optional<double> valley;  ///< The lowest that a tool has been.
    double peak = 0;               ///< The lowest crest that a pass has left between its turns.
    /// Of the pass that left that crest.
    double feed = 0;
    bool milled = false;
    int program = 0;
    int line = 0;
    Point place;
  };
  struct Wanted {
    const geometry::Feature* feature;
    double roughness;  ///< Rz, µm.
  };

  /// For the surface that the tool leaves on one side of its way. `normal` points out of that.
  void add_side(const Pass& pass, Point normal);
  /// The ridges go on by `overlap` at both ends. `crest_of`, if given, works their height out once
  /// it is needed.
  void mark(const Ridges& pass, double overlap, const std::function<double()>& crest_of);

  double length_;
  double tolerance_;
  std::vector<Wanted> wanted_;
  std::vector<Spot> spots_;  ///< By Z.
};

}  // namespace turnmill::simulator
