// Which methods may run while another thread is in the input's code.
//
// A sweep waits for calls. In these methods it might wait for one that needs a lock which is held,
// or for the very call that it runs in. Whether a sweep races does not depend on them, since
// outside code may call any method on any thread.
#pragma once

#include "core/solve/set_types.h"

namespace proxyc {

struct Threads {
  /// It takes a lock, or may be called under one.
  IdVector<MethodId, bool> is_locked;
  /// That, or it may run in a deferred call or in a callback from outside code.
  IdVector<MethodId, bool> is_concurrent;
};

Threads find_threads(const SolveInputs& inputs, const SetTypes& types);

/// The lambdas made in a body that may run after, or beside, the code that uses them. The others
/// are only called there, or by methods that are done with them when they return. Sorted.
std::vector<ValueId> escaping_lambdas(const SolveInputs& inputs, const Body& body);

}  // namespace proxyc
