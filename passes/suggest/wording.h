// Puts a suggestion into the user's words.
#pragma once

#include "passes/suggest/blocking.h"
#include "report/findings.h"

namespace proxyc::suggest {

std::string_view rule_of(const Suggestion& suggestion);

std::vector<RuleHelp> rule_help();

/// The finding has no rank and no fingerprint yet.
Finding describe(const Inputs& inputs, Causes& causes, const Suggestion& suggestion,
                 Severity severity);

}  // namespace proxyc::suggest
