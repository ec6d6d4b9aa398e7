// Sorts the virtual calls into the columns of the paper's Figure 2.
#pragma once

#include <array>
#include <optional>

#include "passes/devirt/stages.h"

namespace proxyc::devirt {

enum class Verdict : std::uint8_t {
  Valid,        ///< It has one target, whatever is loaded.
  KnownPlugin,  ///< It has one target until a known plugin is loaded.
  UnknownCode,  ///< It has at most one with all of those.
  Polymorphic,
};

/// An `invokevirtual` or `invokeinterface`.
struct VirtualSite {
  const FlowAnalysis::Live* live;
  const Method* host;
  const CallSummary* call;
  const VirtualCalls* dispatch;  ///< Null if the callee cannot be overridden, or is missing.
  /// The one target that it has, or has until it is invalidated.
  const Method* target = nullptr;
  /// What makes it polymorphic: a known plugin, or for a site that is bound, a later one.
  const FoundTarget* invalidation = nullptr;
  std::uint32_t targets = 0;  ///< With the known plugins.
  Verdict verdict = Verdict::Polymorphic;
  bool is_in_application = false;

  bool is_bound() const { return target != nullptr && verdict != Verdict::KnownPlugin; }
  bool is_in_patch_set() const { return is_bound() && invalidation != nullptr; }
};

/// The sites of the methods that are reachable with the known plugins: the application's by class,
/// method and position, then the libraries'.
std::vector<VirtualSite> classify_sites(const StagedAnalysis& analysis);

/// Counts by verdict.
struct Tally {
  std::array<std::size_t, 4> counts{};

  std::size_t operator[](Verdict verdict) const {
    return counts[static_cast<std::size_t>(verdict)];
  }
  std::size_t total() const { return counts[0] + counts[1] + counts[2] + counts[3]; }

  /// With the known plugins loaded.
  std::size_t polymorphic() const {
    return (*this)[Verdict::KnownPlugin] + (*this)[Verdict::Polymorphic];
  }
};

struct Table {
  Tally application;
  Tally library;
};

Table tabulate(std::span<const VirtualSite> sites);

}  // namespace proxyc::devirt
