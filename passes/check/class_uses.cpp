#include "passes/check/class_uses.h"

#include <algorithm>
#include <array>
#include <set>

#include "passes/check/instructions.h"

namespace proxyc::check {
namespace {

constexpr int kMaxHelpers = 3;

/// Of several uses, the last in this order decides.
enum class Verdict : std::uint8_t { Unused, Harmless, Exposed, Tested };

/// Whether the result is a superclass of an operand, or text that names it.
bool derives(const Body& body, Position position) {
  static constexpr auto kOfClass = std::to_array<std::string_view>(
      {"getSuperclass", "getName", "getSimpleName", "getCanonicalName", "getTypeName", "toString"});
  static constexpr auto kOfText = std::to_array<std::string_view>(
      {"append", "toString", "valueOf", "concat", "format", "formatted"});
  if (family(body.at(position).op) != Family::Invoke) return false;
  const MemberRef callee = body.member(position);
  if (body.at(position).op == Op::invokedynamic) return callee.name.starts_with("makeConcat");
  if (callee.owner == "java/lang/Class") return std::ranges::count(kOfClass, callee.name) > 0;
  return callee.owner.starts_with("java/lang/String") &&
         std::ranges::count(kOfText, callee.name) > 0;
}

/// A store in an array that the method has made, as for a variable number of arguments.
bool fills_new_array(const Body& body, Position position) {
  return body.at(position).op == Op::aastore && !body.operands(position).empty() &&
         body.is_result_of(body.origin(body.operands(position).front()), Op::anewarray);
}

/// The values that may be a class, one of its superclasses, text that names it, or a new array of
/// these.
std::set<ValueId> derived_from(const Body& body, ValueId value) {
  std::set<ValueId> derived{value};
  const auto derive = [&](ValueId from, ValueId to) {
    return to && derived.contains(body.origin(from)) && derived.insert(body.origin(to)).second;
  };
  for (bool grew = true; std::exchange(grew, false);) {
    for (const PhiInput& input : body.phi_inputs) grew |= derive(input.value, input.phi);
    for (Position at = 0; at < body.code.size(); ++at) {
      const auto operands = body.operands(at);
      if (fills_new_array(body, at)) grew |= derive(operands.back(), operands.front());
      if (!derives(body, at)) continue;
      for (const ValueId operand : operands) grew |= derive(operand, body.result(at));
    }
  }
  return derived;
}

class ClassUses {
 public:
  ClassUses(const TransparencyPolicy& policy, points_to::CodeBase& code)
      : policy_(policy), code_(code) {}

  Verdict judge(const Body& body, ValueId value, int depth) {
    const std::set<ValueId> derived = derived_from(body, value);
    Verdict verdict = Verdict::Unused;
    for (Position position = 0; position < body.code.size(); ++position) {
      const auto operands = body.operands(position);
      for (unsigned i = 0; i < operands.size(); ++i) {
        if (!derived.contains(body.origin(operands[i]))) continue;
        verdict = std::max(verdict, judge_use(body, position, i, depth));
      }
    }
    return verdict == Verdict::Unused ? Verdict::Exposed : verdict;
  }

  std::vector<Position> tests;

 private:
  Verdict judge_use(const Body& body, Position position, unsigned operand, int depth) {
    const Op op = body.at(position).op;
    // Old compilers test for null by calling getClass and dropping the result.
    if (op == Op::pop) {
      const Type dropped = body.type(body.operands(position).front());
      const bool is_class = dropped == code_.program().types().reference("java/lang/Class");
      return is_class ? Verdict::Harmless : Verdict::Exposed;
    }
    if (op == Op::ifnull || op == Op::ifnonnull) return Verdict::Harmless;
    if (family(op) == Family::Load || family(op) == Family::Store ||
        family(op) == Family::Shuffle || derives(body, position) ||
        fills_new_array(body, position)) {
      return Verdict::Unused;
    }
    if (!is_call(op)) return Verdict::Exposed;

    const Method* callee = code_.method(*body.method->owner, body.at(position).index);
    const auto names_it = [&](const OperandPattern& rule) {
      return names_operand(rule.operand, op != Op::invokestatic, operand) &&
             rule.call.matches(code_.program(), body.member(position), callee);
    };
    if (std::ranges::any_of(policy_.type_tests, names_it)) return Verdict::Tested;
    if (std::ranges::any_of(policy_.accepted, names_it)) return Verdict::Harmless;
    const auto tests_it = [&](const OperandPattern& rule) {
      return rule.rule == TransparencyRule::Instanceof && names_it(rule);
    };
    if (depth == 0 && std::ranges::any_of(policy_.required, tests_it)) {
      tests.push_back(position);
      return Verdict::Harmless;
    }
    if (depth == kMaxHelpers || callee == nullptr || !callee->id || callee->code == nullptr ||
        !callee->is(kStatic | kPrivate | kFinal)) {
      return Verdict::Exposed;
    }
    const Body& helper = *code_.code(*callee).body;
    if (operand >= helper.parameters.size()) return Verdict::Exposed;
    return judge(helper, helper.parameters[operand], depth + 1) == Verdict::Exposed
               ? Verdict::Exposed
               : Verdict::Harmless;
  }

  const TransparencyPolicy& policy_;
  points_to::CodeBase& code_;
};

}  // namespace

ClassUse use_of_class(const TransparencyPolicy& policy, points_to::CodeBase& code, const Body& body,
                      Position call) {
  ClassUses uses(policy, code);
  const Verdict verdict = uses.judge(body, body.result(call), 0);
  if (verdict == Verdict::Tested) return {};
  return {verdict == Verdict::Exposed, std::move(uses.tests)};
}

}  // namespace proxyc::check
