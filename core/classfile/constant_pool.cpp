#include "core/classfile/constant_pool.h"

#include <fmt/core.h>

#include "core/base/error.h"

namespace proxyc {
namespace {

bool is_member(Tag tag) {
  return tag >= Tag::Fieldref && tag <= Tag::InterfaceMethodref;
}
bool is_dynamic(Tag tag) {
  return tag == Tag::Dynamic || tag == Tag::InvokeDynamic;
}
bool takes_two_entries(Tag tag) {
  return tag == Tag::Long || tag == Tag::Double;
}

Constant read_constant(ByteReader& reader, std::size_t start) {
  Constant constant{.tag = static_cast<Tag>(reader.u1())};
  std::size_t payload = 0;
  switch (constant.tag) {
    case Tag::Utf8: payload = constant.first = reader.u2(); break;
    case Tag::Integer:
    case Tag::Float: payload = 4; break;
    case Tag::Long:
    case Tag::Double: payload = 8; break;
    case Tag::Class:
    case Tag::String:
    case Tag::MethodType:
    case Tag::Module:
    case Tag::Package: constant.first = reader.u2(); break;
    case Tag::MethodHandle:
      constant.first = reader.u1();
      constant.second = reader.u2();
      break;
    case Tag::Fieldref:
    case Tag::Methodref:
    case Tag::InterfaceMethodref:
    case Tag::NameAndType:
    case Tag::Dynamic:
    case Tag::InvokeDynamic:
      constant.first = reader.u2();
      constant.second = reader.u2();
      break;
    default: reader.fail(fmt::format("unknown constant kind {}", static_cast<int>(constant.tag)));
  }
  constant.offset = static_cast<std::uint32_t>(reader.position() - start);
  reader.take(payload);
  return constant;
}

}  // namespace

ConstantPool::ConstantPool(ByteReader& reader) : constants_(reader.u2()) {
  const std::size_t start = reader.position();
  for (std::size_t index = 1; index < size(); ++index) {
    constants_[index] = read_constant(reader, start);
    if (takes_two_entries(constants_[index].tag) && ++index == size()) {
      reader.fail("the last constant needs two entries");
    }
  }
  entries_ = reader.since(start);
  for (std::size_t index = 1; index < size(); ++index) {
    check_references(static_cast<PoolIndex>(index));
  }
}

void ConstantPool::check_references(PoolIndex index) const {
  const Constant& constant = constants_[index];
  switch (constant.tag) {
    case Tag::NameAndType: at(constant.second, Tag::Utf8); [[fallthrough]];
    case Tag::Class:
    case Tag::String:
    case Tag::MethodType:
    case Tag::Module:
    case Tag::Package: at(constant.first, Tag::Utf8); break;
    case Tag::Fieldref:
    case Tag::Methodref:
    case Tag::InterfaceMethodref: at(constant.first, Tag::Class); [[fallthrough]];
    case Tag::Dynamic:
    case Tag::InvokeDynamic: at(constant.second, Tag::NameAndType); break;
    case Tag::MethodHandle:
      if (!is_member(tag(constant.second))) wrong_kind(constant.second);
      if (constant.first < 1 || constant.first > 9) wrong_kind(index);
      break;
    default: break;
  }
}

std::uint64_t ConstantPool::number(PoolIndex index) const {
  const Tag kind = tag(index);
  if (kind < Tag::Integer || kind > Tag::Double) wrong_kind(index);
  ByteReader reader(entries_.subspan(constants_[index].offset), "constant");
  const std::uint64_t high = reader.u4();
  return takes_two_entries(kind) ? high << 32 | reader.u4() : high;
}

MemberRef ConstantPool::member(PoolIndex index) const {
  const Tag kind = tag(index);
  if (!is_member(kind) && !is_dynamic(kind)) wrong_kind(index);
  const Constant& constant = constants_[index];
  const Constant& name_and_type = constants_[constant.second];
  return {.owner = is_member(kind) ? class_name(constant.first) : std::string_view(),
          .name = utf8(name_and_type.first),
          .descriptor = utf8(name_and_type.second)};
}

void ConstantPool::wrong_kind(PoolIndex index) {
  throw InputError(fmt::format("constant #{} is missing or of the wrong kind", index));
}

}  // namespace proxyc
