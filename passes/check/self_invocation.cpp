// A proxy applies advice only to the calls that pass through it, which those on `this` do not.
#include <algorithm>
#include <set>

#include "core/classfile/text.h"
#include "passes/check/instructions.h"
#include "passes/check/violations.h"

namespace proxyc::check {
namespace {

struct SelfCall {
  const Body* body;
  Position position;
  const Method* callee;
};

/// The inner classes of the input, by the type of their enclosing instance.
using InnerClasses = boost::unordered_flat_map<Type, std::vector<const Class*>>;

bool is_outer_this(std::string_view field_name) {
  return field_name.starts_with("this$");
}

InnerClasses find_inner_classes(const Program& program) {
  InnerClasses inner;
  for (const Field* field : program.fields()) {
    if (field->is(kSynthetic) && is_outer_this(field->name)) {
      inner[program.types().field(field->descriptor)].push_back(field->owner);
    }
  }
  return inner;
}

/// The calls that an instance of one class makes on itself, from its inner classes too.
class SelfCalls {
 public:
  SelfCalls(const Class& bean, const InnerClasses& inner, const Advice& advice,
            points_to::CodeBase& code)
      : bean_(bean), advice_(advice), code_(code) {
    for (const Class* ancestor : code.program().ancestry(bean).all) {
      collect(*ancestor,
              [](const Body& body, ValueId value) { return body.parameter_index(value) == 0U; });
      const auto nested = inner.find(ancestor->type);
      if (nested == inner.end()) continue;
      for (const Class* type : nested->second) {
        collect(*type, [&](const Body& body, ValueId value) {
          value = body.identity(value);
          return body.is_result_of(value, Op::getfield) && body.type(value) == ancestor->type &&
                 is_outer_this(body.member(body.values[value].position).name);
        });
      }
    }
  }

  const std::vector<SelfCall>& all() const { return calls_; }

  /// Whether the advice is in force whenever the method runs.
  bool runs_under(const AdviceRule& rule, const Method& method) {
    visiting_.clear();
    return is_covered(rule, method);
  }

 private:
  using IsSelf = std::function<bool(const Body&, ValueId)>;

  void collect(const Class& type, const IsSelf& is_self) {
    for (const Method& method : type.methods) {
      if (method.id && method.code != nullptr && method.has_receiver() && !method.is(kBridge)) {
        collect(*code_.code(method).body, is_self);
      }
    }
  }

  void collect(const Body& body, const IsSelf& is_self) {
    for (Position position = 0; position < body.code.size(); ++position) {
      const Instruction& instruction = body.at(position);
      const auto operands = body.operands(position);
      if (family(instruction.op) != Family::Invoke || instruction.op == Op::invokestatic ||
          operands.empty() || !is_self(body, operands.front())) {
        continue;
      }
      const Method* callee = instruction.op == Op::invokedynamic
                                 ? lambda_target(code_, body, position)
                                 : code_.method(*body.method->owner, instruction.index);
      if (callee == nullptr || !callee->has_receiver() || callee->is_constructor()) continue;
      // A super call continues a call that has been advised already.
      if (instruction.op == Op::invokespecial && !callee->is(kPrivate)) continue;
      const Method* selected = code_.select(bean_, *callee);
      calls_.push_back({&body, position, selected != nullptr ? selected : callee});
    }
  }

  bool is_covered(const AdviceRule& rule, const Method& method) {
    if (!visiting_.insert(&method).second) return true;
    if (!code_.program().ancestry(bean_).contains(*method.owner)) {
      const Method* host = enclosing_method(code_.program(), *method.owner);
      return host != nullptr && is_covered(rule, *host);
    }
    if (method.is_constructor()) return false;
    if (!method.is(kPrivate))
      return advice_.on_method(rule, method) || advice_.on_class(rule, bean_);
    bool is_called = false;
    for (const SelfCall& call : calls_) {
      if (call.callee != &method) continue;
      if (!is_covered(rule, *call.body->method)) return false;
      is_called = true;
    }
    return is_called;
  }

  const Class& bean_;
  const Advice& advice_;
  points_to::CodeBase& code_;
  std::vector<SelfCall> calls_;
  std::set<const Method*> visiting_;
};

}  // namespace

std::vector<Violation> find_self_invocations(const TransparencyPolicy& policy, const Advice& advice,
                                             points_to::CodeBase& code) {
  std::vector<Violation> found;
  const InnerClasses inner = find_inner_classes(code.program());
  std::set<std::pair<const Body*, Position>> reported;
  // A class whose only advice is on private methods gets no proxy, and loses the advice all the
  // same.
  for (const Class* bean : code.program().classes()) {
    if (policy.advice.empty() || bean->is(kAbstract)) continue;
    SelfCalls calls(*bean, inner, advice, code);
    for (const SelfCall& call : calls.all()) {
      for (const AdviceRule& rule : policy.advice) {
        if (!rule.intercepts_calls) continue;
        std::optional<Annotation> annotation = advice.on_method(rule, *call.callee);
        if (!annotation && !rule.is_passed_on && call.callee->id && call.callee->is(kPublic)) {
          annotation = advice.on_class(rule, *call.callee->owner);
        }
        if (!annotation) continue;
        if (rule.is_passed_on && find_match(rule.unless, {&*annotation, 1}) == nullptr &&
            calls.runs_under(rule, *call.body->method)) {
          continue;
        }
        if (!reported.emplace(call.body, call.position).second) continue;
        const std::string name = dotted(annotation->type);
        found.push_back({.rule = TransparencyRule::SelfInvocation,
                         .body = call.body,
                         .position = call.position,
                         .subject = display_name(call.callee->ref()),
                         .advice = name.substr(name.rfind('.') + 1)});
      }
    }
  }
  return found;
}

}  // namespace proxyc::check
