#include "shop/detail/words.hpp"
#include "shop/job.hpp"

namespace turnmill::shop {

std::string_view name(Strategy strategy) {
  return detail::strategy_words.at(std::size_t(strategy));
}
std::string_view name(End end) { return detail::end_words.at(std::size_t(end)); }
std::string_view name(Stage stage) { return detail::stage_words.at(std::size_t(stage)); }
std::string_view name(Units units) { return detail::units_words.at(std::size_t(units)); }
std::string_view name(Objective objective) {
  return detail::objective_words.at(std::size_t(objective));
}
std::string_view name(ToolKind kind) { return detail::kind_words.at(std::size_t(kind)); }
std::string_view name(Duty duty) { return detail::duty_words.at(std::size_t(duty)); }
std::string_view name(Mount mount) { return detail::mount_words.at(std::size_t(mount)); }
std::string_view name(Dialect dialect) { return detail::dialect_words.at(std::size_t(dialect)); }
std::string_view name(MillingDirection direction) {
  return detail::direction_words.at(std::size_t(direction));
}
std::string_view name(Jaws jaws) { return detail::jaws_words.at(std::size_t(jaws)); }

}  // namespace turnmill::shop
