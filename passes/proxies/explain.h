// What `proxyc explain` and `proxyc dump` say of proxies.
#pragma once

#include "core/solve/analysis.h"
#include "report/explain.h"
#include "report/selection.h"

namespace proxyc::proxies {

/// The selected claims, and those of proxies that are introduced in the selection.
std::vector<Explanation> explain(const Analysis& analysis, const Selection& selection);

/// A line for each introduction and label at an instruction.
std::vector<std::string> remarks_at(const Analysis& analysis, const Body& body, Position position);

}  // namespace proxyc::proxies
