#include "transform/repackaging.h"

#include <algorithm>

#include "core/program/resolution.h"
#include "transform/added_names.h"
#include "transform/stamp.h"

namespace proxyc {
namespace {

bool is_member(Tag tag) {
  return tag == Tag::Fieldref || tag == Tag::Methodref || tag == Tag::InterfaceMethodref;
}

bool is_added(std::string_view name) {
  return name.find(kAddedPrefix) != std::string_view::npos;
}

template <typename Test>
bool any_reference(const ConstantPool& pool, Test test) {
  return std::ranges::any_of(pool.indexes(), [&](PoolIndex index) {
    return is_member(pool.tag(index)) && test(pool.member(index));
  });
}

bool is_marker(const MemberRef& ref) {
  return (ref.owner == "dev/proxyc/Async" || ref.owner == "dev/proxyc/Lazy") &&
         (ref.name == "invoke" || ref.name == "on");
}

bool is_entry_point(const MemberRef& ref) {
  return ref.owner.starts_with("dev/proxyc/runtime/");
}

/// ASM starts a pool with the name of the class, which neither javac nor ecj does. Kotlin's,
/// Scala's and Groovy's compilers use ASM, and the classes that proxyc makes start alike.
bool starts_like_asm(const Class& type) {
  return type.file.this_class == 2 && type.file.pool.tag(1) == Tag::Utf8;
}

/// ASM names the attributes last, while proxyc's own references follow all that was there.
bool ends_like_asm(const ConstantPool& pool) {
  for (const PoolIndex index : pool.indexes() | std::views::reverse) {
    if (is_member(pool.tag(index))) return false;
    if (pool.tag(index) != Tag::Utf8) continue;
    const std::string_view text = pool.utf8(index);
    if (text == "Code" || text == "LineNumberTable" || text == "SourceFile") return true;
  }
  return false;
}

/// ProGuard sorts a pool by kind, with all the text last.
bool is_sorted_like_proguard(const ConstantPool& pool) {
  return std::ranges::is_partitioned(pool.indexes(),
                                     [&](PoolIndex index) { return pool.tag(index) != Tag::Utf8; });
}

/// Shade keeps the Maven descriptor of each jar that it merges.
bool has_merged_artifacts(const Archive& jar) {
  std::size_t artifacts = 0;
  for (std::size_t entry = 0; entry < jar.size(); ++entry) {
    const std::string_view name = jar.name(entry);
    if (name.starts_with("META-INF/maven/") && name.ends_with("/pom.properties")) ++artifacts;
  }
  return artifacts > 1;
}

}  // namespace

bool is_renumbered(const Class& rewritten) {
  const ConstantPool& pool = rewritten.file.pool;
  return is_sorted_like_proguard(pool) || (starts_like_asm(rewritten) && ends_like_asm(pool) &&
                                           !rewritten.name.ends_with(kCompanionSuffix));
}

bool has_lost_stamp(const Class& type) {
  const std::string_view constants = as_text(type.file.pool.entries());
  if (constants.find("proxyc") == std::string_view::npos || is_stamped(type)) return false;
  if (type.name.starts_with("dev/proxyc/")) return false;
  if (type.is(kSynthetic) && (type.name.ends_with(kCompanionSuffix) || is_added(type.name)))
    return true;

  // A compiler's output may call the runtime too, as the factories of an ispec do.
  if (!is_renumbered(type) && constants.find(kStampName) == std::string_view::npos) return false;
  const ConstantPool& pool = type.file.pool;
  if (any_reference(pool, is_entry_point)) return true;

  // A lambda in a method named `proxyc` looks like a twin, which must not cost a class its markers.
  const auto is_ours = [](const MemberRef& ref) {
    return is_added(ref.name) || is_added(ref.owner);
  };
  return !any_reference(pool, is_marker) &&
         (any_reference(pool, is_ours) || std::ranges::any_of(type.methods, is_ours, &Member::ref));
}

bool is_repackaged_jar(const Program& program) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(program.input().path(), absent)) return false;
  if (has_merged_artifacts(program.input())) return true;
  bool compiler_uses_asm = false;
  for (const Class* type : program.frozen_classes()) {
    if (!is_stamped(*type) || type->is(kSynthetic)) continue;
    if (is_renumbered(*type)) return true;
    compiler_uses_asm |= starts_like_asm(*type);
  }
  return !compiler_uses_asm && std::ranges::any_of(program.classes(), [](const Class* type) {
    return starts_like_asm(*type);
  });
}

bool finds_added_members(const Program& program, const Class& rewritten) {
  return !any_reference(rewritten.file.pool, [&](const MemberRef& ref) {
    const Class* owner = program.find_in_input(ref.owner);
    if (owner != nullptr && owner->has_rivals) return false;
    // The twin of a constructor cannot have a name of its own.
    if (!is_added(ref.name) && (ref.name != kConstructorName || owner == nullptr)) return false;
    return ref.descriptor.starts_with('(') ? resolve_method(program, ref) == nullptr
                                           : resolve_field(program, ref) == nullptr;
  });
}

}  // namespace proxyc
