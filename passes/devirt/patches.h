// The paper's patch construct, in bytecode. A guard stands where the JVM would patch the code:
//
//           store the arguments
//           if the switch is off, or the receiver is null or of another class: goto virtual
//           the inlined target, or a call of a final method
//   done:   ...
//   virtual (after the end of the method): the original call; goto done
//
// No frame is added to the call stack, and a null receiver fails as it did.
#pragma once

#include "passes/devirt/bindings.h"
#include "transform/class_editor.h"

namespace proxyc::devirt {

/// The new Code attribute. The bindings all change code, and are in the order of their positions.
Attribute patch_calls(const Program& program, const Body& body,
                      std::span<const Binding* const> bindings, std::string_view patch_switch,
                      ClassEditor& editor);

}  // namespace proxyc::devirt
