#include "pspec/warning_rules.h"

#include <algorithm>
#include "core/calls/lambdas.h"
#include "core/classfile/annotation_values.h"
#include "core/program/resolution.h"
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

bool silences(const Class& owner, std::span<const Attribute> attributes, const Glob& type,
              std::string_view rule) {
  for (const Retention retention : {Retention::Class, Retention::Runtime}) {
    for (const Annotation& annotation : read_annotations(owner.file.pool, attributes, retention)) {
      if (type.matches(annotation.type) &&
          std::ranges::count(annotation.elements, rule, &Annotation::Element::value) > 0)
        return true;
    }
  }
  return false;
}

/// On the method, or on a method or class that it is written in.
bool is_annotated(const Program& program, const Bodies& bodies, const Method& code,
                  const Glob& type, std::string_view rule) {
  const Method& host = host_of(bodies, code);
  if (silences(*host.owner, host.info->attributes, type, rule)) return true;
  for (std::string_view name = host.owner->name;; name = name.substr(0, name.rfind('$'))) {
    if (const Class* outer = program.find_in_input(name)) {
      const Method* around = enclosing_method(program, *outer);
      if (silences(*outer, outer->file.attributes, type, rule) ||
          (around != nullptr && silences(*around->owner, around->info->attributes, type, rule)))
        return true;
    }
    if (name.find('$') == std::string_view::npos) return false;
  }
}

}  // namespace

Within WarningRules::wholly_allowed() const {
  Within all;
  for (const Exemption& each : exemptions) {
    if (each.rules.empty()) all.insert(all.end(), each.within.begin(), each.within.end());
  }
  return all;
}

bool WarningRules::allows(const Program& program, const Bodies& bodies, const Method& code,
                          std::string_view rule) const {
  const auto exempts = [&](const Exemption& each) {
    return (each.rules.empty() || std::ranges::count(each.rules, rule) > 0) &&
           is_within(program, each.within, code);
  };
  const auto marks = [&](const Glob& type) {
    return is_annotated(program, bodies, code, type, rule);
  };
  return std::ranges::any_of(exemptions, exempts) || std::ranges::any_of(annotations, marks);
}

WarningRules read_warning_rules(const SpecFamily& family) {
  WarningRules read;
  for (const auto [file, rule] : family.rules("allow")) {
    if (rule->find("annotation") != nullptr) {
      rule->allow_keys({"annotation"}, kRuleKeys);
      for (const Json& text : rule->some_at("annotation"))
        read.annotations.push_back(parse_annotation_pattern(text));
      continue;
    }
    rule->allow_keys({"within", "rules", "annotation"}, kRuleKeys);
    WarningRules::Exemption& exemption = read.exemptions.emplace_back();
    for (const Json& text : rule->some_at("within"))
      exemption.within.push_back(parse_scope_pattern(text));
    for (const Json& id : rule->list_at("rules"))
      exemption.rules.emplace_back(kWarningIds[id.choice(kWarningIds)]);
  }
  if (family.has("kinds")) return read;
  for (const auto [file, rule] : family.rules("rules")) {
    rule->allow_keys({"severity"}, kRuleKeys);
    const std::string_view id = kWarningIds[rule->at("id").choice(kWarningIds)];
    read.levels.emplace(id, level_at(rule->at("severity").choice(kLevelNames)));
  }
  return read;
}

}  // namespace proxyc
