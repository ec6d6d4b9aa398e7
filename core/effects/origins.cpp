#include "core/effects/origins.h"

#include <algorithm>
#include "core/program/resolution.h"

namespace proxyc {
namespace {

constexpr unsigned kMaxHops = 4;

class OriginSearch {
 public:
  OriginSearch(EffectAnalysis& effects, Trait trait, const CallerSearch& callers)
      : effects_(effects), trait_(trait), callers_(callers) {}

  bool has_trait(MethodId method, const ObjectPath& path, unsigned hops) const {
    if (hops == kMaxHops) return false;
    for (const PathStep field : path.steps()) {
      if (field != kElementStep && field->id && is_given_such(*field, hops + 1)) return true;
    }
    if (path.root != ObjectPath::Root::Value) return false;
    BodyEffects& code = effects_.in(method);
    return code.is_known_outside(path) ? is_passed_such(*code.body().method, path.start(), hops + 1)
                                       : is_such(code, path.start());
  }

 private:
  /// A wrapper such as synchronizedList goes by the name of what it wraps, so any call may say.
  bool is_such(BodyEffects& code, const ObjectPath& object) const {
    const Body& body = code.body();
    for (Position position = 0; position < body.code.size(); ++position) {
      if (family(body.at(position).op) == Family::Invoke &&
          code.path_of(body.result(position)) == object &&
          effects_.of_call(body, position).has(trait_))
        return true;
    }
    return false;
  }

  bool is_passed_such(const Method& method, const ObjectPath& parameter, unsigned hops) const {
    return callers_ && std::ranges::any_of(callers_(method.id), [&](const auto& call) {
             const auto [caller, position] = call;
             return has_trait(
                 caller, effects_.in(caller).arguments_for(position, method).bind(parameter), hops);
           });
  }

  bool is_given_such(const Field& field, unsigned hops) const {
    for (const Method& method : field.owner->methods) {
      BodyEffects& code = effects_.in(method.id);
      const Body& body = code.body();
      for (Position position = 0; position < body.code.size(); ++position) {
        const Op op = body.at(position).op;
        if ((op == Op::putfield || op == Op::putstatic) && !body.operands(position).empty() &&
            resolve_field(effects_.program(), body.member(position)) == &field &&
            has_trait(method.id, code.path_of(body.operands(position).back()), hops))
          return true;
      }
    }
    return false;
  }

  EffectAnalysis& effects_;
  Trait trait_;
  const CallerSearch& callers_;
};

}  // namespace

bool is_made_with(EffectAnalysis& effects, Trait trait, MethodId method, const ObjectPath& object,
                  const CallerSearch& callers) {
  return OriginSearch(effects, trait, callers).has_trait(method, object, 0);
}

}  // namespace proxyc
