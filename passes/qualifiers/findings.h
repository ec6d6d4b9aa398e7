// The labels of plain qualifiers, as findings of `proxyc check`.
#pragma once

#include <functional>
#include "passes/qualifiers/inference.h"
#include "report/findings.h"

namespace proxyc::qualifiers {

/// The qualifier's name is the id of a rule. One that reports its unreached introductions has two.
void add_default_levels(const Qualifier& qualifier, Levels& levels);

/// Whether nothing is to be reported in a method.
using IsAllowed = std::function<bool(const Method&)>;

/// Adds the qualifier's rules and findings, in no order.
void add_findings(const Bodies& bodies, const Inference& inference, const Levels& levels,
                  const IsAllowed& is_allowed, Findings& findings);

}  // namespace proxyc::qualifiers
