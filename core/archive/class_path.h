// Opens libraries in the order in which `java` would search them.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/archive/archive.h"

namespace proxyc {

struct ClassPath {
  /// In search order, each file once.
  std::vector<std::unique_ptr<Archive>> archives;

  /// Entries that do not exist, which `java` skips in silence.
  std::vector<std::string> missing;

  /// Files that are no archives, such as poms, which `java` skips too.
  std::vector<std::string> skipped;
};

/// Each of `path_lists` is an argument of -cp. `lib/*` stands for the jars in lib, an empty element
/// for the current folder, and the Class-Path of a jar's manifest follows right after that jar.
ClassPath open_class_path(const std::vector<std::string>& path_lists);

/// What `input` itself brings: the jars nested in a Spring Boot jar or a war, and the Class-Path of
/// its manifest. The result does not refer to `input`.
ClassPath open_dependencies(const Archive& input);

struct Shadowing {
  std::string_view path;
  const Archive* used;
  const Archive* hidden;
};

/// The classes that an earlier archive has too, with other contents.
std::vector<Shadowing> find_shadowed_classes(std::span<const Archive* const> archives);

}  // namespace proxyc
