#include "cutting/milling/cbn.hpp"

namespace turnmill::cutting {

std::optional<CbnData> cbn_data(const shop::Material& material) {
  // The rows' borders in Vickers hardness.
  constexpr double hrc_32 = 318;
  constexpr double hrc_52 = 544;
  constexpr double hrc_61 = 720;
  constexpr double hb_270 = 284;  // Iron between the two rows takes the slower one.
  const double hardness = material.hardness;
  if (material.iso_group == 'K') {
    if (hardness <= hb_270)
      return CbnData{"iron, 160-270 HB", {785, 1178}, {628, 785}, {0.25, 0.4}, {0.8, 1.6}};
    return CbnData{"iron, 400-600 HB", {491, 628}, {393, 491}, {0.25, 0.4}, {0.4, 1.6}};
  }
  if (material.iso_group != 'P' && material.iso_group != 'H') return std::nullopt;
  if (hardness < hrc_32)
    return CbnData{"steel under 32 HRC", {314, 491}, {314, 491}, {0.25, 0.4}, {0.8, 1.6}};
  if (hardness < hrc_52)
    return CbnData{"steel, 32-52 HRC", {247, 393}, {247, 393}, {0.2, 0.4}, {0.8, 1.6}};
  if (hardness <= hrc_61)
    return CbnData{"steel, 52-61 HRC", {196, 314}, {196, 314}, {0.2, 0.4}, {0.4, 0.8}};
  return CbnData{"steel over 61 HRC", {124, 196}, {124, 196}, {0.15, 0.4}, {0.2, 0.8}};
}

std::optional<CbnData> cbn_data(const shop::Tool& tool, const shop::Material& material) {
  return tool.cbn ? cbn_data(material) : std::nullopt;
}

}  // namespace turnmill::cutting
