// A proxy applies advice only to the calls that pass through it, which those on `this` do not.
#include <algorithm>
#include <set>

#include "check/hosts.h"
#include "check/violations.h"
#include "core/classfile/text.h"

namespace proxyc::check {
namespace {

struct SelfCall {
  const Body* body;
  Position position;
  const Method* callee;
};

/// The calls that an instance of one class makes on itself.
class SelfCalls {
 public:
  SelfCalls(const Class& bean, const Advice& advice, whole::CodeBase& code)
      : bean_(bean), advice_(advice), code_(code) {
    for (const Class* ancestor : code.program().ancestry(bean).all) {
      for (const Method& method : ancestor->methods) {
        if (method.id && method.code != nullptr && method.has_receiver() && !method.is(kBridge)) {
          collect(*code.code(method).body);
        }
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
  void collect(const Body& body) {
    for (Position position = 0; position < body.code.size(); ++position) {
      const Instruction& instruction = body.at(position);
      const auto operands = body.operands(position);
      if (family(instruction.op) != Family::Invoke || instruction.op == Op::invokestatic ||
          operands.empty() || body.parameter_index(operands.front()) != 0U) {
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
    constexpr std::size_t kMaxMethods = 1000;
    if (!visiting_.insert(&method).second || visiting_.size() > kMaxMethods) return true;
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
  whole::CodeBase& code_;
  std::vector<SelfCall> calls_;
  std::set<const Method*> visiting_;
};

}  // namespace

std::vector<Violation> find_self_invocations(const Spec& spec, const Advice& advice,
                                             whole::CodeBase& code) {
  std::vector<Violation> found;
  std::set<std::pair<const Body*, Position>> reported;
  // A class whose only advice is on private methods gets no proxy, and loses the advice all the
  // same.
  for (const Class* bean : code.program().classes()) {
    if (spec.advice.empty() || bean->is(kAbstract)) continue;
    SelfCalls calls(*bean, advice, code);
    for (const SelfCall& call : calls.all()) {
      for (const AdviceRule& rule : spec.advice) {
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
        found.push_back({.rule = Rule::SelfInvocation,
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
