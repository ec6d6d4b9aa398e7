#include "core/classfile/attributes.h"

namespace proxyc {
namespace {

/// A reader of the named attribute. An absent one reads as a single zero count or index.
ByteReader open_attribute(const ConstantPool& pool, std::span<const Attribute> attributes,
                          std::string_view name) {
  static constexpr std::uint8_t kZero[2] = {};
  const Attribute* attribute = find_attribute(pool, attributes, name);
  return {attribute != nullptr ? attribute->contents : ByteView(kZero), name};
}

}  // namespace

void skip_annotation(ByteReader& reader) {
  struct Level {
    unsigned remaining;
    bool named;
  };
  reader.u2();
  std::vector<Level> levels{{reader.u2(), true}};
  while (!levels.empty()) {
    if (levels.back().remaining == 0) {
      levels.pop_back();
      continue;
    }
    --levels.back().remaining;
    if (levels.back().named) reader.u2();
    const auto tag = static_cast<char>(reader.u1());
    const std::uint16_t first = reader.u2();
    if (tag == '[') levels.push_back({first, false});
    if (tag == '@') levels.push_back({reader.u2(), true});
    if (tag == 'e') reader.u2();
  }
}

std::vector<std::string_view> annotations(const ConstantPool& pool,
                                          std::span<const Attribute> attributes,
                                          Retention retention) {
  ByteReader reader =
      open_attribute(pool, attributes,
                     retention == Retention::Runtime ? "RuntimeVisibleAnnotations"
                                                     : "RuntimeInvisibleAnnotations");
  std::vector<std::string_view> names(reader.u2());
  for (std::string_view& name : names) {
    name = pool.utf8(ByteReader(reader).u2());
    if (name.size() > 2) name = name.substr(1, name.size() - 2);
    skip_annotation(reader);
  }
  return names;
}

std::vector<std::string_view> declared_exceptions(const ConstantPool& pool,
                                                  const MemberInfo& method) {
  ByteReader reader = open_attribute(pool, method.attributes, "Exceptions");
  std::vector<std::string_view> names(reader.u2());
  for (std::string_view& name : names) name = pool.class_name(reader.u2());
  return names;
}

std::vector<Bootstrap> read_bootstraps(const ClassFile& file) {
  ByteReader reader = open_attribute(file.pool, file.attributes, "BootstrapMethods");
  std::vector<Bootstrap> bootstraps(reader.u2());
  for (Bootstrap& bootstrap : bootstraps) {
    bootstrap.handle = reader.u2();
    file.pool.at(bootstrap.handle, Tag::MethodHandle);
    bootstrap.arguments.resize(reader.u2());
    for (PoolIndex& argument : bootstrap.arguments) argument = reader.u2();
  }
  return bootstraps;
}

Bytes write_bootstraps(std::span<const Bootstrap> bootstraps) {
  if (bootstraps.size() > UINT16_MAX) throw LimitExceeded("there are too many bootstrap methods");
  ByteWriter out;
  out.u2(bootstraps.size());
  for (const Bootstrap& bootstrap : bootstraps) {
    out.u2(bootstrap.handle);
    out.u2(bootstrap.arguments.size());
    for (const PoolIndex argument : bootstrap.arguments) out.u2(argument);
  }
  return out.finish();
}

std::optional<Nesting> nesting(const ClassFile& file) {
  ByteReader reader = open_attribute(file.pool, file.attributes, "InnerClasses");
  for (unsigned remaining = reader.u2(); remaining > 0; --remaining) {
    const PoolIndex inner = reader.u2();
    const PoolIndex outer = reader.u2();
    const PoolIndex simple_name = reader.u2();
    const Access access = reader.u2();
    if (inner != 0 && file.pool.class_name(inner) == file.name()) {
      return Nesting{.access = access, .is_local = outer == 0 || simple_name == 0};
    }
  }
  return std::nullopt;
}

std::string_view source_file(const ClassFile& file) {
  const PoolIndex name = open_attribute(file.pool, file.attributes, "SourceFile").u2();
  return name == 0 ? std::string_view() : file.pool.utf8(name);
}

}  // namespace proxyc
