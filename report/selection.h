// The WHERE argument of `dump` and `explain`.
#pragma once

#include <string>
#include <string_view>

#include "core/ir/bodies.h"
#include "report/diagnostic.h"

namespace proxyc {

/// Selects everything, a package, a class with its nested classes, `Class.method` or
/// `Class#method`, `File.java` or `File.java:LINE`. Classes and files may leave out their package.
class Selection {
 public:
  /// Throws an InputError if it selects no method of the input.
  Selection(const Program& program, const Bodies& bodies, std::string_view where);

  bool includes(const Body& body) const;

  /// For something at `location` within the body.
  bool includes(const Body& body, const Location& location) const;

 private:
  bool names(const Method& method) const;

  std::string name_;
  unsigned line_ = 0;
};

}  // namespace proxyc
