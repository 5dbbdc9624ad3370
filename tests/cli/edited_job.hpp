// A sample's job.yaml, with its list of operations as lines that a test can edit.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "shop/text.hpp"
#include "tests/cli/ask.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::tests {

/// The text of all the programs that a `plan` wrote.
inline std::string programs_text(const nlohmann::json& plan) {
  std::string text;
  for (const auto& file : plan["programs"])
    text += shop::file_bytes(file.get<std::string>(), 100, "a program");
  return text;
}

inline std::vector<std::string> ids_of(const nlohmann::json& plan) {
  std::vector<std::string> ids;
  for (const auto& operation : plan["operations"]) ids.push_back(operation["id"]);
  return ids;
}

/// The operation of a plan's JSON that has this id.
inline nlohmann::json operation_in(const nlohmann::json& plan, const std::string& id) {
  for (const auto& operation : plan["operations"]) {
    if (operation["id"] == id) return operation;
  }
  FAIL("the plan has no operation " << id);
  return {};
}

class EditedJob {
 public:
  using Lines = std::vector<std::string>;

  /// Plans `sample`, which is a file of samples/.
  explicit EditedJob(const std::string& sample, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"plan", TURNMILL_SOURCE_DIR "/samples/" + sample, "--out",
                                     scratch_->folder() / "proposed"});
    const Answer first = ask(options);
    INFO(first.error());
    REQUIRE(first.code == 0);
    proposed = first.json;
    bool in_list = false;
    for (const std::string& line :
         shop::lines_of(shop::file_bytes(proposed["job"].get<std::string>(), 1, "a job"))) {
      in_list = in_list && line.starts_with("  - ");
      if (in_list) {
        entries.push_back(line.substr(4));
      } else if (line == "operations:") {
        in_list = true;
      } else {
        head += line + "\n";
      }
    }
    REQUIRE_FALSE(entries.empty());
  }

  Lines::iterator entry(const std::string& id) {
    const auto found = std::ranges::find_if(
        entries, [&](const std::string& line) { return line.starts_with("{id: " + id + ","); });
    INFO("no entry " << id);
    REQUIRE(found != entries.end());
    return found;
  }

  /// Gives the entry `key: value`, in place of any value that it has.
  void set(const std::string& id, const std::string& key, const std::string& value) {
    std::string& line = *entry(id);
    if (const std::size_t at = line.find(", " + key + ": "); at != std::string::npos)
      line.erase(at, line.find_first_of(",}", at + 1) - at);
    line.insert(line.size() - 1, ", " + key + ": " + value);
  }

  /// Plans the job as it now stands.
  Answer plan(const std::vector<std::string>& options = {}) const {
    return run({"plan", "--force", "--out", scratch_->folder() / "out"}, options);
  }

  /// The same, with the dry run but without writing files.
  Answer validate(const std::vector<std::string>& options = {}) const {
    return run({"validate"}, options);
  }

  nlohmann::json proposed;
  std::string head;  ///< All of the file but the list.
  Lines entries;

 private:
  Answer run(std::vector<std::string> call, const std::vector<std::string>& options) const {
    std::string text = head + "operations:\n";
    for (const std::string& line : entries) text += "  - " + line + "\n";
    call.push_back(scratch_->write("edited/job.yaml", text));
    call.insert(call.end(), options.begin(), options.end());
    return ask(call);
  }

  std::shared_ptr<Scratch> scratch_ = std::make_shared<Scratch>();  ///< Shared with its copies.
};

}  // namespace turnmill::tests
