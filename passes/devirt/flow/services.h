// The providers that a ServiceLoader can find.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/program/program.h"

namespace proxyc::devirt {

class Services {
 public:
  /// Reads the `provides` of every module. Throws InputError.
  explicit Services(const Program& program);

  /// Those of modules and of `META-INF/services`, without the classes that are missing.
  std::vector<const Class*> providers(const Class& service) const;

 private:
  void read_module(ByteView descriptor);

  const Program& program_;
  std::map<std::string, std::vector<std::string>, std::less<>> provided_;
};

}  // namespace proxyc::devirt
