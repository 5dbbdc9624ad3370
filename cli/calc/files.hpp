// The options with which a model writes its points and draws them.
#pragma once

#include <fmt/core.h>

#include "cli/calc/model.hpp"
#include "cli/output.hpp"

namespace turnmill::cli::calc {

inline constexpr Input csv_input{"--csv", "A file to write the points to"};
inline constexpr Input svg_input{"--svg", "A file to draw them in"};

template <typename Data>
void write_files(report::Sheet& sheet, Inputs& inputs, const Data& data,
                 std::string (*csv)(const Data&), std::string (*svg)(const Data&)) {
  const std::string table = inputs.has("--csv") ? csv(data) : "";
  require_harmless({{"--csv", inputs.text_if("--csv"), Format::csv},
                    {"--svg", inputs.text_if("--svg"), Format::svg}});
  for (const auto& [kind, render] : {std::pair("csv", csv), std::pair("svg", svg)}) {
    const std::optional<std::string> path = inputs.text_if(fmt::format("--{}", kind));
    if (!path) continue;
    write_whole(*path, render == csv ? table : render(data));
    sheet.add(kind, *path);
  }
  if (!inputs.has("--csv") && !inputs.has("--svg")) {
    sheet.postscript = "--csv FILE and --svg FILE write the points and draw them.\n";
  }
}

}  // namespace turnmill::cli::calc
