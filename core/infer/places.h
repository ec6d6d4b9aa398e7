// The places beyond locals where a proxy may live, and how each instruction reaches them. The
// escape analysis decides them, and the constraint generator and the rewriter obey.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/calls/callee.h"
#include "core/infer/policy.h"
#include "core/ir/body.h"

namespace proxyc {

/// The allocation site of a holder: a container or array that may hold proxies. Or a group of them.
using HolderId = Id<struct HolderTag>;

struct Holder {
  /// What may lead to it. The numbers are those of the ispec's `track_array`.
  enum class Reach : std::uint8_t { Locals = 0, Statics = 1, Objects = 2 };

  MethodId method;        ///< None for a group.
  Position position = 0;  ///< After this instruction, the new object is on top of the stack.
  Type type;
  Reach reach = Reach::Locals;
  /// Where many holders meet, a route names their group, which keeps its list short.
  std::vector<HolderId> members;

  bool is_group() const { return !method; }
};

/// How the operands of a call, a field access or an array access travel.
struct Route {
  enum class Kind : std::uint8_t {
    Blocked,  ///< They are coerced, for `reason`.
    Direct,   ///< To the one target.
    Guarded,  ///< To the target for the receiver's class; for any other they are coerced.
    Capture,  ///< To the body of a lambda.
    Field,
    Holder,  ///< `stores` and `fetches` concern the elements of `holders`.
    Boxing,  ///< A primitive becomes a reference, and stays a proxy.
  };

  /// A store that the implementation makes itself, since another thread may be sweeping.
  enum class AtomicStore : std::uint8_t { None, Add, Set, Put };

  Kind kind = Kind::Blocked;
  Reason reason = Reason::OutsideCall;
  bool fetches = false;
  bool may_miss = false;      ///< The analysis knows of receivers that no target or holder covers.
  bool is_recursive = false;  ///< A target may lead back to the caller, so no frame may be added.
  std::optional<std::uint8_t> stores;
  std::optional<Reason> why_store_may_claim;  ///< Whether it does is decided at run time.
  AtomicStore atomic_store = AtomicStore::None;
  Slice targets;
  Slice holders;
};

/// A holder meets code that must not see proxies, so its elements are claimed in place first.
struct Sweep {
  enum class Kind : std::uint8_t {
    Claim,             ///< It may take proxies again afterwards.
    Release,           ///< From now on it takes only results.
    ReleaseElsewhere,  ///< The same, but in the deferred call, or where a guard finds no target.
  };

  Position position;
  OperandIndex operand;
  Kind kind;
  Reason reason;
  Slice holders;
};

/// A claim that keeps a proxy from a lock.
struct LockClaim {
  Position position;
  bool is_of_local;
  unsigned index;  ///< A slot, or else an operand.

  auto operator<=>(const LockClaim&) const = default;
};

struct MethodPlaces {
  /// Why the method can have no twin: a copy whose parameters and result may be proxies.
  std::optional<Reason> no_twin;
  std::vector<bool> parameter_may_widen;                   ///< By operand.
  Reason why_parameter_is_coerced = Reason::Inaccessible;  ///< Although there can be a twin.
  bool result_may_widen = false;
  Reason why_result_is_coerced = Reason::OutsideReturn;
  Slice result_holders;  ///< The twin may return them as they are, and the original releases them.
  bool is_called_directly = false;  ///< It is the target of a Direct or Guarded route.
  bool is_called_from_outside = false;
  /// Its class may be in use before it is initialized. Other threads can then run its instance
  /// methods, but must wait to enter a static one (JVMS 5.5).
  bool has_busy_initializer = false;
  std::vector<LockClaim> lock_claims;  ///< Sorted.

  /// Values that must not be proxies, because a claim could not name their type. Often empty.
  std::vector<bool> pinned;
  Reason why_pinned = Reason::Inaccessible;

  /// The first is the default. Both are empty outside the region, where nothing is routed.
  std::vector<Route> routes;
  std::vector<std::uint16_t> route_by_position;
  std::vector<Sweep> sweeps;  ///< By position.
  std::vector<Target> all_targets;
  std::vector<HolderId> all_holders;

  const Route& route(Position position) const {
    static constexpr Route kDefault;
    return routes.empty() ? kDefault : routes[route_by_position[position]];
  }
  std::span<const Target> targets(const Route& route) const {
    return route.targets.of(all_targets);
  }
  std::span<const HolderId> holders(Slice slice) const { return slice.of(all_holders); }
  bool is_pinned(ValueId value) const { return !pinned.empty() && pinned[value.index()]; }
};

struct Places {
  IdVector<MethodId, MethodPlaces> methods;
  IdVector<FieldId, std::optional<Reason>> fields;  ///< Why each cannot hold a proxy.
  IdVector<HolderId, Holder> holders;

  /// Whether every target of the route can take a proxy for that operand.
  bool carries(const MethodPlaces& caller, const Route& route, OperandIndex operand) const;
};

}  // namespace proxyc
