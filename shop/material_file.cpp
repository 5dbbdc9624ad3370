#include "shop/detail/sources.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {
namespace {

TaylorLaw read_taylor(detail::Section section) {
  const TaylorLaw law{.c = section["c"].number({1, 1e40}),
                      .speed_exponent = section["speed_exponent"].number({0.5, 15}),
                      .feed_exponent = section["feed_exponent"].number({0, 10}),
                      .depth_exponent = section["depth_exponent"].number({0, 10}),
                      .speed = section["speed"].range(detail::any_speed),
                      .feed = section["feed"].range(detail::any_feed),
                      .depth = section["depth"].range(detail::any_size)};
  section.finish();
  return law;
}

}  // namespace

std::vector<std::string> shipped_materials() { return detail::shipped_ids("material"); }

std::vector<std::string> known_materials() { return detail::known_ids("material"); }

Material load_material(const std::string& source) {
  constexpr std::array<std::string_view, 6> groups{"P", "M", "K", "N", "S", "H"};
  const detail::Node root = detail::load_source("material", source);
  detail::Section file(root);
  Material material{
      .id = file["id"].text(),
      .description = file.text_or("description", ""),
      .source = file.text_or("source", ""),
      .iso_group = groups.at(file["iso_group"].choice<std::size_t>(groups)).front(),
      .kc11 = file["kc11"].number({10, 10'000, "N/mm²"}),
      .mc = file["mc"].number({0, 0.6}),
      .density = file["density"].number({100, 25'000, "kg/m³"}),
      .modulus = file["modulus"].number({500, 1e6, "N/mm²"}),
      .hardness = file["hardness"].number({1, 3000, "HV"}),
      .turning_speed = file["turning_speed"].range(detail::any_speed),
      .finishing_speed = file["finishing_speed"].range(detail::any_speed),
      .milling_speed = file["milling_speed"].range(detail::any_speed),
      .chip_factor = file.number_if("chip_factor", {0.05, 5}).value_or(1),
      .broken_chips = file.flag_or("broken_chips", false),
      .taylor = read_taylor(detail::Section(file["taylor"])),
  };
  if (file.find("kf11") || file.find("mf")) {
    material.kf11 = file["kf11"].number({1, 10'000, "N/mm²"});
    material.mf = file["mf"].number({0, 0.95});
  }
  for (const detail::Value& name : file.items("names")) name.text();
  file.finish();
  return material;
}

}  // namespace turnmill::shop
