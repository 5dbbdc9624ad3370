// What `inspect` shows of a model's PMI.
#pragma once

#include <string>
#include <vector>

#include "geometry/part.hpp"
#include "geometry/pmi/annotation.hpp"
#include "report/json.hpp"

namespace turnmill::report {

/// The keys `limits` and `fit`, as far as `size` has them.
Json drawn_size_json(const geometry::DrawnSize& size);

/// Empty for a part without PMI.
std::string pmi_text(const geometry::Part& part);
Json pmi_json(const geometry::Part& part);

/// The PMI of a file that gives no part, and so no features.
std::string pmi_text(const std::vector<geometry::Annotation>& annotations);
Json pmi_json(const std::vector<geometry::Annotation>& annotations);

}  // namespace turnmill::report
