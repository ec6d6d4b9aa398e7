// Puts an instruction into the user's words.
#pragma once

#include "core/ir/body.h"
#include "report/diagnostic.h"

namespace proxyc {

Location locate(const Body& body, Position position);

/// The member, type or call site that an instruction names; or else its own method.
std::string name_at(const Body& body, Position position);

}  // namespace proxyc
