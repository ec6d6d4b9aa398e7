#include <gtest/gtest.h>

#include "core/archive/jar_writer.h"
#include "tests/core/archive/fixtures.h"
#include "tests/properties/choice.h"

namespace proxyc {
namespace {

using namespace std::string_view_literals;

std::string any_contents() {
  static const std::string zeros(100'000, '\0');
  static const std::string empty_jar = test::make_zip({});
  return text_from({"word ", "PK\3\4", "PK\5\6", "PK\1\2", empty_jar, zeros}, 6);
}

test::ZipEntry any_entry() {
  return {.name = text_from({"a", "/", "\xC3\xA9", "\xE9", "\0"sv, "\1", ".class"}, 5),
          .contents = "old",
          .method = one_of<std::uint16_t>({zip::kStored, zip::kDeflated}),
          .time = below(UINT32_MAX),
          .mode = below(0x10000),
          .comment = text_from({"c", "\xC3\xA9", "\xE9"}, 3),
          .flags = one_of<std::uint16_t>({0, 0x800})};
}

Bytes rewritten(const Jar& jar, const Changes& changes) {
  return rewrite_jar(jar, output_entries(jar, changes));
}

const char* difference(const Jar& jar, std::size_t index, const test::ZipEntry& entry) {
  const zip::Header header = jar.headers()[index];
  if (header.name() != entry.name) return "a name differs";
  if (as_text(jar.read(index)) != entry.contents) return "some contents differ";
  if (header.time() != entry.time) return "a time differs";
  if (as_text(header.comment()) != entry.comment) return "a comment differs";
  if (header.is_stored() != (entry.method == zip::kStored)) return "a method differs";
  if (header.is_marked_utf8() != (entry.flags != 0)) return "a mark differs";
  const bool has_mode =
      as_text(header.fixed_part().subspan(40, 2)) == test::little_endian(entry.mode, 2);
  return has_mode ? nullptr : "a mode differs";
}

TEST(WriteAfterRead, GivesTheSameJar) {
  for_all_choices([] {
    std::vector<test::ZipEntry> entries(below(6));
    for (test::ZipEntry& entry : entries) entry = any_entry();
    const test::ZipOptions options{text_from({"#!/bin/sh\n", "PK"}, 3), one_in(2), one_in(2),
                                   text_from({"note", "\xE9"}, 3)};
    const std::string original = test::make_zip(entries, options);
    Changes changes{.added = {{"added", {}}}};
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (one_in(2)) continue;
      entries[i].contents = any_contents();
      changes.replaced.push_back({i, test::bytes(entries[i].contents)});
    }
    const Bytes file = rewritten(Jar("in.jar", {as_bytes(original)}, {}), changes);

    const Jar jar("out.jar", {file}, {});
    if (jar.size() != entries.size() + 1) return "the number of entries differs";
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (const char* complaint = difference(jar, i, entries[i])) return complaint;
    }
    if (!as_text(file).starts_with(options.script)) return "the script differs";
    if (as_text(jar.layout().comment) != options.comment) return "the jar's comment differs";
    const Changes same{.added = changes.added, .removed = {entries.size()}};
    return rewritten(jar, same) == file ? "" : "the bytes differ";
  });
}

}  // namespace
}  // namespace proxyc
