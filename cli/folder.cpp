#include "cli/folder.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <iomanip>
#include <list>
#include <set>
#include <sstream>

#include "cli/output.hpp"
#include "shop/error.hpp"

namespace turnmill::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* record_name = ".turnmill";

std::string digest_of(std::string_view bytes) {
  return fmt::format("{}-{:08x}", bytes.size(),
                     crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string digest_at(const fs::path& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file, std::ios::binary).rdbuf();
  return digest_of(bytes.view());
}

/// While it lives, Ctrl-C and its like wait.
class Undisturbed {
 public:
  Undisturbed() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;
  ~Undisturbed() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

Folder::Folder(fs::path path, const Origin& origin)
    : path_(std::move(path)), inputs_(origin.sources), own_{.part = origin.name} {
  std::error_code ignored;
  const auto from_here = [&](const fs::path& file) {
    inputs_.push_back(file);
    return fs::proximate(fs::absolute(file, ignored), fs::absolute(path_, ignored), ignored)
        .string();
  };
  own_.input = from_here(origin.input);
  if (!origin.model.empty())
    own_.model = fmt::format("{}#{}", from_here(origin.model), origin.solid);
}

void Folder::read_record() {
  record_.clear();
  std::ifstream record(path_ / record_name);
  std::string name;
  for (Entry entry; record >> std::quoted(name) >> entry.digest >> std::quoted(entry.input) >>
                    std::quoted(entry.part);
       entry = {}) {
    if (record.peek() == ' ') record >> std::quoted(entry.model);
    if (name.find('/') == std::string::npos) record_[name] = entry;
  }
}

std::string Folder::record_text() const {
  std::ostringstream text;
  for (const auto& [name, entry] : record_) {
    text << std::quoted(name) << ' ' << entry.digest << ' ' << std::quoted(entry.input) << ' '
         << std::quoted(entry.part) << ' ' << std::quoted(entry.model) << '\n';
  }
  return text.str();
}

bool Folder::exists(const std::string& name) const {
  std::error_code ignored;
  return fs::is_regular_file(path_ / name, ignored);
}

bool Folder::edited(const std::string& name) const {
  return exists(name) &&
         (!record_.contains(name) || record_.at(name).digest != digest_at(path_ / name));
}

bool Folder::is_input(const std::string& name) const {
  return std::ranges::any_of(inputs_, [&](const fs::path& input) {
    std::error_code ignored;
    return fs::equivalent(input, path_ / name, ignored);
  });
}

bool Folder::is_own_job(const std::string& name) const {
  return own_.input == name && record_.contains(name);
}

bool Folder::is_of_this_part(const Entry& entry) const {
  return entry.input == own_.input || (!own_.part.empty() && entry.part == own_.part);
}

bool Folder::is_of_namesake(const std::string& name) const {
  const auto found = record_.find(name);
  return found != record_.end() && found->second.part == own_.part &&
         !found->second.model.empty() && found->second.model != own_.model;
}

std::vector<std::string> Folder::earlier_files() const {
  std::vector<std::string> names;
  for (const auto& [name, entry] : record_) {
    if (is_of_this_part(entry) && exists(name) && !is_input(name)) names.push_back(name);
  }
  return names;
}

std::vector<std::string> Folder::other_parts_files() const {
  std::vector<std::string> names;
  for (const auto& [name, entry] : record_) {
    if (!entry.input.empty() && !is_of_this_part(entry) && exists(name)) names.push_back(name);
  }
  return names;
}

std::string Folder::set_aside(const std::string& name) {
  const bool users = edited(name);
  // Only a file that turnmill set aside itself, and that is still unchanged, is ever replaced.
  std::string other = name + (users ? ".edited-1" : ".old");
  for (int i = 2; edited(other); ++i)
    other = fmt::format("{}.{}-{}", name, users ? "edited" : "old", i);
  std::error_code fault;
  fs::rename(path_ / name, path_ / other, fault);
  if (fault) {
    throw shop::InputError(
        fmt::format("{} is from an earlier plan, and cannot be moved ({}). Do not run it.",
                    (path_ / name).string(), fault.message()));
  }
  if (!users) record_[other] = {record_.at(name).digest};
  return other;
}

void Folder::note_what_was_set_aside() const {
  try {
    Staged(path_ / record_name, record_text()).commit();
  } catch (const shop::InputError&) {
    // On a full disk the record stays as it was. The files that were set aside then count as the
    // user's, and are kept.
  }
}

std::vector<std::string> Folder::withdraw() {
  try {
    const FolderLock lock(path_);
    read_record();
    std::vector<std::string> names = earlier_files();
    if (names.empty()) return {};
    for (std::string& name : names) name = set_aside(name);
    note_what_was_set_aside();
    return {fmt::format("The files of an earlier plan in {} are now called {}.", path_.string(),
                        fmt::join(names, ", "))};
  } catch (const shop::InputError& error) {
    return {error.what()};
  }
}

Folder::Clearing Folder::clearing_for(const std::vector<File>& files, Edits edits) const {
  const auto successor = [&](const std::string& name) {
    return std::ranges::find(files, name, &File::name);
  };
  const std::vector<std::string> others = other_parts_files();
  // A lone report of a refused part is replaced like any other.
  const auto stranded = std::ranges::find_if(
      others, [&](const std::string& name) { return successor(name) == files.end(); });
  if (stranded != others.end() && edits == Edits::refuse) {
    throw Occupied(fmt::format(
        "{} holds the plan of another part, {}, so nothing was written. Give each part its own "
        "folder with --out; --force sets the other part's files aside.",
        path_.string(), record_.at(*stranded).part));
  }
  std::set<std::string> going(others.begin(), others.end());
  for (const std::string& name : earlier_files()) going.insert(name);
  for (const File& file : files) {
    if (is_input(file.name) && !is_own_job(file.name)) {
      throw Occupied(fmt::format(
          "{}: the plan would replace a file that was read. Choose another folder with --out.",
          (path_ / file.name).string()));
    }
    if (exists(file.name)) going.insert(file.name);
  }
  Clearing clearing;
  for (const std::string& name : going) {
    const bool changed =
        edited(name) && (successor(name) == files.end() ||
                         digest_of(successor(name)->bytes) != digest_at(path_ / name));
    if (changed && edits == Edits::refuse && !is_own_job(name)) {
      throw Occupied(
          fmt::format("{} is not as turnmill wrote it, so nothing was written. --force sets it "
                      "aside; --out names another folder.",
                      (path_ / name).string()));
    }
    const bool foreign =
        is_of_namesake(name) || (stranded != others.end() && std::ranges::count(others, name) > 0);
    (changed || foreign ? clearing.kept : clearing.removed).push_back(name);
  }
  return clearing;
}

std::vector<std::string> Folder::replace(const std::vector<File>& files, Edits edits) {
  std::error_code ignored;
  fs::create_directories(path_, ignored);
  const FolderLock lock(path_);
  read_record();
  const Clearing clearing = clearing_for(files, edits);
  Folder next = *this;
  for (const std::string& name : clearing.kept) next.record_.erase(name);
  for (const std::string& name : clearing.removed) next.record_.erase(name);
  for (const File& file : files) {
    next.record_[file.name] = own_;
    next.record_[file.name].digest = digest_of(file.bytes);
  }
  std::list<Staged> staged;
  staged.emplace_back(path_ / record_name, next.record_text());
  for (const File& file : files) staged.emplace_back(path_ / file.name, file.bytes);

  const Undisturbed undisturbed;
  std::vector<std::string> notes;
  std::vector<std::string> foreign;
  for (const std::string& name : clearing.kept) {
    if (edited(name)) {
      notes.push_back(
          fmt::format("Your {} is kept as {}.", name, (path_ / set_aside(name)).string()));
    } else {
      foreign.push_back(set_aside(name));
    }
  }
  if (!foreign.empty()) {
    notes.push_back(fmt::format("{} held the plan of another model. Its files are now called {}.",
                                path_.string(), fmt::join(foreign, ", ")));
  }
  for (const std::string& name : clearing.removed) {
    if (!fs::remove(path_ / name, ignored)) set_aside(name);
  }
  for (Staged& file : staged) file.commit();
  return notes;
}

}  // namespace turnmill::cli
