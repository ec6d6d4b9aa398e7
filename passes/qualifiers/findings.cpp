#include "passes/qualifiers/findings.h"

#include <fmt/core.h>
#include "core/classfile/text.h"
#include "passes/qualifiers/describe.h"

namespace proxyc::qualifiers {
namespace {

std::string fix_for(const Qualifier& qualifier) {
  return qualifier.fix.empty() ? "make sure that the value is " + qualifier.opposite
                               : qualifier.fix;
}

std::string subject_of(const Subject& subject) {
  if (!subject.ref.name.empty()) return display_name(subject.ref);
  return subject.type != kTop ? to_string(subject.type) : std::string(info(subject.operation).id);
}

void add_rules(const Qualifier& qualifier, const Levels& levels, std::vector<RuleHelp>& rules) {
  const auto add = [&](const std::string& id, const std::string& summary, const std::string& reason,
                       const std::string& fix) {
    rules.push_back({id, summary, reason + '.', fix, levels.at(id).value_or(Severity::Note)});
  };
  const std::string summary =
      fmt::format("A value that may be {} must be {}", qualifier.name, qualifier.opposite);
  add(qualifier.name, summary, qualifier.description.empty() ? summary : qualifier.description,
      fix_for(qualifier));
  if (qualifier.unreached.empty()) return;
  const std::string fate = "A value " + qualifier.unreached;
  add(unreached_rule(qualifier), fate, fate, "");
}

}  // namespace

void add_default_levels(const Qualifier& qualifier, Levels& levels) {
  levels[qualifier.name] = qualifier.severity;
  if (!qualifier.unreached.empty()) levels[unreached_rule(qualifier)] = Severity::Note;
}

void add_findings(const Bodies& bodies, const Inference& inference, const Levels& levels,
                  const IsAllowed& is_allowed, Findings& findings) {
  const PlainDescriber words(bodies, inference);
  const auto add = [&](const Occurrence& occurrence, Finding finding) {
    const MethodId id = occurrence.site.method;
    const Method* method = id ? &host_of(bodies, *bodies[id].method) : nullptr;
    const Level level = levels.at(finding.diagnostic.rule);
    if (!level || (method != nullptr && is_allowed(*method))) return;
    const Member& host = method != nullptr ? *method : words.host(occurrence);
    finding.diagnostic.severity = *level;
    finding.class_name = dotted(host.owner->name);
    finding.method = to_utf8(host.name) + to_utf8(host.descriptor);
    finding.subject = subject_of(occurrence.subject);
    findings.list.push_back(std::move(finding));
  };
  for (const PlainLabel& label : inference.labels) {
    add(*label.coercion, {.diagnostic = words.describe(label),
                          .source = words.source(label).rule->id,
                          .fix = fix_for(inference.qualifier)});
  }
  for (const PlainIntroduction* source : unreached(inference))
    add(*source, {.diagnostic = words.describe_unreached(*source), .source = source->rule->id});
  add_rules(inference.qualifier, levels, findings.rules);
}

}  // namespace proxyc::qualifiers
