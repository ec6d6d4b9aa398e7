// The attributes of Code that refer to offsets: line numbers, local variables, type annotations.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "core/classfile/code.h"

namespace proxyc {

/// The source line of an instruction of code as it was read, or 0 if the class does not say.
unsigned line_at(const ConstantPool& pool, const Code& code, Position position);

/// The source name of a local while `position` runs, or nothing if the class does not say.
std::string_view local_name(const ConstantPool& pool, const Code& code, unsigned local,
                            Position position);

using OffsetMap = std::function<std::uint32_t(std::uint32_t)>;

/// The attribute's contents with each offset mapped, for code in which the old handlers start at
/// `first_handler`. Unknown attributes come back as they are.
Bytes relocate(const ConstantPool& pool, const Attribute& attribute, const OffsetMap& map,
               unsigned first_handler = 0);

/// Renames a local in a LocalVariableTable or LocalVariableTypeTable.
void rename_local(const ConstantPool& pool, PoolIndex attribute_name, Bytes& contents,
                  std::string_view from, PoolIndex to);

/// For a LocalVariableTable or LocalVariableTypeTable, a table of just the locals below `words`
/// that are live on entry, each covering `code_length` bytes. Nothing for any other attribute.
std::optional<Bytes> parameter_table(const ConstantPool& pool, const Attribute& attribute,
                                     std::size_t words, std::uint32_t code_length);

struct LineStart {
  std::uint32_t offset;
  unsigned line;
};

/// Adds to the contents of a LineNumberTable. Throws LimitExceeded.
void append_lines(Bytes& table, std::span<const LineStart> lines);

/// The contents of a LineNumberTable that puts a whole method on one line.
Bytes single_line_table(unsigned line);

}  // namespace proxyc
