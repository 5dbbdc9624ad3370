// What an ISO 1832 code says of an insert's outline.
#pragma once

#include <optional>
#include <string>

namespace turnmill::shop::detail {

struct InsertCode {
  double point_angle = 0;  ///< Degrees; 0 if it is round.
  double edge_length = 0;  ///< The diameter, if it is round.
  double corner_radius = 0;
};

/// The code holds a size that is cut down to whole millimetres, but most inserts are drawn round a
/// circle in inches: the 12 of RNMG120400 stands for 12.7 mm.
struct InsertReadings {
  InsertCode standard;
  InsertCode literal;  ///< With the size as written, which some makers' round inserts have.
};

/// Four letters, the first the shape; then two characters each for size, thickness and corner.
/// Nothing if `code` is not of that form.
std::optional<InsertReadings> decode_insert(std::string code);

}  // namespace turnmill::shop::detail
