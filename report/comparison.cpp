#include "report/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "process/legs.hpp"
#include "report/phrases.hpp"
#include "report/table.hpp"

namespace turnmill::report {
namespace {

using process::Operation;
using process::Stage;
using shop::Strategy;

/// What one strategy does to one feature, or to the part.
struct Score {
  Strategy strategy = Strategy::turning;
  std::string reason;  ///< Why there are no figures.
  double time = 0;
  double volume = 0;
  double power = 0;
  double roughness = 0;
  std::map<std::string, double> edges;  ///< The life used of each tool.
  double cost = 0;
  double longest = 0;
  std::string binding;  ///< In the operation that takes longest.
  std::size_t unmachined = 0;

  double rate() const { return time > 0 ? volume / time : 0; }
  double parts_per_edge() const {
    double most = 1.0 / cutting::Wear::most_parts;
    for (const auto& [tool, used] : edges) most = std::max(most, used);
    return 1 / most;
  }

  void add(const Operation& operation, double minutes, double share, const shop::Job& job) {
    cutting::Wear wear(job.material, operation.toolpath.station.tool);
    for (const cutting::WearStep& step : operation.wear) wear.add(step);
    time += share * minutes;
    volume += share * operation.removed_volume;
    edges[operation.toolpath.station.tool.id] += share * wear.life_used();
    // The price of an edge has the time of its change in it.
    const auto stops = static_cast<double>(process::leg_count(operation) - 1);
    cost += share * (job.economy.price_of_time(minutes - stops * job.economy.edge_change_time) +
                     wear.life_used() * job.economy.price_of_life(operation.toolpath.station.tool));
    for (const cutting::Check& check : operation.checks) {
      if (check.name.ends_with(" power")) power = std::max(power, check.value);
      if (check.name == "roughness" && operation.stage == Stage::finish)
        roughness = std::max(roughness, check.value);
    }
    if (minutes > longest) binding = cutting::binding(operation.checks).name;
    longest = std::max(longest, minutes);
  }
};

struct Contest {
  int feature = 0;  ///< 0 for the part.
  Stage stage = Stage::rough;
  std::string title;
  std::vector<Score> scores;
  bool by_cost = false;  ///< Else by time.

  /// Roughing cuts differ in what they take, so they go by what they take for the money or time.
  const Score* winner() const {
    const auto rank = [this](const Score& s) {
      const double spent = by_cost ? s.cost : s.time;
      return std::tuple(
          !s.reason.empty() || s.strategy == Strategy::automatic, s.unmachined,
          feature > 0 && stage == Stage::rough && spent > 0 ? -s.volume / spent : spent);
    };
    const Score& best = *std::ranges::min_element(scores, {}, rank);
    return best.reason.empty() ? &best : nullptr;
  }
};

/// An operation on several features is shared out by their areas.
double share_of(int id, const Operation& operation, const geometry::Part& part) {
  double own = 0;
  double all = 0;
  for (const geometry::Feature& feature : part.features) {
    if (std::ranges::count(operation.features, feature.id) == 0) continue;
    double area = 1e-9;
    for (const geometry::Segment& segment : feature.path)
      area += segment.length() * segment.at(0.5).r;
    all += area;
    if (feature.id == id) own = area;
  }
  return own > 0 ? own / all : 0;
}

Score feature_score(const Entrant& entrant, int id, Stage stage) {
  Score score{entrant.strategy, entrant.error.empty() ? "" : "its plan is refused."};
  std::string against;
  for (std::size_t i = 0; i < entrant.passages.size() && score.reason.empty(); ++i) {
    const Operation& operation = entrant.plan.operations[i];
    const double share = share_of(id, operation, entrant.plan.part);
    if (share == 0 || operation.stage != stage || operation.process != process::Process::profile)
      continue;
    if (operation.strategy == entrant.strategy)
      score.add(operation, entrant.passages[i].minutes(), share, entrant.plan.job);
    for (const process::Rejection& r : operation.rejected) {
      if (against.empty() && r.strategy == entrant.strategy && (r.feature == id || r.feature == 0))
        against = r.reason;
    }
  }
  if (score.reason.empty() && score.time == 0)
    score.reason = against.empty() ? "it makes no cut for this feature alone." : against;
  return score;
}

Score part_score(const Entrant& entrant) {
  Score score{entrant.strategy, entrant.error};
  if (!score.reason.empty()) return score;
  const process::Plan& plan = entrant.plan;
  bool used = entrant.strategy == Strategy::automatic || entrant.strategy == Strategy::turning;
  for (std::size_t i = 0; i < entrant.passages.size(); ++i) {
    const Operation& operation = plan.operations[i];
    score.add(operation, entrant.passages[i].minutes(), 1, plan.job);
    used = used || (operation.process == process::Process::profile &&
                    operation.strategy == entrant.strategy);
  }
  if (!used) return {entrant.strategy, "it is valid on no feature."};
  score.time = entrant.cycle_time;
  score.cost = price_of(plan, entrant.cycle_time);
  score.unmachined = plan.unmachined.size();
  return score;
}

/// The part's comes last.
std::vector<Contest> contests(const std::vector<Entrant>& entrants) {
  const bool by_cost = entrants.front().plan.job.economy.objective == shop::Objective::cost;
  std::vector<Contest> all;
  for (const geometry::Feature& feature : entrants.front().plan.part.features) {
    for (const Stage stage : {Stage::rough, Stage::finish}) {
      Contest contest{
          feature.id, stage, fmt::format("{}, {}", label(feature), name(stage)), {}, by_cost};
      for (const Entrant& entrant : entrants) {
        if (entrant.strategy != Strategy::automatic)
          contest.scores.push_back(feature_score(entrant, feature.id, stage));
      }
      if (contest.winner() != nullptr) all.push_back(std::move(contest));
    }
  }
  Contest& whole = all.emplace_back(Contest{.title = "The whole part", .by_cost = by_cost});
  for (const Entrant& entrant : entrants) whole.scores.push_back(part_score(entrant));
  return all;
}

std::string contest_text(const Contest& contest) {
  std::vector<Row> rows;
  std::string reasons;
  for (const Score& s : contest.scores) {
    if (!s.reason.empty()) {
      reasons += fmt::format("  Not {}: {}\n", name(s.strategy), s.reason);
      continue;
    }
    if (s.unmachined > 0)
      reasons +=
          fmt::format("  With {}, {} features stay unmachined.\n", name(s.strategy), s.unmachined);
    rows.push_back({std::string(name(s.strategy)), fmt::format("{:.1f}", 60 * s.time),
                    fmt::format("{:.1f}", s.rate() / 1000), fmt::format("{:.2f}", s.power),
                    s.roughness > 0 ? fmt::format("{:.1f}", s.roughness) : "",
                    parts_per_edge_text(s.parts_per_edge()), fmt::format("{:.2f}", s.cost),
                    s.binding});
  }
  const Score* const winner = contest.winner();
  return fmt::format("\n{}: {}\n{}{}", contest.title,
                     winner ? fmt::format("{} wins on {}", name(winner->strategy),
                                          contest.by_cost ? "cost" : "time")
                            : "no strategy gives a program",
                     rows.empty() ? ""
                                  : table({"Strategy", "Seconds", "cm³/min", "kW", "Rz µm",
                                           "Parts per edge", "Cost", "Limited by"},
                                          rows),
                     reasons);
}

Json contest_json(const Contest& contest) {
  Json json = contest.feature > 0
                  ? Json{{"feature", contest.feature}, {"stage", name(contest.stage)}}
                  : Json::object();
  if (const Score* const winner = contest.winner()) json["winner"] = name(winner->strategy);
  for (const Score& s : contest.scores) {
    Json entry{{"strategy", name(s.strategy)}, {"valid", s.reason.empty()}};
    entry.update(!s.reason.empty() ? Json{{"reason", s.reason}}
                                   : Json{{"time", s.time},
                                          {"removal_rate", s.rate() / 1000},
                                          {"power", s.power},
                                          {"parts_per_edge", s.parts_per_edge()},
                                          {"cost", s.cost},
                                          {"binding", s.binding}});
    if (s.roughness > 0) entry["roughness"] = s.roughness;
    if (contest.feature == 0 && s.reason.empty()) entry["unmachined"] = s.unmachined;
    json["strategies"].push_back(entry);
  }
  return json;
}

}  // namespace

std::string comparison_text(const std::vector<Entrant>& entrants) {
  const process::Plan& plan = entrants.front().plan;
  std::string text = fmt::format(
      "{} of {} on {}, planned and dry-run with each strategy.\n"
      "A feature's figures leave out tool changes, and its roughing is judged for each cm³ "
      "removed.\n"
      "The part's count all, and where a strategy is not valid its plan falls back.\n"
      "Cost is at {:g} an hour and {:g} an edge.\n",
      plan.part.name, plan.job.material.id, plan.job.machine.id, plan.job.economy.machine_rate,
      plan.job.economy.edge_price);
  for (const Contest& contest : contests(entrants)) text += contest_text(contest);
  return text;
}

Json comparison_json(const std::vector<Entrant>& entrants) {
  Json json{{"objective", name(entrants.front().plan.job.economy.objective)},
            {"features", Json::array()}};
  for (const Contest& contest : contests(entrants)) {
    if (contest.feature > 0) {
      json["features"].push_back(contest_json(contest));
    } else {
      json["part"] = contest_json(contest);
    }
  }
  return json;
}

}  // namespace turnmill::report
