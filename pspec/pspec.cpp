#include "pspec/pspec.h"

#include <algorithm>
#include <array>

#include "pspec/rules.h"

namespace proxyc {
namespace {

bool may_hold_pattern(const IntroductionRule& rule, const Method& code) {
  // A bridge continues a call that was made elsewhere, perhaps by code outside the input. An
  // executor cannot be made by calls that run on it.
  return !code.is(kBridge) && (!rule.executor || rule.executor->owner != code.owner->name);
}

bool any_names(std::span<const AnnotationRule> rules, std::string_view annotation) {
  bool names = false;
  for (const AnnotationRule& rule : rules) {
    if (!rule.annotation.matches(annotation)) continue;
    if (rule.record != nullptr) rule.record->note_match();
    names = true;
  }
  return names;
}

}  // namespace

Pspec::Pspec(std::unique_ptr<const Rules> rules) : rules_(std::move(rules)) {}

Pspec::~Pspec() = default;

const std::string& Pspec::name() const {
  return rules_->name;
}

std::span<const std::string> Pspec::default_ispecs() const {
  return rules_->default_ispecs;
}

std::span<const std::string> Pspec::named_ispecs() const {
  return rules_->named_ispecs;
}

std::vector<const QualifierPolicy*> Pspec::qualifiers() const {
  std::vector<const QualifierPolicy*> all;
  for (const QualifierRules& qualifier : rules_->qualifiers) all.push_back(&qualifier);
  return all;
}

const TransparencyPolicy* Pspec::transparency() const {
  return rules_->transparency ? &*rules_->transparency : nullptr;
}

bool Pspec::allows(const Program& program, const Method& code) const {
  return !rules_->allowed.empty() && is_within(program, rules_->allowed, code);
}

const BatchRules& Pspec::batches() const {
  return rules_->batches;
}

const WarningRules& Pspec::warnings() const {
  return rules_->warnings;
}

std::span<const IntroductionRule> Pspec::introductions() const {
  return rules_->introductions;
}

std::vector<const RuleRecord*> Pspec::unmatched_rules() const {
  std::vector<const RuleRecord*> unmatched;
  for (const RuleRecord& record : rules_->records) {
    if (record.is_unmatched()) unmatched.push_back(&record);
  }
  return unmatched;
}

CalleeRules Pspec::describe(const Program& program, const MemberRef& callee,
                            const Method* resolved) const {
  CalleeRules described = rules_->calls.describe(program, callee, resolved);
  if (resolved == nullptr || !rules_->other_requirements.names(Subject::Kind::Argument))
    return described;
  const std::size_t count = program.types().signature(resolved->descriptor).parameters.size();
  for (OperandIndex i = 0; i < count + (resolved->has_receiver() ? 1 : 0); ++i) {
    const Subject argument = Subject::of(Subject::Kind::Argument, *resolved, i);
    const RuleRecord* rule = rules_->other_requirements.find(program, argument, nullptr);
    if (rule == nullptr) continue;
    if (i >= described.operands.size()) described.operands.resize(i + 1);
    described.operands[i].required_by = rule->id();
  }
  return described;
}

bool Pspec::applies_within(const Program& program, const IntroductionRule& rule,
                           const Method& caller) const {
  if (!rule.is_marker() && !may_hold_pattern(rule, caller)) return false;
  const IntroductionScope& scope = rules_->scopes[&rule - rules_->introductions.data()];
  if (!is_within(program, scope.within, caller)) return false;
  scope.record->note_match();
  return true;
}

const IntroductionRule* Pspec::introduction_at(const Program& program, const Subject& subject,
                                               const Method& code) const {
  const IntroductionRule* rule = rules_->other_introductions.find(program, subject, &code);
  return rule != nullptr && may_hold_pattern(*rule, code) ? rule : nullptr;
}

bool Pspec::introduces_at_subjects() const {
  return !rules_->other_introductions.empty();
}

bool Pspec::requires_non_proxy(const Program& program, const Subject& subject) const {
  return rules_->other_requirements.find(program, subject, nullptr) != nullptr;
}

bool Pspec::requires_non_proxy(Reason operation) const {
  return operation <= kLastOperation && rules_->operations[static_cast<std::size_t>(operation)];
}

const Models& Pspec::models() const {
  return rules_->models;
}

bool Pspec::vouches_for_field(std::string_view annotation) const {
  return any_names(rules_->vouchers, annotation);
}

bool Pspec::is_inert(std::string_view annotation) const {
  return any_names(rules_->inert, annotation) || vouches_for_field(annotation);
}

bool Pspec::keeps_whole(const Program& program, const Method& method) const {
  return !rules_->kept_whole.empty() && is_within(program, rules_->kept_whole, method);
}

}  // namespace proxyc
