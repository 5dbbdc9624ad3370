#include "cutting/milling/face_mill.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "cli/calc/model.hpp"
#include "cutting/checks/limits.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/milling/cbn.hpp"
#include "cutting/milling/vibration.hpp"
#include "cutting/surface/marks.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

using cutting::require_positive;
using report::Sheet;
using shop::degrees;

/// "200:1:6,196:0.2:2": each step's diameter, depth and teeth.
std::vector<cutting::FaceStep> read_steps(Inputs& inputs) {
  if (inputs.either("--tool-diameter", "--steps")) {
    return {
        {inputs.number("--tool-diameter") / 2, inputs.number("--depth"), inputs.count("--teeth")}};
  }
  const std::string text = inputs.text("--steps");
  std::vector<cutting::FaceStep> steps;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string step = text.substr(start, text.find(',', start) - start);
    const std::vector<double> values = to_numbers(step, ':', "--steps");
    if (values.size() != 3 || values[2] != std::floor(values[2])) {
      throw shop::InputError("--steps: '" + step + "' is not DIAMETER:DEPTH:TEETH.");
    }
    cutting::require_within(values[2], 1, cutting::most_teeth, "a step's number of teeth");
    steps.push_back({values[0] / 2, values[1], static_cast<int>(values[2])});
    start += step.size() + 1;
  }
  return steps;
}

class FaceMillSheet {
 public:
  explicit FaceMillSheet(Inputs& inputs)
      : inputs_(inputs),
        steps_(read_steps(inputs)),
        teeth_(cutting::face_teeth(steps_, inputs.numbers("--radial-errors"),
                                   inputs.numbers("--axial-errors"))),
        edge_{inputs.number_or("--corner-radius", 0), inputs.angle_or("--entering-angle", 90),
              inputs.angle_or("--inclination", 0)},
        pass_{inputs.number("--width"), inputs.number_or("--offset", 0)},
        feed_(inputs.either("--feed-per-turn", "--feed-per-tooth")
                  ? inputs.number("--feed-per-turn")
                  : inputs.number("--feed-per-tooth") * static_cast<double>(teeth_.size())),
        chips_(cutting::tooth_chips(teeth_, edge_, feed_)),
        rake_(cutting::effective_rake(inputs.angle_or("--rake", 0), edge_.inclination)) {
    if (inputs.has("--material")) material_ = shop::load_material(inputs.text("--material"));
  }

  Sheet make() {
    const double entry = cutting::entry_angle(pass_, steps_.back().radius);
    const double exit = shop::pi - cutting::entry_angle({pass_.width, -pass_.offset}, radius());
    sheet_.add("entry_angle", degrees(entry), "°", "of a tooth; 0 is across the feed");
    sheet_.add("teeth_in_cut",
               (exit - entry) * static_cast<double>(teeth_.size()) / shop::full_turn);
    sheet_.add("effective_rake", degrees(rake_), "°");
    add_teeth();
    add_forces();
    add_roughness();
    if (inputs_.has("--rpm"))
      sheet_.add("cutting_speed", shop::speed_at(rpm(), steps_[0].radius), "m/min");
    if (inputs_.has("--frequency")) add_shock();
    if (inputs_.has("--tilt")) {
      const cutting::TiltEffect tilt =
          cutting::tilt_effect(radius(), pass_.width, inputs_.angle("--tilt"));
      sheet_.add("heel_lift", tilt.heel_lift, "mm");
      sheet_.add("hollow", 1000 * tilt.hollow, "µm", "of the face, by the tilt");
    }
    if (inputs_.flag("--cbn")) add_cbn();
    return sheet_;
  }

 private:
  /// Of the step that forms the surface.
  double radius() const { return steps_.back().radius; }

  double rpm() {
    require_positive(inputs_.number("--rpm"), "--rpm");
    return inputs_.number("--rpm");
  }

  /// Without a material, forces are in proportion to the chip's area.
  double peak_force(const cutting::ToothChip& chip) const {
    if (chip.idle() || !material_) return chip.area;
    return chip.area * cutting::specific_force(*material_, chip.area / chip.width, rake_);
  }

  void add_teeth() {
    report::Listing& listing = sheet_.listings.emplace_back(report::Listing{"teeth"});
    double total = 0;
    for (std::size_t i = 0; i < chips_.size(); ++i) {
      const cutting::ToothChip& chip = chips_[i];
      total += chip.area;
      listing.rows.push_back({{"tooth", static_cast<int>(i) + 1},
                              {"step", teeth_[i].step + 1},
                              {"feed", chip.feed, "mm"},
                              {"depth", chip.depth, "mm"},
                              {"area", chip.area, "mm²"},
                              {"idle", chip.idle()}});
      if (material_) listing.rows.back().push_back({"force", peak_force(chip), "N"});
    }
    const double largest = std::ranges::max(chips_, {}, &cutting::ToothChip::area).area;
    sheet_.add("idle_teeth",
               static_cast<int>(std::ranges::count_if(chips_, &cutting::ToothChip::idle)));
    sheet_.add("peak_tooth_load", largest * static_cast<double>(chips_.size()) / total, "",
               "the largest chip over an even share");
  }

  double turns_in(const std::string& milliseconds) {
    return inputs_.has(milliseconds) ? inputs_.number(milliseconds) * rpm() / 60e3 : 0;
  }

  std::vector<double> forces(const cutting::FacePass& pass) {
    cutting::ToothForce force{.exponent = material_ ? 1 - material_->mc : 1,
                              .rise = turns_in("--rise-time"),
                              .decay = turns_in("--decay-time")};
    for (const cutting::ToothChip& chip : chips_) force.peaks.push_back(peak_force(chip));
    return cutting::force_over_turn(teeth_, pass, force);
  }

  void add_forces() {
    const std::vector<double> force = forces(pass_);
    sheet_.add("uniformity", cutting::uniformity(force), "", "(largest − least force) / mean");
    if (!material_) return;
    const double mean = std::reduce(force.begin(), force.end()) / static_cast<double>(force.size());
    sheet_.add("mean_force", mean, "N", "tangential, of all teeth");
    sheet_.add("peak_force", std::ranges::max(force), "N");
    if (inputs_.has("--rpm"))
      sheet_.add("power", mean * shop::speed_at(rpm(), steps_[0].radius) / 60e3, "kW");
    if (!inputs_.has("--stiffness")) return;
    require_positive(inputs_.number("--stiffness"), "--stiffness");
    const cutting::Mode mode{1000 * inputs_.number("--stiffness"), inputs_.number("--frequency"),
                             inputs_.number_or("--damping", 0.03)};
    const auto [least, most] =
        std::ranges::minmax(cutting::forced_vibration(mode, force, 60 / rpm()));
    sheet_.add("vibration", 1000 * (most - least), "µm", "forced, from peak to peak");
    sheet_.add("peak_deflection", 1000 * most, "µm");
  }

  /// With any axial error, the lowest tooth alone forms the surface.
  void add_roughness() {
    const double lowest = std::ranges::max(teeth_, {}, &cutting::FaceTooth::reach).reach;
    double step = 0;
    std::vector<cutting::FaceTooth> forming = teeth_;
    std::erase_if(forming, [&](const cutting::FaceTooth& tooth) { return tooth.reach < lowest; });
    for (const cutting::ToothChip& chip : cutting::tooth_chips(forming, edge_, feed_)) {
      step = std::max(step, chip.feed);
    }
    sheet_.add("forming_feed", step, "mm",
               "the longest step between the marks of the lowest teeth");
    sheet_.add("wiper_needed", 2 * step, "mm");
    double mark = 0;
    if (const std::optional<double> wiper = inputs_.number_if("--wiper")) {
      cutting::require_not_negative(*wiper, "--wiper");
      mark = cutting::wiper_mark(step, *wiper, edge_.corner_radius);
    } else if (edge_.corner_radius > 0) {
      mark = cutting::scallop(edge_.corner_radius, step / std::cos(edge_.inclination));
    } else {
      const double trailing = inputs_.angle_or("--trailing-angle", 5);
      cutting::require_angle(trailing, 0, shop::radians(89), "--trailing-angle");
      mark = cutting::sharp_mark(step, edge_.entering_angle, trailing);
    }
    sheet_.add("rz", 1000 * std::min(mark, lowest), "µm", "geometric; a real face is rougher");
  }

  /// ωT. The chip's section passes the work's edge over a length that the edge's inclination and
  /// the angle between the rake face and the work's side give it.
  double entry_phase(const cutting::FacePass& pass) {
    require_positive(inputs_.number("--frequency"), "--frequency");
    const double rate = shop::full_turn * inputs_.number("--frequency");
    if (const std::optional<double> time = inputs_.number_if("--entry-time")) {
      cutting::require_not_negative(*time, "--entry-time");
      return rate * *time / 1000;
    }
    const cutting::ToothChip chip = std::ranges::max(chips_, {}, &cutting::ToothChip::area);
    const double rake = inputs_.angle_or("--rake", 0);
    const double length = chip.depth * std::abs(std::tan(edge_.inclination)) +
                          chip.feed *
                              std::abs(std::cos(cutting::entry_angle(pass, radius()) + rake)) /
                              std::cos(rake);
    return rate * length / (shop::full_turn * radius() * rpm() / 60);
  }

  void add_shock() {
    const double phase = entry_phase(pass_);
    sheet_.add("entry_phase", phase / shop::pi, "", "ωT/π");
    sheet_.add("entry_shock", cutting::ramp_shock(phase), "",
               "Kd; for comparing offsets and edges");
    if (const std::optional<double> rise = cutting::shockless_rise(phase)) {
      sheet_.add("shockless_rise", *rise / shop::pi, "", "βT/π of the rise that gives Kd = 1");
    }
    const double room = radius() - pass_.width / 2;
    if (room <= 0 || inputs_.has("--entry-time")) return;
    report::Listing offsets{"offsets"};
    for (const double share : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
      const cutting::FacePass pass{pass_.width, share * room};
      offsets.rows.push_back({{"offset", pass.offset, "mm"},
                              {"entry_angle", degrees(cutting::entry_angle(pass, radius())), "°"},
                              {"entry_shock", cutting::ramp_shock(entry_phase(pass))},
                              {"uniformity", cutting::uniformity(forces(pass))}});
    }
    sheet_.listings.push_back(offsets);
  }

  void add_cbn() {
    const std::optional<cutting::CbnData> data =
        material_ ? cutting::cbn_data(*material_) : std::nullopt;
    if (!data) throw shop::InputError("--cbn needs a --material that is a steel or a cast iron.");
    sheet_.add("cbn_work", std::string(data->work));
    const auto add_range = [&](const std::string& key, shop::Range range, const char* unit) {
      sheet_.add(key + "_min", range.min, unit);
      sheet_.add(key + "_max", range.max, unit);
    };
    add_range("cbn_speed", data->finish_speed, "m/min");
    add_range("cbn_semi_finish_speed", data->speed, "m/min");
    add_range("cbn_feed_per_turn", data->finish_feed, "mm");
    add_range("cbn_ra", data->ra, "µm");
    if (radius() < cutting::cbn_trial_radius) {
      sheet_.warnings.push_back(fmt::format("the CBN data are an extrapolation under Ø{:g}.",
                                            2 * cutting::cbn_trial_radius));
    }
  }

  Inputs& inputs_;
  std::vector<cutting::FaceStep> steps_;
  std::vector<cutting::FaceTooth> teeth_;
  cutting::FaceEdge edge_;
  cutting::FacePass pass_;
  double feed_;  ///< Per cutter turn.
  std::vector<cutting::ToothChip> chips_;
  double rake_;
  std::optional<shop::Material> material_;
  Sheet sheet_;
};

}  // namespace

Model face_mill_model() {
  return {"face-mill",
          "Tooth loads, uniformity, entry shock and roughness of a multi-tooth or stepped cutter",
          {{"--tool-diameter", "mm"},
           {"--teeth", "Number of teeth"},
           {"--depth", "mm"},
           {"--steps", "Or DIAMETER:DEPTH:TEETH,... from the outermost step in"},
           {"--width", "Of the work, mm"},
           {"--offset", "Of the work's middle, mm; positive toward where the teeth enter"},
           {"--feed-per-tooth", "mm"},
           {"--feed-per-turn", "Or per cutter turn, mm"},
           {"--radial-errors", "One for each tooth, between commas, mm; positive stands out"},
           {"--axial-errors", "Likewise"},
           {"--corner-radius", "mm"},
           {"--entering-angle", "Degrees"},
           {"--trailing-angle", "Of a sharp corner, degrees"},
           {"--wiper", "Length of the wiper flat, mm"},
           {"--inclination", "Of the edge, degrees"},
           {"--rake", "Normal to the edge, degrees"},
           {"--tilt", "Of the spindle, degrees"},
           {"--material", "An id or a file; adds the forces"},
           {"--cbn", "Adds the CBN regime for the material", Input::Kind::flag},
           {"--rpm", "Of the cutter"},
           {"--rise-time", "Time constant of a tooth's force, ms"},
           {"--decay-time", "Likewise, as it falls"},
           {"--frequency", "Of the weakest mode, Hz; adds the entry shock"},
           {"--entry-time", "Of a tooth's load, ms, if not from the geometry"},
           {"--stiffness", "Of that mode, N/µm; adds the forced vibration"},
           {"--damping", "Of that mode, as a share of the critical"}},
          [](Inputs& inputs) { return FaceMillSheet(inputs).make(); }};
}

}  // namespace turnmill::cli::calc
