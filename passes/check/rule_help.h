// What each rule says to the user.
#pragma once

#include <span>
#include <string>

#include "passes/check/violations.h"
#include "report/findings.h"

namespace proxyc::check {

/// With the severity of a warning.
RuleHelp help_for(TransparencyRule rule);

std::string message_for(const Violation& violation);

}  // namespace proxyc::check
