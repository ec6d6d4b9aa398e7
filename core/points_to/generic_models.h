// Models for methods that have none. A generic method cannot make a T of its own, so each T that
// it hands out is one that it, or its receiver, was given.
#pragma once

#include "core/points_to/code_base.h"

namespace proxyc::points_to {

/// A partial model, in which each place that supplies a type variable flows to each that takes it.
FlowModel derive_model(CodeBase& code, const Method& method);

}  // namespace proxyc::points_to
