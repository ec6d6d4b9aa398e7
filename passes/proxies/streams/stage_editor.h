// Makes the stages of one class call the ispec's own, with functions that may give proxies.
#pragma once

#include "passes/proxies/streams/pipeline.h"

namespace proxyc::proxies {

/// `streams` is the ispec's class.
Bytes replace_stages(const Program& program, const Bodies& bodies, const Links& links,
                     std::span<const MappingStage> stages, std::string_view streams);

}  // namespace proxyc::proxies
