// What a program does with the class of a proxy, once it has asked for it.
#pragma once

#include "core/whole/code_base.h"
#include "pspec/check_spec.h"

namespace proxyc::check {

/// Whether the result of a call is put to a use that the policy does not accept, there or in the
/// helpers that it is passed to. Code that asks a guard about the class knows what it may be.
bool is_class_exposed(const Spec& spec, whole::CodeBase& code, const Body& body, Position call);

}  // namespace proxyc::check
