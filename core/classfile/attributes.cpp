#include "core/classfile/attributes.h"

#include <algorithm>

namespace proxyc {
namespace {

/// A reader of the named attribute. An absent one reads as a single zero count or index.
ByteReader open_attribute(const ConstantPool& pool, std::span<const Attribute> attributes,
                          std::string_view name) {
  static constexpr std::uint8_t kZero[2] = {};
  const Attribute* attribute = find_attribute(pool, attributes, name);
  return {attribute != nullptr ? attribute->contents : ByteView(kZero), name};
}

void read_annotation_names(const ConstantPool& pool, ByteReader& reader,
                           std::vector<std::string_view>& names) {
  for (unsigned left = reader.u2(); left > 0; --left) {
    const std::string_view name = pool.utf8(ByteReader(reader).u2());
    names.push_back(name.size() > 2 ? name.substr(1, name.size() - 2) : name);
    skip_annotation(reader);
  }
}

constexpr std::string_view kVisibleOnParameters = "RuntimeVisibleParameterAnnotations";

}  // namespace

void skip_annotation(ByteReader& reader, std::vector<PoolIndex>* literals) {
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
    if (tag == 'c' && literals != nullptr) literals->push_back(first);
  }
}

std::vector<std::string_view> annotations(const ConstantPool& pool,
                                          std::span<const Attribute> attributes,
                                          Retention retention) {
  ByteReader reader =
      open_attribute(pool, attributes,
                     retention == Retention::Runtime ? "RuntimeVisibleAnnotations"
                                                     : "RuntimeInvisibleAnnotations");
  std::vector<std::string_view> names;
  read_annotation_names(pool, reader, names);
  return names;
}

std::vector<std::string_view> parameter_annotations(const ConstantPool& pool,
                                                    std::span<const Attribute> attributes,
                                                    Retention retention) {
  ByteReader reader =
      open_attribute(pool, attributes,
                     retention == Retention::Runtime ? kVisibleOnParameters
                                                     : "RuntimeInvisibleParameterAnnotations");
  std::vector<std::string_view> names;
  for (unsigned left = reader.u1(); left > 0; --left) read_annotation_names(pool, reader, names);
  return names;
}

std::vector<std::string_view> annotation_literals(const ConstantPool& pool,
                                                  std::span<const Attribute> attributes) {
  std::vector<PoolIndex> literals;
  const auto read_list = [&](ByteReader& reader) {
    for (unsigned left = reader.u2(); left > 0; --left) skip_annotation(reader, &literals);
  };
  ByteReader own = open_attribute(pool, attributes, "RuntimeVisibleAnnotations");
  read_list(own);
  ByteReader parameters = open_attribute(pool, attributes, kVisibleOnParameters);
  for (unsigned left = parameters.u1(); left > 0; --left) read_list(parameters);

  std::vector<std::string_view> descriptors;
  for (const PoolIndex literal : literals) {
    if (pool.tag(literal) == Tag::Utf8) descriptors.push_back(pool.utf8(literal));
  }
  return descriptors;
}

std::string_view generic_signature(const ConstantPool& pool,
                                   std::span<const Attribute> attributes) {
  const PoolIndex text = open_attribute(pool, attributes, "Signature").u2();
  return pool.tag(text) == Tag::Utf8 ? pool.utf8(text) : std::string_view();
}

std::vector<std::string> classes_named_in(std::string_view signature) {
  std::vector<std::string> names;
  std::vector<std::string> open;  // The classes whose type arguments are being read.
  std::string outer;
  for (std::size_t at = 0; at < signature.size(); ++at) {
    const char letter = signature[at];
    if (letter == '>' && !open.empty()) {
      outer = std::move(open.back());
      open.pop_back();
    }
    if (letter != 'L' && letter != 'T' && letter != '.') continue;
    // A colon ends the name of a type parameter, which may start with any letter.
    const std::size_t end = std::min(signature.find_first_of(":;<.", at + 1), signature.size() - 1);
    const std::string_view name = signature.substr(at + 1, end - at - 1);
    if (letter != 'T' && signature[end] != ':') {
      outer = letter == '.' ? outer + '$' + std::string(name) : std::string(name);
      names.push_back(outer);
      if (signature[end] == '<') open.push_back(outer);
    }
    at = signature[end] == '.' && end > at ? end - 1 : end;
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
