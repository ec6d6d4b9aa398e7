#include "core/classfile/pool_builder.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <deque>
#include <string>

#include "core/base/hash.h"

namespace proxyc {
namespace {

constexpr std::size_t kMaxU2 = 0xFFFF;

std::uint64_t key_of(Tag tag, std::uint16_t first, std::uint16_t second) {
  return std::uint64_t{static_cast<std::uint8_t>(tag)} << 32 | std::uint64_t{first} << 16 | second;
}

}  // namespace

struct PoolBuilder::State {
  ByteView base_entries;
  Bytes edited_entries;
  std::size_t size = 1;
  ByteWriter added;
  std::deque<std::string> added_texts;
  boost::unordered_flat_map<std::string_view, PoolIndex, TextHash> texts;
  boost::unordered_flat_map<std::uint64_t, PoolIndex> composites;
};

PoolBuilder::PoolBuilder(const ConstantPool& base) : state_(std::make_unique<State>()) {
  state_->base_entries = base.entries();
  state_->size = std::max<std::size_t>(base.size(), 1);
  state_->texts.reserve(base.size());
  state_->composites.reserve(base.size());
  for (std::size_t position = 1; position < base.size(); ++position) {
    const auto index = static_cast<PoolIndex>(position);
    const Tag tag = base.tag(index);
    if (tag == Tag::Utf8) {
      state_->texts.emplace(base.utf8(index), index);
    } else if (tag >= Tag::Class) {
      const Constant& constant = base.at(index, tag);
      state_->composites.emplace(key_of(tag, constant.first, constant.second), index);
    }
  }
}

PoolBuilder::~PoolBuilder() = default;

PoolIndex PoolBuilder::append(Tag tag) {
  const std::size_t index = state_->size;
  state_->size += tag == Tag::Long ? 2 : 1;
  if (state_->size > kMaxU2) throw LimitExceeded("the constant pool is full");
  state_->added.u1(static_cast<std::uint8_t>(tag));
  return static_cast<PoolIndex>(index);
}

PoolIndex PoolBuilder::utf8(std::string_view text) {
  if (const auto found = state_->texts.find(text); found != state_->texts.end()) {
    return found->second;
  }
  if (text.size() > kMaxU2) throw LimitExceeded("a name is too long");
  const PoolIndex index = append(Tag::Utf8);
  state_->added.u2(text.size());
  state_->added.append(as_bytes(text));
  state_->texts.emplace(state_->added_texts.emplace_back(text), index);
  return index;
}

PoolIndex PoolBuilder::composite(Tag tag, std::uint16_t first, std::uint16_t second) {
  PoolIndex& index = state_->composites[key_of(tag, first, second)];
  if (index != 0) return index;
  index = append(tag);
  if (tag == Tag::MethodHandle) {
    state_->added.u1(first);
  } else {
    state_->added.u2(first);
  }
  if (tag != Tag::Class && tag != Tag::String && tag != Tag::MethodType && tag < Tag::Module)
    state_->added.u2(second);
  return index;
}

PoolIndex PoolBuilder::class_ref(std::string_view name) {
  return composite(Tag::Class, utf8(name), 0);
}

PoolIndex PoolBuilder::string(std::string_view text) {
  return composite(Tag::String, utf8(text), 0);
}

PoolIndex PoolBuilder::integer(std::int32_t value) {
  const auto bits = static_cast<std::uint32_t>(value);
  return composite(Tag::Integer, static_cast<std::uint16_t>(bits >> 16),
                   static_cast<std::uint16_t>(bits));
}

PoolIndex PoolBuilder::long_integer(std::int64_t value) {
  const PoolIndex index = append(Tag::Long);
  state_->added.u8(static_cast<std::uint64_t>(value));
  return index;
}

// Operands are made in separate statements: the order of function arguments is unspecified, and
// the output must not depend on the compiler that built proxyc.
PoolIndex PoolBuilder::name_and_type(std::string_view name, std::string_view descriptor) {
  const PoolIndex name_index = utf8(name);
  return composite(Tag::NameAndType, name_index, utf8(descriptor));
}

PoolIndex PoolBuilder::member(Tag tag, const MemberRef& member) {
  const PoolIndex owner = class_ref(member.owner);
  return composite(tag, owner, name_and_type(member.name, member.descriptor));
}

PoolIndex PoolBuilder::handle(HandleKind kind, PoolIndex member) {
  return composite(Tag::MethodHandle, static_cast<std::uint8_t>(kind), member);
}

PoolIndex PoolBuilder::call_site(std::uint16_t bootstrap, std::string_view name,
                                 std::string_view descriptor) {
  return composite(Tag::InvokeDynamic, bootstrap, name_and_type(name, descriptor));
}

void PoolBuilder::redirect(const ConstantPool& base, PoolIndex member, std::string_view name,
                           std::string_view descriptor) {
  const Constant& old = base.at(member, base.tag(member));
  const PoolIndex target = name_and_type(name, descriptor);
  Bytes& entries = state_->edited_entries;
  if (entries.empty()) entries.assign(base.entries().begin(), base.entries().end());
  state_->base_entries = entries;
  // The offset of a reference is that of its end.
  entries[old.offset - 2] = static_cast<std::uint8_t>(target >> 8);
  entries[old.offset - 1] = static_cast<std::uint8_t>(target);
  state_->composites.erase(key_of(old.tag, old.first, old.second));
  state_->composites.emplace(key_of(old.tag, old.first, target), member);
}

PoolIndex PoolBuilder::method_type(std::string_view descriptor) {
  return composite(Tag::MethodType, utf8(descriptor), 0);
}

void PoolBuilder::write(ByteWriter& out) const {
  out.u2(state_->size);
  out.append(state_->base_entries);
  out.append(state_->added.view());
}

}  // namespace proxyc
