// The types in generic signatures (JVMS 4.7.9.1), as far as they say where objects may go.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/program/program.h"

namespace proxyc::points_to {

struct GenericType {
  enum class Kind : std::uint8_t { Other, Variable, Class, Array };

  Kind kind = Kind::Other;
  std::string_view name;               ///< Of a variable, or the internal name of a class.
  std::vector<GenericType> arguments;  ///< The element type of an array is its one argument.
  bool is_lower_bound = false;         ///< It is the argument `? super T`.
};

struct GenericMethod {
  std::vector<std::string_view> variables;
  std::vector<GenericType> parameters;
  GenericType result;
};

struct GenericClass {
  std::vector<std::string_view> variables;
  std::vector<GenericType> supertypes;
};

// The JVM does not check signatures, so one that is malformed counts as none.

std::optional<GenericMethod> generic_signature(const Method& method);
GenericType generic_signature(const Field& field);
GenericClass generic_signature(const Class& type);

/// Replaces the variables of a class by the arguments that `use` gives them.
GenericType substituted(GenericType type, const GenericClass& declared, const GenericType& use);

/// `Base<A>` for `Sub extends Middle<A>`, where `Middle<T> extends Base<T>`. A class that is
/// missing may be the wanted one, which is null if that is missing itself.
std::optional<GenericType> as_supertype(const Program& program, const GenericType& type,
                                        const Class* wanted);

}  // namespace proxyc::points_to
