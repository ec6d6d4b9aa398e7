// A read-only view of a class file's constant pool (JVMS 4.4).
#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <string_view>
#include <vector>

#include "core/base/bytes.h"
#include "core/classfile/byte_io.h"

namespace proxyc {

using PoolIndex = std::uint16_t;

enum class Tag : std::uint8_t {
  None = 0,  ///< Index 0, and the second half of a Long or Double.
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  Fieldref = 9,
  Methodref = 10,
  InterfaceMethodref = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
  Module = 19,
  Package = 20,
};

/// JVMS table 5.4.3.5-A.
enum class HandleKind : std::uint8_t {
  GetField = 1,
  GetStatic,
  PutField,
  PutStatic,
  InvokeVirtual,
  InvokeStatic,
  InvokeSpecial,
  NewInvokeSpecial,
  InvokeInterface,
};

/// A symbolic reference to a field or method. A dynamic call site or constant has no owner.
struct MemberRef {
  std::string_view owner;
  std::string_view name;
  std::string_view descriptor;
};

struct Constant {
  Tag tag = Tag::None;
  /// The two operands in file order; `first` is the length of a Utf8 and the kind of a handle.
  std::uint16_t first = 0;
  std::uint16_t second = 0;
  std::uint32_t offset = 0;  ///< Of the text or number, from the start of the entries.
};

/// Accessors throw an InputError if the index does not name a constant of the right kind.
class ConstantPool {
 public:
  ConstantPool() = default;

  /// Reads the count and the entries, and checks every reference between them.
  explicit ConstantPool(ByteReader& reader);

  /// One more than the last index, as in the file.
  std::size_t size() const { return constants_.size(); }
  auto indexes() const {
    return std::views::iota(PoolIndex{1}, static_cast<PoolIndex>(std::max<std::size_t>(size(), 1)));
  }
  ByteView entries() const { return entries_; }

  Tag tag(PoolIndex index) const { return index < size() ? constants_[index].tag : Tag::None; }

  const Constant& at(PoolIndex index, Tag wanted) const {
    if (tag(index) != wanted) wrong_kind(index);
    return constants_[index];
  }

  std::string_view utf8(PoolIndex index) const {
    const Constant& constant = at(index, Tag::Utf8);
    return as_text(entries_.subspan(constant.offset, constant.first));
  }

  std::string_view class_name(PoolIndex index) const { return utf8(at(index, Tag::Class).first); }
  std::string_view string(PoolIndex index) const { return utf8(at(index, Tag::String).first); }

  /// The bits of an Integer, Float, Long or Double.
  std::uint64_t number(PoolIndex index) const;

  /// Of a field, method, dynamic constant or call site.
  MemberRef member(PoolIndex index) const;

 private:
  [[noreturn]] static void wrong_kind(PoolIndex index);
  void check_references(PoolIndex index) const;

  ByteView entries_;
  std::vector<Constant> constants_;
};

}  // namespace proxyc
