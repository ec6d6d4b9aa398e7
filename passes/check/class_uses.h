// What a program does with the class of a proxy, once it has asked for it.
#pragma once

#include <vector>

#include "core/points_to/code_base.h"
#include "pspec/transparency_policy.h"

namespace proxyc::check {

struct ClassUse {
  /// It is put to a use that the policy does not accept, there or in the helpers that it is passed
  /// to. Code that applies a type test to the class knows what it may be.
  bool is_exposed = false;
  /// The calls that make a type test of it, as `isAssignableFrom` does. The types decide.
  std::vector<Position> tests;
};

/// What becomes of the result of a call.
ClassUse use_of_class(const TransparencyPolicy& policy, points_to::CodeBase& code, const Body& body,
                      Position call);

}  // namespace proxyc::check
