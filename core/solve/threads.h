// Which methods may run while another thread is in the input's code.
//
// Sweeping a container writes to it, where the program may only have passed it on. That is safe
// unless another thread is changing it. Callers must not use code that has no locks from two
// threads at once, so other threads come only from the input itself, or meet it under its locks.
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
