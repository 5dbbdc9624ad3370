// The parts of the page.
#pragma once

#include "report/html/page.hpp"

namespace turnmill::report {

std::string verdict_html(const Dossier& dossier);
/// The controls that viewer/ brings to life, and the data that it reads.
std::string playback_html(const Dossier& dossier);
std::string playback_data(const Dossier& dossier);
std::string operations_html(const Dossier& dossier);
std::string setup_sheet_html(const Dossier& dossier, const process::Plan& plan);

/// Power, chip and tool life, from the dry run.
std::string load_plots(const Passage& passage, const process::Operation* operation);
/// A tooth's trace and its path, the working angles and the surface, from the models.
std::string turn_mill_plots(const cutting::TurnMillCut& cut, const shop::Tool& tool);

enum class Toolpaths { drawn, left_out };
std::string setup_drawing(const Dossier& dossier, std::size_t program, Toolpaths toolpaths);

// The build makes these of viewer/.
std::string_view viewer_script();
std::string_view viewer_style();

}  // namespace turnmill::report
