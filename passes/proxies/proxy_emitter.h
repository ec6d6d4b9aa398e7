// Emits the calls that an implementation spec names.
#pragma once

#include "ispec/implementation.h"
#include "transform/emitter.h"

namespace proxyc::proxies {

class ProxyEmitter : public Emitter {
 public:
  ProxyEmitter(ClassEditor& editor, const Types& types, const Implementation& implementation)
      : Emitter(editor, types), implementation_(implementation) {}

  /// Turns an Object that may be a proxy into its result, of that type.
  void claim(Type type);

  void call(const Template& method, std::string_view descriptor);

  /// Releases the holder on top of the stack, which stays there.
  void release_top();

 private:
  const Implementation& implementation_;
};

}  // namespace proxyc::proxies
