// The class through which rewritten code claims the wrappers that an ispec names by their classes.
#pragma once

#include <string>

#include "core/program/program.h"
#include "ispec/implementation.h"

namespace proxyc::proxies {

struct WrapperClaims {
  std::string name;  ///< An internal name, in a package of the input.
  Bytes bytes;
};

/// Points the implementation's claims to the new class, which also makes those that it had. Throws
/// InputError if a wrapper is not as the ispec says.
WrapperClaims generate_wrapper_claims(const Program& program, Implementation& implementation);

}  // namespace proxyc::proxies
