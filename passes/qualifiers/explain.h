// What `proxyc explain` and `proxyc dump` say of plain qualifiers.
#pragma once

#include <map>
#include "passes/qualifiers/inference.h"
#include "report/explain.h"
#include "report/selection.h"

namespace proxyc::qualifiers {

/// The selected labels, and those of values that are introduced in the selection.
std::vector<Explanation> explain(const Bodies& bodies, std::span<const Inference> plain,
                                 const Selection& selection);

/// A line for each introduction and label.
std::map<Site, std::vector<std::string>> remarks(const Bodies& bodies,
                                                 std::span<const Inference> plain);

}  // namespace proxyc::qualifiers
