#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "shop/detail/modes.hpp"
#include "shop/detail/operations.hpp"
#include "shop/detail/part_record.hpp"
#include "shop/detail/proposal.hpp"
#include "shop/detail/requirements.hpp"
#include "shop/detail/setup.hpp"
#include "shop/detail/sources.hpp"
#include "shop/detail/words.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {
namespace {

using detail::max_feature_id;
using detail::read_stage;
using detail::Section;
using detail::Value;

Thread read_designation(const Value& value) {
  const std::string text = value.text();
  try {
    return parse_thread(text);
  } catch (const InputError& error) {
    value.fail(error.what());
  }
}

/// A designation alone, or a map that holds one.
Thread read_thread(const Value& value, const std::vector<Tool>& tools) {
  if (value.node().kind != detail::Node::Kind::map) return read_designation(value);
  constexpr std::array<std::string_view, 2> hand_words{"right", "left"};
  Section section(value);
  Thread thread = read_designation(section["size"]);
  thread.length = section.number_if("length", {thread.pitch, detail::any_size.max, "mm"});
  if (const auto hand = section.find("hand")) {
    const bool left = hand->choice<bool>(hand_words);
    if (thread.left_hand && !left) hand->fail("is right, but the size says LH. Keep one of them.");
    thread.left_hand = left;
  }
  if (const auto tool = section.find("tool")) thread.tool = detail::named_tool(*tool, tools).id;
  thread.cutting_speed = section.number_if("cutting_speed", detail::any_speed);
  if (const auto passes = section.find("passes")) thread.passes = passes->integer(2, 60);
  section.finish();
  return thread;
}

/// Adds one override to `job` for each id that `item` names.
void read_overrides(const Value& item, Job& job) {
  Section section(item);
  const std::vector<int> ids = detail::read_ids(section["id"]);
  if (ids.empty()) section["id"].fail("names no feature.");
  FeatureOverride result{.place = item.node().place};
  if (const auto thread = section.find("thread")) result.thread = read_thread(*thread, job.tools);
  detail::read_requirements(section, result);
  result.burnish = section.flag_or("burnish", false);
  if (result.burnish && result.thread) {
    section["burnish"].fail("would flatten the thread. Keep one of the two.");
  }
  read_stage(section, job.tools, result.rough);
  result.finish = result.rough;
  const auto read_alone = [&](std::string_view key, StageOverride& stage) {
    const auto value = section.find(key);
    if (!value) return;
    Section alone(*value);
    read_stage(alone, job.tools, stage);
    alone.finish();
  };
  read_alone("rough", result.rough);
  read_alone("finish", result.finish);
  section.finish();
  for (const int id : ids) {
    if (std::ranges::count(job.overrides, id, &FeatureOverride::feature) > 0)
      item.fail(fmt::format("has id {} twice. Join the two entries.", id));
    result.feature = id;
    job.overrides.push_back(result);
  }
}

AxisOverride read_axis_override(Section section) {
  const auto triple = [&](std::string_view key) {
    std::array<double, 3> numbers{};
    std::ranges::transform(section[key].list_of(3), numbers.begin(),
                           [](const Value& value) { return value.number(detail::any_position); });
    return numbers;
  };
  const AxisOverride axis{triple("point"), triple("direction")};
  if (axis.direction == std::array<double, 3>{}) {
    section["direction"].fail("has no length. Give one such as [0, 0, 1].");
  }
  section.finish();
  return axis;
}

Blank read_blank(Section section) {
  constexpr detail::Bounds bounds{0, 500, "mm"};
  const Blank blank{section.flag_or("interrupted", false),
                    section.number_if("out_of_round", bounds).value_or(0),
                    section.number_if("off_centre", bounds).value_or(0)};
  section.finish();
  return blank;
}

/// Reads a job in the order command line, file, default, and notes each default that it takes.
class JobReader {
 public:
  JobReader(const detail::Node& root, std::filesystem::path folder, const JobOptions& options)
      : file_(root), folder_(std::move(folder)), options_(options) {}

  Job read() {
    read_part();
    read_shop();
    read_clamping();
    read_demands();
    read_economy();
    for (const Value& item : file_.items("features")) read_overrides(item, job_);
    for (const Value& id : file_.items("machined")) {
      job_.machined.push_back(id.integer(1, max_feature_id));
    }
    job_.part_record = detail::read_part_record(file_.items("part_record"));
    read_operations();
    file_.finish();
    return std::move(job_);
  }

 private:
  void assume(std::string_view key, std::string_view value, std::string_view why) {
    job_.assumed.push_back(fmt::format("{}: {} ({})", key, value, why));
  }

  /// After all else, which it compares with what the list was proposed for.
  void read_operations() {
    const std::vector<Value> items = file_.items("operations");
    const std::string proposal = file_.text_or("proposal", "");
    if (options_.replan) return;
    job_.operations = detail::read_operations(items, job_.tools);
    detail::compare_with_proposal(job_, proposal);
    if (options_.strategy && !job_.operations.empty() && job_.proposal.empty()) {
      throw InputError(
          "--strategy: the job has an edited list of operations, which says how each "
          "feature is cut. Add --replan to give that list up.");
    }
  }

  void read_part() {
    if (const auto part = file_.find("part")) job_.part = detail::path_from(*part, folder_);
    if (const auto solid = file_.find("solid")) job_.solid = solid->integer(1, max_feature_id);
    if (options_.solid) job_.solid = options_.solid;
    if (const auto axis = file_.find("axis")) job_.axis = read_axis_override(Section(*axis));
    if (const auto front = file_.find("front")) job_.front = front->choice<End>(detail::end_words);
  }

  std::string source(std::string_view kind, const std::optional<std::string>& option,
                     const char* fallback) {
    const std::optional<Value> value = file_.find(kind);
    const std::string written = option ? *option : value ? value->text() : fallback;
    std::string found = value && !option ? detail::source_from(kind, *value, folder_)
                                         : detail::source_named(kind, written);
    if (detail::is_shipped(kind, written) && found != written) {
      assume(kind, found, "your own file of that name");
    } else if (!option && !value) {
      assume(kind, fallback, fmt::format("the default; see 'turnmill list {}s'", kind));
    }
    return found;
  }

  void read_shop() {
    job_.machine_source = source("machine", options_.machine, "mazak-integrex");
    job_.material_source = source("material", options_.material, "steel-c45");
    const std::optional<Value> tools = file_.find("tools");
    if (options_.tools || tools) {
      job_.tools_source =
          options_.tools ? *options_.tools : detail::path_from(*tools, folder_).string();
      job_.tools = load_tools(job_.tools_source);
    } else if (const auto own = own_tools()) {
      job_.tools_source = own->string();
      assume("tools", job_.tools_source, "your own library");
      job_.tools = load_tools(own);
    } else {
      assume("tools", "the shipped library", "see 'turnmill list tools'");
      job_.tools = load_tools();
    }
    job_.machine = load_machine(job_.machine_source, job_.tools);
    job_.material = load_material(job_.material_source);
    job_.stations = detail::read_stations(file_.items("stations"), job_.machine, job_.tools);
  }

  void read_clamping() {
    if (const auto stock = file_.find("stock")) {
      const std::string text = stock->text();
      try {
        job_.stock = parse_stock(text);
        if (job_.stock->forged()) job_.stock->forging.file = detail::path_from(*stock, folder_);
      } catch (const InputError& error) {
        throw InputError(stock->node().place + ": " + error.what());
      }
    }
    if (options_.stock) job_.stock = parse_stock(*options_.stock);
    if (const auto blank = file_.find("blank")) job_.blank = read_blank(Section(*blank));
    job_.modes = detail::read_work_modes(file_.items("modes"));
    job_.face_allowance = file_.number_if("face_allowance", detail::size_or_zero);
    job_.grip = file_.number_if("grip", detail::any_size);
    job_.second_grip = file_.number_if("second_grip", detail::any_size);
    if (const auto setups = file_.find("setups")) job_.setups = setups->integer(1, 2);
    if (job_.second_grip && job_.setups == 1) {
      file_["second_grip"].fail("needs a second set-up, but setups is 1. Remove one of the two.");
    }
    if (const auto tailstock = file_.find("tailstock")) job_.tailstock = tailstock->flag();
    job_.centre_hole = file_.number_if("centre_hole", detail::any_size);
    job_.second_centre_hole = file_.number_if("second_centre_hole", detail::any_size);
    job_.tailstock_grip = file_.number_if("tailstock_grip", detail::any_size);
    if (job_.tailstock_grip && job_.tailstock == false) {
      file_["tailstock_grip"].fail("needs the tailstock, which the job forbids. Remove one key.");
    }
    if (const auto changes = file_.find("chuck")) {
      const detail::Node machine = detail::load_source("machine", job_.machine_source);
      const detail::Node chuck = merged(*machine.find("chuck"), changes->node());
      job_.machine.chuck = detail::read_chuck(Section(Value(chuck, "chuck")));
      std::erase_if(job_.machine.unverified, [&](const std::string& key) {
        return key.starts_with("chuck.") && changes->node().find(key.substr(6)) != nullptr;
      });
    }
    job_.chuck_settings =
        detail::read_chuck_settings(file_.items("workholding"), job_.machine.chuck);
  }

  void figure(std::string_view key, const detail::Bounds& bounds, double& slot,
              std::string_view meaning) {
    const std::optional<double> value = file_.number_if(key, bounds);
    if (!value)
      assume(key, fmt::format("{}{}{}", slot, bounds.unit.empty() ? "" : " ", bounds.unit),
             meaning);
    slot = value.value_or(slot);
  }

  template <typename Enum>
  void word(std::string_view key, std::span<const std::string_view> words,
            const std::optional<std::string>& option, Enum& slot, std::string_view meaning) {
    const std::optional<Value> value = file_.find(key);
    if (value) slot = value->choice<Enum>(words);
    if (option) {
      slot = static_cast<Enum>(detail::word_index(*option, words, fmt::format("--{}", key)));
    }
    if (!value && !option) assume(key, words[static_cast<std::size_t>(slot)], meaning);
  }

  void read_demands() {
    if (const auto tolerance = file_.find("tolerance")) {
      job_.tolerance = detail::read_general_tolerance(*tolerance);
    } else {
      assume("tolerance", fmt::format("{} mm", job_.tolerance),
             "of a finished surface from the model");
    }
    job_.edge_break = file_.number_if("edge_break", {0, 2, "mm"}).value_or(0);
    if (const auto roughness = file_.find("roughness")) {
      job_.roughness = detail::read_roughness(*roughness);
    } else {
      assume("roughness", fmt::format("{} µm", job_.roughness), "Rz of a finished surface");
    }
    figure("corner_radius", {0, 100, "mm"}, job_.corner_radius,
           "the most that a sharp inside corner may keep");
    figure("finish_allowance", {0, 20, "mm"}, job_.finish_allowance, "what roughing leaves");
    word("strategy", detail::strategy_words, options_.strategy, job_.strategy,
         "the best valid one for each feature");
    if (const auto direction = file_.find("turn_milling"))
      job_.turn_milling = direction->choice<MillingDirection>(detail::direction_words);
    word("units", detail::units_words, options_.units, job_.units, "of the programs");
    if (const auto number = file_.find("program_number")) {
      job_.program_number = number->integer(1, 9999);
    } else {
      assume("program_number", std::to_string(job_.program_number), "the O number");
    }
  }

  void read_economy() {
    Economy& economy = job_.economy;
    word("objective", detail::objective_words, options_.objective, economy.objective,
         "the least cost of machine time and edges");
    constexpr int most_parts = 1'000'000;
    if (const auto parts = file_.find("parts_per_edge"))
      economy.demanded_parts = parts->integer(1, most_parts);
    if (options_.parts_per_edge) economy.demanded_parts = options_.parts_per_edge;
    if (economy.parts_per_edge() < 1) throw InputError("--parts-per-edge: takes 1 or more.");
    double seconds = 60 * economy.edge_change_time;
    figure("edge_change_time", {0, 3600, "seconds"}, seconds, "to index a worn edge");
    economy.edge_change_time = seconds / 60;
    figure("machine_rate", {0.01, 1e9}, economy.machine_rate, "an hour, in any currency");
    figure("edge_price", {0, 1e9}, economy.edge_price, "in the same currency");
    job_.broken_chips = file_.flag_or("broken_chips", job_.material.broken_chips);
    if (job_.broken_chips && !file_.find("broken_chips"))
      assume("broken_chips", "true", "as the material asks");
  }

  Section file_;
  std::filesystem::path folder_;
  const JobOptions& options_;
  Job job_;
};

}  // namespace

bool is_job_file(const std::filesystem::path& file) {
  const std::string extension = detail::lower_case(file.extension().string());
  return extension == ".yaml" || extension == ".yml";
}

Job load_job(const std::filesystem::path& input, const JobOptions& options) {
  if (is_job_file(input)) {
    return JobReader(detail::read_document(input), input.parent_path(), options).read();
  }
  Job job = JobReader({.kind = detail::Node::Kind::map}, {}, options).read();
  job.part = input;
  return job;
}

}  // namespace turnmill::shop
