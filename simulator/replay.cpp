#include "simulator/replay.hpp"

#include <map>

#include "simulator/machining.hpp"
#include "simulator/parallel.hpp"
#include "simulator/path.hpp"
#include "simulator/stock/outline.hpp"

namespace turnmill::simulator {
namespace {

constexpr double round_frames = 400;
/// A frame of milled stock has a hundred sections, so only one in so many is taken.
constexpr double sliced_stride = 5;

/// The unbroken runs of feeds.
std::vector<std::span<const Motion>> cuts_of(const std::vector<Motion>& motions) {
  std::vector<std::span<const Motion>> cuts;
  for (auto from = motions.begin();
       (from = std::find_if(from, motions.end(), at_feed)) != motions.end();) {
    const auto to = std::find_if_not(from, motions.end(), at_feed);
    cuts.emplace_back(from, to);
    from = to;
  }
  return cuts;
}

/// Frames go to a cut by the root of its time, or one long helix would take them all.
double weight_of(std::span<const Motion> cut) {
  return std::sqrt(cut.back().ends - cut.front().begins);
}

Motion piece_of(const Motion& motion, double from, double to) {
  Motion piece = motion;
  piece.from = pose_at(motion, from);
  piece.to = pose_at(motion, to);
  piece.sweep *= to - from;
  piece.minutes *= to - from;
  piece.ends = std::lerp(motion.begins, motion.ends, to);
  return piece;
}

class Replay {
 public:
  Replay(const shop::Job& job, const std::optional<geometry::Part>& part)
      : scene_(job, part), machining_(scene_) {
    scene_.gauge.reset();
    scene_.judging = false;
    const Box stock = scene_.work.envelope().bounds();
    tolerance_ = norm(stock.high - stock.low) / 4000;  // A third of a pixel.
  }

  Playback run(const Trace& trace) {
    for (const Trace::Program& program : trace.programs) {
      for (const auto cut : cuts_of(program.motions)) step_ += weight_of(cut) / round_frames;
    }
    for (const Trace::Program& program : trace.programs) {
      scene_.regrip(program.regrip);
      shoot();
      const Motion* next = program.motions.data();
      for (const auto cut : cuts_of(program.motions)) {
        for (; next != cut.data(); ++next) link(*next);
        follow(cut);
        next += cut.size();
      }
      if (owed_ > 0) shoot();
      for (; next != program.motions.data() + program.motions.size(); ++next) link(*next);
      machining_.finish();
      ++program_;
    }
    return std::move(playback_);
  }

 private:
  double step() const { return scene_.work.round() ? step_ : sliced_stride * step_; }

  void link(const Motion& motion) {
    if (motion.kind == MotionKind::tool_change && owed_ > 0) shoot();
    const bool held = scene_.fixtures.tailstock_in();
    move(motion);
    if (held != scene_.fixtures.tailstock_in()) shoot();
  }

  void follow(std::span<const Motion> cut) {
    const double weight = weight_of(cut);
    double turns = 0;
    for (const Motion& motion : cut) {
      const double own = weight > 0 ? (motion.ends - motion.begins) / weight : 0;
      const double turn = (motion.to.c - motion.from.c) / shop::full_turn;
      const bool whole = motion.kind != MotionKind::feed || own == 0;
      const int count = whole ? 1 : static_cast<int>(std::max(1.0, own / step()));
      for (int i = 0; i < count; ++i) {
        move(piece_of(motion, 1.0 * i / count, (i + 1.0) / count));
        owed_ += own / count;
        turns += turn / count;
        // Cut sooner, the start of a helix would be sliced as finely as a pocket.
        const bool entering = turns != 0 && std::abs(turns) <= turn_milling_turns;
        if (owed_ >= 0.9 * step() && !entering) shoot();
      }
    }
    if (owed_ >= step() / 3) shoot();
  }

  void move(const Motion& motion) {
    machining_.move(motion);
    time_ = motion.ends;
  }

  void shoot() {
    machining_.finish();
    owed_ = 0;
    std::optional<Workpiece>& parted = scene_.parted();
    const Loops rest = parted ? loops_of(scene_.work.envelope().strips(), tolerance_) : Loops();
    const auto slices = drawn_slices(parted ? *parted : scene_.work);
    std::vector<Loops> sections(slices.size());
    for_each_index(slices.size(), [&](std::size_t i) {
      sections[i] = loops_of(slices[i]->section.strips(), tolerance_);
      sections[i].insert(sections[i].end(), rest.begin(), rest.end());
    });
    Playback::Frame frame{time_, program_, holding()};
    for (std::size_t i = 0; i < slices.size(); ++i) {
      frame.stock.angles.push_back(slices[i]->angle);
      frame.stock.sections.push_back(number_of(std::move(sections[i])));
    }
    playback_.frames.push_back(std::move(frame));
  }

  std::size_t holding() {
    const std::pair now(program_, scene_.fixtures.tailstock_in());
    const auto [known, fresh] = holdings_.try_emplace(now, playback_.holdings.size());
    if (fresh) playback_.holdings.push_back(scene_.fixtures.outlines());
    return known->second;
  }

  /// Most slices do not change from one frame to the next, and many are alike.
  std::size_t number_of(Loops loops) {
    std::vector<long> key;
    for (const Polygon& loop : loops) {
      for (const Point p : loop) {
        key.insert(key.end(), {std::lround(p.r / tolerance_), std::lround(p.z / tolerance_)});
      }
    }
    const auto [known, fresh] = sections_.try_emplace(std::move(key), playback_.sections.size());
    if (fresh) playback_.sections.push_back(std::move(loops));
    return known->second;
  }

  Scene scene_;
  Machining machining_;
  Playback playback_;
  std::map<std::vector<long>, std::size_t> sections_;
  std::map<std::pair<std::size_t, bool>, std::size_t> holdings_;
  std::size_t program_ = 0;
  double tolerance_ = 0;
  double time_ = 0;
  double step_ = 0;  ///< The weight from one frame to the next.
  double owed_ = 0;  ///< And since the last.
};

}  // namespace

Playback replay(const Trace& trace, const shop::Job& job,
                const std::optional<geometry::Part>& part) {
  return Replay(job, part).run(trace);
}

}  // namespace turnmill::simulator
