// A multi-release jar as one release of the JVM sees it (the JAR File Specification).
#pragma once

#include <memory>

#include "core/archive/archive.h"

namespace proxyc {

/// Makes `find` give the version of an entry that a JVM of that release would load. Entries keep
/// their full names. Anything but a multi-release jar is returned as it is.
std::unique_ptr<Archive> for_release(std::unique_ptr<Archive> library, int release);

}  // namespace proxyc
