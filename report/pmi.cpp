#include "report/pmi.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>

#include "report/table.hpp"
#include "shop/error.hpp"
#include "shop/fits.hpp"

namespace turnmill::report {
namespace {

/// The least and greatest diameter, to a nanometre. Nothing for a fit that the tables lack.
std::optional<shop::Range> drawn_limits(const geometry::DrawnSize& size) {
  const auto limit = [&](double deviation) {
    return std::round((size.nominal + deviation) * 1e6) / 1e6;
  };
  if (size.fit.empty()) return shop::Range{limit(size.lower), limit(size.upper)};
  try {
    const shop::Range deviations = shop::fit_deviations(size.fit, size.nominal);
    return shop::Range{limit(deviations.min), limit(deviations.max)};
  } catch (const shop::InputError&) {
    return std::nullopt;
  }
}

std::string drawn_limits_text(const std::optional<geometry::DrawnSize>& size) {
  if (!size) return "";
  const std::optional<shop::Range> limits = drawn_limits(*size);
  return limits ? fmt::format("Ø{:.4f} to {:.4f}", limits->min, limits->max)
                : "an unknown fit: give its deviations as the feature's `tolerance` in the job";
}

std::string feature_ids_text(const std::vector<int>& ids) {
  std::string text;
  for (const int id : ids) text += fmt::format("{}{}", text.empty() ? "" : ", ", id);
  return text;
}

}  // namespace

Json drawn_size_json(const geometry::DrawnSize& size) {
  Json keys = Json::object();
  if (const auto limits = drawn_limits(size)) keys["limits"] = {limits->min, limits->max};
  if (!size.fit.empty()) keys["fit"] = size.fit;
  return keys;
}

std::string pmi_text(const geometry::Part& part) {
  std::vector<Row> sizes;
  std::vector<Row> unused;
  for (const geometry::PmiItem& item : part.pmi) {
    const std::string ids = feature_ids_text(item.features);
    if (item.is_feature_size) {
      const geometry::Feature& feature = part.features.at(item.features.at(0) - 1);
      sizes.push_back({ids, item.text, drawn_limits_text(feature.size)});
    } else {
      const std::string datums = feature_ids_text(item.datums);
      unused.push_back({ids, item.text + (datums.empty() ? "" : "; measured from " + datums)});
    }
  }
  std::string text;
  if (!sizes.empty()) text += "\nSizes from the PMI\n" + table({"id", "drawn", "limits"}, sizes);
  if (!unused.empty()) text += "\nPMI that is not used\n" + table({"id", "drawn"}, unused);
  return text;
}

Json pmi_json(const geometry::Part& part) {
  Json list = Json::array();
  for (const geometry::PmiItem& item : part.pmi) {
    list.push_back(
        {{"text", item.text}, {"features", item.features}, {"used", item.is_feature_size}});
    if (!item.datums.empty()) list.back()["datums"] = item.datums;
  }
  return list;
}

std::string pmi_text(const std::vector<geometry::Annotation>& annotations) {
  std::vector<Row> rows;
  rows.reserve(annotations.size());
  for (const geometry::Annotation& annotation : annotations) {
    rows.push_back({annotation.full_text(), drawn_limits_text(annotation.diameter)});
  }
  return rows.empty() ? "" : "PMI that is not used\n" + table({"drawn", "limits"}, rows);
}

Json pmi_json(const std::vector<geometry::Annotation>& annotations) {
  Json list = Json::array();
  for (const geometry::Annotation& annotation : annotations) {
    list.push_back(
        {{"text", annotation.full_text()}, {"features", Json::array()}, {"used", false}});
    if (annotation.diameter) list.back().update(drawn_size_json(*annotation.diameter));
  }
  return list;
}

}  // namespace turnmill::report
