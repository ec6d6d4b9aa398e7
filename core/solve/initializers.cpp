#include "core/solve/initializers.h"

#include <boost/unordered/unordered_flat_set.hpp>

namespace proxyc {
namespace {

/// An initializer that can reach more methods than this is taken to reach all.
constexpr std::size_t kMaxSearched = 500;

bool uses(const SolveInputs& inputs, const Method& method, const Class& type) {
  if (method.owner == &type && !inputs.introductions[method.id].all.empty()) return true;
  return method.is_constructor() && inputs.program.ancestry(*method.owner).contains(type);
}

}  // namespace

bool has_busy_initializer(const SolveInputs& inputs, const Exposure& exposure,
                          const CallSites& calls, const Class& type) {
  boost::unordered_flat_set<CalleeId> seen;
  std::vector<CalleeId> work;
  const auto reach = [&](CalleeId callee) {
    if (seen.insert(callee).second) work.push_back(callee);
  };
  for (const Class* ancestor : inputs.program.ancestry(type).all) {
    const Method* initializer = ancestor->method(kInitializerName, "()V");
    if (initializer == nullptr || ancestor->source == Source::Jdk) continue;
    // Reflection makes objects with no call that could be followed.
    if (exposure.classes[type.id].is_reflected) return true;
    if (initializer->id) reach(CallSites::of(initializer->id));
  }
  while (!work.empty() && seen.size() <= kMaxSearched) {
    const CalleeId next = work.back();
    work.pop_back();
    const MethodId method = calls.method(next);
    if (method && uses(inputs, *inputs.program.methods()[method], type)) return true;
    for (const CallSite& site : calls.from(next)) reach(site.callee);
  }
  return !work.empty();
}

}  // namespace proxyc
