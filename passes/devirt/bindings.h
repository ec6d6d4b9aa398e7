// Decides how each site of the input that has one target is bound, if it can be.
#pragma once

#include <set>

#include "core/ir/bodies.h"
#include "passes/devirt/sites.h"
#include "passes/devirt/trivial_methods.h"

namespace proxyc::devirt {

enum class BindingOutcome : std::uint8_t {
  None,  ///< The site is not of the input, or has no single target.
  Inlined,
  Direct,  ///< It calls a final method: the target, or its twin.

  // The rest stay as they are.
  AlreadyDirect,
  OutsideTarget,
  ManyClasses,
  Inaccessible,
  UnfitTarget,
  UnfitCaller,
};

std::string_view to_string(BindingOutcome outcome);

struct Binding {
  BindingOutcome outcome = BindingOutcome::None;
  const VirtualSite* site = nullptr;
  /// The classes that the guard lets through. None if the callee cannot be overridden.
  std::vector<const Class*> receivers;
  std::vector<const Class*> needs;  ///< The classes of the JDK that loading those takes.
  const Class* owner = nullptr;     ///< Through which the caller names the method or the field.
  Trivial trivial;

  bool changes_code() const {
    return outcome == BindingOutcome::Inlined || outcome == BindingOutcome::Direct;
  }
  bool calls_twin() const {
    return outcome == BindingOutcome::Direct && can_be_overridden(*site->target);
  }
};

/// One for each site of the application, which come first. No class of `fixed` needs to change.
std::vector<Binding> choose_bindings(const StagedAnalysis& analysis, const Bodies& bodies,
                                     std::span<const VirtualSite> sites,
                                     const std::set<ClassId>& fixed);

}  // namespace proxyc::devirt
