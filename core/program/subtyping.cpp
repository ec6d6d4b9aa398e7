#include "core/program/subtyping.h"

#include <algorithm>

#include "core/classfile/text.h"

namespace proxyc {
namespace {

Answer yes_if(bool condition) {
  return condition ? Answer::Yes : Answer::No;
}

bool is_array_interface(Type type) {
  return type.name() == "java/lang/Cloneable" || type.name() == "java/io/Serializable";
}

/// Strips the dimensions that two types of reference arrays share.
unsigned strip_shared_dimensions(const Types& types, Type& left, Type& right) {
  unsigned stripped = 0;
  for (; left.is_array() && right.is_array(); ++stripped) {
    const Type left_element = types.element_of(left);
    const Type right_element = types.element_of(right);
    if (left_element.is_primitive() || right_element.is_primitive()) break;
    left = left_element;
    right = right_element;
  }
  return stripped;
}

Type common_superclass(const Program& program, Type left, Type right) {
  const Type object = program.types().object();
  if (left.is_array() || right.is_array() || left == object || right == object) return object;
  const Class* left_class = program.find(left);
  const Class* right_class = program.find(right);
  if (left_class == nullptr || right_class == nullptr) return kUnknownReference;

  const Ancestry& left_ancestry = program.ancestry(*left_class);
  const Ancestry& right_ancestry = program.ancestry(*right_class);
  if (left_ancestry.contains(*right_class)) return right;
  if (right_ancestry.contains(*left_class)) return left;
  for (const Class* candidate : left_ancestry.chain()) {
    if (right_ancestry.contains(*candidate)) return candidate->type;
  }
  return kUnknownReference;
}

}  // namespace

Answer is_subtype(const Program& program, Type from, Type to) {
  if (from == to) return Answer::Yes;
  if (!from.is_initialized_reference() || !to.is(Type::Kind::Reference)) return Answer::No;
  if (from == kNull) return Answer::Yes;
  strip_shared_dimensions(program.types(), from, to);
  if (to == program.types().object()) return Answer::Yes;
  if (from == kUnknownReference) return Answer::Unknown;
  if (from.is_array() || to.is_array()) return yes_if(from.is_array() && is_array_interface(to));

  const Class* type = program.find(from);
  if (type == nullptr) return Answer::Unknown;
  const Ancestry& ancestry = program.ancestry(*type);
  if (std::ranges::any_of(ancestry.all, [&](const Class* c) { return c->type == to; })) {
    return Answer::Yes;
  }
  if (ancestry.is_complete) return Answer::No;
  const Class* wanted = program.find(to);
  const bool decided = ancestry.has_all_classes && wanted != nullptr && !wanted->is_interface();
  return decided ? Answer::No : Answer::Unknown;
}

Answer is_subtype(const Program& program, Type from, std::string_view to) {
  return is_subtype(program, from, program.types().reference(to));
}

bool is_assignable(const Program& program, Type from, Type to) {
  if (from == to || to == kTop) return true;
  if (to == kUnknownReference) return from.is_initialized_reference();
  if (is_subtype(program, from, to) != Answer::No) return true;
  if (!from.is(Type::Kind::Reference) || !to.is(Type::Kind::Reference)) return false;
  strip_shared_dimensions(program.types(), from, to);
  if (from.is_array() || to.is_array()) return false;
  const Class* wanted = program.find(to);
  return wanted == nullptr ? from != program.types().object() : wanted->is_interface();
}

Type merge(const Program& program, Type left, Type right) {
  if (left == right) return left;
  if (!left.is_initialized_reference() || !right.is_initialized_reference()) return kTop;
  if (left == kNull || right == kNull) return left == kNull ? right : left;
  if (left == kUnknownReference || right == kUnknownReference) return kUnknownReference;

  unsigned dimensions = strip_shared_dimensions(program.types(), left, right);
  Type merged = common_superclass(program, left, right);
  for (; dimensions > 0 && merged != kUnknownReference; --dimensions) {
    merged = program.types().array_of(merged);
  }
  return merged;
}

Answer can_name(const Program& program, const Class& user, Type type) {
  while (type.is_array()) type = program.types().element_of(type);
  if (type.is_primitive() || type == program.types().object()) return Answer::Yes;
  if (!type.is(Type::Kind::Reference)) return Answer::No;
  if (package_of(type.name()) == user.package()) return Answer::Yes;
  const Class* named = program.find(type);
  return named == nullptr ? Answer::Unknown : yes_if(named->is(kPublic));
}

}  // namespace proxyc
