#include "core/whole/precision.h"

#include <algorithm>

#include "core/program/subtyping.h"
#include "core/whole/points_to.h"

namespace proxyc::whole {
namespace {

/// How many fields and slots deep an object may lie in one that is told apart for its sake.
constexpr int kMaxNesting = 3;

/// Objects that pass through more methods than this are everywhere, and contexts would not help.
constexpr std::size_t kMaxCloned = 3000;

/// Whether the result, or a parameter from `first` on, has one of `carriers`.
bool passes(const PointsTo& coarse, const Activation& activation, std::size_t first,
            const ObjectSet& carriers) {
  const auto carries = [&](SetId variable) {
    return !coarse.graph()[variable].intersection(carriers).empty();
  };
  return carries(activation.result) ||
         std::ranges::any_of(std::span(activation.parameters).subspan(first), carries);
}

/// Adds the holders, classes and lambdas that directly contain or pass one of `carriers`.
ObjectSet with_containers(const PointsTo& coarse, const ObjectSet& carriers, Precision& precision) {
  const Program& program = coarse.program();
  ObjectSet wider = carriers;
  for (const Cell& cell : coarse.heap().cells()) {
    if (coarse.graph()[cell.variable].intersection(carriers).empty()) continue;
    if (cell.field == nullptr) {
      wider.insert(cell.owner);
    } else if (const Class* owner = cell.field->owner; !cell.field->is(kStatic)) {
      // A handler catches an unknown object, which has the fields of the class.
      if (is_subtype(program, owner->type, "java/lang/Throwable") != Answer::Yes) {
        precision.split.insert(owner);
      }
    }
  }
  for (const ObjectId id : coarse.heap().objects()) {
    const Object& object = coarse.heap()[id];
    if (object.activation != nullptr && passes(coarse, *object.activation, 0, carriers)) {
      wider.insert(id);
    }
    const Class* type = object.exact_class;
    const auto is_split = [&](const Class* c) { return precision.split.contains(c); };
    if (type != nullptr && std::ranges::any_of(program.ancestry(*type).chain(), is_split)) {
      wider.insert(id);
    }
  }
  return wider;
}

}  // namespace

Precision precision_for(const PointsTo& coarse, const ObjectSet& objects) {
  Precision precision;
  ObjectSet carriers = objects;
  for (int level = 0; level < kMaxNesting; ++level) {
    Precision finer = precision;
    carriers = with_containers(coarse, carriers, finer);
    for (const InstanceId id : coarse.instances()) {
      const Instance& instance = coarse[id];
      const std::size_t first = instance.method->has_receiver() ? 1 : 0;
      if (passes(coarse, instance.activation, first, carriers))
        finer.cloned.insert(instance.method);
    }
    if (finer.cloned.size() > kMaxCloned) break;
    precision = std::move(finer);
  }
  return precision;
}

}  // namespace proxyc::whole
