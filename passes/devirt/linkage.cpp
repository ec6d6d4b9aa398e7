#include "passes/devirt/linkage.h"

#include <algorithm>

namespace proxyc::devirt {
namespace {

/// This very definition is the one that runs.
bool is_pinned(const Class& type) {
  return type.id && !type.has_rivals;
}

/// The classes that a NestHost or NestMembers attribute names.
std::vector<std::string_view> nest_names(const Class& type, std::string_view attribute_name) {
  constexpr std::uint16_t kJava11 = 55;
  const ClassFile& file = type.file;
  const Attribute* attribute = find_attribute(file.pool, file.attributes, attribute_name);
  if (attribute == nullptr || file.major_version < kJava11) return {};
  ByteReader reader(attribute->contents, attribute_name);
  std::vector<std::string_view> names(attribute_name == "NestHost" ? 1 : reader.u2());
  for (std::string_view& name : names) name = file.pool.class_name(reader.u2());
  return names;
}

/// A class is its own host unless the one that it names agrees.
const Class* nest_host(const Program& program, const Class& type) {
  const std::vector<std::string_view> named = nest_names(type, "NestHost");
  const Class* host = named.empty() ? nullptr : program.find(named.front());
  const bool agrees = host != nullptr && is_pinned(*host) && host->package() == type.package() &&
                      std::ranges::count(nest_names(*host, "NestMembers"), type.name) > 0;
  return agrees ? host : &type;
}

bool needs_newer_jvm(const ClassFile& file, const ClassFile& than) {
  constexpr std::uint16_t kPreview = 0xFFFF;
  return file.major_version > than.major_version ||
         (file.minor_version == kPreview && than.minor_version != kPreview);
}

}  // namespace

bool can_access(const Program& program, const Class& user, const Member& member) {
  if (member.is(kPublic) || member.owner == &user) return true;
  if (!member.is(kPrivate)) return user.package() == member.owner->package();
  return nest_host(program, user) == nest_host(program, *member.owner);
}

bool always_selects(const Program& program, const Class& receiver, const Method& target) {
  const Ancestry& ancestry = program.ancestry(receiver);
  for (const Class* type : ancestry.chain()) {
    if (!is_pinned(*type) && type->type != program.types().object()) return false;
    if (type == target.owner) return true;
  }
  // A default method, which any interface below its own could override.
  return ancestry.is_complete && std::ranges::all_of(ancestry.interfaces(), [](const Class* type) {
           return is_pinned(*type) || type->source == Source::Jdk;
         });
}

std::optional<std::vector<const Class*>> needs_for_loading(const Program& program,
                                                           const Class& user, const Class& type) {
  const Ancestry& ancestry = program.ancestry(type);
  if (!ancestry.is_complete) return std::nullopt;
  std::vector<const Class*> of_jdk;
  for (const Class* each : ancestry.all) {
    if (program.ancestry(user).contains(*each)) continue;
    if (each->source == Source::Jdk) {
      of_jdk.push_back(each);
    } else if (!is_pinned(*each) || needs_newer_jvm(each->file, user.file)) {
      return std::nullopt;
    }
  }
  return of_jdk;
}

}  // namespace proxyc::devirt
