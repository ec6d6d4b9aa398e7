#include "pspec/call_rules.h"

#include <algorithm>

namespace proxyc {
namespace {

bool introduces(const IntroductionRule& rule, const MemberRef& callee,
                std::optional<bool> has_receiver) {
  if (rule.is_marker()) return has_receiver == false;
  return rule.includes_void || !callee.descriptor.ends_with(")V");
}

/// Where the numbering of the operands is unknown, a demand holds for both ways to number them, and
/// a permission for neither.
void add_operands(const CallRule& rule, const MemberRef& callee, std::optional<bool> has_receiver,
                  std::vector<OperandRule>& out) {
  const auto operand = [&](OperandIndex index) -> OperandRule& {
    if (index >= out.size()) out.resize(index + 1);
    return out[index];
  };
  for (const bool receives : {false, true}) {
    if (has_receiver.value_or(receives) != receives) continue;
    for (const OperandName name : rule.required) {
      for (const OperandIndex index : operands_named(name, receives, callee.descriptor))
        operand(index).required_by = rule.record->id();
    }
  }
  if (!has_receiver) return;
  for (const unsigned argument : rule.accepted_arguments)
    operand(argument + (*has_receiver ? 1 : 0)).accepts_proxy = true;
}

}  // namespace

CallRule& CallRules::add(const RuleRecord& record, MethodPattern pattern) {
  CallRule& rule = rules_.emplace_back(CallRule{&record, std::move(pattern)});
  index_.add(rule.pattern, rules_.size() - 1);
  return rule;
}

CalleeRules CallRules::describe(const Program& program, const MemberRef& callee,
                                const Method* resolved) const {
  CalleeRules described;
  const auto add = [&](std::size_t number) {
    const CallRule& rule = rules_[number];
    const std::optional<bool> receives = has_receiver(rule.pattern, callee, resolved);
    if (rule.introduction == nullptr) {
      rule.record->note_match();
      add_operands(rule, callee, receives, described.operands);
    } else if (introduces(*rule.introduction, callee, receives)) {
      described.introductions.push_back(rule.introduction);
    }
  };
  index_.for_each_match(program, callee, resolved, std::cref(add));

  std::ranges::sort(described.introductions);
  const auto repeats = std::ranges::unique(described.introductions);
  described.introductions.erase(repeats.begin(), repeats.end());
  return described;
}

}  // namespace proxyc
