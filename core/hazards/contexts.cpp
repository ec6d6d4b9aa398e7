#include "core/hazards/contexts.h"

#include <algorithm>

namespace proxyc {
namespace {

using Mode = Touch::Mode;

bool sets(const Effects& effects, const Member* context) {
  return std::ranges::any_of(effects.touches, [&](const Touch& touch) {
    return touch.mode == Mode::SetContext && touch.member == context;
  });
}

}  // namespace

void Contexts::read_instruction(Site site) {
  BodyEffects& code = effects_.in(site.method);
  for (const Touch& touch : code.at(site.position).touches) {
    if (touch.mode == Mode::SetContext && touch.member != nullptr)
      setters_.try_emplace(touch.member, site);
    if (touch.mode != Mode::CarryContext) continue;
    // In a field's initialiser, the thread-local gets its name only afterwards.
    const Member* context = touch.member;
    for (Position position = site.position;
         context == nullptr && position < code.body().code.size(); ++position) {
      for (const Keep& keep : code.at(position).keeps) {
        if (keep.value == touch.object) context = keep.place.last_field();
      }
    }
    may_carry_any_ |= context == nullptr;
    carried_.insert(context);
  }
}

void Contexts::read_calls(const std::function<bool(const Method&)>& is_wanted) {
  for (const Class* type : analysis_.program.classes()) {
    const ClassLinks& links = analysis_.links.of(*type);
    const auto leads_there = [&](const Link& link) {
      return link.method != nullptr && is_wanted(*link.method);
    };
    if (std::ranges::none_of(links.all(), leads_there)) continue;
    for (const Method& method : type->methods) {
      const Body& body = analysis_.bodies[method.id];
      for (Position position = 0; position < body.code.size(); ++position) {
        const Instruction& instruction = body.at(position);
        if (family(instruction.op) == Family::Invoke && leads_there(links[instruction.index]))
          read_instruction({method.id, position});
      }
    }
  }
}

void Contexts::read_input() {
  read_calls([&](const Method& method) {
    return !method.id && std::ranges::any_of(effects_.model_of(method, *method.owner).phrases,
                                             [](const auto& phrase) {
                                               return phrase.verb == Verb::SetsContext ||
                                                      phrase.verb == Verb::Carries;
                                             });
  });
  for (const Method* method : analysis_.program.methods()) {
    const bool may_override = method->has_receiver() && !method->owner->file.interfaces.empty();
    if (!may_override || !effects_.model_of(*method, *method->owner).traits.has(Trait::IsCarrier))
      continue;
    for (const Touch& touch : effects_.of(*method).touches) {
      if (touch.mode == Mode::GetContext) carried_.insert(touch.member);
    }
  }
}

/// Such a context is set by a filter or an interceptor, which the input need not mention.
bool Contexts::is_set_by_library(const Member& context) {
  return context.descriptor.starts_with('(') ||
         std::ranges::any_of(context.owner->methods, [&](const Method& method) {
           return sets(effects_.of(method), &context);
         });
}

std::optional<Hazard> Contexts::find_lost(PendingCall& call) {
  for (const Touch& touch : call.own.touches) {
    const Member* context = touch.member;
    if (touch.mode != Mode::GetContext || context == nullptr || sets(call.own, context)) continue;
    if (!std::exchange(has_read_input_, true)) read_input();
    const bool is_of_library = !context->owner->id;
    if (is_of_library && read_libraries_.insert(context->owner).second)
      read_calls([&](const Method& method) { return method.owner == context->owner; });
    if (may_carry_any_ || carried_.contains(context)) continue;

    Hazard hazard{.kind = HazardKind::LosesContext, .member = context};
    if (const auto setter = setters_.find(context); setter != setters_.end())
      hazard.other = setter->second;
    if (!hazard.other && !(is_of_library && !touch.is_deep && is_set_by_library(*context)))
      continue;
    if (call.introduction.rule->leaves_thread()) return hazard;

    // A lazy call runs on the thread that claims it, and sees the value that it has by then.
    for (const Activation& activation : call.activations) {
      for (const Position position : activation.reached) {
        if (!activation.is_passed[position] ||
            !sets(effects_.in(activation.method()).at(position), context))
          continue;
        hazard.other = Site{activation.method(), position};
        return hazard;
      }
    }
  }
  return std::nullopt;
}

}  // namespace proxyc
