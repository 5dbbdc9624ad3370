#include "shop/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <fstream>

#include "shop/error.hpp"

namespace turnmill::shop {
namespace {

/// Whether the bytes are valid UTF-8. Counting continuation bytes would not do: "À°" in Latin-1
/// has the right count, but is no character.
bool is_utf8(std::string_view text) {
  constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    const int length = std::countl_one(lead);
    if (length == 0) continue;
    if (length == 1 || length > 4) return false;
    char32_t code = lead & (0x7FU >> length);
    for (int k = 1; k < length; ++k, ++i) {
      if (i == text.size() || (text[i] & 0xC0) != 0x80) return false;
      code = code << 6U | (text[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < least_code.at(length) || code > 0x10FFFF || surrogate) return false;
  }
  return true;
}

/// What `encoding` lacks becomes a question mark.
std::string converted(std::string bytes, const char* encoding, std::size_t unit) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (std::bit_cast<std::intptr_t>(converter) == -1) {
    throw InputError(fmt::format("This system cannot read {}. Save the file as UTF-8.", encoding));
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t left = bytes.size() / unit * unit;
  std::size_t room = text.size();
  while (iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1)) {
    *out++ = '?';
    --room;
    in += unit;
    left -= unit;
  }
  iconv_close(converter);
  text.resize(text.size() - room);
  return text;
}

/// Without a mark, it shows by characters of ASCII that alternate with NUL.
bool starts_wide(std::string_view bytes, std::size_t high) {
  return bytes.size() >= 4 && bytes[high] == 0 && bytes[high + 2] == 0 && bytes[1 - high] > 0 &&
         bytes[3 - high] > 0;
}

}  // namespace

std::string file_bytes(const std::filesystem::path& file, std::size_t megabytes,
                       std::string_view kind) {
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot be read ({}). Give the path of {}.", file.string(),
                                  std::generic_category().message(errno), kind));
  };
  const auto too_large = [&] {
    return InputError(fmt::format("{}: over {} MB, which is the limit for {}. Check the path.",
                                  file.string(), megabytes, kind));
  };
  std::error_code no_size;  // A pipe has none.
  const std::uintmax_t size = std::filesystem::file_size(file, no_size);
  if (!no_size && size > megabytes << 20U) throw too_large();
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw unreadable();
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (stream.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), stream.gcount());
    if (bytes.size() > megabytes << 20U) throw too_large();
  }
  if (stream.bad()) throw unreadable();
  return bytes;
}

bool is_utf16(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") || starts_wide(bytes, 0) ||
         starts_wide(bytes, 1);
}

std::string as_utf8(std::string_view bytes) {
  std::string text(bytes);
  if (is_utf16(bytes)) {
    text = converted(text, bytes[0] == 0 || bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE", 2);
  } else if (!is_utf8(bytes)) {
    text = converted(text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0), "CP1252", 1);
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
    lines.emplace_back(text.substr(at, end - at));
    at = end + ending_length(text.substr(end));
  }
  return lines;
}

}  // namespace turnmill::shop
