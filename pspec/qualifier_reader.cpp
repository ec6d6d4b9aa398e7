#include "pspec/qualifier_reader.h"

#include <fmt/core.h>
#include <algorithm>
#include "core/spec/pattern_parser.h"
#include "core/spec/spelling.h"

namespace proxyc {
namespace {

std::string text_at(const Json& object, std::string_view key) {
  const Json* text = object.find(key);
  return text != nullptr ? text->string() : std::string();
}

Qualifier read_declaration(const Json& rule) {
  rule.allow_keys({"opposite", "deep", "primitives", "severity", "message", "fix", "unreached"},
                  kRuleKeys);
  const std::string& name = rule.at("id").string();
  if (name == "proxy" || name == "*") rule.at("id").fail("this name has a meaning of its own");
  Qualifier qualifier{.name = name,
                      .opposite = text_at(rule, "opposite"),
                      .is_deep = rule.flag("deep"),
                      .covers_primitives = rule.flag("primitives"),
                      .description = text_at(rule, "description"),
                      .message = text_at(rule, "message"),
                      .fix = text_at(rule, "fix"),
                      .unreached = text_at(rule, "unreached")};
  if (qualifier.opposite.empty()) qualifier.opposite = "not " + name;
  if (const Json* level = rule.find("severity"))
    qualifier.severity = static_cast<Severity>(level->choice(std::span(kLevelNames).first<3>()));
  return qualifier;
}

/// Null for one that has been disabled, which takes its rules with it.
QualifierRules* find_qualifier(const SpecFamily& family, const PolicyRule& rule, Rules& rules) {
  for (QualifierRules& qualifier : rules.qualifiers) {
    if (qualifier.declared.name == rule.qualifier) return &qualifier;
  }
  std::vector<std::string_view> names;
  for (const Definition section : family.all_settings("qualifiers")) {
    for (const Json& declared : section.value->list()) names.push_back(declared.at("id").string());
  }
  if (std::ranges::count(names, rule.qualifier) > 0) return nullptr;
  rule.json()
      .at("qualifier")
      .fail(fmt::format("unknown qualifier \"{}\"; {}", rule.qualifier,
                        spelling_hint(rule.qualifier, names)));
}

void read_transfer(const Json& rule, const RuleRecord& record, QualifierRules& qualifier) {
  for (const Json& text : rule.some_at("call")) {
    TransferRule transfer{.record = &record,
                          .call = parse_method_pattern(text),
                          .unless_modelled = rule.flag("unless_modelled")};
    for (const Json& name : rule.at("from").list())
      transfer.from.push_back(parse_operand(name, transfer.call));
    transfer.to_result = rule.find("to") == nullptr;
    for (const Json& name : rule.list_at("to")) {
      if (name.string() == "result") {
        transfer.to_result = true;
      } else {
        transfer.to.push_back(parse_operand(name, transfer.call));
      }
    }
    qualifier.transfers.push_back(std::move(transfer));
  }
}

void read_rule(const PolicyRule& rule, const RuleRecord& record, QualifierRules& qualifier) {
  const Json& json = rule.json();
  if (rule.role == Role::Transfer && rule.selector == "call")
    return read_transfer(json, record, qualifier);
  const Json* passes_if = json.find("passes_if");
  const QualifierRule& added = qualifier.rules.emplace_back(QualifierRule{
      record.id(), passes_if == nullptr || passes_if->boolean(), json.flag("with_constants")});
  qualifier.by_role[static_cast<std::size_t>(rule.role)].add(added, record, read_subjects(rule),
                                                             read_within(json));
}

}  // namespace

void read_qualifiers(const SpecFamily& family, std::span<const PolicyRule> all, Rules& rules) {
  for (const Definition rule : family.rules("qualifiers"))
    rules.qualifiers.emplace_back().declared = read_declaration(*rule.value);
  for (const PolicyRule& rule : all) {
    if (rule.topic != Topic::Qualifier) continue;
    if (QualifierRules* qualifier = find_qualifier(family, rule, rules))
      read_rule(rule, rules.records.add(rule.definition), *qualifier);
  }
}

}  // namespace proxyc
