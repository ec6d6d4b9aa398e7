// Finds a JDK and opens its class library, without running a JVM.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "core/archive/archive.h"

namespace proxyc {

struct Jdk {
  /// Entry names are like "java/lang/Object.class". Prefer find() to listing, which is far slower.
  std::vector<std::unique_ptr<Archive>> archives;

  /// The feature release: 8, 17, 25.
  int release = 0;
};

/// JAVA_HOME, or else the home of the first `java` on PATH.
std::filesystem::path find_jdk_home();

/// Opens the runtime image lib/modules, or else the jmods, or else Java 8's rt.jar and its kin.
Jdk open_jdk(const std::filesystem::path& home);

}  // namespace proxyc
