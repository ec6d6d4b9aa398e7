#include "pspec/transparency_reader.h"

#include "core/models/model_reader.h"
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

Form read_form(const Json& word) {
  static constexpr std::array<std::string_view, 2> kWords = {"interface", "subclass"};
  return static_cast<Form>(word.choice(kWords));
}

/// `name`, or `name(element = value|value)`.
AnnotationPattern read_annotation(const Json& text) {
  const std::size_t open = text.string().find('(');
  Json name = text;
  name.text = text.text.substr(0, open);
  AnnotationPattern pattern{parse_annotation_pattern(name)};
  if (open == std::string::npos) return pattern;

  std::string rest = text.text.substr(open + 1);
  std::erase(rest, ' ');
  std::size_t at = rest.find('=');
  if (at == 0 || at == std::string::npos || !rest.ends_with(')')) {
    text.within(open).fail("expected one element and its values, as in (fetch = LAZY)");
  }
  pattern.element = rest.substr(0, at);
  while (at + 1 < rest.size()) {
    const std::size_t end = rest.find_first_of("|)", at + 1);
    pattern.values.push_back(rest.substr(at + 1, end - at - 1));
    at = end;
  }
  return pattern;
}

template <typename Parse>
auto read_each(std::span<const Json> list, Parse parse) {
  std::vector<decltype(parse(list.front()))> parsed;
  for (const Json& item : list) parsed.push_back(parse(item));
  return parsed;
}

void read_kind(const Json& rule, TransparencyPolicy& policy) {
  rule.allow_keys({"form", "supertypes", "unwrap"}, kRuleKeys);
  const Json* unwrap = rule.find("unwrap");
  policy.kinds.push_back({rule.at("id").string(), read_form(rule.at("form")),
                          read_each(rule.list_at("supertypes"), parse_class_name),
                          unwrap != nullptr ? unwrap->string() : ""});
}

const ProxyKind* find_kind(const Json& name, const TransparencyPolicy& policy) {
  std::vector<std::string_view> ids;
  for (const ProxyKind& kind : policy.kinds) ids.push_back(kind.id);
  if (ids.empty()) name.fail("no kind is defined; extend transparency.json");
  return &policy.kinds[name.choice(ids)];
}

std::vector<InjectionPoint> read_injection_points(const Json& rule) {
  using enum InjectionPoint;
  static constexpr auto kWords = std::to_array<std::string_view>(
      {"field", "parameter", "setter", "method", "result", "constructor"});
  if (rule.find("on") == nullptr) return {Field, Parameter, Result};
  return read_each(rule.some_at("on"), [](const Json& word) {
    return static_cast<InjectionPoint>(word.choice(kWords));
  });
}

void read_calls(const PolicyRule& rule, SourceRule& source) {
  const Json* handler = rule.json().find("handler");
  const Json* types = rule.json().find("types");
  source.calls = read_each(rule.patterns, parse_method_pattern);
  source.within = read_each(rule.json().list_at("within"), parse_scope_pattern);
  source.has_type_argument = types != nullptr && types->string() == "type-argument";
  for (const MethodPattern& call : source.calls) {
    if (handler != nullptr) source.handler = read_one_operand(*handler, call);
    if (types != nullptr && !source.has_type_argument)
      source.types = read_one_operand(*types, call);
  }
}

void read_source(const PolicyRule& rule, TransparencyPolicy& policy) {
  const Json& json = rule.json();
  const Json* description = json.find("description");
  SourceRule source{.id = json.at("id").string(),
                    .description = (description != nullptr ? *description : json.at("id")).string(),
                    .is_builtin = rule.definition.file->is_builtin(),
                    .kinds = read_each(json.some_at("kind"),
                                       [&](const Json& id) { return find_kind(id, policy); }),
                    .is_only_advised = json.flag("only_advised"),
                    .has_declared_types = json.flag("declared_types")};
  if (rule.selector == "annotation") {
    source.annotated = read_each(rule.patterns, read_annotation);
    source.injected_at = read_injection_points(json);
  } else if (rule.selector == "parameter") {
    source.parameters_of = read_each(rule.patterns, parse_method_pattern);
  } else {
    read_calls(rule, source);
  }
  policy.sources.push_back(std::move(source));
}

void read_advice(const Json& rule, TransparencyPolicy& policy) {
  rule.allow_keys({"annotated", "form", "scope", "passed_on", "unless"}, kRuleKeys);
  const Json* form = rule.find("form");
  policy.advice.push_back(
      {read_each(rule.some_at("annotated"), read_annotation), !rule.flag("scope"),
       form != nullptr ? std::optional(read_form(*form)) : std::nullopt, rule.flag("passed_on"),
       read_each(rule.list_at("unless"), read_annotation)});
}

void read_operands(const PolicyRule& rule, OperandPattern common,
                   std::vector<OperandPattern>& into) {
  for (const Json& text : rule.patterns) {
    common.call = parse_method_pattern(text);
    for (const Json& name : rule.json().some_at("operands")) {
      common.operand = parse_operand(name, common.call);
      into.push_back(common);
    }
  }
}

void read_rule(const PolicyRule& rule, TransparencyPolicy& policy) {
  const Json& json = rule.json();
  if (rule.role == Role::Introduce) return read_source(rule, policy);
  if (rule.role == Role::Accept) return read_operands(rule, {}, policy.accepted);
  if (rule.role == Role::Require) {
    // The later rules are about instructions and receivers, which a pattern cannot name.
    const auto ids =
        std::span(kRuleIds).first(static_cast<std::size_t>(TransparencyRule::FieldAccess));
    return read_operands(rule, {.rule = static_cast<TransparencyRule>(json.at("rule").choice(ids))},
                         policy.required);
  }
  const std::span<const Json> operands = json.some_at("operands");
  if (operands.size() > 1 || operands.front().string() == "args")
    json.at("operands").fail("a type test has one operand");
  read_operands(rule, {.type = parse_class_name(json.at("type"))}, policy.type_tests);
}

void read_settings(const SpecFamily& family, TransparencyPolicy& policy) {
  if (const Json* setting = family.setting("subclass_proxies")) {
    if (setting->kind == Json::Kind::Boolean) {
      policy.always_subclasses = setting->boolean();
    } else {
      policy.subclasses_if = read_each(setting->list(), read_annotation);
    }
  }
  if (const Json* setting = family.setting("list_unconfirmed")) {
    policy.lists_unconfirmed = setting->boolean();
  }
  policy.levels.fill(Severity::Warning);
  for (const auto [file, rule] : family.rules("rules")) {
    rule->allow_keys({"severity"}, kRuleKeys);
    policy.levels[rule->at("id").choice(kRuleIds)] =
        level_at(rule->at("severity").choice(kLevelNames));
  }
}

}  // namespace

void read_transparency(const SpecFamily& family, std::span<const PolicyRule> all,
                       TransparencyPolicy& policy) {
  policy.name = family.name();
  for (const Definition rule : family.rules("kinds")) read_kind(*rule.value, policy);
  for (const PolicyRule& rule : all) {
    if (rule.topic == Topic::Transparency) read_rule(rule, policy);
  }
  if (policy.sources.empty())
    family.main().root.fail("this policy introduces no proxies; extend transparency.json");
  for (const Definition rule : family.rules("advice")) read_advice(*rule.value, policy);
  read_settings(family, policy);
}

}  // namespace proxyc
