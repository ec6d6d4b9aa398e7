// Keeps a class's serialVersionUID when members are added to it.
#pragma once

#include <cstdint>

#include "core/program/program.h"
#include "transform/class_editor.h"

namespace proxyc {

/// As in section 4.6 of the Java Object Serialization Specification.
std::int64_t default_serial_version(const Class& type);

/// Declares the original's default value, if the class may be serializable and has none of its
/// own. Throws LimitExceeded if the name is taken by a field that serialization ignores.
void pin_serial_version(const Program& program, const Class& type, ClassEditor& editor);

}  // namespace proxyc
