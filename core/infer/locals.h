// The paper's context: the qualifier that each local has at one point of a method.
#pragma once

#include <vector>

#include "core/infer/constraints.h"

namespace proxyc {

class Locals {
 public:
  /// A slot that holds nothing has no value.
  struct Local : Alias {
    ValueId identity;
  };

  explicit Locals(const Body& body) : body_(body) {}

  std::size_t size() const { return slots_.size(); }
  Local& operator[](std::size_t slot) { return slots_[slot]; }
  auto begin() { return slots_.begin(); }
  auto end() { return slots_.end(); }
  void clear() { slots_.clear(); }

  /// Puts a value in its slot, in place of any that it overlaps.
  void bind(ValueId value, NodeId node) {
    const std::size_t slot = body_.values[value].slot;
    const std::size_t end = slot + body_.type(value).words();
    if (end > slots_.size()) slots_.resize(end);
    if (slot > 0 && slots_[slot - 1].value && body_.type(slots_[slot - 1].value).words() == 2) {
      slots_[slot - 1] = {};
    }
    slots_[end - 1] = {};
    slots_[slot] = {{value, node}, body_.identity(value)};
  }

  /// The local that was last given the same data as a value, if any still has it.
  ValueId latest_alias(ValueId value) const {
    ValueId latest;
    for (const Local& local : slots_) {
      if (local.value && local.identity == body_.identity(value) &&
          (!latest || latest < local.value))
        latest = local.value;
    }
    return latest;
  }

 private:
  const Body& body_;
  std::vector<Local> slots_;
};

}  // namespace proxyc
