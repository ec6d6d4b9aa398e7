// Carries a method's tables of lines, local variables and type annotations over to its edited code.
#pragma once

#include <functional>
#include <vector>
#include "core/ir/body.h"
#include "transform/class_editor.h"

namespace proxyc {

/// Changes the contents of the attribute of that name.
using TableEdit = std::function<void(PoolIndex name, Bytes& contents)>;

/// `offset_of` gives the new offset for each old position, and for the end of the code. The old
/// handlers start at `first_handler`.
std::vector<Attribute> remap_tables(ClassEditor& editor, const Body& body,
                                    const std::function<std::uint32_t(Position)>& offset_of,
                                    const TableEdit& edit, unsigned first_handler = 0);

}  // namespace proxyc
