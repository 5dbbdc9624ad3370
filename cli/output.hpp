// Files that are written whole or not at all. Everything here throws shop::InputError.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace turnmill::cli {

/// While it lives, no other run of turnmill writes in `folder`. It waits for one that does.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int handle_;
};

/// A file that is safe on the disk, under a hidden name beside its own.
class Staged {
 public:
  Staged(std::filesystem::path file, std::string_view bytes);
  Staged(const Staged&) = delete;
  Staged& operator=(const Staged&) = delete;
  ~Staged();

  /// Gives it its name, in one step.
  void commit();

 private:
  std::filesystem::path file_;
  std::filesystem::path hidden_;
};

void write_whole(const std::filesystem::path& file, std::string_view bytes);

enum class Format { html, svg, stl, csv };

/// A file that the user has named with `flag`, if there is one.
struct NamedOutput {
  std::string_view flag;
  std::optional<std::string> file;
  Format format;
};

/// Refuses outputs that could destroy something: a file that exists and holds another format, a
/// name that is a program's or an input's, and one file named twice. Call it before the work.
void require_harmless(const std::vector<NamedOutput>& outputs);

}  // namespace turnmill::cli
