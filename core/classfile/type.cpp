#include "core/classfile/type.h"

#include <fmt/core.h>

#include <variant>

#include "core/base/error.h"
#include "core/base/intern_table.h"
#include "core/classfile/text.h"

namespace proxyc {
namespace {

constexpr std::string_view kPrimitiveLetters = "BCDFIJSZ";
constexpr std::size_t kMaxDimensions = 255;

[[noreturn]] void malformed(std::string_view descriptor) {
  throw InputError(fmt::format("'{}' is not a valid descriptor", to_utf8(descriptor)));
}

/// The length of the field descriptor that starts `text` (JVMS 4.3.2), or 0.
std::size_t field_length(std::string_view text) {
  const std::size_t start = text.find_first_not_of('[');
  if (start > kMaxDimensions) return 0;
  if (kPrimitiveLetters.find(text[start]) != std::string_view::npos) return start + 1;
  const std::size_t end = text.find_first_of(";[", start);
  const bool named = text[start] == 'L' && end != std::string_view::npos && end > start + 1;
  return named && text[end] == ';' ? end + 1 : 0;
}

void require_field(std::string_view descriptor) {
  if (descriptor.empty() || field_length(descriptor) != descriptor.size()) malformed(descriptor);
}

std::string_view primitive_name(char letter) {
  switch (letter) {
    case 'B': return "byte";
    case 'C': return "char";
    case 'D': return "double";
    case 'F': return "float";
    case 'I': return "int";
    case 'J': return "long";
    case 'S': return "short";
    case 'Z': return "boolean";
    default: return "void";
  }
}

}  // namespace

Type Type::primitive(char letter) {
  switch (letter) {
    case 'D': return kDouble;
    case 'F': return kFloat;
    case 'J': return kLong;
    case 'V': return kTop;
    default: return kInt;
  }
}

std::string Type::descriptor() const {
  switch (kind()) {
    case Kind::Top: return "V";
    case Kind::Int: return "I";
    case Kind::Float: return "F";
    case Kind::Long: return "J";
    case Kind::Double: return "D";
    case Kind::Reference: return is_array() ? std::string(name()) : fmt::format("L{};", name());
    default: throw InternalError(fmt::format("{} has no descriptor", static_cast<int>(kind())));
  }
}

std::string to_string(Type type) {
  switch (type.kind()) {
    case Type::Kind::Top: return "top";
    case Type::Kind::Null: return "null";
    case Type::Kind::UninitializedThis: return "uninitialized(this)";
    case Type::Kind::Uninitialized: return fmt::format("uninitialized(#{})", type.instruction());
    case Type::Kind::ReturnAddress: return "return-address";
    case Type::Kind::Unknown: return "unknown-reference";
    default: return source_name(type.descriptor());
  }
}

std::string source_name(std::string_view field_descriptor) {
  const std::size_t dimensions = field_descriptor.find_first_not_of('[');
  if (dimensions == std::string_view::npos) malformed(field_descriptor);
  const std::string_view element = field_descriptor.substr(dimensions);
  std::string name = element.front() == 'L' ? dotted(element.substr(1, element.size() - 2))
                                            : std::string(primitive_name(element.front()));
  for (std::size_t i = 0; i < dimensions; ++i) name += "[]";
  return name;
}

DescriptorParts split_descriptor(std::string_view method_descriptor) {
  if (!method_descriptor.starts_with('(')) malformed(method_descriptor);
  DescriptorParts parts;
  std::string_view rest = method_descriptor.substr(1);
  while (!rest.starts_with(')')) {
    const std::size_t length = field_length(rest);
    if (length == 0) malformed(method_descriptor);
    parts.parameters.push_back(rest.substr(0, length));
    rest.remove_prefix(length);
  }
  parts.result = rest.substr(1);
  if (parts.result != "V") require_field(parts.result);
  return parts;
}

struct Types::Tables {
  InternTable<std::monostate> names;
  InternTable<Signature> signatures;
};

Types::Types() : tables_(std::make_unique<Tables>()), object_(reference("java/lang/Object")) {}

Types::~Types() = default;

Type Types::reference(std::string_view name) const {
  const auto validate = [](std::string_view text) {
    if (text.starts_with('[')) {
      require_field(text);
    } else if (text.empty() || text.find_first_of(";[") != std::string_view::npos) {
      throw InputError(fmt::format("'{}' is not a valid class name", to_utf8(text)));
    }
    return std::monostate{};
  };
  return Type(tables_->names.intern(name, validate).text);
}

Type Types::field(std::string_view descriptor) const {
  if (descriptor.starts_with('[')) return reference(descriptor);
  if (descriptor.starts_with('L') && descriptor.back() == ';' && descriptor[1] != '[') {
    return reference(descriptor.substr(1, descriptor.size() - 2));
  }
  require_field(descriptor);
  return Type::primitive(descriptor.front());
}

const Signature& Types::signature(std::string_view descriptor) const {
  const auto parse = [this](std::string_view text) {
    const DescriptorParts parts = split_descriptor(text);
    Signature signature;
    for (const std::string_view parameter : parts.parameters) {
      signature.parameter_words += signature.parameters.emplace_back(field(parameter)).words();
    }
    if (parts.result != "V") signature.result = field(parts.result);
    return signature;
  };
  return tables_->signatures.intern(descriptor, parse).payload;
}

Type Types::array_of(Type reference_element) const {
  return reference("[" + reference_element.descriptor());
}

}  // namespace proxyc
