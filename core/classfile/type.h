// Verification types (JVMS 4.10.1.2) and method descriptors, interned so that they compare as
// words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace proxyc {

class Type {
 public:
  enum class Kind : std::uint8_t {
    Top,  ///< Unusable, and also the result of a void method.
    Int,
    Float,
    Long,
    Double,
    Null,
    UninitializedThis,
    Uninitialized,  ///< `instruction()` is its `new`.
    ReturnAddress,  ///< `instruction()` starts its subroutine.
    Unknown,        ///< The merge of references whose classes are missing.
    Reference,
  };

  constexpr Type() = default;
  constexpr explicit Type(Kind kind, std::uint32_t instruction = 0)
      : bits_(std::uint64_t{instruction} << 8 | static_cast<unsigned>(kind) << 1 | 1) {}

  /// The type of a primitive descriptor letter on the stack; boolean, byte, char and short are Int.
  static Type primitive(char letter);

  Kind kind() const {
    return (bits_ & 1) != 0 ? static_cast<Kind>(bits_ >> 1 & 0x7F) : Kind::Reference;
  }
  bool is(Kind wanted) const { return kind() == wanted; }
  bool is_primitive() const { return kind() >= Kind::Int && kind() <= Kind::Double; }
  bool is_uninitialized() const { return is(Kind::UninitializedThis) || is(Kind::Uninitialized); }
  bool is_initialized_reference() const { return kind() >= Kind::Unknown || is(Kind::Null); }
  bool is_array() const { return is(Kind::Reference) && name().front() == '['; }
  unsigned words() const { return is(Kind::Long) || is(Kind::Double) ? 2 : 1; }
  std::uint32_t instruction() const { return static_cast<std::uint32_t>(bits_ >> 8); }

  /// Of a Reference: the internal name of a class, or the descriptor of an array.
  std::string_view name() const {
    return *reinterpret_cast<const std::string*>(bits_);  // NOLINT(performance-no-int-to-ptr)
  }

  /// Of a primitive or a Reference.
  std::string descriptor() const;

  bool operator==(const Type&) const = default;
  friend std::size_t hash_value(Type type) { return static_cast<std::size_t>(type.bits_); }

 private:
  friend class Types;
  explicit Type(const std::string& name) : bits_(reinterpret_cast<std::uintptr_t>(&name)) {}

  std::uint64_t bits_ = 1;
};

inline constexpr Type kTop{};
inline constexpr Type kInt{Type::Kind::Int};
inline constexpr Type kFloat{Type::Kind::Float};
inline constexpr Type kLong{Type::Kind::Long};
inline constexpr Type kDouble{Type::Kind::Double};
inline constexpr Type kNull{Type::Kind::Null};
inline constexpr Type kUninitializedThis{Type::Kind::UninitializedThis};
inline constexpr Type kUnknownReference{Type::Kind::Unknown};

/// As Java source would spell it.
std::string to_string(Type type);

/// `[I` becomes `int[]`.
std::string source_name(std::string_view field_descriptor);

struct Signature {
  std::vector<Type> parameters;
  Type result;
  unsigned parameter_words = 0;

  bool returns_value() const { return result != kTop; }
};

/// A method descriptor cut into the descriptors of its parts.
struct DescriptorParts {
  std::vector<std::string_view> parameters;
  std::string_view result;
};

DescriptorParts split_descriptor(std::string_view method_descriptor);

/// The table of interned types. Safe to use from several threads; malformed text is an InputError.
class Types {
 public:
  Types();
  ~Types();

  Type object() const { return object_; }

  /// From the text of a CONSTANT_Class.
  Type reference(std::string_view name) const;
  Type field(std::string_view descriptor) const;
  const Signature& signature(std::string_view descriptor) const;

  Type array_of(Type reference_element) const;
  Type element_of(Type array) const { return field(array.name().substr(1)); }

 private:
  struct Tables;
  std::unique_ptr<Tables> tables_;
  Type object_;
};

}  // namespace proxyc
