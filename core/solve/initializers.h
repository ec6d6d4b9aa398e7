// Which classes may be in use before their initialization has ended (JVMS 5.5). A static method
// that is added to such a class could make a thread wait, or fail, where the original code ran on.
#pragma once

#include "core/solve/call_sites.h"
#include "core/solve/exposure.h"

namespace proxyc {

/// Whether an instance of the class may be made, or one of its calls deferred, by its own
/// initializer or that of a supertype.
bool has_busy_initializer(const SolveInputs& inputs, const Exposure& exposure,
                          const CallSites& calls, const Class& type);

}  // namespace proxyc
