// The text of `proxyc dump`.
#pragma once

#include "core/ir/printer.h"
#include "report/selection.h"

namespace proxyc {

/// Each pass has its say through `remarks`.
std::string dump(const Bodies& bodies, const Selection& selection,
                 const std::function<Remarks(const Body&)>& remarks = {});

}  // namespace proxyc
