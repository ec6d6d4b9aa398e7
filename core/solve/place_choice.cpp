#include "core/solve/place_choice.h"

#include "core/base/parallel.h"
#include "core/solve/initializers.h"
#include "core/solve/whole_methods.h"

namespace proxyc {
namespace {

std::optional<Reason> why_field_is_coerced(const PlaceInputs& known, const Field& field) {
  const Program& program = known.inputs.program;
  const FieldExposure& exposure = known.exposure.fields[field.id];
  const Subject store{Subject::Kind::FieldStore, field.ref(), &field};
  if (known.inputs.policy.requires_non_proxy(program, store)) return Reason::Required;
  if (!field.is(kPrivate) && !exposure.is_trusted) {
    const bool is_capture = field.is(kSynthetic) && exposure.reason;
    return is_capture ? exposure.reason : Reason::SharedField;
  }
  if (exposure.reason) return exposure.reason;
  if (known.types.is_open[field.id])
    return field.is(kStatic) ? Reason::VisibleStatic : Reason::VisibleField;
  if (find_attribute(field.owner->file.pool, field.info->attributes, "ConstantValue") != nullptr &&
      field.is(kStatic)) {
    return Reason::Unsupported;
  }
  if (can_name(program, *field.owner, program.types().field(field.descriptor)) == Answer::No) {
    return Reason::Inaccessible;
  }
  return std::nullopt;
}

void close_fields_of_sealed_methods(PlaceInputs& known) {
  const SolveInputs& inputs = known.inputs;
  for (const auto& [method, reason] : inputs.sealed) {
    const Body& body = inputs.bodies[method];
    for (Position position = 0; position < body.code.size(); ++position) {
      if (family(body.at(position).op) != Family::Field) continue;
      const Field* field = inputs.links.at(body, position).field;
      if (field != nullptr && field->id && !known.fields[field->id]) {
        known.fields[field->id] = reason;
      }
    }
  }
}

std::set<MethodId> find_inspectors(const SolveInputs& inputs) {
  const auto inspects = [](const Link& link) { return link.model.inspects_callers; };
  std::set<MethodId> found;
  for (const Class* type : inputs.program.classes()) {
    if (std::ranges::none_of(inputs.links.of(*type).all(), inspects)) continue;
    for (const Method& method : type->methods) {
      if (inspects_callers(inputs.links, inputs.bodies[method.id])) found.insert(method.id);
    }
  }
  return found;
}

/// A phi whose type the class cannot name cannot be a proxy, and so neither can what flows into it.
std::vector<bool> pin_unnameable(const Program& program, const Body& body) {
  std::vector<bool> pinned;
  const Class& owner = *body.method->owner;
  for (const Block& block : body.blocks) {
    for (const ValueId phi : block.phis) {
      const Type type = body.type(phi);
      if (type == owner.type || type.kind() < Type::Kind::Unknown) continue;
      if (can_name(program, owner, type) != Answer::No) continue;
      pinned.resize(body.values.size());
      pinned[phi.index()] = true;
    }
  }
  for (bool grew = !pinned.empty(); std::exchange(grew, false);) {
    const auto spread = [&](ValueId from, ValueId to) {
      if (!from || !pinned[to.index()] || pinned[from.index()]) return;
      pinned[from.index()] = grew = true;
    };
    for (auto i = body.phi_inputs.size(); i-- > 0;)
      spread(body.phi_inputs[i].value, body.phi_inputs[i].phi);
    for (auto i = body.values.size(); i-- > 0;) spread(body.values[ValueId(i)].source, ValueId(i));
  }
  return pinned;
}

bool is_needed_on_entry(const SolveInputs& inputs, const Body& body, OperandIndex parameter) {
  const Method& method = *body.method;
  return any_uses(inputs.probes[method.id].on_entry, parameter) ||
         inputs.introductions[method.id].wraps_parameter(body.parameters[parameter]) ||
         inputs.policy.requires_non_proxy(inputs.program,
                                          Subject::of(Subject::Kind::Parameter, method, parameter));
}

void choose_locals(const PlaceInputs& known, const Body& body, MethodPlaces& out) {
  const Program& program = known.inputs.program;
  const Method& method = *body.method;
  out.no_twin = why_no_twin(known, method);
  out.is_called_from_outside = known.types.is_called_from_outside[method.id];
  out.has_busy_initializer = known.has_busy_initializer(*method.owner);
  if (const auto claims = known.lock_claims.find(method.id); claims != known.lock_claims.end())
    out.lock_claims.assign(claims->second.begin(), claims->second.end());
  if (known.inputs.sealed.contains(method.id)) {
    out.pinned.assign(body.values.size(), true);
    out.why_pinned = known.inputs.sealed.at(method.id);
  } else {
    out.pinned = pin_unnameable(program, body);
  }
  out.parameter_may_widen.resize(body.parameters.size());
  for (OperandIndex i = method.has_receiver() ? 1 : 0; i < body.parameters.size(); ++i) {
    const ValueId parameter = body.parameters[i];
    const bool is_needed = is_needed_on_entry(known.inputs, body, i);
    if (is_needed) out.why_parameter_is_coerced = Reason::Required;
    out.parameter_may_widen[i] =
        !out.no_twin && !out.is_pinned(parameter) && !is_needed &&
        can_name(program, *method.owner, body.type(parameter)) != Answer::No;
  }
}

/// The region, with each method that one of its routes could lead to.
std::vector<MethodId> with_callees(const PlaceInputs& known, std::span<const MethodId> region) {
  const Program& program = known.inputs.program;
  if (region.size() == program.methods().size()) return {region.begin(), region.end()};
  IdVector<MethodId, bool> is_inside(program.methods().size());
  for (const MethodId id : region) is_inside[id] = true;
  IdVector<MethodId, bool> is_wanted = is_inside;
  for (const auto& [caller, callee] : known.types.calls) {
    if (is_inside[caller]) is_wanted[callee] = true;
  }
  for (const MethodId id : region) {
    const Body& body = known.inputs.bodies[id];
    const ClassLinks& links = known.inputs.links.of(*body.method->owner);
    for (const Instruction& instruction : body.code.instructions) {
      if (instruction.op != Op::invokedynamic || !links[instruction.index].lambda) continue;
      const Method* lambda = links[links[instruction.index].lambda->handle].method;
      if (is_followed(lambda)) is_wanted[lambda->id] = true;
    }
  }
  std::vector<MethodId> all;
  for (const MethodId id : is_wanted.ids()) {
    if (is_wanted[id]) all.push_back(id);
  }
  return all;
}

void note_callers(std::span<const MethodId> region, Places& places) {
  for (const MethodId caller : region) {
    const MethodPlaces& from = places.methods[caller];
    for (const Route& route : from.routes) {
      if (route.kind == Route::Kind::Capture) continue;
      for (const Target& target : from.targets(route))
        places.methods[target.method->id].is_called_directly = true;
    }
  }
}

void choose_result(const SolveInputs& inputs, const Method& method, MethodPlaces& out) {
  const Program& program = inputs.program;
  const Signature& signature = program.types().signature(method.descriptor);
  if (!signature.returns_value() || !out.is_called_directly) return;
  if (inputs.policy.requires_non_proxy(program, Subject::of(Subject::Kind::Returned, method))) {
    out.why_result_is_coerced = Reason::Required;
    return;
  }
  out.why_result_is_coerced = out.no_twin.value_or(Reason::Inaccessible);
  out.result_may_widen =
      !out.no_twin && can_name(program, *method.owner, signature.result) != Answer::No;
}

}  // namespace

PlaceInputs::PlaceInputs(const SolveInputs& inputs, const Exposure& exposure, const SetTypes& types,
                         const CallSites& calls)
    : inputs(inputs),
      exposure(exposure),
      types(types),
      calls(calls),
      cycles(calls),
      fields(inputs.program.fields().size()),
      busy_initializers_(inputs.program.classes().size()) {
  for (std::atomic<Answer>& answer : busy_initializers_) answer = Answer::Unknown;
  inspectors = find_inspectors(inputs);
  if (inputs.capabilities.fills_holders) threads = find_threads(inputs, types);
  parallel_for(fields.size(), [&](std::size_t i) {
    fields[FieldId(i)] = why_field_is_coerced(*this, *inputs.program.fields()[FieldId(i)]);
  });
  close_fields_of_sealed_methods(*this);
}

bool PlaceInputs::has_busy_initializer(const Class& type) const {
  std::atomic<Answer>& answer = busy_initializers_[type.id.index()];
  if (answer == Answer::Unknown)
    answer = proxyc::has_busy_initializer(inputs, exposure, calls, type) ? Answer::Yes : Answer::No;
  return answer == Answer::Yes;
}

Places choose_places(const PlaceInputs& known, std::span<const MethodId> region) {
  const Bodies& bodies = known.inputs.bodies;
  Places places{.fields = known.fields};
  places.methods.resize(bodies.size());
  const auto for_each = [&](std::span<const MethodId> methods, auto choose) {
    parallel_for(methods.size(),
                 [&](std::size_t i) { choose(bodies[methods[i]], places.methods[methods[i]]); });
  };

  const std::vector<MethodId> reached = with_callees(known, region);
  for_each(reached, [&](const Body& body, MethodPlaces& out) { choose_locals(known, body, out); });
  for_each(region,
           [&](const Body& body, MethodPlaces& out) { choose_routes(known, places, body, out); });
  note_callers(region, places);
  for_each(reached, [&](const Body& body, MethodPlaces& out) {
    choose_result(known.inputs, *body.method, out);
  });
  if (known.inputs.capabilities.fills_holders) choose_holders(known, region, places);
  return places;
}

}  // namespace proxyc
