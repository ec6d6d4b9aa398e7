// The class that `devirt` adds to its output. Its one field lets the guards take their bound paths.
//
// Mockito's inline mocks are instances of the mocked class itself, and pass any class test. So the
// field is false where Mockito is on the class path, unless the property `dev.proxyc.bound` says
// otherwise. It is also false if the JDK lacks a class that some guard would load. It is a
// constant, which the JIT removes.
#pragma once

#include <set>
#include <string>

#include "core/program/class.h"
#include "transform/class_editor.h"

namespace proxyc::devirt {

bool is_patch_switch(const Class& type);

/// The name of the class, in the package of `neighbour`.
std::string patch_switch_name(const Class& neighbour);

MemberRef patch_switch_field(std::string_view name);

/// Gives a new class its members. `needs` are the names of those classes of the JDK.
void define_patch_switch(ClassEditor& editor, const Types& types,
                         const std::set<std::string_view>& needs);

}  // namespace proxyc::devirt
