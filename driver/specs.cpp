#include "driver/specs.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/error.h"
#include "core/classfile/text.h"
#include "core/program/subtyping.h"
#include "core/spec/rule_record.h"
#include "ispec/binding.h"
#include "ispec/ispec.h"

namespace proxyc {
namespace {

void check_kind(const Specs& specs, const IntroductionRule& rule) {
  const Implementation& implementation = specs.implementation;
  const auto refuse = [&](std::string_view text) {
    throw InputError(fmt::format("{}: rule '{}' {}", specs.label, rule.id,
                                 fmt::format(fmt::runtime(text), rule.kind, implementation.name)));
  };
  const auto found = implementation.factories.find(rule.kind);
  if (found == implementation.factories.end())
    return refuse("introduces proxies of kind '{}', which the ispec '{}' cannot make");
  if (rule.needs_immediate && found->second.timing != Timing::Immediate)
    refuse("names no call, but for the kind '{}' the ispec '{}' defers one");
  if (rule.executor && found->second.timing == Timing::Deferred && !found->second.passes_operands &&
      !found->second.fails_at_once) {
    refuse("names an executor, but for the kind '{}' the ispec '{}' takes none");
  }
}

/// The runtime's claims know only its own proxies, which no other class can extend.
void check_claimable(const Program& program, const Implementation& implementation,
                     const Template& make) {
  if (make.result.empty() || !implementation.claim.reference.owner.starts_with("dev/proxyc/"))
    return;
  const Type made = program.types().field(make.result);
  const auto may_be = [&](std::string_view name) {
    return is_subtype(program, made, name) != Answer::No ||
           is_subtype(program, program.types().reference(name), made) != Answer::No;
  };
  const auto may_be_wrapper = [&](const WrapperClass& wrapper) {
    const Class* type = find_named_class(program, wrapper.name);
    return type == nullptr || may_be(type->name);
  };
  if (may_be("dev/proxyc/internal/Proxy") ||
      std::ranges::any_of(implementation.wrappers, may_be_wrapper))
    return;
  throw InputError(
      fmt::format(R"(ispec '{}': {}#{} makes a {}, which no claim knows; add it to "wrappers")",
                  implementation.name, dotted(make.owner), to_utf8(make.name), to_string(made)));
}

/// A spec that names its own ispec may still have rules from one that names another.
Implementation load_default_ispecs(const Specs& specs) {
  const auto count_gaps = [&](const Implementation& given) {
    return std::ranges::count_if(
               specs.introductions,
               [&](const auto* rule) { return !given.factories.contains(rule->kind); }) +
           std::ranges::count_if(specs.qualifiers, [&](const auto* each) {
             return given.templates_for(each->qualifier().name) == nullptr;
           });
  };
  const std::span<const std::string> defaults = specs.pspec->default_ispecs();
  if (defaults.empty() && (!specs.introductions.empty() || specs.qualifiers.empty()))
    throw InputError(specs.label + ": it names no ispec; give one with --ispec");
  if (defaults.empty()) return load_ispec("builtin:report.json");

  Implementation chosen = load_ispec(defaults);
  if (count_gaps(chosen) > 0 && specs.pspec->named_ispecs().size() > defaults.size()) {
    Implementation wider = load_ispec(specs.pspec->named_ispecs());
    if (count_gaps(wider) < count_gaps(chosen)) chosen = std::move(wider);
  }
  // A qualifier that none of them knows is only reported, as it would be on its own.
  if (specs.qualifiers.size() > 1 || !specs.introductions.empty())
    chosen.qualifiers.try_emplace("*");
  return chosen;
}

}  // namespace

std::vector<qualifiers::Request> Specs::requests() const {
  std::vector<qualifiers::Request> all;
  for (const QualifierPolicy* each : qualifiers) {
    const QualifierTemplates* templates = implementation.templates_for(each->qualifier().name);
    all.push_back({each, templates != nullptr ? templates->treatment() : Treatment()});
  }
  return all;
}

Specs load_specs(const Options& options) {
  Specs specs{fmt::format("{}", fmt::join(options.pspecs, ", ")), load_pspec(options.pspecs)};
  if (specs.pspec->transparency() != nullptr)
    throw InputError(specs.label + ": this policy is for `proxyc check`");
  specs.policy = specs.pspec;
  specs.qualifiers = specs.pspec->qualifiers();
  for (const IntroductionRule& rule : specs.pspec->introductions())
    specs.introductions.push_back(&rule);
  specs.implementation =
      options.ispecs.empty() ? load_default_ispecs(specs) : load_ispec(options.ispecs);
  return specs;
}

void check_fit(const Specs& specs) {
  for (const IntroductionRule* rule : specs.introductions) check_kind(specs, *rule);
  for (const QualifierPolicy* each : specs.qualifiers) {
    const std::string& name = each->qualifier().name;
    if (specs.implementation.templates_for(name) != nullptr) continue;
    throw InputError(fmt::format(
        "{}: the ispec '{}' says nothing of the qualifier '{}'; add one that does, or report.json, "
        "with a further --ispec",
        specs.label, specs.implementation.name, name));
  }
  // The verifier would not let a wrapper stand where these want a value of the result's type.
  for (const Reason operation : {Reason::Receiver, Reason::FieldAccess, Reason::ArrayAccess,
                                 Reason::Throw, Reason::Arithmetic, Reason::Downcast}) {
    if (specs.introductions.empty() || specs.policy->requires_non_proxy(operation)) continue;
    throw InputError(
        fmt::format("{}: the operation '{}' must require a non-proxy; extend wrappers.json",
                    specs.label, info(operation).id));
  }
}

std::vector<Diagnostic> bind_specs(const Program& program, Specs& specs) {
  std::vector<Diagnostic> warnings;
  for (const std::string& missing : bind_templates(program, specs.implementation)) {
    warnings.push_back(
        {Severity::Warning,
         {},
         fmt::format(
             "ispec '{}': the output may call {}, which is not in the input or on the class path",
             specs.implementation.name, missing),
         "missing-classes"});
  }
  for (const auto& [kind, factory] : specs.implementation.factories)
    check_claimable(program, specs.implementation, factory.make);
  try {
    for (const IntroductionRule* rule : specs.introductions) {
      if (rule->executor) find_executor(program, *rule->executor);
    }
    for (const StaticMember& method : specs.pspec->models().container_methods())
      check_replace_all(program, method);
  } catch (const InputError& error) {
    throw InputError(specs.label + ": " + error.what());
  }
  return warnings;
}

void warn_of_unmatched_rules(const Specs& specs, std::vector<Diagnostic>& warnings) {
  const auto warn = [&](const std::string& file, const std::string& id) {
    warnings.push_back({Severity::Warning,
                        {},
                        fmt::format("{}: rule '{}' matches nothing", file, id),
                        "unmatched-rule"});
  };
  for (const RuleRecord* rule : specs.pspec->unmatched_rules()) warn(rule->file(), rule->id());
  for (const auto& entry : specs.implementation.qualifiers) {
    const auto is_it = [&](const auto* each) { return each->qualifier().name == entry.first; };
    if (!entry.second.file.empty() && entry.first != "*" &&
        std::ranges::none_of(specs.qualifiers, is_it))
      warn(entry.second.file, entry.first);
  }
}

}  // namespace proxyc
