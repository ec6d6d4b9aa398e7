// What each rule says to the user.
#pragma once

#include <span>
#include <string>

#include "check/violations.h"
#include "report/findings.h"

namespace proxyc::check {

/// In the order of Rule, each with the severity of a warning.
std::span<const RuleHelp> rule_help();

std::string message_for(const Violation& violation);

}  // namespace proxyc::check
