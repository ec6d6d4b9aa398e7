// Where the input's code may run with a lock held.
#pragma once

#include <vector>

#include "core/solve/call_sites.h"
#include "core/solve/lock_names.h"

namespace proxyc {

struct CriticalSection {
  enum class Kind : std::uint8_t {
    Method,    ///< A synchronized one.
    Span,      ///< From the instruction at `entry` to the release.
    Callback,  ///< What outside code calls back during the call at `entry`.
    /// The same, but with no sign that the outside code has a lock. That is worth a claim where a
    /// lambda is made, which costs little, but not one at every store into a field or a holder.
    Doubtful,
  };

  Kind kind;
  LockName lock;
  Position entry = 0;
  std::vector<bool> span;  ///< By position.
  MethodId method;

  /// Whether the instruction itself runs under the lock.
  bool holds(Position position) const {
    return kind == Kind::Method || (kind == Kind::Span && span[position]);
  }

  /// Whether the callee does.
  bool holds(const CallSite& site) const {
    if (!site.is_nested()) return false;
    if (kind == Kind::Method || kind == Kind::Span) return holds(site.position);
    return site.position == entry && site.kind == CallSite::Kind::Callback;
  }
};

using CriticalSections = IdVector<MethodId, std::vector<CriticalSection>>;

CriticalSections find_critical_sections(const SolveInputs& inputs, const CallSites& calls,
                                        const LockNames& names);

/// Whether the call goes to a library, whose locks no model describes.
bool calls_library(const Link& link);

}  // namespace proxyc
