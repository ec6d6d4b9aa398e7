#include "api/policies.h"

#include <algorithm>
#include <deque>

#include "core/classfile/text.h"
#include "core/classfile/value_annotations.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

std::string internal_name(std::string_view binary_name) {
  return slashed(to_modified_utf8(binary_name));
}

class MethodView final : public api::Method {
 public:
  MethodView(const Program& program, const MemberRef& ref, const Member* resolved)
      : program_(program), ref_(ref), resolved_(resolved) {}

  std::string class_name() const override { return dotted(ref_.owner); }
  std::string name() const override { return to_utf8(ref_.name); }
  std::string descriptor() const override { return to_utf8(ref_.descriptor); }

  bool is_in_subtype_of(std::string_view class_name) const override {
    return is_subtype(program_, program_.types().reference(ref_.owner),
                      internal_name(class_name)) == Answer::Yes;
  }

  bool has_annotation(std::string_view class_name) const override {
    return resolved_ != nullptr &&
           std::ranges::count(value_annotations(resolved_->owner->file.pool, *resolved_->info),
                              internal_name(class_name)) > 0;
  }

 private:
  const Program& program_;
  MemberRef ref_;
  const Member* resolved_;
};

/// With no `base`, the qualifier is new and has no other rules.
class AddedQualifier final : public QualifierPolicy {
 public:
  AddedQualifier(const api::Policy& added, const std::string& name, const QualifierPolicy* base)
      : added_(added), base_(base), new_{name, "not " + name}, rule_{name} {}

  const Qualifier& qualifier() const override {
    return base_ != nullptr ? base_->qualifier() : new_;
  }

  const QualifierRule* rule_for(Role role, const Program& program, const Subject& subject,
                                const Method* code) const override {
    const QualifierRule* rule =
        base_ != nullptr ? base_->rule_for(role, program, subject, code) : nullptr;
    return rule == nullptr && code != nullptr && has_rule(role, program, subject, *code) ? &rule_
                                                                                         : rule;
  }

  Transfer transfer(const Program& program, const Subject& call, bool is_modelled) const override {
    return base_ != nullptr ? base_->transfer(program, call, is_modelled) : Transfer();
  }

 private:
  bool has_rule(Role role, const Program& program, const Subject& subject,
                const Method& code) const {
    const MethodView callee(program, subject.ref, subject.member);
    const unsigned receivers = subject.has_receiver ? 1 : 0;
    if (subject.kind == Subject::Kind::Argument) {
      return role == Role::Require && subject.operand >= receivers &&
             added_.forbids(rule_.id, callee, subject.operand - receivers);
    }
    if (subject.kind != Subject::Kind::Result) return false;
    if (role == Role::Sanitize) return added_.sanitizes(rule_.id, callee);
    return role == Role::Introduce && added_.introduces(rule_.id, callee) &&
           added_.applies_within(rule_.id, MethodView(program, code.ref(), &code));
  }

  const api::Policy& added_;
  const QualifierPolicy* base_;
  Qualifier new_;
  QualifierRule rule_;
};

class AddedPolicy final : public Policy {
 public:
  AddedPolicy(std::shared_ptr<const api::Policy> added, Specs& specs)
      : added_(std::move(added)), pspec_(specs.pspec) {
    for (const std::string& name : added_->names()) {
      if (specs.implementation.factories.contains(name)) {
        specs.introductions.push_back(&kinds_.emplace_back(IntroductionRule{name, name}));
        continue;
      }
      auto known = std::ranges::find_if(
          specs.qualifiers, [&](const auto* each) { return each->qualifier().name == name; });
      if (known == specs.qualifiers.end()) {
        known = specs.qualifiers.insert(known, nullptr);
        specs.implementation.qualifiers.try_emplace(name);
      }
      *known = &qualifiers_.emplace_back(*added_, name, *known);
    }
  }

  CalleeRules describe(const Program& program, const MemberRef& callee,
                       const Method* resolved) const override {
    CalleeRules rules = pspec_->describe(program, callee, resolved);
    const MethodView view(program, callee, resolved);
    const Signature& signature = program.types().signature(callee.descriptor);
    for (const IntroductionRule& kind : kinds_) {
      if (signature.returns_value() && added_->introduces(kind.kind, view))
        rules.introductions.push_back(&kind);
      // What cannot be found is outside the input, and gets no proxies anyway.
      for (unsigned i = 0; resolved != nullptr && i < signature.parameters.size(); ++i) {
        if (!added_->forbids(kind.kind, view, i)) continue;
        const OperandIndex operand = i + (resolved->has_receiver() ? 1 : 0);
        if (operand >= rules.operands.size()) rules.operands.resize(operand + 1);
        rules.operands[operand].required_by = kind.id;
      }
    }
    return rules;
  }

  bool applies_within(const Program& program, const IntroductionRule& rule,
                      const Method& caller) const override {
    if (std::ranges::none_of(kinds_, [&](const IntroductionRule& own) { return &own == &rule; }))
      return pspec_->applies_within(program, rule, caller);
    return !caller.is(kBridge) &&
           added_->applies_within(rule.kind, MethodView(program, caller.ref(), &caller));
  }

  const IntroductionRule* introduction_at(const Program& program, const Subject& subject,
                                          const Method& code) const override {
    return pspec_->introduction_at(program, subject, code);
  }
  bool introduces_at_subjects() const override { return pspec_->introduces_at_subjects(); }
  bool requires_non_proxy(const Program& program, const Subject& subject) const override {
    return pspec_->requires_non_proxy(program, subject);
  }
  bool requires_non_proxy(Reason operation) const override {
    return pspec_->requires_non_proxy(operation);
  }
  const Models& models() const override { return pspec_->models(); }

  bool vouches_for_field(std::string_view annotation) const override {
    return pspec_->vouches_for_field(annotation);
  }

  bool is_inert(std::string_view annotation) const override { return pspec_->is_inert(annotation); }

  bool keeps_whole(const Program& program, const Method& method) const override {
    return pspec_->keeps_whole(program, method);
  }

 private:
  std::shared_ptr<const api::Policy> added_;
  std::shared_ptr<const Pspec> pspec_;
  std::deque<IntroductionRule> kinds_;
  std::deque<AddedQualifier> qualifiers_;
};

Template as_template(const api::StaticMethod& method) {
  return {internal_name(method.class_name), to_modified_utf8(method.name)};
}

}  // namespace

void add_implementation(const api::Implementation& added, Specs& specs) {
  Implementation& all = specs.implementation;
  all.writes_back &= added.writes_back;
  for (const api::Implementation::Kind& kind : added.kinds)
    all.factories[kind.name] = {Timing::Immediate, as_template(kind.make)};
  for (const api::Implementation::Wrapper& wrapper : added.wrappers)
    all.add_wrapper({internal_name(wrapper.class_name), to_modified_utf8(wrapper.claim)});
  for (const api::Implementation::Qualifier& qualifier : added.qualifiers) {
    QualifierTemplates& templates = all.qualifiers[qualifier.name] = {};
    if (qualifier.check) templates.check = as_template(*qualifier.check);
    if (qualifier.mark) templates.mark = as_template(*qualifier.mark);
    templates.flow_sensitive = qualifier.flow_sensitive;
  }
}

void add_policy(std::shared_ptr<const api::Policy> added, Specs& specs) {
  auto policy = std::make_shared<AddedPolicy>(std::move(added), specs);
  specs.policy = std::move(policy);
}

}  // namespace proxyc
