// Numbers the methods that flow analyses meet, and keeps what the analyses can share about them:
// their summaries, and the method that each class selects.
#pragma once

#include <deque>
#include <memory>

#include "passes/devirt/flow/summary.h"
#include "passes/devirt/flow/universe.h"

namespace proxyc::devirt {

/// A method of the input, a library, the JDK or a lambda's class.
using RoutineId = Id<struct RoutineTag>;

class Routines {
 public:
  Routines(const Program& program, const Models& models, const Universe& universe)
      : program_(program), models_(models), universe_(universe) {}

  RoutineId id(const Method& method);
  const Method& method(RoutineId id) const { return *entries_[id].method; }
  std::size_t size() const { return entries_.size(); }

  /// Makes the summaries that are lacking, on all cores.
  void summarize(std::span<const RoutineId> routines);

  /// Of a routine that has been summarized.
  const MethodSummary& summary(RoutineId id) const { return *entries_[id].summary; }

  /// What a virtual call of `resolved` runs on the object. None if that is not known.
  RoutineId select(RoutineId resolved, ObjectId receiver);

 private:
  using Selections = boost::unordered_flat_map<ObjectId, RoutineId>;

  struct Entry {
    const Method* method = nullptr;
    const MethodSummary* summary = nullptr;
    std::unique_ptr<Selections> selections;  ///< For calls that resolve to it.
  };

  const Program& program_;
  const Models& models_;
  const Universe& universe_;
  IdVector<RoutineId, Entry> entries_;
  std::deque<MethodSummary> summaries_;
  boost::unordered_flat_map<const Method*, RoutineId> ids_;
};

}  // namespace proxyc::devirt
