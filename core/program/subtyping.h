// Questions about types. Classes may be missing, so most have a third answer.
#pragma once

#include "core/program/program.h"

namespace proxyc {

enum class Answer : std::uint8_t { No, Unknown, Yes };

/// Whether every `from` passes a checkcast to `to` (JVMS 6.5).
Answer is_subtype(const Program& program, Type from, Type to);

/// The same, with `to` given by its internal name.
Answer is_subtype(const Program& program, Type from, std::string_view to);

/// Whether the verifier may accept a `from` where it wants a `to` (JVMS 4.10.1.2). It treats
/// interfaces like Object, and missing classes get the benefit of the doubt.
bool is_assignable(const Program& program, Type from, Type to);

/// The type of a slot where two paths meet (JVMS 4.10.2.2): Top if they conflict, and Unknown if a
/// class that would decide is missing.
Type merge(const Program& program, Type left, Type right);

/// Whether code in `user` may name `type`, as in a checkcast (JVMS 5.4.4). Java code can hold
/// values of classes that it may not name.
Answer can_name(const Program& program, const Class& user, Type type);

}  // namespace proxyc
