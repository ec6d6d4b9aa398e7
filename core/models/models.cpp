#include "core/models/models.h"

#include <algorithm>
#include "core/classfile/annotation_values.h"
#include "core/models/model_rules.h"

namespace proxyc {
namespace {

/// Of two words of one kind, the one that comes first says more.
template <typename Word>
void keep_first(Word& known, Word added) {
  if (added != Word::None && (known == Word::None || added < known)) known = added;
}

OperandIndex number(ModelOperand operand, bool has_receiver) {
  return operand.argument ? *operand.argument + (has_receiver ? 1 : 0) : 0;
}

void add_intrinsic(const CallFacts& facts, std::optional<bool> has_receiver, Intrinsic& out) {
  facts.record->note_match();
  keep_first(out.reflection, facts.reflection);
  if (!has_receiver) return;
  if (facts.returns) out.returns = number(*facts.returns, *has_receiver);
  if (facts.copies_from) {
    out.copies = {number(*facts.copies_from, *has_receiver),
                  facts.copies_to ? number(*facts.copies_to, *has_receiver) : kResultIndex};
  }
}

void add_uses(const CallFacts& facts, const MemberRef& callee, bool has_receiver, CallModel& out) {
  const auto operand = [&](OperandIndex index) -> CallModel::Operand& {
    if (index >= out.operands.size()) out.operands.resize(index + 1);
    return out.operands[index];
  };
  for (const unsigned argument : facts.null_checked_arguments)
    operand(number({argument}, has_receiver)).only_rejects_null = true;
  for (const auto& [name, use] : facts.uses) {
    for (const OperandIndex index : operands_named(name, has_receiver, callee.descriptor))
      operand(index).use = std::min(operand(index).use.value_or(use), use);
  }
}

bool has_wanted_value(const EffectRule& rule, const Method* method) {
  if (rule.annotation_values.empty()) return true;
  if (method == nullptr) return false;
  const ClassFile& file = method->owner->file;
  const bool is_on_method = !rule.pattern.annotations.empty();
  for (const Annotation& annotation :
       read_annotations(file.pool, is_on_method ? method->info->attributes : file.attributes)) {
    for (const Annotation::Element& element : annotation.elements) {
      if (std::ranges::count(rule.annotation_values, element.value) > 0) return true;
    }
  }
  return false;
}

void add_effects(const EffectModel& more, EffectModel& out) {
  out.phrases.insert(out.phrases.end(), more.phrases.begin(), more.phrases.end());
  out.thrown.insert(out.thrown.end(), more.thrown.begin(), more.thrown.end());
  out.traits.add(more.traits);
  out.replaces_body |= more.replaces_body;
}

AppliesTo needed_for(Source source) {
  if (source == Source::Input) return AppliesTo::Everything;
  return source == Source::Jdk ? AppliesTo::Jdk : AppliesTo::Libraries;
}

}  // namespace

Models::Models() : Models(std::make_unique<ModelRules>()) {}
Models::Models(std::unique_ptr<const ModelRules> rules) : rules_(std::move(rules)) {}
Models::Models(Models&&) noexcept = default;
Models& Models::operator=(Models&&) noexcept = default;
Models::~Models() = default;

CallModel Models::of_call(const Program& program, const MemberRef& callee,
                          const Method* resolved) const {
  CallModel model;
  const auto add = [&](std::size_t index) {
    const CallFacts& facts = rules_->calls[index];
    // Where the numbering of the operands is unknown, nothing is said of them.
    const std::optional<bool> receives = has_receiver(facts.pattern, callee, resolved);
    add_intrinsic(facts, receives, model);
    if (receives) add_uses(facts, callee, *receives, model);
    model.calls_back_in_place |= facts.calls_back_in_place;
    model.inspects_callers |= facts.inspects_callers;
    keep_first(model.locking, facts.locking);
  };
  rules_->all_calls.for_each_match(program, callee, resolved, std::cref(add));
  return model;
}

Intrinsic Models::intrinsic_of(const Program& program, const Method& method) const {
  Intrinsic intrinsic;
  const auto add = [&](std::size_t index) {
    add_intrinsic(rules_->calls[index], method.has_receiver(), intrinsic);
  };
  rules_->intrinsic_calls.for_each_match(program, method.ref(), &method, std::cref(add));
  return intrinsic;
}

const FlowModel* Models::flows_of(const Program& program, const Method& method) const {
  const AppliesTo needed = needed_for(method.owner->source);
  const auto rule = std::ranges::find_if(rules_->flow_rules, [&](const FlowRule& each) {
    return each.applies_to >= needed && each.pattern.matches(program, method.ref(), &method);
  });
  return rule != rules_->flow_rules.end() ? rule->model : nullptr;
}

const FlowModel* Models::flows_without_body(const Program& program, const Method& method) const {
  if (const FlowModel* flows = flows_of(program, method)) return flows;
  const ContainerModel* model = container(method.owner->name);
  if (model == nullptr) return nullptr;
  const auto found = rules_->container_flows.find(model->find(method.ref()));
  return found != rules_->container_flows.end() ? &found->second : nullptr;
}

EffectModel Models::effects_of(const Program& program, const MemberRef& callee,
                               const Method* resolved) const {
  std::vector<std::size_t> matches;
  rules_->effect_calls.for_each_match(program, callee, resolved,
                                      [&](std::size_t index) { matches.push_back(index); });
  std::ranges::sort(matches);
  const bool has_own_body = resolved != nullptr && resolved->id && resolved->code != nullptr;
  EffectModel model;
  for (const std::size_t index : matches) {
    const EffectRule& rule = rules_->effect_rules[index];
    // Built-in models are of libraries, and not of the input's subclasses of their types.
    const bool yields =
        model.replaces_body || (has_own_body && rule.pattern.owner.includes_subtypes);
    if (!(rule.model.replaces_body && yields) && has_wanted_value(rule, resolved))
      add_effects(rule.model, model);
  }
  return model;
}

bool Models::is_holder(const Program& program, const Class& type) const {
  return std::ranges::any_of(rules_->holders, [&](const ClassPattern& pattern) {
    return pattern.matches(program, type.name);
  });
}

const ContainerModel* Models::container(std::string_view class_name) const {
  const auto found = rules_->container_classes.find(class_name);
  if (found == rules_->container_classes.end()) return nullptr;
  found->second.record->note_match();
  return found->second.model;
}

std::vector<StaticMember> Models::container_methods() const {
  std::vector<StaticMember> methods;
  for (const auto& [id, model] : rules_->containers) {
    if (model.replace_all) methods.push_back(*model.replace_all);
  }
  return methods;
}

std::span<const InliningCompiler> Models::inlining_compilers() const {
  return rules_->inlining_compilers;
}

}  // namespace proxyc
