// A record's toString, equals and hashCode read its fields inside the JDK, where no rule can see
// it. This pass, before the analysis, spells each out as a private static method that does what
// java.lang.runtime.ObjectMethods does, with plain reads that rules match like any other.
#pragma once

#include <functional>

#include "core/ir/bodies.h"

namespace proxyc {

/// Whether it matters that the method reads the field.
using ReadFilter = std::function<bool(const Field&, const Method&)>;

/// The new contents of the records that have a read that matters.
ClassOverrides spell_out_record_methods(const Program& program, const Bodies& bodies,
                                        const ReadFilter& matters);

}  // namespace proxyc
