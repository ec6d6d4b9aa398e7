// The effects of methods, from their bodies in the input and in libraries, and from models for the
// JDK. It works bottom-up and on demand, so it reads only what it is asked about. One thread only.
#pragma once

#include <map>
#include <unordered_map>
#include "core/effects/body_effects.h"
#include "core/effects/modelled.h"
#include "core/ir/bodies.h"
#include "core/models/models.h"

namespace proxyc {

class EffectAnalysis {
 public:
  /// Picks calls of the input to set aside. Only their touches count, and are marked as deferred.
  using CallTest = std::function<bool(MethodId, Position)>;

  EffectAnalysis(const Program& program, const Bodies& bodies, const Models& models,
                 CallTest sets_aside = {})
      : program_(program), bodies_(bodies), models_(models), sets_aside_(std::move(sets_aside)) {}

  bool sets_aside(const Body& body, Position call) const {
    return sets_aside_ && body.method->id && sets_aside_(body.method->id, call);
  }

  const Program& program() const { return program_; }

  /// In terms of its parameters, as are the next two.
  const Effects& of(const Method& method) { return of(method, *method.owner); }

  /// Of all that the instruction may call.
  const Effects& of_call(const Body& body, Position position);
  const Effects& of_lambda(const Body& body, const Lambda& lambda);

  BodyEffects& in(MethodId method);

  /// What the models alone say, which is quick to find.
  const EffectModel& model_of(const Method& method, const Class& receiver);

  DynamicSite dynamic_site(const Body& body, Position position);

 private:
  enum class Receiver : std::uint8_t { Exact, AnySubtype };

  const Effects& of(const Method& method, const Class& receiver);
  const Effects& of_member(const Class& caller, Op op, PoolIndex index, Type receiver_type,
                           Receiver receiver);
  const Effects& of_virtual(const Method& resolved, const Class& receiver);
  const Effects& of_site(const Body& body, Position position);
  Effects describe(const NamedMethod& method, const EffectModel& model);
  const Effects& summary_of(const Method& method);
  Effects read_body(const Method& method);

  using Target = std::pair<const Method*, const Class*>;

  const Program& program_;
  const Bodies& bodies_;
  const Models& models_;
  const CallTest sets_aside_;
  std::unordered_map<const Method*, std::optional<Effects>> summaries_;  // Empty while in progress.
  std::map<Target, EffectModel> modelled_;
  std::map<Target, Effects> by_target_;
  std::map<Target, Effects> by_virtual_call_;
  std::map<std::pair<const Class*, PoolIndex>, Effects> by_constant_;
  std::unordered_map<const Class*, std::vector<Bootstrap>> bootstraps_;
  std::map<MethodId, BodyEffects> in_input_;
  unsigned depth_ = 0;
  unsigned library_depth_ = 0;
};

}  // namespace proxyc
