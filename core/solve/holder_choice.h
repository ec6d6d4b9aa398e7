// Decides which holders may take proxies: those whose every sweep is safe.
//
// A sweep writes where the program only reads, or only passes a reference on. That disturbs no
// reader of a list or a map, but it must not meet another thread's change. So a container that
// threads may share and that is swept somewhere is *contended*: each change to it is an atomic
// store, or comes after a sweep of its own. The runtime makes all changes to arrays, which need
// neither.
#pragma once

#include <set>

#include "core/solve/holder_sharing.h"

namespace proxyc {

/// Each set has the views and groups of its objects too, so that the objects of any value can be
/// tested against it.
struct HolderChoice {
  HolderSharing sharing;
  ObjectSet chosen;
  ObjectSet may_refuse;  ///< Not chosen, or released somewhere.
  ObjectSet contended;   ///< Of the chosen.
  ObjectSet barred_as_shared;
  ObjectSet in_heap;
  ObjectSet released_by_caller;  ///< A deferred call cannot safely release them on its own thread.
  /// The calls that release a container as they take a view of it, since no view can be swept.
  std::set<Site> closed_openings;
};

/// `uses` are those of the region's methods.
HolderChoice choose_safe_holders(const PlaceInputs& known, std::span<const MethodId> region,
                                 std::span<const HolderUses> uses);

/// What an access that changes a contended container becomes.
Route::AtomicStore atomic_store_for(const Body& body, const ElementAccess& access);

}  // namespace proxyc
