// What the JVM will make of a name when the output runs, perhaps with other versions of the JDK,
// the libraries and the plugins, or without some of them.
#pragma once

#include <optional>
#include <vector>

#include "core/program/program.h"

namespace proxyc::devirt {

/// JVMS 5.4.4, without what a subclass may see.
bool can_access(const Program& program, const Class& user, const Member& member);

/// Whether an instance of `receiver` selects `target` whatever the other jars contain, given that
/// it does now.
bool always_selects(const Program& program, const Class& receiver, const Method& target);

/// The classes of the JDK that must exist for code in `user` to load `type`. Nothing if that could
/// fail for another reason: the type needs a library, or a newer JVM than `user` does.
std::optional<std::vector<const Class*>> needs_for_loading(const Program& program,
                                                           const Class& user, const Class& type);

}  // namespace proxyc::devirt
