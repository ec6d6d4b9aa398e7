// Reads the section `containers`.
#pragma once

#include "core/models/model_rules.h"

namespace proxyc {

/// Throws InputError.
void read_containers(const SpecFamily& family, RuleRecords& records, ModelRules& rules);

}  // namespace proxyc
