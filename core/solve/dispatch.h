// The calls that a proxy can follow: those whose target is the input's, and is sure to be the
// version of its class that runs.
#pragma once

#include <vector>

#include "core/infer/places.h"
#include "core/solve/inputs.h"

namespace proxyc {

/// The most classes that one call site tests its receiver against.
inline constexpr std::size_t kMaxGuards = 8;

/// Whether the analysis may follow a call into this method.
bool is_followed(const Method* method);

/// Whether the target of the call depends on the class of its receiver.
inline bool is_virtual(const Body& body, Position position, const Link& link) {
  return dispatch_of(body.at(position).op, link.method) == Dispatch::Virtual;
}

/// The target of a call that is not virtual, or null if it cannot be found.
const Method* bound_target(const Program& program, const Body& body, Position position,
                           const Link& link);

/// The followed methods that a virtual call may run on the input's subtypes of `receiver`.
std::vector<Target> followed_targets(const Program& program, const Class& receiver,
                                     const Method& resolved);

/// The followed method that a virtual call runs on exactly `receiver`, or null.
const Method* virtual_target(const Program& program, const Class& receiver, const Method* resolved);

/// The class of the receiver, as narrow as the instruction and the verifier know it, or null.
const Class* receiver_class(const Program& program, const Body& body, Position position,
                            const Link& link);

struct Candidates {
  std::vector<Target> targets;
  bool is_too_many = false;  ///< There are more than kMaxGuards, and `targets` is empty.
};

/// The targets in the input of a virtual call on an unknown receiver.
Candidates candidates_for(const Program& program, const Class* receiver, const Method* resolved);

}  // namespace proxyc
