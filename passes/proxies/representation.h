// How the values of a method are held once it is rewritten.
//
// A reference that may be a proxy stays in its slot, which the frames widen to Object. A primitive
// that may be a proxy is an Object on the stack. In a local it is an Object in a second, shadow
// slot; the local's own slot keeps its type, and gets the result when the proxy is claimed. That
// way a claim never changes a frame, and no code is needed on the edges between blocks.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/solve/analysis.h"

namespace proxyc::proxies {

class Representation {
 public:
  /// New locals are numbered from `first_free_local`. The first few are for the caller's own use.
  Representation(const Analysis& analysis, const Body& body, unsigned first_free_local,
                 unsigned reserved_locals);

  bool is_proxy(ValueId value) const { return analysis_.is_proxy(body_.method->id, value); }

  /// Whether the value is held as an Object whatever its type. For a primitive local that means
  /// that its shadow is kept up to date. A wide primitive need not be a proxy: it may be boxed
  /// because it meets one at a phi.
  bool is_wide(ValueId value) const { return is_wide_[value.index()]; }

  /// The type that the verifier sees in the value's own slot.
  Type held_type(ValueId value) const;

  unsigned shadow_of(ValueId local) const { return shadows_.at(body_.values[local].slot); }

  /// The local that keeps an operand of a marker until the call on its result.
  unsigned saved_operand(const Introduction& introduction, OperandIndex operand) const {
    return saved_.at(&introduction) + operand;
  }

  /// The shadows and saved operands lie from here up to `first_temporary`. They are Objects in
  /// every frame, so the method must start by clearing them.
  unsigned first_added_local() const { return first_added_; }
  unsigned first_temporary() const { return next_local_; }

  /// The frame of a block. Uninitialized types still name their `new` by its old position.
  Frame frame(const Block& block) const;

 private:
  void widen_primitives();

  const Analysis& analysis_;
  const Body& body_;
  std::vector<bool> is_wide_;
  std::map<unsigned, unsigned> shadows_;
  std::map<const Introduction*, unsigned> saved_;
  unsigned first_added_;
  unsigned next_local_;
};

}  // namespace proxyc::proxies
