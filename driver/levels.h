// The user's say in how grave each kind of message is.
#pragma once

#include <span>
#include "report/findings.h"

namespace proxyc {

/// Each setting is `RULE=LEVEL`, for one of the rules in `levels`. Throws InputError.
void set_levels(std::span<const std::string> settings, Levels& levels);

/// Errors stay as they are, and so do messages whose rule has no level.
void apply_levels(const Levels& levels, std::vector<Diagnostic>& diagnostics);

}  // namespace proxyc
