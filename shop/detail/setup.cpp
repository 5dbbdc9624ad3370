#include "shop/detail/setup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "shop/detail/words.hpp"
#include "shop/files.hpp"

namespace turnmill::shop::detail {

namespace {

constexpr Bounds any_clamp_force{100, 1e7, "N"};

}  // namespace

Chuck read_chuck(Section section) {
  const Range grip = section["grip_diameter"].range(size_or_zero);
  const double diameter = section["diameter"].number(any_size);
  const double force = section["clamp_force"].number(any_clamp_force);
  const Chuck chuck{
      .radius = diameter / 2,
      .body_length = section["body_length"].number(any_size),
      .bore_radius = section["bore"].number({0, diameter, "mm"}) / 2,
      .jaw_length = section["jaw_length"].number(any_size),
      .jaw_height = section["jaw_height"].number(any_size),
      .grip_radius = {grip.min / 2, grip.max / 2},
      .clamp_force = force,
      .friction = section["friction"].number({0.01, 1}),
      .jaw_mass = section["jaw_mass"].number({0, 1000, "kg"}),
      .max_rpm = section["max_rpm"].number(any_rpm),
      .max_mass = section["max_mass"].number({0.001, 1e5, "kg"}),
      .min_clamp_force = section.number_if("min_clamp_force", {1, force, "N"}).value_or(0),
      .max_unbalance = section.number_if("max_unbalance", {1, 1e6, "N"}).value_or(0),
  };
  section.finish();
  return chuck;
}

std::string chuck_text(const Chuck& chuck) {
  std::string text = fmt::format(
      "  diameter: {}\n  body_length: {}\n  bore: {}\n  jaw_length: {}\n  jaw_height: {}\n"
      "  grip_diameter: [{}, {}]\n  clamp_force: {}\n  friction: {}\n  jaw_mass: {}\n"
      "  max_rpm: {}\n  max_mass: {}\n",
      2 * chuck.radius, chuck.body_length, 2 * chuck.bore_radius, chuck.jaw_length,
      chuck.jaw_height, 2 * chuck.grip_radius.min, 2 * chuck.grip_radius.max, chuck.clamp_force,
      chuck.friction, chuck.jaw_mass, chuck.max_rpm, chuck.max_mass);
  if (chuck.min_clamp_force > 0)
    text += fmt::format("  min_clamp_force: {}\n", chuck.min_clamp_force);
  if (chuck.max_unbalance > 0) text += fmt::format("  max_unbalance: {}\n", chuck.max_unbalance);
  return text;
}

std::vector<ChuckSetting> read_chuck_settings(const std::vector<Value>& items, const Chuck& chuck) {
  std::vector<ChuckSetting> settings;
  for (const Value& item : items) {
    Section section(item);
    ChuckSetting& setting = settings.emplace_back();
    setting.clamp_force = section.number_if("clamp_force", any_clamp_force);
    if (setting.clamp_force > chuck.clamp_force) {
      section["clamp_force"].fail(fmt::format(
          "is more than the chuck's {:g} N. Lower it, or remove it.", chuck.clamp_force));
    }
    setting.max_rpm = section.number_if("max_rpm", {1, any_rpm.max, "rpm"});
    if (const auto jaws = section.find("jaws")) setting.jaws = jaws->choice<Jaws>(jaws_words);
    setting.liner = section.flag_or("liner", false);
    section.finish();
  }
  return settings;
}

std::string chuck_settings_text(const std::vector<ChuckSetting>& settings) {
  std::string text;
  for (const ChuckSetting& setting : settings) {
    text += fmt::format("  - liner: {}\n", setting.liner);
    if (setting.jaws) text += fmt::format("    jaws: {}\n", name(*setting.jaws));
    if (setting.clamp_force) text += fmt::format("    clamp_force: {}\n", *setting.clamp_force);
    if (setting.max_rpm) text += fmt::format("    max_rpm: {}\n", *setting.max_rpm);
  }
  return text;
}

const Tool& named_tool(const Value& id, const std::vector<Tool>& tools) {
  const std::string wanted = id.text();
  std::vector<std::string> ids;
  for (const Tool& tool : tools) {
    if (tool.id == wanted) return tool;
    ids.push_back(tool.id);
  }
  const auto near = nearest_word(wanted, ids);
  id.fail(fmt::format("names '{}', which is not in the tool library. {}", wanted,
                      near ? "Did you mean '" + *near + "'?" : "See 'turnmill list tools'."));
}

std::vector<Station> read_stations(const std::vector<Value>& items, const Machine& machine,
                                   const std::vector<Tool>& tools) {
  if (items.empty()) return {};
  std::vector<Tool> known = tools;
  const std::vector<Tool> shipped = load_tools();
  known.insert(known.end(), shipped.begin(), shipped.end());
  std::vector<Station> stations;
  for (const Value& item : items) {
    Section section(item);
    constexpr int most_stations = 9999;
    Station station{section["number"].integer(1, most_stations),
                    named_tool(section["tool"], known)};
    if (station.number > machine.station_count) {
      section["number"].fail(fmt::format(
          "is {}, but {} has {} stations. Renumber it; from a job, `stations` may also be deleted.",
          station.number, machine.id, machine.station_count));
    }
    if (std::ranges::count(stations, station.number, &Station::number) > 0) {
      section["number"].fail(
          fmt::format("{} is used twice. Give each tool its own station.", station.number));
    }
    const Tool& tool = station.tool;
    const bool along_z = tool.spins() ? tool.kind != ToolKind::mill : tool.along_z();
    station.mount = along_z ? Mount::axial : Mount::radial;
    if (const auto mount = section.find("mount")) {
      if (!tool.spins() && mount->choice<Mount>(mount_words) != station.mount) {
        mount->fail("does not suit " + tool.id +
                    ": a bar or face blade is axial, an outside tool radial.");
      }
      station.mount = mount->choice<Mount>(mount_words);
    }
    section.finish();
    stations.push_back(std::move(station));
  }
  return stations;
}

}  // namespace turnmill::shop::detail
