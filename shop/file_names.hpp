// File names are any bytes, but YAML and JSON hold only Unicode text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace turnmill::shop {

/// The file's name less its extension, fit to name an output: in UTF-8, with no control
/// characters, and not hidden behind a dot.
std::string plain_name(const std::filesystem::path& file);

/// A path as a YAML file can hold it. If it is not UTF-8, or has a control character or a
/// backslash, each such byte is written as in a URL: "welle-%FC.step".
std::string spelled_path(std::string_view path);

/// The file that a YAML file in `folder` means by `written`. If there is none of just that name,
/// the escapes of `spelled_path` are undone, or the name is tried in Latin-1.
std::filesystem::path meant_path(const std::filesystem::path& folder, std::string written);

}  // namespace turnmill::shop
