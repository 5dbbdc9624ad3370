#include "shop/detail/operations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "shop/cutting_data_keys.hpp"
#include "shop/detail/setup.hpp"
#include "shop/detail/words.hpp"
#include "shop/text.hpp"

namespace turnmill::shop::detail {
namespace {

/// No part has more features, and a slip such as 1-999999 must not fill the memory.
constexpr int longest_id_range = 5000;

/// Adds "3" or "12-17" to `ids`.
void add_id_range(const Value& value, std::string_view word, std::vector<int>& ids) {
  const auto number = [&](std::string_view digits) {
    int id = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), id);
    if (error != std::errc() || end != digits.data() + digits.size() || id < 1 ||
        id > max_feature_id) {
      value.fail(
          fmt::format("has '{}', which is no feature id. Write ids as `inspect` prints "
                      "them: 3, or 12-17.",
                      word));
    }
    return id;
  };
  const std::size_t dash = word.find('-');
  const int first = number(word.substr(0, dash));
  const int last = dash == std::string_view::npos ? first : number(word.substr(dash + 1));
  if (last < first) value.fail(fmt::format("has {}, which runs backward.", word));
  if (last - first > longest_id_range)
    value.fail(fmt::format("has {}, which is more features than a part has.", word));
  for (int id = first; id <= last; ++id) {
    if (std::ranges::count(ids, id) == 0) ids.push_back(id);
  }
}

/// A text, or a list of them as lines.
std::string option_text(const Value& value) {
  if (value.node().kind != Node::Kind::list) return value.text();
  std::string text;
  for (const Value& line : value.list()) text += (text.empty() ? "" : "\n") + line.text();
  return text;
}

bool is_common_key(std::string_view key) {
  constexpr std::array<std::string_view, 8> common{"id",       "kind",     "setup", "stage",
                                                   "features", "strategy", "tool",  "tailstock"};
  return std::ranges::count(common, key) > 0 ||
         std::ranges::count(cutting_data_keys, key, &CuttingDataKey::key) > 0;
}

ListedOperation read_operation(const Value& item, const std::vector<Tool>& tools) {
  constexpr int most_setups = 9;
  Section section(item);
  ListedOperation entry{.id = section.text_or("id", ""),
                        .kind = lower_case(section["kind"].text()),
                        .place = item.node().place};
  std::ranges::replace(entry.kind, '-', '_');
  if (const auto setup = section.find("setup")) entry.setup = setup->integer(1, most_setups);
  if (const auto stage = section.find("stage")) entry.stage = stage->choice<Stage>(stage_words);
  if (const auto features = section.find("features")) entry.features = read_ids(*features);
  read_stage(section, tools, entry.asked);
  if (const auto tailstock = section.find("tailstock")) entry.tailstock = tailstock->flag();
  for (const Node& child : item.node().children) {
    if (!is_common_key(child.key)) entry.options[child.key] = option_text(section[child.key]);
  }
  return entry;
}

/// Between braces, a comma, a colon or a bracket would end a text that is not in quotes.
std::string flow_scalar(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.';
  };
  const bool plain = !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
                     std::ranges::all_of(text, is_plain) && lower_case(text) != "null";
  if (plain) return text;
  std::string quoted = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      quoted += fmt::format("\\x{:02x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

std::string option_value(const std::string& text) {
  if (text.find('\n') == std::string::npos) return flow_scalar(text);
  std::vector<std::string> lines = lines_of(text);
  std::ranges::transform(lines, lines.begin(), flow_scalar);
  return fmt::format("[{}]", fmt::join(lines, ", "));
}

std::string operation_line(const ListedOperation& entry) {
  std::vector<std::string> items;
  const auto add = [&](std::string_view key, const auto& value) {
    items.push_back(fmt::format("{}: {}", key, value));
  };
  if (!entry.id.empty()) add("id", flow_scalar(entry.id));
  add("kind", flow_scalar(entry.kind));
  if (entry.setup) add("setup", *entry.setup);
  if (entry.stage) add("stage", name(*entry.stage));
  if (!entry.features.empty())
    add("features", fmt::format("[{}]", fmt::join(entry.features, ", ")));
  if (entry.asked.strategy) add("strategy", name(*entry.asked.strategy));
  if (entry.asked.tool) add("tool", flow_scalar(*entry.asked.tool));
  for (const CuttingDataKey& key : cutting_data_keys) {
    if (const std::optional<double> value = entry.asked.fixed_data.*key.value) add(key.key, *value);
  }
  if (entry.tailstock) add("tailstock", *entry.tailstock);
  for (const auto& [key, value] : entry.options) add(flow_scalar(key), option_value(value));
  return fmt::format("  - {{{}}}\n", fmt::join(items, ", "));
}

}  // namespace

std::vector<int> read_ids(const Value& value) {
  std::vector<int> ids;
  const bool is_list = value.node().kind == Node::Kind::list;
  for (const Value& item : is_list ? value.list() : std::vector{value}) {
    std::string text = item.text();
    std::ranges::replace(text, ',', ' ');
    std::istringstream words(text);
    for (std::string word; words >> word;) add_id_range(item, word, ids);
  }
  return ids;
}

void read_stage(Section& section, const std::vector<Tool>& tools, StageOverride& stage) {
  if (const auto strategy = section.find("strategy")) {
    stage.strategy = strategy->choice<Strategy>(strategy_words);
  }
  if (const auto tool = section.find("tool")) stage.tool = named_tool(*tool, tools).id;
  const auto pin = [&](std::string_view key, const Bounds& bounds, std::optional<double>& slot) {
    if (const auto value = section.number_if(key, bounds)) slot = value;
  };
  pin("cutting_speed", any_speed, stage.fixed_data.cutting_speed);
  pin("depth", any_size, stage.fixed_data.depth);
  pin("feed", any_feed, stage.fixed_data.feed);
  pin("tool_rpm", any_rpm, stage.fixed_data.tool_rpm);
  pin("part_rpm", any_rpm, stage.fixed_data.part_rpm);
  pin("pitch", any_size, stage.fixed_data.pitch);
  pin("offset", {-1000, 1000, "mm"}, stage.fixed_data.offset);
}

std::vector<ListedOperation> read_operations(const std::vector<Value>& items,
                                             const std::vector<Tool>& tools) {
  std::vector<ListedOperation> operations;
  operations.reserve(items.size());
  for (const Value& item : items) operations.push_back(read_operation(item, tools));
  return operations;
}

std::string operations_text(const std::vector<ListedOperation>& operations) {
  std::string text;
  for (const ListedOperation& entry : operations) text += operation_line(entry);
  return text;
}

}  // namespace turnmill::shop::detail
