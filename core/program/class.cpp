#include "core/program/class.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/base/error.h"
#include "core/classfile/attributes.h"
#include "core/classfile/text.h"

namespace proxyc {
namespace {

/// Lengths come first, because they settle most comparisons.
auto search_key(std::string_view name, std::string_view descriptor) {
  return std::tuple(name.size(), descriptor.size(), name, descriptor);
}

auto member_key(const Member* member) {
  return search_key(member->name, member->descriptor);
}

template <typename M>
void list_members(const Class& owner, const std::vector<MemberInfo>& infos, std::vector<M>& members,
                  std::vector<const M*>& by_name) {
  const ConstantPool& pool = owner.file.pool;
  members.reserve(infos.size());
  by_name.reserve(infos.size());
  for (const MemberInfo& info : infos) {
    members.push_back(
        {{&owner, &info, pool.utf8(info.name), pool.utf8(info.descriptor), info.access}});
    by_name.push_back(&members.back());
  }
  std::ranges::sort(by_name, {}, member_key);
  if (const auto twice = std::ranges::adjacent_find(by_name, {}, member_key);
      twice != by_name.end()) {
    throw InputError(fmt::format("{} is declared twice", display_name((*twice)->ref())));
  }
}

template <typename M>
const M* find_member(const std::vector<const M*>& by_name, std::string_view name,
                     std::string_view descriptor) {
  const auto key = search_key(name, descriptor);
  const auto found = std::ranges::lower_bound(by_name, key, {}, member_key);
  return found != by_name.end() && member_key(*found) == key ? *found : nullptr;
}

}  // namespace

MemberRef Member::ref() const {
  return {owner->name, name, descriptor};
}

bool Ancestry::contains(const Class& ancestor) const {
  return std::ranges::any_of(all, [&](const Class* type) { return type->type == ancestor.type; });
}

Class::Class(Bytes contents, Source source, const Types& types)
    : bytes(std::move(contents)),
      file(parse_class(bytes)),
      name(file.name()),
      type(types.reference(name)),
      source(source) {
  list_members(*this, file.fields, fields, fields_by_name_);
  list_members(*this, file.methods, methods, methods_by_name_);
  for (Method& method : methods) {
    method.code = find_attribute(file.pool, method.info->attributes, "Code");
  }
}

std::string_view Class::package() const {
  return package_of(name);
}

const Method* Class::method(std::string_view name, std::string_view descriptor) const {
  return find_member(methods_by_name_, name, descriptor);
}

const Field* Class::field(std::string_view name, std::string_view descriptor) const {
  return find_member(fields_by_name_, name, descriptor);
}

std::string display_name(const MemberRef& member) {
  if (member.owner.empty()) return to_utf8(member.name);
  const std::string owner =
      member.owner.starts_with('[') ? source_name(member.owner) : dotted(member.owner);
  return member.name == kConstructorName ? "new " + owner : owner + "." + to_utf8(member.name);
}

std::string source_path(const Class& type) {
  const std::size_t simple_start = type.name.rfind('/') + 1;
  std::string file(source_file(type.file));
  if (file.empty()) {
    const std::string_view simple = type.name.substr(simple_start);
    file = std::string(simple.substr(0, simple.find('$', 1))) + ".java";
  }
  return to_utf8(std::string(type.name.substr(0, simple_start)) + file);
}

}  // namespace proxyc
