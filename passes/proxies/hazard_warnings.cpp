#include "passes/proxies/hazard_warnings.h"

#include <fmt/core.h>
#include <array>
#include "passes/proxies/describe.h"

namespace proxyc::proxies {
namespace {

struct Words {
  const char* rule;
  const char* summary;
  const char* remedy;
  const char* remedy_if_lazy;
};

/// In the order of HazardKind.
constexpr std::array<Words, kHazardKinds> kWords = {{
    {"leaves-transaction", "A deferred call runs outside the transaction that stood around it",
     "remove the marker, or give the called method a transaction of its own with REQUIRES_NEW",
     "claim the result with Proxies.claim inside the transaction"},
    {"outlives-resource", "A deferred call uses something that is closed before its claim",
     "put Async.scope around the work inside the resource's block, or claim the result there with "
     "Proxies.claim",
     "claim the result with Proxies.claim before the resource is closed"},
    {"outlives-lock", "A deferred call runs outside the lock that stood around it",
     "claim the result with Proxies.claim before the lock is released, or take the lock inside the "
     "called method",
     "claim the result with Proxies.claim before the lock is released"},
    {"loses-context", "A deferred call reads a thread's context that is not carried to it",
     "register the ThreadLocal once with Async.carry, or read it before the call and pass its "
     "value",
     "register the ThreadLocal once with Async.carry, or read it before the call and pass its "
     "value"},
    {"outlives-handler",
     "A deferred call fails after control has left the try that was meant for it",
     "give the call its fallback with Async.recover, or put Async.scope around the work inside the "
     "try",
     "claim the result with Proxies.claim inside the try"},
    {"racing-write", "A deferred call shares changing state with code that runs before its claim",
     "give the call a copy of its own, or claim the result with Proxies.claim first",
     "give the call a copy of its own, or claim the result with Proxies.claim first"},
    {"may-go-unclaimed", "A future can fail with nobody to see it",
     "put Async.scope around the work, claim the result with Proxies.claim on every path, or "
     "handle the failure with Async.recover",
     ""},
}};

const Words& words(HazardKind kind) {
  return kWords[static_cast<std::size_t>(kind)];
}

/// A sentence about the call, and one about the other line.
struct Sentences {
  std::string of_call;
  std::string of_other;
};

Sentences describe_race(const Hazard& hazard, const std::string& other) {
  const std::string state =
      hazard.member != nullptr ? display_name(hazard.member->ref()) : "an object";
  const char* who = hazard.other_is_deferred ? "another deferred call" : "its caller";
  if (!hazard.call_writes) {
    return {fmt::format("may read {} while {} changes it", state, who),
            fmt::format("{} may change it here, before the claim", other)};
  }
  return {fmt::format("may change {} while {} uses it", state, who),
          fmt::format("{} may use it here, before the claim", other)};
}

Sentences sentences(const Analysis& analysis, const Hazard& hazard) {
  const Body* body = hazard.other ? &analysis.bodies[hazard.other->method] : nullptr;
  const Family kind = body != nullptr ? family(body->at(hazard.other->position).op) : Family::Plain;
  const std::string other =
      kind == Family::Invoke ? name_at(*body, hazard.other->position) : "the code";
  switch (hazard.kind) {
    case HazardKind::LeavesTransaction:
      return {"may run outside the transaction that stands around it",
              hazard.other->position == 0
                  ? display_name(body->method->ref()) + " runs in that transaction"
                  : other + " starts or ends that transaction"};
    case HazardKind::OutlivesResource:
      return {"may use a resource after it has been closed",
              other + " closes it here, before the claim"};
    case HazardKind::OutlivesLock:
      return {"may run after the lock around it has been released",
              "the lock is taken here, and released before the claim"};
    case HazardKind::LosesContext:
      return {fmt::format("reads {}, whose value is not carried to it",
                          display_name(hazard.member->ref())),
              "it is set here"};
    case HazardKind::OutlivesHandler:
      return {fmt::format("may fail after control has left the try that catches {}",
                          to_string(hazard.exception)),
              "this clause would not see the failure"};
    case HazardKind::RacingWrite: return describe_race(hazard, other);
    case HazardKind::MayGoUnclaimed:
      return {"may fail without anybody seeing it", "this return can be reached with no claim"};
  }
  return {};
}

const char* remedy(const Introduction& introduction, const Hazard& hazard) {
  if (hazard.kind == HazardKind::LosesContext &&
      !hazard.member->descriptor.ends_with("ThreadLocal;"))
    return "read it before the call, and pass its value";
  if (hazard.kind == HazardKind::LosesContext && !hazard.member->owner->id &&
      !hazard.member->is(kPublic))
    return "read it before the call and pass its value, or carry it with a ContextCarrier";
  if (hazard.kind == HazardKind::LeavesTransaction &&
      introduction.rule->start == IntroductionRule::Start::Ahead)
    return "give the called method a bulk form with @Batched, which runs on the caller's thread, "
           "or "
           "a transaction of its own with REQUIRES_NEW";
  if (hazard.kind == HazardKind::RacingWrite && hazard.other_is_deferred)
    return "make that state thread-safe, or let each call return its part";
  if (!introduction.proxy && hazard.kind != HazardKind::LeavesTransaction &&
      hazard.kind != HazardKind::LosesContext)
    return "put Async.scope around the call, so that it ends in time";
  return introduction.rule->leaves_thread() ? words(hazard.kind).remedy
                                            : words(hazard.kind).remedy_if_lazy;
}

}  // namespace

std::string_view rule_of(HazardKind kind) {
  return words(kind).rule;
}

Diagnostic describe(const Analysis& analysis, const HazardousCall& call) {
  const Body& body = analysis.bodies[call.method];
  const Introduction& introduction = *call.introduction;
  const Hazard& hazard = call.hazard;
  const Sentences text = sentences(analysis, hazard);
  Diagnostic warning{
      Severity::Warning, locate(body, introduction.marker.value_or(introduction.first)),
      fmt::format("the deferred call of {} {}", introduced_call(body, introduction), text.of_call),
      words(hazard.kind).rule};
  if (hazard.other)
    warning.notes.push_back(
        {locate(analysis.bodies[hazard.other->method], hazard.other->position), text.of_other});
  warning.fix = remedy(introduction, hazard);
  return warning;
}

std::vector<RuleHelp> hazard_help() {
  std::vector<RuleHelp> help;
  for (const Words& each : kWords)
    help.push_back({each.rule, each.summary, std::string(each.summary) + '.', each.remedy});
  return help;
}

}  // namespace proxyc::proxies
