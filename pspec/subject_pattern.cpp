#include "pspec/subject_pattern.h"

#include <algorithm>

#include "core/classfile/attributes.h"
#include "core/classfile/value_annotations.h"

namespace proxyc {
namespace {

using Kind = Subject::Kind;

/// The parameters that a compiler puts before those that a constructor declares.
unsigned count_added_parameters(const Member& method) {
  if (method.name != kConstructorName) return 0;
  if (method.owner->is(kEnum)) return 2;
  const std::optional<Nesting> nested = nesting(method.owner->file);
  if (!nested || (nested->access & kStatic) != 0) return 0;
  const std::string_view name = method.owner->name;
  const std::string outer = "(L" + std::string(name.substr(0, name.rfind('$'))) + ';';
  return method.descriptor.starts_with(outer) ? 1 : 0;
}

bool is_annotated(const Program& program, const Member& member, const Subject& subject,
                  std::span<const Glob> wanted) {
  const ConstantPool& pool = member.owner->file.pool;
  const auto is_annotations = [&](const Attribute& attribute) {
    return pool.utf8(attribute.name).ends_with("Annotations");
  };
  if (std::ranges::none_of(member.info->attributes, is_annotations)) return false;

  std::vector<std::string_view> names;
  if (subject.kind != Kind::Argument && subject.kind != Kind::Parameter) {
    names = value_annotations(pool, *member.info);
  } else if (const unsigned receivers = subject.has_receiver ? 1 : 0;
             subject.operand >= receivers) {
    const std::size_t count = program.types().signature(member.descriptor).parameters.size();
    names = parameter_annotations(pool, *member.info, subject.operand - receivers,
                                  static_cast<unsigned>(count), count_added_parameters(member));
  }
  return std::ranges::any_of(names, [&](std::string_view name) {
    return std::ranges::any_of(wanted, [&](const Glob& glob) { return glob.matches(name); });
  });
}

/// The declarations that a method overrides, itself or through a bridge.
std::vector<const Method*> overridden_by(const Program& program, const Member& method) {
  std::vector<const Method*> found;
  if (method.is(kStatic | kPrivate) || method.name == kConstructorName) return found;
  const auto arity = [&](const Member& each) {
    return program.types().signature(each.descriptor).parameters.size();
  };
  const std::span<const Class* const> ancestors = program.ancestry(*method.owner).all;
  const auto look_up = [&](std::string_view descriptor) {
    for (const Class* ancestor : ancestors.subspan(1)) {
      const Method* same = ancestor->method(method.name, descriptor);
      if (same != nullptr && !same->is(kStatic | kPrivate)) found.push_back(same);
    }
  };
  look_up(method.descriptor);

  // With overloads of one arity, only a bridge's code tells which it leads to.
  std::vector<const Method*> bridges;
  for (const Method& other : method.owner->methods) {
    if (&other == &method || other.name != method.name || arity(other) != arity(method)) continue;
    if (!other.is(kBridge)) return found;
    bridges.push_back(&other);
  }
  for (const Method* bridge : bridges) look_up(bridge->descriptor);
  return found;
}

bool matches_annotation(const SubjectPattern& pattern, const Program& program,
                        const Subject& subject) {
  const Member* member = subject.member;
  if (member == nullptr) return false;
  const auto has_it = [&](const Member* each) {
    return is_annotated(program, *each, subject, pattern.annotations);
  };
  if (subject.kind == Kind::FieldRead || subject.kind == Kind::FieldStore) return has_it(member);
  // A bridge's code only continues a call of the method that it leads to.
  if (member->is(kBridge) && subject.kind >= Kind::Parameter) return false;
  if (!pattern.only_if_hidden)
    return has_it(member) || std::ranges::any_of(overridden_by(program, *member), has_it);
  if (!has_it(member)) return false;
  const std::vector<const Method*> overridden = overridden_by(program, *member);
  return !overridden.empty() && std::ranges::none_of(overridden, has_it);
}

bool matches_field(const MethodPattern& pattern, const Program& program, const Subject& field) {
  if (!pattern.matches_name(field.ref.name)) return false;
  if (pattern.is_static && field.member != nullptr && !field.member->is(kStatic)) return false;
  if (pattern.result && !pattern.result->matches(field.ref.descriptor)) return false;
  const auto is_present = [&](const Glob& glob) {
    return field.member != nullptr && is_annotated(program, *field.member, field, {&glob, 1});
  };
  return std::ranges::all_of(pattern.annotations, is_present) &&
         (pattern.owner.matches(program, field.ref.owner) ||
          (field.member != nullptr && pattern.owner.matches(program, field.member->owner->name)));
}

}  // namespace

bool SubjectPattern::matches(const Program& program, const Subject& subject) const {
  if (!annotations.empty()) return matches_annotation(*this, program, subject);
  const auto is_named = [&](OperandName name) {
    return names_operand(name, subject.has_receiver, subject.operand);
  };
  switch (kind) {
    case Kind::Argument:
    case Kind::Parameter:
      if (std::ranges::none_of(operands, is_named)) return false;
      [[fallthrough]];
    case Kind::Result:
    case Kind::Returned:
      if (kind >= Kind::Parameter && subject.member->is(kBridge)) return false;
      return member.matches(program, subject.ref, static_cast<const Method*>(subject.member));
    case Kind::FieldRead:
    case Kind::FieldStore: return matches_field(member, program, subject);
    case Kind::Allocation:
    case Kind::Typed:
      return subject.type.is(Type::Kind::Reference) &&
             member.owner.matches(program, subject.type.name());
    case Kind::Operation: return subject.operation == operation;
    default: return true;
  }
}

}  // namespace proxyc
