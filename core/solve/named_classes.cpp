#include "core/solve/named_classes.h"

#include <algorithm>

#include "core/classfile/attributes.h"

namespace proxyc {
namespace {

void add_named(const Program& program, std::string_view signature, std::vector<const Class*>& out) {
  for (const std::string& name : classes_named_in(signature)) {
    const Class* type = program.find_in_input(name);
    if (type != nullptr && type->id) out.push_back(type);
  }
}

bool draws_framework(const Policy& policy, const Member& member) {
  const ConstantPool& pool = member.owner->file.pool;
  const auto is_foreign = [&](std::string_view name) {
    return !policy.vouches_for_field(name) && !name.starts_with("java/lang/");
  };
  const std::vector<Attribute>& attributes = member.info->attributes;
  return std::ranges::any_of(annotations(pool, attributes, Retention::Runtime), is_foreign) ||
         std::ranges::any_of(parameter_annotations(pool, attributes, Retention::Runtime),
                             is_foreign);
}

bool has_annotations(const ConstantPool& pool) {
  return std::ranges::any_of(pool.indexes(), [&](PoolIndex index) {
    return pool.tag(index) == Tag::Utf8 && pool.utf8(index).starts_with("RuntimeVisible");
  });
}

}  // namespace

const Class* element_class(const Program& program, Type type) {
  while (type.is_array()) type = program.types().element_of(type);
  const Class* named = program.find(type);
  return named != nullptr && named->id ? named : nullptr;
}

std::vector<const Class*> classes_named_by(const Program& program, const Member& member) {
  std::vector<const Class*> named;
  add_named(program, member.descriptor, named);
  add_named(program, generic_signature(member.owner->file.pool, member.info->attributes), named);
  return named;
}

std::vector<const Class*> type_arguments_of(const Program& program, const Class& type) {
  std::vector<const Class*> named;
  add_named(program, generic_signature(type.file.pool, type.file.attributes), named);
  std::erase_if(named, [&](const Class* each) { return program.ancestry(type).contains(*each); });
  return named;
}

std::vector<const Class*> classes_behind_annotations(const SolveInputs& inputs, const Class& type) {
  const ConstantPool& pool = type.file.pool;
  std::vector<const Class*> named;
  if (!has_annotations(pool)) return named;
  const auto add_literals = [&](std::span<const Attribute> attributes) {
    for (const std::string_view literal : annotation_literals(pool, attributes))
      add_named(inputs.program, literal, named);
  };
  const auto add_member = [&](const Member& member) {
    add_literals(member.info->attributes);
    if (!draws_framework(inputs.policy, member)) return;
    const std::vector<const Class*> types = classes_named_by(inputs.program, member);
    named.insert(named.end(), types.begin(), types.end());
  };
  add_literals(type.file.attributes);
  std::ranges::for_each(type.fields, add_member);
  std::ranges::for_each(type.methods, add_member);
  return named;
}

}  // namespace proxyc
