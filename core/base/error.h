// The two ways in which a run can fail, apart from errors in the user's program.
#pragma once

#include <stdexcept>

namespace proxyc {

/// A file cannot be read or written, or its contents are malformed. The text names the file and
/// the cause; a layer that knows more of the location catches it and throws a fuller one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// proxyc broke one of its own invariants.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace proxyc
