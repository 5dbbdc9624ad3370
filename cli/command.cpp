#include "cli/command.hpp"

#include <charconv>
#include <cmath>

#include "geometry/part.hpp"
#include "postprocessors/post.hpp"
#include "shop/error.hpp"

namespace turnmill::cli {
namespace {

template <typename Number>
std::optional<Number> parsed(const std::optional<std::string>& text, const std::string& name,
                             const char* wanted) {
  if (!text) return std::nullopt;
  Number value{};
  const char* const end = text->data() + text->size();
  const auto [stop, fault] = std::from_chars(text->data(), end, value);
  if (fault != std::errc() || stop != end || !std::isfinite(static_cast<double>(value))) {
    throw shop::InputError(name + ": '" + *text + "' is not " + wanted + ".");
  }
  return value;
}

}  // namespace

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  const std::vector<std::string> values = all(name);
  if (values.empty()) return std::nullopt;
  return values.back();
}

std::optional<double> Arguments::number(const std::string& name) const {
  return parsed<double>(text(name), name, "a number");
}

std::optional<int> Arguments::integer(const std::string& name) const {
  return parsed<int>(text(name), name, "a whole number");
}

std::string Outcome::json_text() const {
  report::Json whole = json;
  if (exit != ExitCode::done) whole["error"] = error;
  return whole.dump(2, ' ', false, report::Json::error_handler_t::replace);
}

Outcome caught(const std::function<Outcome()>& work) {
  try {
    return work();
  } catch (const geometry::ShapeError& error) {
    return {.exit = ExitCode::refused, .error = error.what()};
  } catch (const postprocessors::PostError& error) {
    return {.exit = ExitCode::refused, .error = error.what()};
  } catch (const std::bad_alloc&) {
    return {.exit = ExitCode::bad_input, .error = "There is not enough memory for this input."};
  } catch (const std::exception& error) {
    return {.exit = ExitCode::bad_input, .error = error.what()};
  }
}

shop::JobOptions shop_options(const Arguments& arguments) {
  return {.machine = arguments.text("--machine"),
          .material = arguments.text("--material"),
          .tools = arguments.text("--tools"),
          .stock = arguments.text("--stock"),
          .strategy = arguments.text("--strategy"),
          .units = arguments.text("--units"),
          .solid = arguments.integer("--solid"),
          .objective = arguments.text("--objective"),
          .parts_per_edge = arguments.integer("--parts-per-edge"),
          .replan = arguments.has("--replan")};
}

}  // namespace turnmill::cli
