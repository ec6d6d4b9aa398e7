#include "passes/check/rule_help.h"

#include <fmt/core.h>

namespace proxyc::check {
namespace {

struct Help {
  const char* summary;
  const char* reason;
  const char* fix;
};

/// In the order of TransparencyRule.
constexpr std::array<Help, kRuleIds.size()> kHelp = {{
    {"A proxy is compared by identity",
     "A proxy and its target are two objects, so == is false where the code takes them for one.",
     "compare with equals or by a key"},
    {"A type test fails for a proxy and passes for its target",
     "A proxy has only the types that it was made with, whatever the class of its target.",
     "call a method that the proxy forwards, or test for a type that it has"},
    {"A proxy is cast to a type that only its target has",
     "A proxy has only the types that it was made with, so the cast throws ClassCastException.",
     "cast to a type that the proxy has, and declare the method there"},
    {"The class of a proxy is taken for that of its target",
     "The class of a proxy is generated. It has another name and lacks the target's annotations.",
     "use instanceof, or ask for the class of the target"},
    {"A proxy is locked",
     "A proxy and its target have separate monitors, so locking one does not exclude the other.",
     "lock an object that all parties share, or lock inside the target"},
    {"A proxy is hashed by identity",
     "A proxy and its target have separate identities, so they make two keys.",
     "key on equals and hashCode, or on an id"},
    {"A field of a subclass proxy is used",
     "A subclass proxy has fields of its own, which are never set. Only calls reach the target.",
     "use a getter or setter"},
    {"A final or private method is called on a subclass proxy",
     "A subclass cannot override the method, so it runs on the proxy's unset fields and unadvised.",
     "make the method overridable"},
    {"A call on this bypasses the proxy's advice",
     "Advice such as a transaction or a cache applies only to calls that pass through the proxy.",
     "move the method to another bean, or call it through an injected reference to this one"},
}};

constexpr std::array<std::string_view, kRuleIds.size()> kMessages = {
    "a proxy is compared by identity with what may be its target",
    "the test for {0} fails for a proxy, though its target may pass",
    "the cast to {0} fails for a proxy, though its target may pass",
    "{0} sees the generated class of a proxy, and not that of its target",
    "a proxy is locked, which does not lock its target",
    "{0} uses the identity of a proxy, and not that of its target",
    "the field {0} is that of a proxy, and not of its target",
    "{0} cannot be overridden, so it runs on a proxy and not on its target",
    "{0} is called on this, which bypasses its @{1}",
};

}  // namespace

RuleHelp help_for(TransparencyRule rule) {
  const auto index = static_cast<std::size_t>(rule);
  return {std::string(kRuleIds[index]), kHelp[index].summary, kHelp[index].reason,
          kHelp[index].fix};
}

std::string message_for(const Violation& violation) {
  return fmt::format(fmt::runtime(kMessages[static_cast<std::size_t>(violation.rule)]),
                     violation.subject, violation.advice);
}

}  // namespace proxyc::check
