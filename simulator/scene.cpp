#include "simulator/scene.hpp"

#include <fmt/core.h>

#include <utility>

#include "shop/error.hpp"
#include "simulator/checks/tool_choice.hpp"

namespace turnmill::simulator {

Scene::Scene(const shop::Job& the_job, const std::optional<geometry::Part>& part) : job(the_job) {
  if (!job.stock) throw shop::InputError("There is no stock to cut. Give one, such as bar:50x100.");
  const shop::Clamping clamping{*job.stock, job.face_allowance.value_or(0), grip()};
  Polygon forging;
  for (const auto& [r, z] : job.stock->forging.section) forging.push_back({r, z + clamping.front});
  const Box bar{{job.stock->bore_radius, clamping.back()}, {job.stock->radius, clamping.front}};
  work = Workpiece(forging.empty() ? fill_box(bar) : fill_loops({forging}));
  raw_volume_ = work.volume();
  fixtures.clamp(job.machine.chuck, clamping);
  begin_setup(clamping.jaw_front(), !job.grip);
  if (!part) return;
  gauge.emplace(*part, job, log);
  part_length_ = part->length;
}

double Scene::grip() const {
  constexpr double usual_grip = 20;
  return job.grip.value_or(usual_grip);
}

bool Scene::metal(StripSpan common) {
  return !common.empty() && thickness(common) > geometry::chord_tolerance;
}

void Scene::rapid_hit(const Motion& motion, const shop::Tool& tool, Point point) {
  log.add({"rapid_into_stock", "", motion.line, in_section(point)}, [&] {
    if (motion.kind != MotionKind::rapid) {
      return fmt::format("{} comes into the stock as it is changed. Retract first.", tool.id);
    }
    const bool slants =
        motion.from.tip.x != motion.to.tip.x && motion.from.tip.z != motion.to.tip.z;
    return fmt::format("A rapid takes {} through the stock. {}, or use G1.", tool.id,
                       slants ? "Clear it one axis at a time" : "Move clear of the stock first");
  });
}

void Scene::collision(const Motion& motion, const shop::Tool& tool, std::string_view body,
                      std::string_view obstacle, Point point) {
  const std::string topic = fmt::format("The {} of {} hits the {}.", body, tool.id, obstacle);
  log.add({"collision", topic, motion.line, in_section(point)}, [&] {
    std::string_view cure = "Keep the path clear of it, or let the work stand out further.";
    if (obstacle == "stock") cure = "Take a lighter cut, or a tool with more room behind its edge.";
    if (body == "tip") cure = "Burnish only what is turned to size.";
    if (body == "tap") cure = "Drill the hole first, and deep enough.";
    if (motion.overrun > 0) {
      cure = "It runs on past its depth while the spindle brakes: lower S, or tap less deep.";
    }
    if (body == "non-cutting centre") {
      cure = "Check the signs of Y and C, enter more gently, or use a centre-cutting tool.";
    }
    return fmt::format("{} {}", topic, cure);
  });
}

void Scene::check_fixtures(const Motion& motion, const shop::Tool& tool, std::string_view body,
                           StripSpan swept) {
  if (const auto contact = fixtures.contact(swept)) {
    collision(motion, tool, body, contact->name, contact->point);
  }
}

void Scene::check_spindle(const Motion& motion, const shop::Tool& tool, std::string_view spindle,
                          int direction, int wanted, Point point) {
  if (direction == wanted) return;
  const shop::Control& control = job.machine.control;
  const shop::SpindleCodes& codes = spindle == "main" ? control.turning : control.milling;
  log.add({direction == 0 ? "spindle_off" : "spindle_direction", tool.id, motion.line,
           in_section(point)},
          [&] {
            return fmt::format("{} cuts while the {} spindle {}. Start it with S and {}.", tool.id,
                               spindle, direction == 0 ? "stands" : "turns the wrong way",
                               wanted > 0 ? codes.forward : codes.reverse);
          });
}

void Scene::load(const Stretch& stretch, const shop::Station& station, const cutting::Measured& met,
                 const cutting::WearStep& worn) {
  const std::string& id = station.tool.id;
  for (const cutting::Check& check : met.overloads) {
    log.add({"overload", id + check.name, stretch.line, in_section(stretch.point), -check.margin()},
            [&] { return fmt::format("With {}, {}", id, cutting::describe(check)); });
  }
  check_tool_choice(station.tool, worn.speed, stretch.line, in_section(stretch.point), *this);
  cutting::WorkLoad on_work = met.on_work;
  if (station.tool.spins() && station.mount == shop::Mount::radial) {
    on_work.across = std::hypot(on_work.across, std::exchange(on_work.drill_thrust, 0));
  }
  if (judging) holding.bear(on_work, stretch.point, stretch.line);
  if (judging) {
    chatter_.cut(station.tool, met, worn, stretch.minutes, stretch.line, stretch.point);
  }
  cutting::Wear& sum = wear(station.number);
  const bool was_spent = sum.edge_used() > 1;
  sum.add(worn);
  if (sum.edge_used() > 1 && !was_spent) {
    log.add({"edge_life", id, stretch.line, in_section(stretch.point)}, [&] {
      const double life = cutting::taylor_life(cutting::life_law(job.material, station.tool),
                                               worn.speed, worn.feed, worn.depth);
      return fmt::format(
          "The edge of {} is used up in this block: at {:.0f} m/min in {} it lasts {} of cutting. "
          "Lower the speed, or stop before this pass with M0 (CHANGE THE EDGE OF T{}).",
          id, worn.speed, job.material.id,
          life < 1 ? fmt::format("{:.2g} s", 60 * life) : fmt::format("{:.0f} min", life),
          station.number);
    });
  }
  if (trace && trace->loads.size() < Trace::most_motions) {
    trace->loads.push_back({stretch.time, stretch.minutes, met.power, met.chip, sum.life_used()});
  }
}

cutting::Wear& Scene::wear(int station) {
  if (const auto known = wear_.find(station); known != wear_.end()) return known->second;
  const shop::Station* loaded = job.station(station);
  return wear_.try_emplace(station, job.material, loaded ? loaded->tool : shop::Tool{})
      .first->second;
}

void Scene::drop_loose_pieces(StripSpan removed, const shop::Tool& tool, int line) {
  holding.turned(removed, line);
  // A cut can only have divided the work if it has divided the metal right beside it.
  constexpr double beside = 1e-6;
  const double z0 = removed.front().z0;
  const double z1 = removed.back().z1;
  if (is_one_piece(work.envelope().strips(z0 - beside, z1 + beside))) return;
  if (const std::optional<double> gap = work.envelope().gap(z0, z1)) {
    part_at(*gap, {bounds(removed).low.r, *gap}, tool, line);
  }
  const std::vector<Strips> pieces = pieces_of(work.envelope().strips());
  const std::size_t held = held_piece(pieces, holding.jaws());
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i == held) continue;
    Strips fallen;
    work.turn(pieces[i], fallen);
    holding.came_loose({volume(pieces[i]), bounds(pieces[i])}, tool, line);
  }
}

void Scene::part_at(double gap, Point edge, const shop::Tool& tool, int line) {
  Workpiece piece = work.part_off(gap);
  const FreePiece freed{piece.volume(), piece.envelope().bounds()};
  const bool blade = tool.kind == shop::ToolKind::grooving;
  if (blade && !tool.insert.face) {
    holding.parted_off(freed, edge, line);
  } else {
    holding.came_loose(freed, tool, line);
  }
  // What falls while facing is scrap, like the chips.
  if (part_length_ ? gap > -*part_length_ / 2 : !blade) return;
  if (parted_ && part_length_) {
    set_aside_ += freed.volume;
    return;
  }
  if (parted_) set_aside_ += parted_->volume();
  parted_ = std::move(piece);
}

void Scene::drop_milled_pieces(const std::function<Blame(const Box&)>& blame) {
  if (!judging || work.round()) return;
  for (const FreePiece& piece : remove_free_pieces(work, holding.jaws())) {
    const Blame cut = blame(piece.box);
    holding.came_loose(piece, cut.tool, cut.line);
  }
}

void Scene::regrip(const Regrip& change) {
  if (!change.turn_over && !change.grip) return;
  ++setup_;
  if (change.turn_over) {
    // The program of the second end may be run without the one at the tailstock.
    if (job.tailstock_grip) setup_ = std::max<std::size_t>(setup_, 2);
    turn_over();
  }
  hold(change.grip.value_or(job.second_grip.value_or(grip())));
  begin_setup(fixtures.chuck_face() + job.machine.chuck.jaw_length,
              !change.grip && !job.second_grip);
}

void Scene::begin_setup(double jaw_front, bool grip_assumed) {
  const double raw = cutting::blank_eccentricity(job);
  chatter_.begin_setup(static_cast<int>(setup_) + 1);
  holding.clamp(
      {jaw_front, turns_.empty() ? raw : cutting::turned_eccentricity, grip_assumed,
       setup_ < job.chuck_settings.size() ? job.chuck_settings[setup_] : shop::ChuckSetting{}});
}

void Scene::turn_over() {
  if (parted_) {
    set_aside_ += work.volume();
    work = std::move(*parted_);
    parted_.reset();
  }
  turns_.push_back(part_length_ ? -*part_length_ : work.envelope().bounds().low.z);
  work.turn_over(turns_.back());
  if (gauge) gauge->turn_over();
}

void Scene::hold(double new_grip) {
  const Box all = work.envelope().bounds();
  const double length = all.high.z - all.low.z;
  const double held = std::min(new_grip, length);
  // The jaws close on the largest diameter that is between them.
  const double jaw_front = all.low.z + held;
  const Strips between =
      fill_box({{0, jaw_front - job.machine.chuck.jaw_length}, {all.high.r + 1, jaw_front}});
  const double radius = bounds(work.envelope().common(between)).high.r;
  fixtures.clamp(job.machine.chuck, {{radius, 0, length}, all.high.z, held});
}

Workpiece Scene::take_product() {
  Workpiece piece = std::move(parted_ ? *parted_ : work);
  for (auto z = turns_.rbegin(); z != turns_.rend(); ++z) piece.turn_over(*z);
  return piece;
}

double Scene::removed_volume() {
  return std::max(0.0,
                  raw_volume_ - work.volume() - (parted_ ? parted_->volume() : 0) - set_aside_);
}

}  // namespace turnmill::simulator
