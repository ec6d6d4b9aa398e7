// Whether a method of one key has a partner that takes many.
#pragma once

#include "passes/suggest/blocking.h"

namespace proxyc::suggest {

std::optional<BulkMethod> find_bulk_method(const Inputs& inputs, const Called& single);

}  // namespace proxyc::suggest
