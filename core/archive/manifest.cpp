#include "core/archive/manifest.h"

#include <algorithm>

#include "core/archive/ascii.h"

namespace proxyc {
namespace {

/// Like the JVM, takes the last entry of that name in any case.
std::optional<std::size_t> find_manifest(const Archive& archive) {
  for (std::size_t entry = archive.size(); entry-- > 0;) {
    if (equals_ignoring_case(archive.name(entry), "META-INF/MANIFEST.MF")) return entry;
  }
  return std::nullopt;
}

/// A line ends in CR LF, LF or CR. The JVM ignores a last line that does not.
std::optional<std::string_view> take_line(std::string_view& text) {
  const std::size_t end = text.find_first_of("\r\n");
  if (end == std::string_view::npos) return std::nullopt;
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(end + (text.substr(end, 2) == "\r\n" ? 2 : 1));
  return line;
}

/// The JAR File Specification, "Signed JAR File".
bool is_signature(std::string_view name) {
  constexpr std::string_view kFolder = "META-INF/";
  if (!starts_with_ignoring_case(name, kFolder)) return false;
  name.remove_prefix(kFolder.size());
  if (name.find('/') != std::string_view::npos) return false;
  for (const std::string_view ending : {".SF", ".RSA", ".DSA", ".EC"}) {
    if (ends_with_ignoring_case(name, ending)) return true;
  }
  const std::size_t dot = name.rfind('.');
  return starts_with_ignoring_case(name, "SIG-") &&
         (dot == std::string_view::npos || (name.size() - dot >= 2 && name.size() - dot <= 4));
}

}  // namespace

std::optional<std::string> manifest_attribute(const Archive& archive, std::string_view name) {
  const std::optional<std::size_t> entry = find_manifest(archive);
  if (!entry) return std::nullopt;
  const Bytes manifest = archive.read(*entry);
  const std::string prefix = std::string(name) + ": ";

  std::optional<std::string> value;
  bool in_value = false;
  std::string_view text = as_text(manifest);
  for (auto line = take_line(text); line && !line->empty(); line = take_line(text)) {
    if (line->starts_with(' ')) {
      if (in_value) value->append(line->substr(1));
    } else {
      in_value = starts_with_ignoring_case(*line, prefix);
      if (in_value) value = line->substr(prefix.size());
    }
  }
  return value;
}

std::vector<std::size_t> signature_entries(const Archive& archive) {
  std::vector<std::size_t> entries;
  for (std::size_t entry = 0; entry < archive.size(); ++entry) {
    if (is_signature(archive.name(entry))) entries.push_back(entry);
  }
  return entries;
}

}  // namespace proxyc
