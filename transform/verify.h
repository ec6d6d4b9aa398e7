// The last check of a class before it is written.
#pragma once

#include <optional>
#include <string>

#include "core/program/program.h"
#include "transform/class_editor.h"

namespace proxyc {

/// Reads the bytes back as if they were input, and describes the first edited method that is
/// ill-typed.
std::optional<std::string> verify_edits(const Program& program, const ClassEditor& editor,
                                        const Bytes& bytes);

}  // namespace proxyc
