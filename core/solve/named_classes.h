// The classes of the input that reflection learns of from declarations alone: from types, generic
// signatures and annotations. A mapper can make and fill their objects without ever being given
// one.
#pragma once

#include <vector>

#include "core/solve/inputs.h"

namespace proxyc {

/// The class of a type, or of its innermost elements, if that is of the input.
const Class* element_class(const Program& program, Type type);

/// Those in the type of a field, or in the parameters and result of a method.
std::vector<const Class*> classes_named_by(const Program& program, const Member& member);

/// Those among the type arguments of a class's supertypes, as in a type token.
std::vector<const Class*> type_arguments_of(const Program& program, const Class& type);

/// Those that a framework meets by following the run-time annotations in a class: their class
/// literals, and the types of the members that they are on.
std::vector<const Class*> classes_behind_annotations(const SolveInputs& inputs, const Class& type);

}  // namespace proxyc
