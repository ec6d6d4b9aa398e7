// Which methods must stay whole. A twin is one more member, has another name and may have another
// caller, and each of these can show.
#pragma once

#include <optional>

#include "core/solve/place_choice.h"

namespace proxyc {

std::optional<Reason> why_no_twin(const PlaceInputs& known, const Method& method);

/// Whether outside code may list the constructors of the class, or the methods of the interface.
bool has_fixed_members(const PlaceInputs& known, const Class& type);

}  // namespace proxyc
