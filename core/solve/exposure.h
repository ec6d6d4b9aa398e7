// What outside code can reach whatever the program does with its objects: by access rights, by
// annotation, by serialization, and by the names and class literals that the input gives away.
#pragma once

#include <optional>

#include "core/solve/inputs.h"

namespace proxyc {

struct ClassExposure {
  bool is_hidden = false;  ///< Private, local or anonymous: outside source cannot name it.
  bool is_local = false;   ///< Local or anonymous.
  /// Public or top-level, in an open world: tests and frameworks name it with no help from here.
  bool is_api = false;
  bool is_reflected = false;  ///< Its Class object or its name may reach reflection.
  bool is_annotated = false;
  bool is_record = false;
  bool may_be_serializable = false;
};

struct FieldExposure {
  /// Why outside code may read or write the field, even if it never sees an instance from here.
  std::optional<Reason> reason;
  /// A capture, or a field whose author vouches for it: seeing the object does not expose it.
  bool is_trusted = false;
};

/// How outside code may call a method without first getting an instance from the input.
enum class Entrance : std::uint8_t { None, Direct, ByReflection };

struct Exposure {
  IdVector<ClassId, ClassExposure> classes;
  IdVector<FieldId, FieldExposure> fields;
  IdVector<MethodId, Entrance> entrances;
  /// The input lists the fields of classes that it does not name, such as that of any object.
  bool scans_classes = false;
};

Exposure find_exposure(const SolveInputs& inputs);

}  // namespace proxyc
