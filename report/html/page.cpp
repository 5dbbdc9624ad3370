#include "report/html/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/drawing.hpp"
#include "report/html/sections.hpp"
#include "report/markup.hpp"

namespace turnmill::report {
namespace {

std::string drawings_html(const Dossier& dossier) {
  std::string html = fmt::format(
      "<section id='drawing'><h2>Half-section</h2>\n"
      "<p class='soft'>Sizes are in {}. Rings number the features, and # the operations, whose "
      "feeds are "
      "drawn at the tool's reference point. The stock is dashed.</p>\n",
      dossier.length_unit());
  for (std::size_t i = 0; i < dossier.programs.size(); ++i) {
    html += fmt::format("<h3>{}</h3>{}", escaped(dossier.programs[i].name),
                        setup_drawing(dossier, i, Toolpaths::drawn));
  }
  return html + "</section>\n";
}

}  // namespace

bool Dossier::turned_over(std::size_t program) const {
  const auto so_far = std::span(result.trace.programs).first(program + 1);
  return std::ranges::count_if(so_far, [](const auto& each) { return each.regrip.turn_over; }) %
             2 ==
         1;
}

std::string setup_drawing(const Dossier& dossier, std::size_t program, Toolpaths toolpaths) {
  const simulator::Playback& playback = dossier.playback;
  const auto first_of = [&](std::size_t number) {
    return std::ranges::lower_bound(playback.frames, number, {},
                                    &simulator::Playback::Frame::program);
  };
  const std::span frames(first_of(program), first_of(program + 1));
  std::optional<geometry::Part> turned;
  Drawing drawing{dossier.part, playback.sections[frames.front().stock.sections.front()]};
  drawing.units = dossier.job.units;
  if (dossier.part && dossier.turned_over(program))
    drawing.part = &turned.emplace(flipped(*dossier.part));
  for (const simulator::Playback::Frame& frame : frames) {
    if (playback.holdings[frame.holding].size() > drawing.holding.size())
      drawing.holding = playback.holdings[frame.holding];
  }
  for (std::size_t i = 0; i < dossier.passages.size() && toolpaths == Toolpaths::drawn; ++i) {
    if (dossier.passages[i].program == program)
      drawing.paths.push_back({static_cast<int>(i) + 1, dossier.passages[i]});
  }
  return fmt::format("<div class='drawing'>{}</div>\n", drawing_svg(drawing));
}

std::string report_html(const Dossier& dossier) {
  const bool sheet = dossier.plan != nullptr && dossier.result.clean();
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang='en' data-units='{units}'>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>
<meta http-equiv='Content-Security-Policy' content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel='icon' href='data:,'>
<title>{title} · turnmill</title>
<style>{style}</style>
<nav><b>turnmill</b><a href='#verdict'>Verdict</a><a href='#playback'>Playback</a><a href='#drawing'>Half-section</a><a href='#operations'>Operations</a>{link}</nav>
<main>
{verdict}{playback}{drawings}{operations}{sheet}</main>
<script type='text/plain' id='data'>{data}</script>
<script>{script}</script>
</html>
)",
      fmt::arg("title", escaped(dossier.part ? dossier.part->name : dossier.programs.front().name)),
      fmt::arg("units", name(dossier.job.units)), fmt::arg("style", viewer_style()),
      fmt::arg("link", sheet ? "<a href='#sheet'>Set-up sheet</a>" : ""),
      fmt::arg("verdict", verdict_html(dossier)), fmt::arg("playback", playback_html(dossier)),
      fmt::arg("drawings", drawings_html(dossier)),
      fmt::arg("operations", operations_html(dossier)),
      fmt::arg("sheet", sheet ? setup_sheet_html(dossier, *dossier.plan) : ""),
      fmt::arg("data", playback_data(dossier)), fmt::arg("script", viewer_script()));
}

}  // namespace turnmill::report
