// Reads what a bootstrap method says about its call sites.
#pragma once

#include <optional>

#include "core/infer/links.h"

namespace proxyc {

MemberRef member_of_handle(const ConstantPool& pool, PoolIndex handle);

std::optional<Lambda> as_lambda(const ConstantPool& pool, const Bootstrap& bootstrap);

}  // namespace proxyc
