// A STEP file may name the wrong unit. Only the part's size can give that away.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "geometry/part.hpp"

namespace turnmill::geometry {

/// Throws ReadError if no lathe could make a part whose `measure` ("diameter") is `size` mm.
void require_plausible_size(const std::filesystem::path& file, const std::string& measure,
                            double size, double least);

/// A warning, if the part can exist but its sizes suggest that inches and millimetres were mixed
/// up.
std::optional<std::string> unit_doubt(const Part& part);

}  // namespace turnmill::geometry
