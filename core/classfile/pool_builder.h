// Extends a constant pool. Existing entries keep their indexes, so untouched methods and unknown
// attributes stay valid.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "core/classfile/byte_io.h"
#include "core/classfile/constant_pool.h"

namespace proxyc {

/// A class or method has outgrown a limit of the format (JVMS 4.11).
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Each function returns the index of an equal constant if there is one.
class PoolBuilder {
 public:
  /// The bytes behind `base` must outlive the builder.
  explicit PoolBuilder(const ConstantPool& base = {});
  ~PoolBuilder();

  PoolIndex utf8(std::string_view text);
  PoolIndex class_ref(std::string_view name);
  PoolIndex string(std::string_view text);
  /// A Module or a Package.
  PoolIndex named(Tag tag, std::string_view name) { return composite(tag, utf8(name), 0); }
  PoolIndex integer(std::int32_t value);
  PoolIndex long_integer(std::int64_t value);
  PoolIndex member(Tag tag, const MemberRef& member);
  PoolIndex handle(HandleKind kind, PoolIndex member);
  PoolIndex method_type(std::string_view descriptor);
  PoolIndex call_site(std::uint16_t bootstrap, std::string_view name, std::string_view descriptor);

  /// Makes a member reference of `base` name another member of its class.
  void redirect(const ConstantPool& base, PoolIndex member, std::string_view name,
                std::string_view descriptor);

  /// Writes the count and the entries.
  void write(ByteWriter& out) const;

 private:
  struct State;

  PoolIndex name_and_type(std::string_view name, std::string_view descriptor);
  PoolIndex composite(Tag tag, std::uint16_t first, std::uint16_t second);
  PoolIndex append(Tag tag);

  std::unique_ptr<State> state_;
};

}  // namespace proxyc
