// Which method a call instruction runs, as far as the instruction and the hierarchy tell.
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
bool is_virtual(const Body& body, Position position, const Link& link);

/// The target of a call that is not virtual, or null if it cannot be found.
const Method* bound_target(const Program& program, const Body& body, Position position,
                           const Link& link);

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
