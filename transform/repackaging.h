// Recognises proxyc's output after a tool such as Shade or ProGuard has repackaged it. Those tools
// rename classes, build each constant pool anew, and copy a stamp as raw bytes or drop it.
#pragma once

#include "core/program/program.h"

namespace proxyc {

/// Whether the pool of a rewritten class has been built anew, so that its stamp means nothing.
bool is_renumbered(const Class& rewritten);

/// Whether a class with no stamp is proxyc's output all the same.
bool has_lost_stamp(const Class& type);

/// Whether the input is a jar that a tool has merged or relocated. Such a tool copies the classes
/// that need no change, so even a class that is as proxyc wrote it may find the others changed.
bool is_repackaged_jar(const Program& program);

/// Whether the members that proxyc added to other classes for this one are still there.
bool finds_added_members(const Program& program, const Class& rewritten);

}  // namespace proxyc
