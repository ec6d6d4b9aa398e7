#include "pspec/call_rules.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace proxyc {
namespace {

using Kind = OperandName::Kind;

unsigned count_parameters(std::string_view descriptor) {
  unsigned count = 0;
  for (std::size_t at = 1; at < descriptor.size() && descriptor[at] != ')'; ++at) {
    if (descriptor[at] != '[') ++count;
    if (descriptor[at] == 'L') at = std::min(descriptor.find(';', at), descriptor.size());
  }
  return count;
}

/// Gathers what the rules that match one method say, in a way that their order does not affect.
class Description {
 public:
  Description(const MemberRef& callee, const Method* resolved)
      : callee_(callee), resolved_(resolved) {}

  void add(const CallRule& rule) {
    const std::optional<unsigned> receivers = count_receivers(rule.pattern);
    if (rule.introduction != nullptr) return add_introduction(*rule.introduction, receivers);
    rule.record->note_match();
    rules_.looks_up_members |= rule.looks_up_members;
    rules_.calls_back_in_place |= rule.calls_back_in_place;
    rules_.inspects_callers |= rule.inspects_callers;
    // Of two rules about locks, the one that says more is believed.
    if (rule.locking != Locking::None &&
        (rules_.locking == Locking::None || rule.locking < rules_.locking)) {
      rules_.locking = rule.locking;
    }

    // Where the numbering of the operands is unknown, a demand holds for both ways to number them,
    // and a permission for neither.
    add_demands(rule, receivers.value_or(0));
    receivers ? add_permissions(rule, *receivers) : add_demands(rule, 1);
  }

  CalleeRules finish() {
    std::ranges::sort(rules_.introductions);
    const auto repeats = std::ranges::unique(rules_.introductions);
    rules_.introductions.erase(repeats.begin(), repeats.end());
    return std::move(rules_);
  }

 private:
  std::optional<unsigned> count_receivers(const MethodPattern& pattern) const {
    if (resolved_ != nullptr) return resolved_->has_receiver() ? 1 : 0;
    if (callee_.name == kConstructorName || callee_.owner.starts_with('[')) return 1;
    return pattern.is_static ? std::optional(0U) : std::nullopt;
  }

  void add_introduction(const IntroductionRule& rule, std::optional<unsigned> receivers) {
    const bool applies = rule.is_marker()
                             ? receivers == 0U
                             : rule.includes_void || !callee_.descriptor.ends_with(")V");
    if (applies) rules_.introductions.push_back(&rule);
  }

  void add_demands(const CallRule& rule, unsigned receivers) {
    for (const OperandName name : rule.required) {
      for_each(name, receivers,
               [&](OperandIndex i) { operand(i).required_by = rule.record->id(); });
    }
  }

  void add_permissions(const CallRule& rule, unsigned receivers) {
    for (const unsigned argument : rule.accepted_arguments) {
      operand(receivers + argument).accepts_proxy = true;
    }
    for (const unsigned argument : rule.null_checked_arguments) {
      operand(receivers + argument).is_null_check = true;
    }
    for (const OperandUse& use : rule.uses) {
      for_each(use.operand, receivers, [&](OperandIndex i) { add_use(i, use.use); });
    }
    if (rule.returns)
      for_each(*rule.returns, receivers, [&](OperandIndex i) { rules_.returns = i; });
  }

  /// Of two rules about one operand, the one that expects more harm is believed.
  void add_use(OperandIndex index, Use use) {
    const bool is_first = std::ranges::find(with_use_, index) == with_use_.end();
    if (is_first) with_use_.push_back(index);
    operand(index).use = is_first ? use : std::min(operand(index).use, use);
  }

  template <typename Action>
  void for_each(OperandName name, unsigned receivers, Action action) const {
    if (name.kind == Kind::Receiver) {
      if (receivers == 1) action(0);
      return;
    }
    const unsigned arguments = count_parameters(callee_.descriptor);
    for (unsigned i = 0; i < arguments; ++i) {
      if (name.kind == Kind::AllArguments || name.argument == i) action(receivers + i);
    }
  }

  OperandRule& operand(OperandIndex index) {
    if (index >= rules_.operands.size()) rules_.operands.resize(index + 1);
    return rules_.operands[index];
  }

  const MemberRef& callee_;
  const Method* resolved_;
  CalleeRules rules_;
  boost::container::small_vector<OperandIndex, 8> with_use_;
};

/// Goes by the sizes of the attributes, because their names are far away in the constant pool.
bool may_be_annotated(const Method& method) {
  constexpr std::size_t kOneAnnotation = 6;  // JVMS 4.7.16
  return std::ranges::any_of(method.info->attributes, [&](const Attribute& attribute) {
    return &attribute != method.code && attribute.contents.size() >= kOneAnnotation;
  });
}

}  // namespace

CallRules::Candidate::Candidate(const CallRule& rule)
    : rule(&rule), needs_annotation(!rule.pattern.annotations.empty()) {
  const ClassPattern& owner = rule.pattern.owner;
  if (owner.type.name.is_literal() && owner.type.dimensions == 0 && !owner.includes_subtypes) {
    owner_size = owner.type.name.text().size();
  }
}

bool CallRules::Candidate::may_match(const MemberRef& callee, const Method* resolved) const {
  if (needs_annotation && (resolved == nullptr || !may_be_annotated(*resolved))) return false;
  return owner_size == 0 || owner_size == callee.owner.size() ||
         (resolved != nullptr && owner_size == resolved->owner->name.size());
}

CallRules::CallRules(std::vector<CallRule> rules) : rules_(std::move(rules)) {
  for (const CallRule& rule : rules_) {
    if (std::ranges::all_of(rule.pattern.names, &Glob::is_literal)) {
      for (const Glob& name : rule.pattern.names) by_name_[name.text()].emplace_back(rule);
    } else {
      for_any_name_.emplace_back(rule);
    }
  }
}

CalleeRules CallRules::describe(const Program& program, const MemberRef& callee,
                                const Method* resolved) const {
  Description description(callee, resolved);
  const auto try_each = [&](const Candidates& candidates) {
    for (const Candidate& candidate : candidates) {
      if (!candidate.may_match(callee, resolved)) continue;
      const CallRule& rule = *candidate.rule;
      if (rule.pattern.matches(program, callee, resolved)) description.add(rule);
    }
  };
  if (const auto named = by_name_.find(callee.name); named != by_name_.end()) {
    try_each(named->second);
  }
  try_each(for_any_name_);
  return description.finish();
}

}  // namespace proxyc
