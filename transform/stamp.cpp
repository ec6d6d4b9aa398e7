#include "transform/stamp.h"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <map>

#include "core/base/error.h"

namespace proxyc {
namespace {

constexpr std::string_view kName = "dev.proxyc.Rewritten";
constexpr unsigned kVersion = 1;
constexpr std::size_t kChecksumSize = 8;

const Class* input_class(const Program& program, const ConstantPool& pool, PoolIndex index) {
  return pool.tag(index) == Tag::Class ? program.find_in_input(pool.class_name(index)) : nullptr;
}

/// Supertypes count too, since they decide which method a guarded call selects.
std::uint64_t checksum(const Program& program, std::span<const Class* const> dependencies,
                       const Fingerprints& fingerprints) {
  constexpr std::uint64_t kPrime = 0x100000001B3;
  std::uint64_t sum = 0;
  for (const Class* dependency : dependencies) {
    for (const Class* type : program.ancestry(*dependency).all) {
      if (type->source == Source::Input) sum += fingerprints(*type);
    }
    sum *= kPrime;
  }
  return sum;
}

bool is_current(const Program& program, const Class& type, const Attribute& stamp,
                const Fingerprints& fingerprints) {
  ByteReader reader(stamp.contents, kName);
  if (reader.u2() != kVersion) throw InputError("it was rewritten by a newer release of proxyc");
  std::vector<const Class*> dependencies(reader.u2());
  for (const Class*& dependency : dependencies) {
    dependency = input_class(program, type.file.pool, reader.u2());
    if (dependency == nullptr) return false;
  }
  const std::uint64_t high = reader.u4();
  return (high << 32 | reader.u4()) == checksum(program, dependencies, fingerprints);
}

}  // namespace

bool is_stamped(const Class& type) {
  return find_attribute(type.file.pool, type.file.attributes, kName) != nullptr;
}

std::vector<const Class*> input_classes_named_by(const Program& program, const Class& type) {
  std::vector<const Class*> named;
  for (PoolIndex index = 1; index < type.file.pool.size(); ++index) {
    if (const Class* other = input_class(program, type.file.pool, index)) named.push_back(other);
  }
  return named;
}

void add_stamp(ClassEditor& editor, std::span<const Class* const> dependencies) {
  ByteWriter out;
  out.u2(kVersion);
  out.u2(dependencies.size());
  for (const Class* type : dependencies) out.u2(editor.pool().class_ref(type->name));
  out.u8(0);
  editor.set_attribute(kName, out.finish());
}

std::uint32_t fingerprint(ByteView bytes, bool is_stamped) {
  return libdeflate_crc32(0, bytes.data(), bytes.size() - (is_stamped ? kChecksumSize : 0));
}

void seal_stamp(const Program& program, Bytes& bytes, std::span<const Class* const> dependencies,
                const Fingerprints& fingerprints) {
  ByteWriter out;
  out.u8(checksum(program, dependencies, fingerprints));
  std::ranges::copy(out.view(), bytes.end() - kChecksumSize);
}

void reject_stale_classes(const Program& program) {
  std::map<const Class*, std::uint32_t> known;
  const Fingerprints fingerprints = [&](const Class& type) {
    const auto [entry, is_new] = known.try_emplace(&type);
    if (is_new) entry->second = fingerprint(type.bytes, is_stamped(type));
    return entry->second;
  };
  for (const Class* type : program.frozen_classes()) {
    const Attribute* stamp = find_attribute(type->file.pool, type->file.attributes, kName);
    try {
      if (stamp == nullptr || is_current(program, *type, *stamp, fingerprints)) continue;
      throw InputError(
          "it was rewritten together with classes that have changed since; compile all the "
          "classes afresh (a clean build), or write the output somewhere other than the input");
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", program.locate(*type), error.what()));
    }
  }
}

}  // namespace proxyc
