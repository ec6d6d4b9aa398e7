#include "core/points_to/contexts.h"

#include <algorithm>
#include <functional>

#include "core/points_to/points_to.h"
#include "core/program/subtyping.h"

namespace proxyc::points_to {
namespace {

/// How many fields and slots deep an object may lie in one that is told apart for its sake.
constexpr int kMaxNesting = 3;

/// Objects that seem to pass through more methods than this have mostly been merged with others.
constexpr std::size_t kMaxPassed = 1000;

/// Contexts for more methods than this would be spent before they reached those that matter.
constexpr std::size_t kMaxCloned = 3000;

using Carries = std::function<bool(SetId)>;

/// Whether the result, or a parameter from `first` on, carries.
bool passes(const Activation& activation, std::size_t first, const Carries& carries) {
  return carries(activation.result) ||
         std::ranges::any_of(std::span(activation.parameters).subspan(first), carries);
}

/// Adds the classes and methods that have a variable which carries, unless they are there. Returns
/// the holders, instances and lambdas that contain one.
ObjectSet refine(const PointsTo& coarse, const Carries& carries, Need need, ContextChoice& choice) {
  const Program& program = coarse.program();
  ObjectSet containers;
  for (const Cell& cell : coarse.heap().cells()) {
    if (!carries(cell.variable)) continue;
    if (cell.field == nullptr) {
      containers.insert(cell.owner);
    } else if (const Class* owner = cell.field->owner; !cell.field->is(kStatic)) {
      // A handler catches an unknown object, which has the fields of the class.
      if (is_subtype(program, owner->type, "java/lang/Throwable") != Answer::Yes) {
        choice.split.emplace(owner, need);
      }
    }
  }
  for (const ObjectId id : coarse.heap().objects()) {
    const HeapObject& object = coarse.heap()[id];
    if (object.activation != nullptr && passes(*object.activation, 0, carries)) {
      containers.insert(id);
    }
    const Class* type = object.exact_class;
    const auto is_split = [&](const Class* c) { return choice.split.contains(c); };
    if (type != nullptr && std::ranges::any_of(program.ancestry(*type).chain(), is_split)) {
      containers.insert(id);
    }
  }
  for (const InstanceId id : coarse.instances()) {
    const Instance& instance = coarse[id];
    if (passes(instance.activation, instance.method->has_receiver() ? 1 : 0, carries)) {
      choice.cloned.emplace(instance.method, need);
    }
  }
  return containers;
}

/// Each context of a method on either side of a call with many callees adds to them, at great cost.
/// Every class has the methods of Object, so they say nothing about it.
void demote_around_wide_calls(const PointsTo& coarse, ContextChoice& choice) {
  const Class* object = coarse.program().find(coarse.program().types().object());
  const auto demote = [&](const Method& method) {
    if (const auto it = choice.cloned.find(&method); it != choice.cloned.end())
      it->second = Need::Possible;
    const auto split = choice.split.find(method.owner);
    if (split != choice.split.end() && object != nullptr &&
        object->method(method.name, method.descriptor) == nullptr) {
      split->second = Need::Possible;
    }
  };
  for (const Call& call : coarse.calls()) {
    if (!call.has_many_callees()) continue;
    demote(*coarse[call.site.instance].method);
    for (const Method* target : call.targets) demote(*target);
  }
}

}  // namespace

ContextChoice choose_contexts(const PointsTo& coarse, const ObjectSet& objects,
                              std::span<const SetId> evident) {
  const boost::unordered_flat_set<SetId> listed(evident.begin(), evident.end());
  ContextChoice choice;
  const ObjectSet evident_containers =
      refine(coarse, [&](SetId each) { return listed.contains(each); }, Need::Evident, choice);
  demote_around_wide_calls(coarse, choice);

  ObjectSet carriers = objects;
  bool avoids_mixed_variables = false;
  const auto has_carrier = [&](SetId variable) {
    return coarse.graph()[variable].meets(carriers) &&
           !(avoids_mixed_variables && coarse.heap().has_many_classes(variable));
  };
  for (int level = 0; level < kMaxNesting; ++level) {
    ContextChoice finer = choice;
    carriers.unite(refine(coarse, has_carrier, Need::Possible, finer));
    if (level == 0 && finer.cloned.size() > kMaxPassed) {
      carriers = evident_containers;
      avoids_mixed_variables = true;
      continue;
    }
    if (finer.cloned.size() > kMaxCloned) break;
    choice = std::move(finer);
  }
  return choice;
}

}  // namespace proxyc::points_to
