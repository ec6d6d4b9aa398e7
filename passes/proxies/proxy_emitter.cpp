#include "passes/proxies/proxy_emitter.h"

namespace proxyc::proxies {

void ProxyEmitter::claim(Type type) {
  const ClaimTemplates& claims = implementation_.claim;
  switch (type.kind()) {
    case Type::Kind::Int: return call(claims.as_int, "(Ljava/lang/Object;)I");
    case Type::Kind::Long: return call(claims.as_long, "(Ljava/lang/Object;)J");
    case Type::Kind::Float: return call(claims.as_float, "(Ljava/lang/Object;)F");
    case Type::Kind::Double: return call(claims.as_double, "(Ljava/lang/Object;)D");
    default: call(claims.reference, "(Ljava/lang/Object;)Ljava/lang/Object;"); cast(type);
  }
}

void ProxyEmitter::call(const Template& method, std::string_view descriptor) {
  const std::string declared =
      method.result.empty()
          ? std::string(descriptor)
          : std::string(descriptor.substr(0, descriptor.find(')') + 1)) + method.result;
  invoke(Op::invokestatic, {method.owner, method.name, declared}, method.is_of_interface);
}

void ProxyEmitter::release_top() {
  op(Op::dup);
  call(implementation_.holders.value().release, "(Ljava/lang/Object;)V");
}

}  // namespace proxyc::proxies
