// The answer of a calculation, as plain data that is shown as text or as JSON.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cutting/checks/check.hpp"
#include "report/json.hpp"

namespace turnmill::report {

using Value = std::variant<double, int, bool, std::string>;

/// The key names it in JSON and, with spaces for underscores, in text.
struct Figure {
  std::string key;
  Value value;
  std::string unit;
  std::string note;  ///< For the text only.
};

/// In JSON, an array of objects. All rows have the same keys.
struct Listing {
  std::string key;
  std::vector<std::vector<Figure>> rows;
};

struct Sheet {
  std::vector<Figure> figures;
  std::vector<Listing> listings;
  cutting::Checks checks;
  std::vector<std::string> assumed;
  std::vector<std::string> warnings;
  std::string postscript;  ///< For the text only.

  /// Throws cutting::DomainError for a value that is no finite number.
  void add(const std::string& key, Value value, std::string unit = "", std::string note = "");
  void add_if(const std::string& key, std::optional<double> value, std::string unit = "",
              std::string note = "");
};

std::string sheet_text(const Sheet& sheet);
Json sheet_json(const Sheet& sheet);

}  // namespace turnmill::report
