// Names an object by the way to it, such as `this.orders`, from a value or from the static fields.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include "core/ir/body.h"

namespace proxyc {

/// A field, or null for an element of an array or a container.
using PathStep = const Field*;

inline constexpr PathStep kElementStep = nullptr;

struct ObjectPath {
  enum class Root : std::uint8_t {
    None,     ///< No object that can change: a primitive, null, a string.
    Unknown,  ///< Any object.
    Statics,  ///< What has the static fields of all classes.
    Value,    ///< A value of the method. Its callers know only the parameters.
    Result,   ///< The new object that the method returns.
  };

  static constexpr std::size_t kMaxSteps = 3;

  Root root = Root::None;
  bool is_cut = false;  ///< It goes on, by any steps or none.
  std::uint8_t length = 0;
  ValueId value;
  std::array<PathStep, kMaxSteps> all_steps{};

  static ObjectPath of(ValueId value) { return {.root = Root::Value, .value = value}; }
  static ObjectPath parameter(unsigned index) { return of(ValueId(index)); }

  explicit operator bool() const { return root != Root::None; }
  bool operator==(const ObjectPath&) const = default;

  std::span<const PathStep> steps() const { return std::span(all_steps).first(length); }
  ObjectPath start() const { return {.root = root, .value = value}; }
  ObjectPath then(PathStep step) const;
  ObjectPath cut() const;

  /// This path, and then the steps of `rest` from the one with that index.
  ObjectPath then(const ObjectPath& rest, std::size_t from = 0) const;

  /// Whether the other has the same root, and starts with the same steps.
  bool leads_to(const ObjectPath& other) const;

  /// Whether it names one object, for as long as its fields keep their values.
  bool is_definite() const;

  /// Null if the last step is no field.
  const Field* last_field() const { return length == 0 || is_cut ? nullptr : steps().back(); }
};

}  // namespace proxyc
