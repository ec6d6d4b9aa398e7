// What each instruction does with the arrays, containers and views that may reach it.
#pragma once

#include <vector>

#include "core/solve/place_choice.h"

namespace proxyc {

/// An operand at which the elements must be claimed in place.
struct NeededSweep {
  Position position;
  OperandIndex operand;
  Sweep::Kind kind;
  ObjectSet objects;
};

/// An array instruction or a modelled method, on operand 0.
struct ElementAccess {
  Position position;
  ContainerMethod effect;
  ObjectSet objects;
  bool has_other_receivers;
};

/// Sets of objects to which something happens somewhere.
struct HolderFates {
  ObjectSet captured;  ///< In a lambda that may outlive its maker.
  /// In a lambda that is done when its maker goes on, though it may run in parallel.
  ObjectSet captured_by_synchronous_lambda;
  ObjectSet given;      ///< An operand of a deferred call.
  ObjectSet handed_on;  ///< Swept at a point where the program need not be using its contents.
  ObjectSet swept;
  ObjectSet released;
  ObjectSet filled;
  ObjectSet unusable;  ///< It reaches code that cannot be instrumented.

  void unite(const HolderFates& other);
};

struct HolderUses {
  std::vector<NeededSweep> sweeps;
  std::vector<ElementAccess> accesses;
  ObjectSet returned;  ///< By the twin.
  HolderFates fates;
};

HolderUses find_holder_uses(const PlaceInputs& known, const MethodPlaces& places, const Body& body);

}  // namespace proxyc
