// Which holders more than one thread, or an object, may have. Outside code may call any method on
// any thread, so whatever is in a field counts.
#pragma once

#include "core/solve/holder_uses.h"

namespace proxyc {

/// Each set has all that is below its objects.
struct HolderSharing {
  ObjectSet in_statics;  ///< In a static field, or nested in a holder that is.
  /// In an instance field or a lasting lambda, or nested in a holder that is in any lambda or field
  /// of an instance, or that is given to a deferred call.
  ObjectSet in_objects;
  ObjectSet captured_by_synchronous_lambda;  ///< As in HolderFates.
  ObjectSet given;                           ///< As in HolderFates.

  ObjectSet used_under_lock;
  ObjectSet used_concurrently;  ///< In a method that Threads calls concurrent.

  bool is_in_heap(ObjectId id) const { return in_statics.contains(id) || in_objects.contains(id); }
};

/// `uses` are those of the region's methods, and `fates` their union.
HolderSharing find_holder_sharing(const PlaceInputs& known, std::span<const MethodId> region,
                                  std::span<const HolderUses> uses, const HolderFates& fates);

}  // namespace proxyc
