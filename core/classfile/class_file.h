// The structure of a class file (JVMS 4.1), as views of bytes that someone else owns.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/base/bytes.h"
#include "core/classfile/constant_pool.h"
#include "core/classfile/pool_builder.h"

namespace proxyc {

using Access = std::uint16_t;

inline constexpr Access kPublic = 0x0001;
inline constexpr Access kPrivate = 0x0002;
inline constexpr Access kProtected = 0x0004;
inline constexpr Access kStatic = 0x0008;
inline constexpr Access kFinal = 0x0010;
inline constexpr Access kSuper = 0x0020;
inline constexpr Access kSynchronized = 0x0020;
inline constexpr Access kVolatile = 0x0040;
inline constexpr Access kBridge = 0x0040;
inline constexpr Access kTransient = 0x0080;
inline constexpr Access kVarargs = 0x0080;
inline constexpr Access kNative = 0x0100;
inline constexpr Access kInterface = 0x0200;
inline constexpr Access kAbstract = 0x0400;
inline constexpr Access kStrict = 0x0800;
inline constexpr Access kSynthetic = 0x1000;
inline constexpr Access kAnnotation = 0x2000;
inline constexpr Access kEnum = 0x4000;
inline constexpr Access kModule = 0x8000;

/// Major versions at which the format changed in a way that matters here.
inline constexpr std::uint16_t kJava1 = 45;
inline constexpr std::uint16_t kJava5 = 49;  ///< `ldc` of a class.
inline constexpr std::uint16_t kJava6 = 50;  ///< Frames are optional.
inline constexpr std::uint16_t kJava8 = 52;  ///< Static methods in interfaces.
inline constexpr std::uint16_t kNewestKnownVersion = 69;

inline constexpr std::string_view kConstructorName = "<init>";
inline constexpr std::string_view kInitializerName = "<clinit>";

struct Attribute {
  PoolIndex name = 0;
  ByteView contents;
};

struct MemberInfo {
  Access access = 0;
  PoolIndex name = 0;
  PoolIndex descriptor = 0;
  std::vector<Attribute> attributes;
};

/// Everything in a class file but its constant pool.
struct ClassInfo {
  std::uint16_t minor_version = 0;
  std::uint16_t major_version = 0;
  Access access = 0;
  PoolIndex this_class = 0;
  PoolIndex super_class = 0;
  std::vector<PoolIndex> interfaces;
  std::vector<MemberInfo> fields;
  std::vector<MemberInfo> methods;
  std::vector<Attribute> attributes;
};

struct ClassFile : ClassInfo {
  ConstantPool pool;

  std::string_view name() const { return pool.class_name(this_class); }
};

/// Checks the structure, but not yet the contents of attributes. Throws InputError.
ClassFile parse_class(ByteView bytes);

/// Throws LimitExceeded.
Bytes write_class(const ClassInfo& info, const PoolBuilder& pool);

std::vector<Attribute> read_attributes(ByteReader& reader, const ConstantPool& pool);
void write_attributes(ByteWriter& out, std::span<const Attribute> attributes);

/// The first attribute of that name, or null.
const Attribute* find_attribute(const ConstantPool& pool, std::span<const Attribute> attributes,
                                std::string_view name);

}  // namespace proxyc
