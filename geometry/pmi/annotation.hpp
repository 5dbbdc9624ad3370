// AP242's semantic PMI, before it is tied to a part's features.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "geometry/part.hpp"

namespace turnmill::geometry {

/// A dimension or a geometric tolerance. Faces are the labels of their STEP entities.
struct Annotation {
  std::string text;     ///< As a drawing says it.
  std::string problem;  ///< Why it cannot be used, if the file alone shows that.
  std::vector<int> faces;
  std::vector<int> datum_faces;       ///< Of a run-out.
  std::optional<DrawnSize> diameter;  ///< Of a toleranced diameter, or twice such a radius.

  std::string full_text() const { return problem.empty() ? text : text + ": " + problem; }
};

/// Reads the PMI of a STEP file's text and takes it out, so that no fault in it can stop the
/// reading of the solid. What is not understood gives an annotation that says so.
std::vector<Annotation> extract_annotations(std::string& step);

/// The PMI of any STEP file, whatever its shape. Throws ReadError.
std::vector<Annotation> read_annotations(const std::filesystem::path& file);

}  // namespace turnmill::geometry
