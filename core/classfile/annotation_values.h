// Annotations with the simple values of their elements (JVMS 4.7.16), and generic signatures.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/classfile/attributes.h"

namespace proxyc {

struct Annotation {
  struct Element {
    std::string_view name;
    std::string_view value;   ///< An enum constant, a string, `true` or `false`. Otherwise empty.
    std::int32_t number = 0;  ///< Of an int.
  };

  std::string_view type;          ///< An internal name.
  std::vector<Element> elements;  ///< An array gives one for each of its values.
};

/// Throws InputError, as do the others.
std::vector<Annotation> read_annotations(const ConstantPool& pool,
                                         std::span<const Attribute> attributes,
                                         Retention retention = Retention::Runtime);

/// For each of a method's `count` parameters.
std::vector<std::vector<Annotation>> read_parameter_annotations(
    const ConstantPool& pool, std::span<const Attribute> attributes, std::size_t count);

/// The same as the next, for one type of a generic signature.
std::string_view last_type_argument(std::string_view type);

/// The class of the last type argument of a field (`count` is 1), or of each of a method's
/// parameters: `B` in `Map<A, ? extends B>`. Empty where there is none.
std::vector<std::string_view> last_type_arguments(const ConstantPool& pool,
                                                  std::span<const Attribute> attributes,
                                                  std::size_t count);

}  // namespace proxyc
