// The parts of a record that javac writes for each component (JLS 8.10).
#pragma once

#include "core/program/class.h"

namespace proxyc {

bool is_record(const Class& type);

/// The field that a parameter of a canonical constructor fills, counting from 0. Null for any other
/// method.
const Field* field_of_parameter(const Method& constructor, unsigned parameter);

/// The field of the component whose accessor this is, or null.
const Field* field_of_accessor(const Method& method);

}  // namespace proxyc
