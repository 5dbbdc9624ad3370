// Which tool stands in which station, and which one is in use.
#pragma once

#include <optional>
#include <vector>

#include "planner/operations/task.hpp"

namespace turnmill::planner {

class Magazine {
 public:
  /// Starts from the job's stations, which stay, or from the machine's, which may be replaced.
  explicit Magazine(const shop::Job& job);

  enum class Place {
    in_plan,        ///< An operation uses it already, or the job gives it a station.
    loaded,         ///< It is in the machine's default set-up.
    empty_station,  ///< It can go into a station that holds nothing.
    another_tools,  ///< It would push a tool of the default set-up out.
    none,
  };

  /// Where `tool` is or would go, if it is held at the B angle `b`.
  Place place_for(const shop::Tool& tool, double b) const;
  /// The time to go from the tool in use to that one.
  double change_time(const shop::Tool& tool, double b) const;
  /// Gives the toolpath's tool its station, and makes it the one in use.
  void load(Toolpath& toolpath);
  /// The job's own stations and those that were used, by number.
  std::vector<shop::Station> stations() const;

 private:
  static shop::Mount mount_of(double b) {
    return b == 0 ? shop::Mount::axial : shop::Mount::radial;
  }
  bool holds(const shop::Station& station, const shop::Tool& tool, shop::Mount mount) const;
  std::optional<int> number_for(const shop::Tool& tool, shop::Mount mount) const;

  const shop::Machine* machine_;
  std::vector<shop::Station> taken_;
  std::vector<shop::Station> spare_;  ///< Of the machine's default set-up, and not used so far.
  std::optional<shop::Station> in_use_;
};

}  // namespace turnmill::planner
