#include "transform/serial_version.h"

#include <boost/uuid/detail/sha1.hpp>

#include <algorithm>
#include <tuple>

#include "core/classfile/attributes.h"
#include "core/classfile/text.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

constexpr std::string_view kFieldName = "serialVersionUID";
constexpr Access kVisibility = kPublic | kPrivate | kProtected;
constexpr Access kClassFlags = kPublic | kFinal | kInterface | kAbstract;
constexpr Access kFieldFlags = kVisibility | kStatic | kFinal | kVolatile | kTransient;
constexpr Access kMethodFlags =
    kVisibility | kStatic | kFinal | kSynchronized | kNative | kAbstract | kStrict;

std::string with_dots(std::string_view text) {
  std::string copy(text);
  std::ranges::replace(copy, '/', '.');
  return copy;
}

void write_text(ByteWriter& out, std::string_view modified_utf8) {
  out.u2(modified_utf8.size());
  out.append(as_bytes(modified_utf8));
}

void write_member(ByteWriter& out, std::string_view name, Access flags,
                  std::string_view descriptor) {
  write_text(out, name);
  out.u4(flags);
  write_text(out, descriptor);
}

void write_header(ByteWriter& out, const Class& type) {
  const std::optional<Nesting> nested = nesting(type.file);
  Access flags = (nested ? nested->access : type.file.access) & kClassFlags;
  if (type.is_interface()) {
    const bool has_methods = !std::ranges::all_of(type.methods, &Method::is_initializer);
    flags = has_methods ? flags | kAbstract : flags & ~kAbstract;
  }
  write_text(out, with_dots(type.name));
  out.u4(flags);

  std::vector<std::string> interfaces;
  for (const PoolIndex index : type.file.interfaces)
    interfaces.push_back(with_dots(type.file.pool.class_name(index)));
  std::ranges::sort(interfaces, {}, to_utf16);
  for (const std::string& name : interfaces) write_text(out, name);
}

void write_fields(ByteWriter& out, const Class& type) {
  std::vector<Field> fields = type.fields;
  std::ranges::stable_sort(fields, {}, [](const Field& field) { return to_utf16(field.name); });
  for (const Field& field : fields) {
    if (field.is(kPrivate) && field.is(kStatic | kTransient)) continue;
    write_member(out, field.name, field.access & kFieldFlags, field.descriptor);
  }
}

void write_methods(ByteWriter& out, const Class& type) {
  std::vector<Method> methods = type.methods;
  std::ranges::sort(methods, {}, [](const Method& method) {
    return std::tuple(!method.is_initializer(), !method.is_constructor(), to_utf16(method.name),
                      to_utf16(method.descriptor));
  });
  for (const Method& method : methods) {
    if (method.is_initializer()) {
      write_member(out, method.name, kStatic, "()V");
    } else if (!method.is(kPrivate)) {
      write_member(out, method.name, method.access & kMethodFlags, with_dots(method.descriptor));
    }
  }
}

/// The first eight bytes of the digest, little end first.
std::int64_t hash(ByteView bytes) {
  boost::uuids::detail::sha1 sha;
  sha.process_bytes(bytes.data(), bytes.size());
  boost::uuids::detail::sha1::digest_type digest;
  sha.get_digest(digest);
  // Boost gives big-endian words before 1.86, and bytes from then on.
  constexpr std::size_t kWidth = sizeof digest[0];
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < 8; ++i) {
    const std::uint64_t byte = digest[i / kWidth] >> 8 * (kWidth - 1 - i % kWidth) & 0xFF;
    value |= byte << 8 * i;
  }
  return static_cast<std::int64_t>(value);
}

}  // namespace

std::int64_t default_serial_version(const Class& type) {
  ByteWriter out;
  write_header(out, type);
  write_fields(out, type);
  write_methods(out, type);
  return hash(out.view());
}

void pin_serial_version(const Program& program, const Class& type, ClassEditor& editor) {
  const auto extends = [&](std::string_view name) { return is_subtype(program, type.type, name); };
  // The value is 0 for enums and records, whatever their members.
  if (extends("java/io/Serializable") == Answer::No || extends("java/lang/Enum") == Answer::Yes ||
      extends("java/lang/Record") == Answer::Yes) {
    return;
  }
  const auto declared = std::ranges::find(type.fields, kFieldName, &Field::name);
  if (declared != type.fields.end()) {
    const bool is_integral =
        declared->descriptor.find_first_not_of("JISCB") == std::string_view::npos;
    if (declared->is(kStatic) && declared->is(kFinal) && is_integral) return;
    throw LimitExceeded(
        "its serialVersionUID is not a static final long, so new members would change it");
  }
  ByteWriter value;
  value.u2(editor.pool().long_integer(default_serial_version(type)));
  editor.add_field((type.is_interface() ? kPublic : kPrivate) | kStatic | kFinal | kSynthetic,
                   kFieldName, "J", {editor.attribute("ConstantValue", value.finish())});
}

}  // namespace proxyc
