// Puts hazards into the user's words, each with its remedy.
#pragma once

#include "core/hazards/hazards.h"
#include "report/findings.h"

namespace proxyc::proxies {

std::string_view rule_of(HazardKind kind);

Diagnostic describe(const Analysis& analysis, const HazardousCall& call);

std::vector<RuleHelp> hazard_help();

}  // namespace proxyc::proxies
