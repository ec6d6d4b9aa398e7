// What reflection finds when it is given constants: the constants themselves, and the members that
// they name.
#pragma once

#include <optional>
#include <vector>
#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// The text of a value that is a string literal, perhaps after casts.
std::optional<std::string_view> string_literal(const Body& body, ValueId value);

/// The same for a class literal.
std::optional<Type> class_literal(const Program& program, const Body& body, ValueId value);

/// The first operand of a call that is a string literal.
std::optional<std::string_view> name_among_operands(const Body& body, Position call);

enum class Lookup : std::uint8_t { Declared, Inherited };

/// Where a method of reflection looks: `getDeclaredField` in the class alone.
inline Lookup lookup_of(const Method& method) {
  return method.name.starts_with("getDeclared") ? Lookup::Declared : Lookup::Inherited;
}

/// The fields or methods of that name. Overloads are not told apart.
template <typename M>
std::vector<const M*> members_named(const Program& program, const Class& type,
                                    std::vector<M> Class::* members, std::string_view name,
                                    Lookup lookup) {
  std::vector<const M*> found;
  for (const Class* ancestor : program.ancestry(type).all) {
    for (const M& member : ancestor->*members) {
      if (member.name == name) found.push_back(&member);
    }
    if (lookup == Lookup::Declared || name == kConstructorName) break;
  }
  return found;
}

}  // namespace proxyc
