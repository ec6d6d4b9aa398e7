#include "core/spec/encoding.h"

#include <boost/nowide/utf/utf.hpp>

#include <iterator>

namespace proxyc {
namespace {

namespace utf = boost::nowide::utf;
using namespace std::string_view_literals;

constexpr utf::code_point kByteOrderMark = 0xFEFF;

enum class ByteOrder : std::uint8_t { Little, Big };

[[noreturn]] void fail_at_end(const SourceText& source, std::string_view encoding) {
  SpecLocation{&source, source.text.size()}.fail("this is not valid " + std::string(encoding) +
                                                 "; save the file as UTF-8");
}

template <typename Unit>
void append_decoded(SourceText& source, std::basic_string_view<Unit> units,
                    std::string_view encoding) {
  for (auto next = units.begin(); next != units.end();) {
    const utf::code_point point = utf::utf_traits<Unit>::decode(next, units.end());
    if (point == utf::illegal || point == utf::incomplete) fail_at_end(source, encoding);
    if (point == kByteOrderMark && source.text.empty()) continue;
    utf::utf_traits<char>::encode(point, std::back_inserter(source.text));
  }
}

template <typename Unit>
void append_wide(SourceText& source, std::string_view bytes, ByteOrder order,
                 std::string_view encoding) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t byte = i % sizeof(Unit);
    const std::size_t shift = 8 * (order == ByteOrder::Little ? byte : sizeof(Unit) - 1 - byte);
    units[i / sizeof(Unit)] |=
        static_cast<Unit>(std::uint32_t{static_cast<std::uint8_t>(bytes[i])} << shift);
  }
  append_decoded<Unit>(source, units, encoding);
  if (bytes.size() % sizeof(Unit) != 0) fail_at_end(source, encoding);
}

}  // namespace

SourceText decode(std::string label, std::string_view bytes) {
  SourceText source{.label = std::move(label)};
  // JSON starts with an ASCII character, so its zero bytes tell the form (RFC 4627, section 3).
  const auto is_zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (is_zero(0) && is_zero(1)) {
    append_wide<char32_t>(source, bytes, ByteOrder::Big, "UTF-32");
  } else if (is_zero(2) && is_zero(3)) {
    append_wide<char32_t>(source, bytes, ByteOrder::Little, "UTF-32");
  } else if (is_zero(0) || bytes.starts_with("\xFE\xFF"sv)) {
    append_wide<char16_t>(source, bytes, ByteOrder::Big, "UTF-16");
  } else if (is_zero(1) || bytes.starts_with("\xFF\xFE"sv)) {
    append_wide<char16_t>(source, bytes, ByteOrder::Little, "UTF-16");
  } else {
    append_decoded(source, bytes, "UTF-8");
  }
  return source;
}

}  // namespace proxyc
