// Decides, from the set types and what escapes, which places may hold a proxy (the open world of
// docs/architecture.md). Every other place is `nonproxy`.
#pragma once

#include <atomic>
#include <map>
#include <set>

#include "core/infer/places.h"
#include "core/program/subtyping.h"
#include "core/solve/recursion.h"
#include "core/solve/threads.h"

namespace proxyc {

struct PlaceInputs {
  PlaceInputs(const SolveInputs& inputs, const Exposure& exposure, const SetTypes& types,
              const CallSites& calls);

  /// May be called from several threads.
  bool has_busy_initializer(const Class& type) const;

  const SolveInputs& inputs;
  const Exposure& exposure;
  const SetTypes& types;
  const CallSites& calls;
  Cycles cycles;
  Threads threads;
  std::set<MethodId> inspectors;                    ///< They ask who has called them.
  IdVector<FieldId, std::optional<Reason>> fields;  ///< Why each cannot hold a proxy.

  // What earlier solutions have shown to be needed.
  std::set<MethodId> forwarded_recursion;
  std::map<MethodId, std::set<LockClaim>> lock_claims;

 private:
  mutable std::vector<std::atomic<Answer>> busy_initializers_;  // By class.
};

/// Routes the instructions of the region's methods, which are sorted.
Places choose_places(const PlaceInputs& known, std::span<const MethodId> region);

// The steps of choose_places that have files of their own.

/// Fills in the routes of calls and field accesses. Needs `no_twin` and `fields` to be final.
void choose_routes(const PlaceInputs& known, const Places& places, const Body& body,
                   MethodPlaces& out);

/// Chooses the holders, gives their accesses Holder routes, and lists the sweeps.
void choose_holders(const PlaceInputs& known, std::span<const MethodId> region, Places& places);

}  // namespace proxyc
