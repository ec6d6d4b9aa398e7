// The classes of tests/support/java, analysed under async.json.
#pragma once

#include <string_view>

#include "core/solve/analysis.h"

namespace proxyc {

const Analysis& sample_analysis();
const Analysis& flow_insensitive_sample_analysis();

/// A method of shop.Orders, none of which is overloaded.
const Method& sample_method(std::string_view name);

}  // namespace proxyc
