#include "core/classfile/text.h"

#include <algorithm>
#include <cstddef>

namespace proxyc {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c != 0 && (c & 0x80) == 0; });
}

char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xC0) return kReplacement;

  const int trailing = 1 + int{lead >= 0xE0} + int{lead >= 0xF0};
  char32_t point = lead & (0x3FU >> trailing);
  for (int i = 0; i < trailing; ++i) {
    if (text.empty() || (text.front() & 0xC0) != 0x80) return kReplacement;
    point = point << 6 | (text.front() & 0x3F);
    text.remove_prefix(1);
  }
  return point <= 0x10FFFF ? point : kReplacement;
}

void append_code_point(std::string& out, char32_t point) {
  const int trailing = int{point >= 0x80} + int{point >= 0x800} + int{point >= 0x10000};
  const unsigned lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  out += static_cast<char>(lead | point >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | (point >> 6 * i & 0x3F));
}

bool is_surrogate(char32_t unit, char32_t half) {
  return (unit & 0xFFFFFC00) == half;
}

}  // namespace

std::u16string to_utf16(std::string_view modified_utf8) {
  std::u16string out;
  while (!modified_utf8.empty()) {
    const char32_t point = take_code_point(modified_utf8);
    if (point < 0x10000) {
      out += static_cast<char16_t>(point);
    } else {
      out += static_cast<char16_t>(0xD800 + ((point - 0x10000) >> 10));
      out += static_cast<char16_t>(0xDC00 + (point & 0x3FF));
    }
  }
  return out;
}

std::string to_utf8(std::string_view modified_utf8) {
  if (is_ascii(modified_utf8)) return std::string(modified_utf8);
  const std::u16string units = to_utf16(modified_utf8);
  std::string out;
  for (std::size_t i = 0; i < units.size(); ++i) {
    char32_t point = units[i];
    if (is_surrogate(point, 0xD800) && is_surrogate(units[i + 1], 0xDC00)) {
      point = 0x10000 + ((point & 0x3FF) << 10 | (units[++i] & 0x3FF));
    } else if (is_surrogate(point, 0xD800) || is_surrogate(point, 0xDC00)) {
      point = kReplacement;
    }
    append_code_point(out, point);
  }
  return out;
}

std::string to_modified_utf8(std::string_view utf8) {
  if (is_ascii(utf8)) return std::string(utf8);
  std::string out;
  for (const char16_t unit : to_utf16(utf8)) {
    if (unit == 0) {
      out += "\xC0\x80";
    } else {
      append_code_point(out, unit);
    }
  }
  return out;
}

std::string dotted(std::string_view internal_name) {
  std::string out = to_utf8(internal_name);
  std::ranges::replace(out, '/', '.');
  return out;
}

std::string slashed(std::string_view binary_name) {
  std::string out = to_modified_utf8(binary_name);
  std::ranges::replace(out, '.', '/');
  return out;
}

std::string_view package_of(std::string_view internal_name) {
  const std::size_t slash = internal_name.rfind('/');
  return internal_name.substr(0, slash == std::string_view::npos ? 0 : slash);
}

}  // namespace proxyc
