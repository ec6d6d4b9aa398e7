#include "passes/devirt/flow/routines.h"

#include "core/base/parallel.h"
#include "core/program/resolution.h"

namespace proxyc::devirt {

RoutineId Routines::id(const Method& method) {
  const auto [entry, is_new] = ids_.try_emplace(&method, entries_.size());
  if (is_new) entries_.push_back({&method});
  return entry->second;
}

void Routines::summarize(std::span<const RoutineId> routines) {
  std::vector<RoutineId> lacking;
  for (const RoutineId routine : routines) {
    if (entries_[routine].summary == nullptr) lacking.push_back(routine);
  }
  const std::size_t first = summaries_.size();
  summaries_.resize(first + lacking.size());
  parallel_for(lacking.size(), [&](std::size_t i) {
    summaries_[first + i] = devirt::summarize(program_, models_, method(lacking[i]));
  });
  for (std::size_t i = 0; i < lacking.size(); ++i) {
    const MethodSummary& summary = summaries_[first + i];
    entries_[lacking[i]].summary = &summary;
    for (const LambdaClass& lambda : summary.lambdas) {
      for (std::size_t m = 0; m < lambda.methods.size(); ++m) {
        const RoutineId routine = id(lambda.type->methods[m]);
        entries_[routine].summary = &lambda.methods[m];
      }
    }
  }
}

RoutineId Routines::select(RoutineId resolved, ObjectId receiver) {
  std::unique_ptr<Selections>& selections = entries_[resolved].selections;
  if (!selections) selections = std::make_unique<Selections>();
  const auto [entry, is_new] = selections->try_emplace(receiver);
  const Class* type = is_new ? universe_[receiver].dispatch : nullptr;
  if (type == nullptr) return entry->second;
  const Method* target = select_virtual(program_, *type, method(resolved));
  return entry->second = target != nullptr ? id(*target) : RoutineId();
}

}  // namespace proxyc::devirt
