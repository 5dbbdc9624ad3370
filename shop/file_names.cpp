#include "shop/file_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "shop/text.hpp"

namespace turnmill::shop {
namespace {

bool is_control_byte(unsigned char byte) { return std::iscntrl(byte) != 0; }

std::string without_escapes(std::string_view text) {
  constexpr int hexadecimal = 16;
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<unsigned char>(text[i]);
    if (byte == '%' && i + 2 < text.size()) {
      const char* const digits = text.data() + i + 1;
      unsigned char coded = 0;
      if (std::from_chars(digits, digits + 2, coded, hexadecimal).ptr == digits + 2 && coded != 0) {
        byte = coded;
        i += 2;
      }
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

/// The characters from U+0080 to U+00FF become one byte each; all others stay.
std::string in_latin_1(std::string_view utf8) {
  std::string bytes;
  for (std::size_t i = 0; i < utf8.size(); ++i) {
    const bool pair = (utf8[i] == '\xC2' || utf8[i] == '\xC3') && i + 1 < utf8.size();
    bytes += pair ? static_cast<char>((utf8[i] & 0x03) << 6 | (utf8[i + 1] & 0x3F)) : utf8[i];
    if (pair) ++i;
  }
  return bytes;
}

}  // namespace

std::string plain_name(const std::filesystem::path& file) {
  std::string name = as_utf8(file.stem().string());
  std::ranges::replace_if(name, is_control_byte, '_');
  if (name.starts_with('.')) name.front() = '_';
  return name;
}

std::string spelled_path(std::string_view path) {
  const auto awkward = [](unsigned char byte) { return is_control_byte(byte) || byte == '\\'; };
  if (as_utf8(path) == path && std::ranges::none_of(path, awkward)) return std::string(path);
  std::string text;
  for (const unsigned char byte : path) {
    const bool plain = byte < 0x80 && byte != '%' && !awkward(byte);
    text += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return text;
}

std::filesystem::path meant_path(const std::filesystem::path& folder, std::string written) {
  // Windows writes its separators backward.
  std::ranges::replace(written, '\\', '/');
  for (const std::string& name : {written, without_escapes(written), in_latin_1(written)}) {
    if (std::error_code ignored; std::filesystem::exists(folder / name, ignored)) {
      return folder / name;
    }
  }
  return folder / written;
}

}  // namespace turnmill::shop
