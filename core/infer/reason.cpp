#include "core/infer/reason.h"

#include <array>

namespace proxyc {

const ReasonInfo& info(Reason reason) {
  static constexpr std::array kReasons = {
#define PROXYC_REASON(name, id, text, remedy) ReasonInfo{id, text, remedy},
#include "core/infer/reasons.inc"
#undef PROXYC_REASON
  };
  return kReasons[static_cast<std::size_t>(reason)];
}

}  // namespace proxyc
