// Readers for the attributes of classes and members that the analysis consults (JVMS 4.7).
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/classfile/class_file.h"

namespace proxyc {

enum class Retention : std::uint8_t { Class, Runtime };

/// The internal names of the annotations with that retention.
std::vector<std::string_view> annotations(const ConstantPool& pool,
                                          std::span<const Attribute> attributes,
                                          Retention retention);

/// The same for all the parameters of a method together.
std::vector<std::string_view> parameter_annotations(const ConstantPool& pool,
                                                    std::span<const Attribute> attributes,
                                                    Retention retention);

/// Skips one `annotation` structure, however deeply its values nest. The descriptors of the class
/// literals in it are added to `literals`, if that is given.
void skip_annotation(ByteReader& reader, std::vector<PoolIndex>* literals = nullptr);

/// The descriptors of the class literals in run-time annotations, those of parameters included.
std::vector<std::string_view> annotation_literals(const ConstantPool& pool,
                                                  std::span<const Attribute> attributes);

/// Empty if there is none (JVMS 4.7.9).
std::string_view generic_signature(const ConstantPool& pool, std::span<const Attribute> attributes);

/// The internal names in a descriptor or a generic signature.
std::vector<std::string> classes_named_in(std::string_view signature);

/// The internal names in a method's throws clause.
std::vector<std::string_view> declared_exceptions(const ConstantPool& pool,
                                                  const MemberInfo& method);

struct Bootstrap {
  PoolIndex handle = 0;
  std::vector<PoolIndex> arguments;
};

std::vector<Bootstrap> read_bootstraps(const ClassFile& file);
Bytes write_bootstraps(std::span<const Bootstrap> bootstraps);

/// What InnerClasses says about the class itself.
struct Nesting {
  Access access = 0;
  bool is_local = false;  ///< Declared in a method or anonymous.
};

std::optional<Nesting> nesting(const ClassFile& file);

/// Empty if the class does not name its source.
std::string_view source_file(const ClassFile& file);

}  // namespace proxyc
