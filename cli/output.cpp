#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstring>
#include <fstream>
#include <thread>

#include "report/cutting_files.hpp"
#include "shop/error.hpp"

namespace turnmill::cli {
namespace {

namespace fs = std::filesystem;

shop::InputError unwritable(const fs::path& file, int fault) {
  return shop::InputError(
      fmt::format("{}: cannot be written ({}). Free some space, or name another place.",
                  file.string(), std::generic_category().message(fault)));
}

/// Returns 0, or the number of the fault.
int store(const fs::path& file, std::string_view bytes) {
  const int handle = open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (handle < 0) return errno;
  int fault = 0;
  while (!bytes.empty() && fault == 0) {
    const ssize_t count = write(handle, bytes.data(), bytes.size());
    if (count >= 0) bytes.remove_prefix(count);
    if (count < 0 && errno != EINTR) fault = errno;
  }
  if (fault == 0 && fsync(handle) != 0 && errno != EINVAL) fault = errno;  // A pipe takes no sync.
  if (close(handle) != 0 && fault == 0) fault = errno;
  return fault;
}

std::string lowered(std::string text) {
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::tolower(c); });
  return text;
}

/// Whether the name ends as those of NC programs, parts and job files do.
bool is_reserved_name(const fs::path& file) {
  constexpr std::array endings{".nc",  ".ngc", ".eia",  ".tap", ".cnc",  ".gcode", ".iso",
                               ".min", ".mpf", ".step", ".stp", ".yaml", ".yml"};
  return std::ranges::count(endings, lowered(file.extension().string())) > 0;
}

/// A binary STL file has a header, a count of triangles, and 50 bytes for each of them.
bool is_binary_stl(std::string_view start, std::uintmax_t size) {
  constexpr std::size_t header = 80;
  constexpr std::uintmax_t triangle = 50;
  std::uint32_t count = 0;
  if (start.size() < header + sizeof count) return false;
  std::memcpy(&count, start.data() + header, sizeof count);
  return size == header + sizeof count + triangle * count;
}

bool holds_format(const fs::path& file, const NamedOutput& output) {
  constexpr std::size_t telling_bytes = 512;
  std::string start(telling_bytes, '\0');
  std::ifstream stream(file, std::ios::binary);
  start.resize(stream.read(start.data(), std::ssize(start)).gcount());
  switch (output.format) {
    case Format::html:
      return lowered(start).starts_with("<!doctype html");
    case Format::svg:
      return start.starts_with('<') && start.find("<svg") != std::string::npos;
    case Format::stl:
      return start.starts_with("solid") || is_binary_stl(start, fs::file_size(file));
    case Format::csv:
      return report::is_own_table(start);
  }
  return false;
}

void require_replaceable(const fs::path& file, const NamedOutput& output) {
  const std::string_view flag = output.flag;
  constexpr std::array endings{"html", "svg", "stl", "csv"};
  const char* const ending = endings.at(static_cast<std::size_t>(output.format));
  std::error_code ignored;
  if (fs::is_regular_file(file, ignored) && !fs::is_empty(file, ignored) &&
      !holds_format(file, output)) {
    throw shop::InputError(
        fmt::format("{0} {1}: that file exists and is not what {0} writes, so it was left alone. "
                    "Follow {0} with the name of a new file, such as {2}.{3}.",
                    flag, file.string(), file.stem().string(), ending));
  }
  if (is_reserved_name(file)) {
    throw shop::InputError(
        fmt::format("{} {}: that is the name of a program or an input. End the name in .{}.", flag,
                    file.string(), ending));
  }
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder)
    : handle_(open((folder / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  using namespace std::chrono_literals;
  const auto deadline = std::chrono::steady_clock::now() + 60s;
  // A folder that is missing, or on a file system with no locks, is used without one.
  while (handle_ >= 0 && flock(handle_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() > deadline) {
      close(handle_);
      throw shop::InputError(fmt::format(
          "{}: another program has kept this folder locked for a minute. Name another place.",
          (folder / ".").string()));
    }
    std::this_thread::sleep_for(10ms);
  }
}

FolderLock::~FolderLock() {
  if (handle_ >= 0) close(handle_);
}

void require_harmless(const std::vector<NamedOutput>& outputs) {
  std::vector<fs::path> taken;
  for (const NamedOutput& output : outputs) {
    const std::optional<std::string>& file = output.file;
    std::error_code ignored;
    if (!file || fs::is_other(*file, ignored)) continue;
    require_replaceable(*file, output);
    const fs::path place = fs::weakly_canonical(fs::absolute(*file, ignored), ignored);
    if (std::ranges::count(taken, place) > 0) {
      throw shop::InputError(fmt::format(
          "{} {}: another output has that name already. Give each its own.", output.flag, *file));
    }
    taken.push_back(place);
  }
}

Staged::Staged(fs::path file, std::string_view bytes)
    : file_(std::move(file)),
      hidden_(file_.parent_path() / fmt::format(".{}.partial", file_.filename().string())) {
  std::error_code ignored;
  fs::remove(hidden_, ignored);
  if (const int fault = store(hidden_, bytes)) {
    fs::remove(hidden_, ignored);
    throw unwritable(file_, fault);
  }
}

Staged::~Staged() {
  std::error_code ignored;
  fs::remove(hidden_, ignored);
}

void Staged::commit() {
  std::error_code fault;
  fs::rename(hidden_, file_, fault);
  if (fault) throw unwritable(file_, fault.value());
}

void write_whole(const fs::path& file, std::string_view bytes) {
  std::error_code ignored;
  if (!fs::is_other(file, ignored)) {
    const fs::path target = fs::is_symlink(file, ignored) ? fs::weakly_canonical(file) : file;
    const FolderLock lock(target.parent_path());
    return Staged(target, bytes).commit();
  }
  // A pipe or a device must not be replaced.
  if (const int fault = store(file, bytes)) throw unwritable(file, fault);
}

}  // namespace turnmill::cli
