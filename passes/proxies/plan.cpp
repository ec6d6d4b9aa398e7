#include "passes/proxies/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/base/parallel.h"
#include "transform/emitter.h"

namespace proxyc::proxies {
namespace {

/// The methods whose twins may be called from another run-time package (JVMS 5.3). Within a package
/// that takes two loaders, and a guard tests for those.
IdVector<MethodId, bool> find_called_from_afar(const Analysis& analysis) {
  IdVector<MethodId, bool> is_called(analysis.bodies.size());
  for (const Method* caller : analysis.program.methods()) {
    const MethodPlaces& places = analysis.places.methods[caller->id];
    for (const Route& route : places.routes) {
      for (const Target& target : places.targets(route)) {
        const Class* owner = target.method->owner;
        if (owner != caller->owner &&
            (route.kind == Route::Kind::Direct || owner->package() != caller->owner->package()))
          is_called[target.method->id] = true;
      }
    }
  }
  return is_called;
}

/// A twin is public only where it must be, since `getMethods` then lists it.
Access twin_access(const Method& method, const MethodPlaces& places, bool is_called_from_afar) {
  Access visibility = method.access & (kPublic | kProtected | kPrivate);
  if (method.is(kPublic | kProtected) && !method.owner->is_interface()) {
    if (!is_called_from_afar) {
      visibility = 0;
    } else if (!method.is_constructor()) {
      visibility = kPublic;
    }
  }
  Access form = kStatic;
  if (method.has_receiver() && !method.owner->is_interface()) {
    // A static twin could not lock the receiver, and would wait for a running class initializer.
    if (method.is(kSynchronized) || places.has_busy_initializer) form = kFinal;
    if (method.is_constructor() || method.is(kPrivate)) form = 0;
  }
  return visibility | form | kSynthetic | (method.access & (kSynchronized | kStrict));
}

std::string twin_descriptor(const Method& method, const Twin& twin) {
  const DescriptorParts parts = split_descriptor(method.descriptor);
  std::string text = "(";
  const std::size_t receivers = method.has_receiver() ? 1 : 0;
  if (receivers != 0 && (twin.access & kStatic) != 0) text += method.owner->type.descriptor();
  for (std::size_t i = 0; i < parts.parameters.size(); ++i) {
    text += twin.is_wide[receivers + i] ? kObjectDescriptor : parts.parameters[i];
  }
  if (twin.takes_list) text += kObjectDescriptor;
  for (unsigned i = 0; i < twin.padding; ++i) text += "Ljava/lang/Void;";
  return text.append(")").append(twin.has_wide_result ? kObjectDescriptor : parts.result);
}

class ClassPlanner {
 public:
  ClassPlanner(const Analysis& analysis, const IdVector<MethodId, bool>& is_called_from_afar,
               const Class& type, Plan& plan)
      : analysis_(analysis), is_called_from_afar_(is_called_from_afar), type_(type), plan_(plan) {}

  void plan() {
    for (const Field& field : type_.fields) plan_field(field);
    for (const Method& method : type_.methods) plan_twin(method);
  }

 private:
  void plan_field(const Field& field) {
    if (!analysis_.solution.is_proxy(analysis_.constraints.field(field.id))) return;
    std::string name = field.is(kPrivate) ? std::string(field.name) : added_name(field.name);
    const auto is_taken = [&] {
      const Field* same = type_.field(name, kObjectDescriptor);
      return (same != nullptr && same != &field) || !taken_.insert(name).second;
    };
    while (is_taken()) name += '$';
    plan_.wide_fields[field.id] = std::move(name);
  }

  void plan_twin(const Method& method) {
    const MethodPlaces& places = analysis_.places.methods[method.id];
    const Postponing* steps = plan_.postponing(method.id);
    const bool takes_list =
        steps != nullptr && steps->source == Postponing::Source::Caller && !places.no_twin;
    if (!takes_list && !analysis_.needs_twin(method.id)) return;
    const IdRange<ValueId> parameters = analysis_.bodies[method.id].parameters;
    Twin twin{
        .has_wide_result = analysis_.solution.is_proxy(analysis_.constraints.result(method.id)),
        .returns_holder = analysis_.holds_proxies(method.id, places.result_holders),
        .takes_list = takes_list};
    for (const ValueId parameter : parameters)
      twin.is_wide.push_back(analysis_.is_proxy(method.id, parameter));
    twin.access = twin_access(method, places, is_called_from_afar_[method.id]);
    twin.name = twin_name(method, twin.access);
    twin.padding = method.is_constructor() ? 1 : 0;
    while (!claim_name(method, twin)) {
      if (method.is_constructor()) {
        ++twin.padding;
      } else {
        twin.name += '$';
      }
    }
    plan_.twins[method.id] = std::make_unique<Twin>(std::move(twin));
  }

  bool claim_name(const Method& method, Twin& twin) {
    twin.descriptor = twin_descriptor(method, twin);
    return type_.method(twin.name, twin.descriptor) == nullptr &&
           taken_.insert(twin.name + twin.descriptor).second;
  }

  const Analysis& analysis_;
  const IdVector<MethodId, bool>& is_called_from_afar_;
  const Class& type_;
  Plan& plan_;
  std::set<std::string> taken_;
};

bool needs_edits(const Analysis& analysis, const Plan& plan, const Body& body) {
  const MethodId id = body.method->id;
  const MethodPlaces& places = analysis.places.methods[id];
  if (plan.twins[id] || plan.postponing(id) != nullptr || !plan.tracked_allocations[id].empty() ||
      !analysis.introductions[id].all.empty() || !analysis.probes[id].empty()) {
    return true;
  }
  if (analysis.solution.has_proxy(analysis.constraints.methods[id])) return true;
  if (places.routes.empty()) return false;
  for (const Sweep& sweep : places.sweeps) {
    if (analysis.holds_proxies(id, sweep.holders)) return true;
  }
  for (Position position = 0; position < body.code.size(); ++position) {
    const Route& route = places.route(position);
    if (route.kind == Route::Kind::Blocked || route.kind == Route::Kind::Capture) continue;
    const auto has_useful_twin = [&](const Target& target) {
      return plan.twins[target.method->id] && plan.twins[target.method->id]->is_wanted_by(route);
    };
    const bool touches_elements = route.fetches || route.atomic_store != Route::AtomicStore::None ||
                                  family(body.at(position).op) == Family::ArrayStore;
    if (wide_field_at(analysis, plan, body, position) != nullptr ||
        std::ranges::any_of(places.targets(route), has_useful_twin) ||
        (touches_elements && analysis.holds_proxies(id, route.holders))) {
      return true;
    }
  }
  return false;
}

}  // namespace

Plan plan_rewrite(const Analysis& analysis, Postponings postponings) {
  const Program& program = analysis.program;
  Plan plan{.narrows_casts = std::ranges::count(analysis.solution.gates, Gate::Narrowing) > 0,
            .postponings = std::move(postponings)};
  plan.twins.resize(program.methods().size());
  plan.wide_fields.resize(program.fields().size());
  plan.tracked_allocations.resize(program.methods().size());
  plan.is_edited.resize(program.methods().size());

  for (const HolderId id : analysis.places.holders.ids()) {
    const Holder& holder = analysis.places.holders[id];
    if (!holder.is_group() && analysis.holds_proxies(id))
      plan.tracked_allocations[holder.method].push_back(id);
  }
  const IdVector<MethodId, bool> is_called_from_afar = find_called_from_afar(analysis);
  parallel_for(program.classes().size(), [&](std::size_t index) {
    ClassPlanner(analysis, is_called_from_afar, *program.classes()[ClassId(index)], plan).plan();
  });
  parallel_for(program.methods().size(), [&](std::size_t index) {
    const MethodId id(index);
    plan.is_edited[id] = needs_edits(analysis, plan, analysis.bodies[id]) ? 1 : 0;
  });
  return plan;
}

const std::string* wide_field_at(const Analysis& analysis, const Plan& plan, const Body& body,
                                 Position position) {
  if (analysis.places.methods[body.method->id].route(position).kind != Route::Kind::Field)
    return nullptr;
  const std::string& name = plan.wide_fields[analysis.links.at(body, position).field->id];
  return name.empty() ? nullptr : &name;
}

}  // namespace proxyc::proxies
