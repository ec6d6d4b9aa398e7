// Follows the objects that a pending call touches through the code that runs meanwhile.
#pragma once

#include <functional>
#include "core/hazards/pendency.h"

namespace proxyc {

/// Judges two touches whose paths start at the same object: one by the call, and one by the
/// instruction at the site.
using ConflictTest = std::function<bool(const Touch& own, const Touch& other, Site site)>;

struct Conflict {
  Touch own;
  Touch other;
  Site site;
};

/// The nearest that passes the test. `own` are touches of the call, in the activation's terms.
std::optional<Conflict> find_conflict(PendingCall& call, const Activation& activation,
                                      std::span<const Touch> own, const ConflictTest& test);

}  // namespace proxyc
