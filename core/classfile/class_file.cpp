#include "core/classfile/class_file.h"

#include <fmt/core.h>

#include "core/base/error.h"

namespace proxyc {
namespace {

constexpr std::uint32_t kMagic = 0xCAFEBABE;

std::vector<MemberInfo> read_members(ByteReader& reader, const ConstantPool& pool) {
  std::vector<MemberInfo> members(reader.u2());
  for (MemberInfo& member : members) {
    member.access = reader.u2();
    member.name = reader.u2();
    member.descriptor = reader.u2();
    pool.utf8(member.name);
    pool.utf8(member.descriptor);
    member.attributes = read_attributes(reader, pool);
  }
  return members;
}

// JVMS 2.9.1 and 4.6
void check_constructors(const ClassFile& file) {
  for (const MemberInfo& method : file.methods) {
    if ((file.access & kInterface) == 0 && (method.access & kStatic) == 0) continue;
    if (file.pool.utf8(method.name) == kConstructorName) {
      throw InputError("a constructor cannot be static, or belong to an interface");
    }
  }
}

void read_after_version(ByteReader& reader, ClassFile& file) {
  file.pool = ConstantPool(reader);
  file.access = reader.u2();
  file.this_class = reader.u2();
  file.super_class = reader.u2();
  file.pool.class_name(file.this_class);
  if (file.super_class != 0) file.pool.class_name(file.super_class);
  file.interfaces.resize(reader.u2());
  for (PoolIndex& interface : file.interfaces) file.pool.class_name(interface = reader.u2());
  file.fields = read_members(reader, file.pool);
  file.methods = read_members(reader, file.pool);
  file.attributes = read_attributes(reader, file.pool);
  if (!reader.at_end()) reader.fail("there are extra bytes at the end");
  check_constructors(file);
}

void write_count(ByteWriter& out, std::size_t count) {
  if (count > UINT16_MAX) throw LimitExceeded("the class has too many members");
  out.u2(count);
}

void write_members(ByteWriter& out, const std::vector<MemberInfo>& members) {
  write_count(out, members.size());
  for (const MemberInfo& member : members) {
    out.u2(member.access);
    out.u2(member.name);
    out.u2(member.descriptor);
    write_attributes(out, member.attributes);
  }
}

}  // namespace

ClassFile parse_class(ByteView bytes) {
  ByteReader reader(bytes, "class file");
  if (bytes.empty()) throw InputError("the file is empty");
  if (reader.u4() != kMagic) throw InputError("not a class file: the magic number is wrong");

  ClassFile file;
  file.minor_version = reader.u2();
  file.major_version = reader.u2();
  if (file.major_version < kJava1) reader.fail("there is no such class file version");
  try {
    read_after_version(reader, file);
  } catch (const InputError& error) {
    if (file.major_version <= kNewestKnownVersion) throw;
    throw InputError(fmt::format("{} (its version, {}, is newer than {}, the last that is known)",
                                 error.what(), file.major_version, kNewestKnownVersion));
  }
  return file;
}

Bytes write_class(const ClassInfo& info, const PoolBuilder& pool) {
  ByteWriter out;
  out.u4(kMagic);
  out.u2(info.minor_version);
  out.u2(info.major_version);
  pool.write(out);
  out.u2(info.access);
  out.u2(info.this_class);
  out.u2(info.super_class);
  write_count(out, info.interfaces.size());
  for (const PoolIndex interface : info.interfaces) out.u2(interface);
  write_members(out, info.fields);
  write_members(out, info.methods);
  write_attributes(out, info.attributes);
  return out.finish();
}

std::vector<Attribute> read_attributes(ByteReader& reader, const ConstantPool& pool) {
  std::vector<Attribute> attributes(reader.u2());
  for (Attribute& attribute : attributes) {
    attribute.name = reader.u2();
    pool.utf8(attribute.name);
    attribute.contents = reader.take(reader.u4());
  }
  return attributes;
}

void write_attributes(ByteWriter& out, std::span<const Attribute> attributes) {
  write_count(out, attributes.size());
  for (const Attribute& attribute : attributes) {
    out.u2(attribute.name);
    out.u4(attribute.contents.size());
    out.append(attribute.contents);
  }
}

const Attribute* find_attribute(const ConstantPool& pool, std::span<const Attribute> attributes,
                                std::string_view name) {
  for (const Attribute& attribute : attributes) {
    if (pool.utf8(attribute.name) == name) return &attribute;
  }
  return nullptr;
}

}  // namespace proxyc
