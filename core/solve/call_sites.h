// What each instruction of the input may run, judged by the class hierarchy. The set types' call
// graph has only the calls that a proxy can follow; this has all, with those that outside code
// makes on the input's behalf.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/solve/inputs.h"

namespace proxyc {

/// A method, with the index of its MethodId, or beyond those a group of methods that many
/// instructions share.
using CalleeId = Id<struct CalleeTag>;

struct CallSite {
  enum class Kind : std::uint8_t {
    Call,
    Callback,     ///< Through a lambda, or by outside code that is given the object.
    Creation,     ///< A lambda is made here, and may be called at any time.
    Initializer,  ///< The instruction may be the first to use the class.
  };

  CalleeId caller;
  Position position;  ///< 0 in a group.
  CalleeId callee;
  Kind kind;
  bool is_deferred;

  /// Whether the callee runs on the caller's stack.
  bool is_nested() const { return !is_deferred && kind != Kind::Creation; }
};

class CallSites {
 public:
  explicit CallSites(const SolveInputs& inputs);

  static CalleeId of(MethodId method) { return CalleeId(method.index()); }

  /// None for a group.
  MethodId method(CalleeId id) const {
    return id.index() < methods_ ? MethodId(id.index()) : MethodId();
  }

  std::size_t size() const { return from_.size(); }

  /// By position.
  std::span<const CallSite> from(CalleeId caller) const { return from_[caller]; }
  std::span<const CallSite> at(MethodId caller, Position position) const;
  std::span<const CallSite* const> to(CalleeId callee) const;

  /// Those through which a lambda of this interface may be called.
  std::span<const CalleeId> groups_of(const Class& type) const;

 private:
  void index_callers();

  std::size_t methods_;
  IdVector<CalleeId, std::vector<CallSite>> from_;
  std::vector<std::uint32_t> first_caller_;  // By callee, and one more.
  std::vector<const CallSite*> callers_;
  std::map<const Class*, std::vector<CalleeId>> groups_by_type_;
};

/// Whether the call may run code that the analysis does not read.
bool may_call_outside(const Link& link);

}  // namespace proxyc
