#include "core/solve/whole_methods.h"

#include <algorithm>

#include "core/program/resolution.h"

namespace proxyc {
namespace {

/// A constructor's twin has a few more parameters, and a method may have 255 words of them.
constexpr unsigned kMaxTwinWords = 240;

bool draws_advice(const Policy& policy, const Class& owner, std::span<const Attribute> attributes) {
  const auto is_inert = [&](std::string_view name) { return policy.is_inert(name); };
  return std::ranges::any_of(std::array{Retention::Runtime, Retention::Class}, [&](Retention each) {
    return !std::ranges::all_of(annotations(owner.file.pool, attributes, each), is_inert) ||
           !std::ranges::all_of(parameter_annotations(owner.file.pool, attributes, each), is_inert);
  });
}

/// A pointcut may name an annotation of the method, of a parameter or of the class, and agents look
/// for each in supertypes too.
bool may_be_advised(const SolveInputs& inputs, const Method& method) {
  const auto on_method = [&](const Method* each) {
    return each->owner->source != Source::Jdk &&
           draws_advice(inputs.policy, *each->owner, each->info->attributes);
  };
  const auto on_class = [&](const Class* type) {
    return type->source != Source::Jdk && draws_advice(inputs.policy, *type, type->file.attributes);
  };
  if (on_method(&method)) return true;
  if (method.is(kSynthetic)) return false;
  const auto overridden_or_owner = [&](const Method* each) {
    return on_method(each) || on_class(each->owner);
  };
  return std::ranges::any_of(inputs.program.ancestry(*method.owner).chain(), on_class) ||
         std::ranges::any_of(overridden_methods(inputs.program, method), overridden_or_owner);
}

/// The question is often put by a helper, which skips its own frame.
bool may_ask_for_caller(const PlaceInputs& known, const Method& method) {
  const auto is_to_helper = [&](const CallSite& site) {
    const MethodId callee = known.calls.method(site.callee);
    return callee && site.kind == CallSite::Kind::Call && !site.is_deferred &&
           known.inspectors.contains(callee);
  };
  return known.inspectors.contains(method.id) ||
         std::ranges::any_of(known.calls.from(CallSites::of(method.id)), is_to_helper);
}

bool is_anonymous(const ClassExposure& exposure, const Class& type) {
  const std::string_view last = type.name.substr(type.name.rfind('$') + 1);
  return exposure.is_local && last.find_first_not_of("0123456789") == std::string_view::npos;
}

bool has_vouched_field(const PlaceInputs& known, const Class& type) {
  return std::ranges::any_of(type.fields, [&](const Field& field) {
    return !field.is(kStatic | kSynthetic) && known.exposure.fields[field.id].is_trusted;
  });
}

/// A twin is one more constructor, and frameworks count them to choose which to call.
std::optional<Reason> why_no_constructor_twin(const PlaceInputs& known, const Method& method) {
  const Class& owner = *method.owner;
  const ClassExposure& exposure = known.exposure.classes[owner.id];
  if (exposure.is_record) return Reason::RecordField;
  const bool is_annotated = find_attribute(owner.file.pool, method.info->attributes,
                                           "RuntimeVisibleAnnotations") != nullptr;
  if (is_annotated || exposure.is_annotated || exposure.is_reflected)
    return Reason::FixedConstructor;
  // The compiler wrote an anonymous class's constructor, and nothing that copies objects by
  // reflection can be meant to meet a class with a field that is vouched for.
  if (is_anonymous(exposure, owner) || (!exposure.is_api && has_vouched_field(known, owner)))
    return std::nullopt;
  return has_fixed_members(known, owner) ? std::optional(Reason::FixedConstructor) : std::nullopt;
}

}  // namespace

bool has_fixed_members(const PlaceInputs& known, const Class& type) {
  const ClassExposure& exposure = known.exposure.classes[type.id];
  const auto lets_others_make = [](const Method& method) {
    return method.is_constructor() && !method.is(kPrivate | kSynthetic);
  };
  return exposure.is_reflected || exposure.is_annotated || known.types.is_handed_out[type.id] ||
         (exposure.is_api &&
          (type.is_interface() || std::ranges::any_of(type.methods, lets_others_make)));
}

std::optional<Reason> why_no_twin(const PlaceInputs& known, const Method& method) {
  const SolveInputs& inputs = known.inputs;
  const Class& owner = *method.owner;
  if (owner.has_rivals) return Reason::Rivals;
  if (method.code == nullptr || method.is_initializer()) return Reason::NativeCall;
  if (inputs.sealed.contains(method.id)) return inputs.sealed.at(method.id);
  if (inputs.program.types().signature(method.descriptor).parameter_words > kMaxTwinWords)
    return Reason::TooLarge;
  if (method.is_constructor()) {
    if (const std::optional<Reason> reason = why_no_constructor_twin(known, method)) return reason;
  }
  if (inputs.policy.keeps_whole(inputs.program, method)) return Reason::KeptWhole;
  if (may_be_advised(inputs, method)) return Reason::AnnotatedMethod;
  if (may_ask_for_caller(known, method)) return Reason::CallerSensitive;
  if (known.forwarded_recursion.contains(method.id)) return Reason::Recursion;
  if (!owner.is_interface()) return std::nullopt;
  // The twin would be static, and so would wait for the initializer, or public.
  if (method.has_receiver() && known.has_busy_initializer(owner)) return Reason::FixedInterface;
  if (!method.is(kPrivate) && has_fixed_members(known, owner)) return Reason::FixedInterface;
  return std::nullopt;
}

}  // namespace proxyc
