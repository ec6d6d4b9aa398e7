#include "transform/stamp.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/archive/deflate.h"
#include "core/base/error.h"
#include "core/program/records.h"
#include "transform/added_names.h"
#include "transform/repackaging.h"

namespace proxyc {
namespace {

constexpr unsigned kVersion = 1;
constexpr std::size_t kChecksumSize = 8;
constexpr std::size_t kEveryClass = 0xFFFF;

const Class* input_class(const Program& program, const ConstantPool& pool, PoolIndex index) {
  return pool.tag(index) == Tag::Class ? program.find_in_input(pool.class_name(index)) : nullptr;
}

/// What a class's stamp says of the classes that it relies on.
enum class Verdict { Current, Changed, Unknown };

Verdict consult_stamp(const Program& program, const Class& type, Checksums& checksums) {
  const Attribute* stamp = find_attribute(type.file.pool, type.file.attributes, kStampName);
  if (stamp == nullptr) return has_lost_stamp(type) ? Verdict::Unknown : Verdict::Current;
  ByteReader reader(stamp->contents, kStampName);
  if (reader.u2() != kVersion) throw InputError("it was rewritten by a newer release of proxyc");
  const std::size_t count = reader.u2();
  if (count > 0 && is_renumbered(type)) return Verdict::Unknown;

  Dependencies dependencies{.is_whole_input = count == kEveryClass};
  for (std::size_t i = 0; i < count && !dependencies.is_whole_input; ++i) {
    dependencies.classes.push_back(input_class(program, type.file.pool, reader.u2()));
    if (dependencies.classes.back() == nullptr) return Verdict::Changed;
  }
  const std::uint64_t high = reader.u4();
  return (high << 32 | reader.u4()) == checksums.of(dependencies) ? Verdict::Current
                                                                  : Verdict::Changed;
}

}  // namespace

bool is_stamped(const Class& type) {
  return find_attribute(type.file.pool, type.file.attributes, kStampName) != nullptr;
}

bool is_rewritten(const Class& type) {
  return is_stamped(type) || has_lost_stamp(type);
}

std::vector<const Class*> input_classes_named_by(const Program& program, const Class& type) {
  std::vector<const Class*> named;
  for (const PoolIndex index : type.file.pool.indexes()) {
    if (const Class* other = input_class(program, type.file.pool, index)) named.push_back(other);
  }
  return named;
}

void add_stamp(ClassEditor& editor, const Dependencies& dependencies) {
  ByteWriter out;
  out.u2(kVersion);
  out.u2(dependencies.is_whole_input ? kEveryClass : dependencies.classes.size());
  for (const Class* type : dependencies.classes) out.u2(editor.pool().class_ref(type->name));
  out.u8(0);
  editor.set_attribute(kStampName, out.finish());
}

std::uint32_t Checksums::of(const Class& type) {
  const auto [entry, is_new] = by_class_.try_emplace(&type);
  if (!is_new) return entry->second;
  const ByteView replacement = type.id && replacement_ ? replacement_(type.id) : ByteView();
  // A record that was spelled out for the analysis, and needed no change, is copied from the input.
  const Bytes copied =
      replacement.empty() && is_record(type) ? program_.input().read(type.entry) : Bytes();
  const ByteView unchanged = copied.empty() ? type.bytes : copied;
  const ByteView bytes = replacement.empty() ? unchanged : replacement;
  const std::size_t ignored = !replacement.empty() || is_stamped(type) ? kChecksumSize : 0;
  return entry->second = checksum(bytes.first(bytes.size() - ignored));
}

std::uint64_t Checksums::of_whole_input() {
  if (whole_input_) return *whole_input_;
  std::uint64_t sum = 0;
  for (const Class* type : program_.classes()) sum += of(*type);
  // Companions and support classes come and go with their hosts.
  for (const Class* type : program_.frozen_classes()) {
    if (is_stamped(*type) && !type->name.ends_with(kCompanionSuffix)) sum += of(*type);
  }
  return whole_input_.emplace(sum);
}

std::uint64_t Checksums::of(const Dependencies& dependencies) {
  if (dependencies.is_whole_input) return of_whole_input();
  constexpr std::uint64_t kPrime = 0x100000001B3;
  std::uint64_t sum = 0;
  for (const Class* dependency : dependencies.classes) {
    // Supertypes count too, since they decide which method a call selects.
    for (const Class* type : program_.ancestry(*dependency).all) {
      if (type->source == Source::Input) sum += of(*type);
    }
    sum *= kPrime;
  }
  return sum;
}

void fill_in_checksum(Bytes& bytes, std::uint64_t checksum) {
  ByteWriter out;
  out.u8(checksum);
  std::ranges::copy(out.view(), bytes.end() - kChecksumSize);
}

void reject_stale_classes(const Program& program) {
  Checksums checksums(program);
  const bool is_repackaged = is_repackaged_jar(program);
  for (const Class* type : program.frozen_classes()) {
    try {
      const Verdict verdict = consult_stamp(program, *type, checksums);
      if (verdict == Verdict::Current) continue;
      // Repackaging changes the bytes of a class, and not what it does.
      const bool is_explained = verdict == Verdict::Unknown || is_repackaged;
      if (is_explained && finds_added_members(program, *type)) continue;
      throw InputError(
          "it was rewritten together with classes that have changed since; compile all the "
          "classes afresh (a clean build), or write the output somewhere other than the input");
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", program.locate(*type), error.what()));
    }
  }
}

}  // namespace proxyc
