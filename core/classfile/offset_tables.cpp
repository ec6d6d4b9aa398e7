#include "core/classfile/offset_tables.h"

#include "core/classfile/attributes.h"

namespace proxyc {
namespace {

constexpr std::string_view kLines = "LineNumberTable";
constexpr std::string_view kLocals = "LocalVariableTable";
constexpr std::size_t kLocalEntrySize = 10;

bool lists_locals(std::string_view name) {
  return name == kLocals || name == "LocalVariableTypeTable";
}

void overwrite_u2(Bytes& bytes, std::size_t at, std::uint32_t value) {
  bytes[at] = static_cast<std::uint8_t>(value >> 8);
  bytes[at + 1] = static_cast<std::uint8_t>(value);
}

/// Reads a table, and overwrites its offsets in a copy.
struct Relocator {
  ByteReader reader;
  Bytes& copy;
  const OffsetMap& map;
  unsigned first_handler;

  void offset() {
    const std::size_t at = reader.position();
    overwrite_u2(copy, at, map(reader.u2()));
  }

  void range() {
    const std::size_t at = reader.position();
    const std::uint32_t start = reader.u2();
    const std::uint32_t end = start + reader.u2();
    overwrite_u2(copy, at, map(start));
    overwrite_u2(copy, at + 2, map(end) - map(start));
  }

  // JVMS 4.7.20.1
  void type_annotation() {
    const unsigned target = reader.u1();
    if (target == 0x40 || target == 0x41) {
      for (unsigned remaining = reader.u2(); remaining > 0; --remaining) {
        range();
        reader.u2();
      }
    } else if (target == 0x42) {
      const std::size_t at = reader.position();
      overwrite_u2(copy, at, reader.u2() + first_handler);
    } else if (target >= 0x43 && target <= 0x4B) {
      offset();
      if (target >= 0x47) reader.u1();
    } else {
      // Old compilers put annotations of the method here. They hold no offset.
      if (target <= 0x01 || target == 0x16) reader.u1();
      if ((target >= 0x10 && target <= 0x12) || target == 0x17) reader.u2();
    }
    reader.take(std::size_t{reader.u1()} * 2);
    skip_annotation(reader);
  }
};

}  // namespace

unsigned line_at(const ConstantPool& pool, const Code& code, Position position) {
  unsigned line = 0;
  std::uint32_t best_start = 0;
  for (const Attribute& attribute : code.attributes) {
    if (pool.utf8(attribute.name) != kLines) continue;
    ByteReader reader(attribute.contents, kLines);
    for (unsigned remaining = reader.u2(); remaining > 0; --remaining) {
      const std::uint32_t start = reader.u2();
      const unsigned candidate = reader.u2();
      if (start < best_start || start > code.offsets[position]) continue;
      best_start = start;
      line = candidate;
    }
  }
  return line;
}

std::string_view local_name(const ConstantPool& pool, const Code& code, unsigned local,
                            Position position) {
  const std::uint32_t offset = code.offsets[position];
  for (const Attribute& attribute : code.attributes) {
    if (pool.utf8(attribute.name) != kLocals) continue;
    ByteReader reader(attribute.contents, kLocals);
    for (unsigned remaining = reader.u2(); remaining > 0; --remaining) {
      const std::uint32_t start = reader.u2();
      const std::uint32_t end = start + reader.u2();
      const PoolIndex name = reader.u2();
      reader.u2();
      if (reader.u2() == local && start <= offset && offset < end) return pool.utf8(name);
    }
  }
  return {};
}

Bytes relocate(const ConstantPool& pool, const Attribute& attribute, const OffsetMap& map,
               unsigned first_handler) {
  const std::string_view name = pool.utf8(attribute.name);
  const bool annotates =
      name == "RuntimeVisibleTypeAnnotations" || name == "RuntimeInvisibleTypeAnnotations";
  Bytes copy(attribute.contents.begin(), attribute.contents.end());
  if (name != kLines && !lists_locals(name) && !annotates) return copy;

  Relocator relocator{{attribute.contents, name}, copy, map, first_handler};
  for (unsigned remaining = relocator.reader.u2(); remaining > 0; --remaining) {
    if (annotates) {
      relocator.type_annotation();
    } else if (name == kLines) {
      relocator.offset();
      relocator.reader.u2();
    } else {
      relocator.range();
      relocator.reader.take(6);
    }
  }
  return copy;
}

void rename_local(const ConstantPool& pool, PoolIndex attribute_name, Bytes& contents,
                  std::string_view from, PoolIndex to) {
  if (!lists_locals(pool.utf8(attribute_name))) return;
  for (std::size_t entry = 2; entry + kLocalEntrySize <= contents.size();
       entry += kLocalEntrySize) {
    const PoolIndex name = ByteReader(ByteView(contents).subspan(entry + 4), kLocals).u2();
    if (pool.utf8(name) == from) overwrite_u2(contents, entry + 4, to);
  }
}

std::optional<Bytes> parameter_table(const ConstantPool& pool, const Attribute& attribute,
                                     std::size_t words, std::uint32_t code_length) {
  if (!lists_locals(pool.utf8(attribute.name))) return std::nullopt;
  ByteReader reader(attribute.contents, kLocals);
  ByteWriter out;
  out.u2(0);
  for (unsigned remaining = reader.u2(); remaining > 0; --remaining) {
    const std::uint32_t start = reader.u2();
    reader.u2();
    const std::uint32_t name_and_type = reader.u4();
    const std::uint32_t local = reader.u2();
    if (start != 0 || local >= words) continue;
    out.u2(0);
    out.u2(code_length);
    out.u4(name_and_type);
    out.u2(local);
  }
  Bytes table = out.finish();
  overwrite_u2(table, 0, static_cast<std::uint32_t>(table.size() / kLocalEntrySize));
  return table;
}

void append_lines(Bytes& table, std::span<const LineStart> lines) {
  ByteReader reader(table, "LineNumberTable");
  const std::size_t count = reader.u2();
  if (count + lines.size() > UINT16_MAX) throw LimitExceeded("it has too many line numbers");
  ByteWriter out;
  out.u2(count + lines.size());
  out.append(reader.take(4 * count));
  for (const auto& [offset, line] : lines) {
    out.u2(offset);
    out.u2(line);
  }
  table = out.finish();
}

Bytes single_line_table(unsigned line) {
  ByteWriter out;
  out.u2(1);
  out.u2(0);
  out.u2(line);
  return out.finish();
}

}  // namespace proxyc
