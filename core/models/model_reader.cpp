#include "core/models/model_reader.h"

#include <algorithm>
#include "core/models/container_reader.h"
#include "core/models/effect_parser.h"
#include "core/models/flow_parser.h"
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

constexpr auto kCallKeys = std::to_array<std::string_view>(
    {"keeps", "works_on", "reads", "ignores", "rejects_null", "returns", "copies", "reflection",
     "looks_up_members", "locking", "calls_back_in_place", "inspects_callers"});
constexpr auto kFlowKeys = std::to_array<std::string_view>({"flows", "new", "read", "generic"});

bool has_any(const Json& group, std::span<const std::string_view> keys) {
  return std::ranges::any_of(keys,
                             [&](std::string_view key) { return group.find(key) != nullptr; });
}

std::vector<std::string_view> group_keys() {
  std::vector<std::string_view> keys{"call", "description", "effects", "annotated_with"};
  keys.insert(keys.end(), kCallKeys.begin(), kCallKeys.end());
  keys.insert(keys.end(), kFlowKeys.begin(), kFlowKeys.end());
  return keys;
}

Locking read_locking(const Json& word) {
  static constexpr auto kWords = std::to_array<std::string_view>(
      {"acquires", "releases", "view", "waits", "inside", "perhaps-inside"});
  return static_cast<Locking>(1 + word.choice(kWords));
}

Reflection read_reflection(const Json& word) {
  static constexpr auto kWords = std::to_array<std::string_view>(
      {"find-method",      "find-field",       "find-method-handle", "find-field-handle",
       "list-members",     "find-constructor", "find-class",         "find-providers",
       "initialize-class", "get-class",        "get-interfaces",     "instantiate",
       "construct",        "allocate",         "new-array",          "invoke",
       "invoke-handle",    "access-field",     "access-by-handle",   "access-by-updater",
       "access-memory"});
  static_assert(kWords.size() == static_cast<std::size_t>(Reflection::AccessMemory));
  return static_cast<Reflection>(1 + word.choice(kWords));
}

void read_copy(const Json& text, CallFacts& facts) {
  const ModelFlow flow = parse_flow(text, {});
  if (flow.from.kind != Term::Kind::Slot || flow.from.name != kElement ||
      flow.from.parts.front().kind != Term::Kind::Operand || !flow.to ||
      flow.to->kind != Term::Kind::Slot || flow.to->name != kElement ||
      flow.to->parts.front().kind > Term::Kind::Result) {
    text.fail(R"(expected elements of two operands, as in "arg0.element -> arg2.element", )"
              R"(or of one and the result)");
  }
  facts.copies_from = flow.from.parts.front().operand;
  const Term& target = flow.to->parts.front();
  if (target.kind == Term::Kind::Operand) facts.copies_to = target.operand;
}

void read_uses(const Json& group, const Json& text, CallFacts& facts) {
  static constexpr std::array<std::pair<std::string_view, Use>, 4> kUses = {
      {{"keeps", Use::Keeps},
       {"works_on", Use::Works},
       {"reads", Use::Reads},
       {"ignores", Use::Ignores}}};
  const MethodPattern& pattern = facts.pattern;
  for (const auto& [key, use] : kUses) {
    for (const Json& name : group.list_at(key))
      facts.uses.push_back({parse_operand(name, pattern), use});
  }
  for (const Json& name : group.list_at("rejects_null")) {
    facts.null_checked_arguments.push_back(parse_object_argument(name, pattern));
    if (!pattern.result || pattern.result->primitive != 'V')
      text.fail(R"(with "rejects_null", the pattern must end in ": void")");
  }
  if (const Json* name = group.find("returns")) {
    facts.returns = {parse_object_argument(*name, pattern)};
    if (!pattern.result || !pattern.result->is_object())
      text.fail(R"(with "returns", the pattern must end in ": Object")");
  }
}

CallFacts read_facts(const Json& group, const Json& text, const RuleRecord& record) {
  CallFacts facts{.record = &record,
                  .pattern = parse_method_pattern(text),
                  .calls_back_in_place = group.flag("calls_back_in_place"),
                  .inspects_callers = group.flag("inspects_callers")};
  read_uses(group, text, facts);
  if (const Json* word = group.find("locking")) facts.locking = read_locking(*word);
  if (group.flag("looks_up_members")) facts.reflection = Reflection::ListMembers;
  if (const Json* word = group.find("reflection")) facts.reflection = read_reflection(*word);
  if (const Json* copy = group.find("copies")) read_copy(*copy, facts);
  return facts;
}

FlowModel read_flows(const Json& group) {
  FlowModel model{.is_generic = group.flag("generic")};
  if (const Json* made = group.find("new")) {
    if (made->kind != Json::Kind::Object) made->fail("expected names, each with a class");
    for (const Json& type : made->children)
      model.made.push_back({type.key, parse_class_name(type)});
  }
  for (const Json& text : group.list_at("flows")) model.flows.push_back(parse_flow(text, model));
  if (group.flag("read") && !model.flows.empty()) group.fail(R"("read" does not go with "flows")");
  if (model.is_generic && (group.flag("read") || !model.flows.empty()))
    group.fail(R"("generic" does not go with "flows" or "read")");
  return model;
}

/// What `returns` or `copies` amounts to, for a group that states no flows of its own.
FlowModel implied_flows(const Json& group, const CallFacts& facts) {
  if (facts.returns) return {.flows = {{{Term::Kind::Operand, *facts.returns}, Term{}}}};
  return {.flows = {parse_flow(group.at("copies"), {})}};
}

class ModelReader {
 public:
  ModelReader(const SpecFamily& family, RuleRecords& records)
      : family_(family), records_(records) {}

  Models read() && {
    for (const Definition rule : family_.rules("unwrap")) read_unwrapping(*rule.value);
    // The first flows that match count, so an extending spec comes first whichever section it uses.
    const std::array sections = {family_.rules("library"), family_.rules("models")};
    for (const auto& file : family_.files()) {
      for (const std::vector<Definition>& section : sections) {
        for (const Definition rule : section) {
          if (rule.file == file.get()) read_model(rule);
        }
      }
    }
    for (const Definition rule : family_.rules("holders")) read_holders(*rule.value);
    for (const Definition rule : family_.rules("inlining")) read_compiler(*rule.value);
    read_containers(family_, records_, *rules_);
    return Models(std::move(rules_));
  }

 private:
  /// A rule has groups of methods, or is one itself.
  void read_model(Definition definition) {
    static constexpr auto kWords =
        std::to_array<std::string_view>({"jdk", "libraries", "everything"});
    const Json& rule = *definition.value;
    const bool has_groups = rule.find("methods") != nullptr;
    if (has_groups) {
      rule.allow_keys({"applies_to", "methods"}, kRuleKeys);
    } else {
      rule.allow_keys({"id", "disabled", "applies_to", "methods"}, group_keys_);
    }
    const Json* word = rule.find("applies_to");
    const AppliesTo applies_to =
        word != nullptr ? static_cast<AppliesTo>(word->choice(kWords)) : AppliesTo::Libraries;

    const RuleRecord* record = nullptr;
    for (const Json& group : has_groups ? rule.some_at("methods") : std::span(&rule, 1)) {
      if (has_groups) group.allow_keys({}, group_keys_);
      if (group.find("effects") != nullptr) {
        add_effects(group);
        if (!has_any(group, kCallKeys) && !has_any(group, kFlowKeys)) continue;
      }
      const bool has_facts =
          has_any(group, kCallKeys) || !(has_groups || has_any(group, kFlowKeys));
      if (has_facts && record == nullptr) record = &records_.add(definition);
      if (has_facts) add_facts(group, *record);
      if (!has_facts || has_any(group, kFlowKeys)) {
        add_flows(group, applies_to, read_flows(group));
      } else if (const CallFacts& facts = rules_->calls.back();
                 facts.returns || facts.copies_from) {
        add_flows(group, applies_to, implied_flows(group, facts));
      }
    }
  }

  void add_facts(const Json& group, const RuleRecord& record) {
    for (const Json& text : group.some_at("call")) {
      const std::size_t number = rules_->calls.size();
      const CallFacts& facts = rules_->calls.emplace_back(read_facts(group, text, record));
      rules_->all_calls.add(facts.pattern, number);
      if (facts.is_intrinsic()) rules_->intrinsic_calls.add(facts.pattern, number);
    }
  }

  void add_effects(const Json& group) {
    for (const Json& text : group.some_at("call")) {
      EffectRule& rule = rules_->effect_rules.emplace_back(EffectRule{parse_method_pattern(text)});
      for (const Json& value : group.list_at("annotated_with"))
        rule.annotation_values.push_back(value.string());
      rule.model = parse_effects(group.some_at("effects"), rule.pattern);
      rules_->effect_calls.add(rule.pattern, rules_->effect_rules.size() - 1);
    }
  }

  void add_flows(const Json& group, AppliesTo applies_to, FlowModel flows) {
    const FlowModel* model =
        group.flag("read") ? nullptr : &rules_->flow_models.emplace_back(std::move(flows));
    for (const Json& text : group.some_at("call"))
      rules_->flow_rules.push_back({parse_method_pattern(text), applies_to, model});
  }

  void read_unwrapping(const Json& rule) {
    rule.allow_keys({"call"}, kRuleKeys);
    add_flows(rule, AppliesTo::Everything, {});
  }

  void read_holders(const Json& rule) {
    rule.allow_keys({"classes"}, kRuleKeys);
    for (const Json& text : rule.some_at("classes")) {
      const ScopePattern pattern = parse_scope_pattern(text);
      if (!pattern.is_whole_class) text.fail("expected a class, not a method");
      rules_->holders.push_back(pattern.method.owner);
    }
  }

  void read_compiler(const Json& rule) {
    rule.allow_keys({"annotation", "variable_prefix", "defaults_suffix"}, kRuleKeys);
    rules_->inlining_compilers.push_back({parse_class_name(rule.at("annotation")),
                                          rule.at("variable_prefix").string(),
                                          rule.at("defaults_suffix").string()});
  }

  const SpecFamily& family_;
  RuleRecords& records_;
  const std::vector<std::string_view> group_keys_ = group_keys();
  std::unique_ptr<ModelRules> rules_ = std::make_unique<ModelRules>();
};

}  // namespace

Models read_models(const SpecFamily& family, RuleRecords& records) {
  return ModelReader(family, records).read();
}

ModelOperand read_one_operand(const Json& name, const MethodPattern& call) {
  const OperandName operand = parse_operand(name, call);
  if (operand.kind == OperandName::Kind::AllArguments)
    name.fail("name one argument, or the receiver");
  return operand.kind == OperandName::Kind::Receiver ? ModelOperand()
                                                     : ModelOperand{operand.argument};
}

}  // namespace proxyc
