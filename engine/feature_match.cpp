#include "engine/feature_match.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>
#include <set>
#include <tuple>

namespace turnmill::engine {
namespace {

using shop::RecordedFeature;

/// Two exports of one model agree to this, mm. A record is written to a micrometre.
constexpr double same_size = 0.005;
/// The middle of a feature's faces is found less exactly than its sizes.
constexpr double same_centre = 0.05;

bool alike(double a, double b) { return std::abs(a - b) <= same_size; }
double length_of(const RecordedFeature& f) { return f.to[1] - f.from[1]; }
std::complex<double> centre_of(const RecordedFeature& f) { return {f.centre[0], f.centre[1]}; }

double overall_length(const PartRecord& record) {
  double back = 0;
  for (const RecordedFeature& f : record) back = std::min({back, f.from[1], f.to[1]});
  return -back;
}

/// As `geometry::flipped` does it to a part.
PartRecord end_for_end(PartRecord record) {
  const double length = overall_length(record);
  for (RecordedFeature& f : record) {
    std::swap(f.from, f.to);
    f.from[1] = -length - f.from[1];
    f.to[1] = -length - f.to[1];
    f.centre[1] = -f.centre[1];
  }
  return record;
}

/// How two features of one kind agree.
struct Agreement {
  bool radii = false;
  bool length = false;
  bool place = false;     ///< Both ends, measured from the part's front or from its back.
  bool overlaps = false;  ///< Along the axis.
  bool centre = false;

  bool exact() const { return radii && place && centre; }
};

class Matcher {
 public:
  Matcher(const PartRecord& earlier, const PartRecord& revised)
      : earlier_(earlier),
        revised_(revised),
        growth_(overall_length(revised) - overall_length(earlier)) {}

  FeatureMatch run() {
    find_turn();
    // From the surest sign to the weakest, so that a doubtful one picks only among what is left.
    pair_up(1, [](const Agreement& a) { return a.exact(); });
    pair_up(0.7, [](const Agreement& a) { return a.radii && a.length && a.centre; });
    pair_up(0.5, [](const Agreement& a) { return a.place && a.centre; });
    pair_up(0.5, [](const Agreement& a) { return a.radii && a.overlaps && a.centre; });
    pair_up(0.3, [](const Agreement& a) { return a.radii && a.length; });
    pair_up(0.1, [](const Agreement& a) { return a.overlaps && a.centre; });
    return match_;
  }

 private:
  std::optional<Agreement> agreement(const RecordedFeature& a, const RecordedFeature& b) const {
    // A face that looks the other way is another face.
    const bool is_face = alike(length_of(a), 0);
    if (a.kind != b.kind || (is_face && (a.to[0] - a.from[0]) * (b.to[0] - b.from[0]) < 0))
      return std::nullopt;
    Agreement found{alike(a.from[0], b.from[0]) && alike(a.to[0], b.to[0]),
                    alike(length_of(a), length_of(b))};
    for (const double shift : {0.0, growth_}) {
      const double from = b.from[1] + shift;
      const double to = b.to[1] + shift;
      found.place = found.place || (alike(a.from[1], from) && alike(a.to[1], to));
      found.overlaps =
          found.overlaps || std::min(std::max(a.from[1], a.to[1]), std::max(from, to)) -
                                    std::max(std::min(a.from[1], a.to[1]), std::min(from, to)) >
                                same_size;
    }
    found.centre = std::abs(turn_ * centre_of(a) - centre_of(b)) <= same_centre;
    return found;
  }

  /// The model may also have been turned about its axis. Takes the turn that brings most features
  /// home, and none where that does as well.
  void find_turn() {
    const auto at_home = [&] {
      return std::ranges::count_if(earlier_, [&](const RecordedFeature& a) {
        return std::ranges::any_of(revised_, [&](const RecordedFeature& b) {
          const std::optional<Agreement> found = agreement(a, b);
          return found && found->radii && found->centre;
        });
      });
    };
    constexpr int most_turns = 100;
    auto most = at_home();
    std::complex<double> best = turn_;
    int tried = 0;
    for (const RecordedFeature& a : earlier_) {
      for (const RecordedFeature& b : revised_) {
        if (most == std::ssize(earlier_) || tried >= most_turns) break;
        const double distance = std::abs(centre_of(a));
        if (a.kind != b.kind || distance < same_centre ||
            std::abs(distance - std::abs(centre_of(b))) > same_centre) {
          continue;
        }
        ++tried;
        turn_ = std::polar(1.0, std::arg(centre_of(b)) - std::arg(centre_of(a)));
        if (const auto count = at_home(); count > most)
          std::tie(most, best) = std::pair(count, turn_);
      }
    }
    turn_ = best;
  }

  /// Pairs the features that are left and that pass `test` with each other and with no third.
  template <typename Test>
  void pair_up(double likeness, Test test) {
    std::map<int, std::vector<std::pair<int, Agreement>>> partners;
    std::map<int, int> suitors;
    for (const RecordedFeature& a : earlier_) {
      if (match_.found.contains(a.id)) continue;
      for (const RecordedFeature& b : revised_) {
        const std::optional<Agreement> found =
            taken_.contains(b.id) ? std::nullopt : agreement(a, b);
        if (!found || !test(*found)) continue;
        partners[a.id].emplace_back(b.id, *found);
        ++suitors[b.id];
      }
    }
    for (auto& [id, options] : partners) {
      // Twins that a record cannot tell apart keep their ids.
      const auto own =
          std::ranges::find(options, id, [](const auto& option) { return option.first; });
      const bool keeps_id = own != options.end() && own->second.exact();
      const auto& [other, found] = keeps_id ? *own : options.front();
      if (!keeps_id && (options.size() > 1 || suitors[other] > 1)) continue;
      match_.found[id] = {other, !found.radii || !found.length, !found.place || !found.centre};
      match_.likeness += likeness;
      taken_.insert(other);
    }
  }

  const PartRecord& earlier_;
  const PartRecord& revised_;
  double growth_;
  std::complex<double> turn_ = 1;
  std::set<int> taken_;
  FeatureMatch match_;
};

}  // namespace

PartRecord record_of(const geometry::Part& part) {
  PartRecord record;
  for (const geometry::Feature& feature : part.features) {
    RecordedFeature& entry = record.emplace_back(
        RecordedFeature{feature.id,
                        fmt::format("{} {}", name(feature.side), name(feature.kind)),
                        {feature.radius, feature.z_min},
                        {feature.radius, feature.z_max},
                        centre_across(feature, part)});
    if (feature.path.empty()) continue;
    entry.from = {feature.path.front().start.r, feature.path.front().start.z};
    entry.to = {feature.path.back().end.r, feature.path.back().end.z};
  }
  return record;
}

FeatureMatch match_features(const PartRecord& earlier, const PartRecord& revised,
                            bool turned_over) {
  FeatureMatch match = Matcher(earlier, turned_over ? end_for_end(revised) : revised).run();
  match.turned_over = turned_over;
  return match;
}

}  // namespace turnmill::engine
