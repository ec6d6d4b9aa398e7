// Makes the class that LambdaMetafactory would make for a call site.
#pragma once

#include "core/calls/lambdas.h"
#include "passes/devirt/flow/summary.h"

namespace proxyc::devirt {

/// It has one field for each operand of the `invokedynamic`.
LambdaClass make_lambda_class(const Program& program, const Body& body, Position position,
                              const Bootstrap& bootstrap, const Lambda& lambda);

}  // namespace proxyc::devirt
