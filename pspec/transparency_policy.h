// What a policy says for `proxyc check`: where a program makes proxies, and what may be done with
// them. docs/check-policies.md has the format.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "core/base/severity.h"
#include "core/classfile/annotation_values.h"
#include "core/models/flow_model.h"
#include "core/spec/operand.h"
#include "core/spec/pattern.h"

namespace proxyc {

enum class TransparencyRule : std::uint8_t {
  IdentityComparison,
  Instanceof,
  Downcast,
  GetClass,
  Monitor,
  IdentityHash,
  FieldAccess,
  FinalMethod,
  SelfInvocation,
};

inline constexpr auto kRuleIds = std::to_array<std::string_view>(
    {"identity-comparison", "instanceof", "downcast", "get-class", "monitor", "identity-hash",
     "field-access", "final-method", "self-invocation"});

/// Whether a proxy only implements its target's interfaces, or extends its class.
enum class Form : std::uint8_t { Interface, Subclass };

struct ProxyKind {
  std::string id;
  Form form = Form::Interface;
  std::vector<std::string> supertypes;  ///< Those of every such proxy, by internal name.
  std::string unwrap;                   ///< How a programmer gets at the target.
};

/// `jakarta.persistence.ManyToOne(fetch = LAZY)`.
struct AnnotationPattern {
  Glob name;
  std::string element;  ///< Empty for any use of the annotation.
  std::vector<std::string> values;

  bool matches(const Annotation& annotation) const;
};

/// What gets a proxy, by where the annotation stands.
enum class InjectionPoint : std::uint8_t { Field, Parameter, Setter, Method, Result, Constructor };

struct SourceRule {
  std::string id;
  std::string description;
  bool is_builtin = false;
  std::vector<const ProxyKind*> kinds;
  bool is_only_advised = false;

  std::vector<MethodPattern> calls;
  std::optional<ModelOperand> types;    ///< A Class or an array of them.
  bool has_type_argument = false;       ///< The type is what the callee's class is generic in.
  std::optional<ModelOperand> handler;  ///< An InvocationHandler.
  std::vector<ScopePattern> within;

  std::vector<AnnotationPattern> annotated;
  std::vector<InjectionPoint> injected_at;

  std::vector<MethodPattern> parameters_of;
  bool has_declared_types = false;  ///< Of those parameters, and not that of the method's class.
};

struct AdviceRule {
  std::vector<AnnotationPattern> annotated;
  bool intercepts_calls = true;  ///< Otherwise it only causes the proxy, as a scope does.
  std::optional<Form> form;
  /// A caller that has the advice passes it on, unless the callee's annotation is one of `unless`.
  bool is_passed_on = false;
  std::vector<AnnotationPattern> unless;
};

struct OperandPattern {
  MethodPattern call;
  OperandName operand;
  TransparencyRule rule = TransparencyRule::GetClass;  ///< Of a `require`.
  std::string type;                                    ///< Of a type test.
};

/// Its parts point to one another, so it stays where it is made.
struct TransparencyPolicy {
  std::string name;
  std::deque<ProxyKind> kinds;
  std::vector<SourceRule> sources;
  std::vector<AdviceRule> advice;
  bool always_subclasses = false;
  std::vector<AnnotationPattern> subclasses_if;
  std::vector<OperandPattern> required;
  std::vector<OperandPattern> accepted;
  std::vector<OperandPattern> type_tests;
  std::vector<ScopePattern> allowed;
  std::array<Level, kRuleIds.size()> levels{};
  bool lists_unconfirmed = false;
};

}  // namespace proxyc
