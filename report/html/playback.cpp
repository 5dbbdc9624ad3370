#include <fmt/core.h>

#include "report/html/sections.hpp"

namespace turnmill::report {

std::string playback_html(const Dossier& dossier) {
  std::string speeds;
  // At first, the speed that plays it all in about a minute.
  bool chosen = false;
  for (const int speed : {1, 2, 5, 10, 20, 50, 200}) {
    const bool fits = !chosen && (speed >= dossier.result.cycle_time || speed == 200);
    speeds += fmt::format("<option value='{0}'{1}>{0}×</option>", speed, fits ? " selected" : "");
    chosen = chosen || fits;
  }
  return fmt::format(
      R"(<section id='playback'><h2>Playback</h2>
<noscript><p>The playback needs JavaScript.</p></noscript>
<div class='playback'><div>
<p id='no-webgl' hidden>This browser has no WebGL, so there is no 3D view. All else works.</p>
<div id='stage'><canvas id='canvas' tabindex='0' role='img' aria-label='The machine in 3D. Arrow keys turn the view; plus and minus zoom.'></canvas>
<ul id='legend' hidden><li><i style='background:#d64000'></i>gouge of over {gouge}</li><li><i style='background:#0059bf'></i>excess over the tolerance, {tolerance}</li><li><i style='background:#8cbfeb'></i>excess over half of it</li><li><i style='background:#ccd1d6'></i>on size</li><li class='soft'>Dots are faults off the axis.</li></ul>
<div id='view-options'><label><input type='checkbox' id='show-section'> Cut open</label>
<label{part}><input type='checkbox' id='show-part'> Part</label>
<label><input type='checkbox' id='show-chuck' checked> Chuck</label>
<label><input type='checkbox' id='show-path' checked> Toolpath</label>
<label{part}><input type='checkbox' id='show-finish'> Gouge and excess</label>
<button id='view-reset'>Reset view</button></div></div>
<div class='transport'><button id='play' disabled>Play</button>
<input type='range' id='scrub' max='1000' value='0' aria-label='Time' disabled><span id='clock'></span>
<select id='speed' aria-label='Speed'>{speeds}</select></div>
<p id='readout' class='soft'></p>
</div><div><select id='program' aria-label='Program'></select>
<div id='listing' tabindex='0' role='listbox' aria-label='G-code. Arrow keys step through it.'><div id='listing-rows'></div></div>
</div></div></section>
)",
      fmt::arg("gouge", shop::size_text(0.01, dossier.job.units)),
      fmt::arg("tolerance", shop::size_text(dossier.job.tolerance, dossier.job.units)),
      fmt::arg("part", dossier.part ? "" : " hidden"), fmt::arg("speeds", speeds));
}

}  // namespace turnmill::report
