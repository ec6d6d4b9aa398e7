#include "passes/check/check.h"

#include <algorithm>

#include <functional>
#include "core/classfile/text.h"
#include "passes/check/instructions.h"
#include "passes/check/paths.h"
#include "passes/check/rule_help.h"
#include "report/locations.h"

namespace proxyc::check {
namespace {

/// One solution, with the proxies in it.
struct Solved {
  Solved(Sources fresh, points_to::CodeBase& code, const points_to::Roots& roots,
         points_to::ContextChoice choice)
      : sources(std::move(fresh)), analysis(code, roots, std::move(choice), &sources) {}

  Sources sources;
  points_to::PointsTo analysis;
};

/// Solves without contexts, and then again with them wherever the proxies went.
std::unique_ptr<Solved> solve(const Sources& fresh, points_to::CodeBase& code,
                              const points_to::Roots& roots) {
  auto solved = std::make_unique<Solved>(fresh, code, roots, points_to::ContextChoice());
  if (solved->sources.objects().empty()) return solved;
  points_to::ContextChoice choice =
      points_to::choose_contexts(solved->analysis, solved->sources.objects(),
                                 ProxyPaths(solved->analysis, solved->sources).generic_variables());
  // A method that makes proxies for any type must be told apart, however far they go.
  solved->sources.objects().for_each([&](ObjectId proxy) {
    const Proxy& source = solved->sources[proxy];
    if (!source.rule->types) return;
    choice.cloned[solved->analysis[source.site.instance].method] = points_to::Need::Essential;
  });
  if (choice.empty()) return solved;
  solved.reset();
  return std::make_unique<Solved>(fresh, code, roots, std::move(choice));
}

std::optional<points_to::TypeTest> find_type_test(const Program& program,
                                                  const TransparencyPolicy& policy,
                                                  const MemberRef& callee, const Method* resolved) {
  for (const OperandPattern& test : policy.type_tests) {
    if (!test.call.matches(program, callee, resolved)) continue;
    const bool is_receiver = test.operand.kind == OperandName::Kind::Receiver;
    return points_to::TypeTest{is_receiver ? ModelOperand() : ModelOperand{test.operand.argument},
                               program.types().reference(test.type)};
  }
  return std::nullopt;
}

struct Workings {
  Workings(const Program& program, const Bodies& bodies, const Models& models,
           const TransparencyPolicy& policy)
      : code(program, bodies, models,
             std::bind_front(find_type_test, std::cref(program), std::cref(policy))),
        advice(program, policy) {}

  points_to::CodeBase code;
  const Advice advice;
  std::unique_ptr<Solved> solved;
};

bool is_allowed(const TransparencyPolicy& policy, points_to::CodeBase& code, const Method& method) {
  constexpr int kMaxNesting = 32;
  const Method* within = &method;
  for (int level = 0; within != nullptr && level < kMaxNesting; ++level) {
    const Method& host = host_of(code.input(), *within);
    const auto contains = [&](const ScopePattern& scope) {
      return scope.contains(code.program(), host);
    };
    if (std::ranges::any_of(policy.allowed, contains)) return true;
    within = enclosing_method(code.program(), *host.owner);
  }
  return false;
}

Finding describe(const Violation& violation, Severity severity, const Sources& sources,
                 ProxyPaths& paths, points_to::CodeBase& code) {
  const auto rule = static_cast<std::size_t>(violation.rule);
  const Method& host = host_of(code.input(), *violation.body->method);
  Finding finding{.diagnostic = {severity, locate(*violation.body, violation.position),
                                 message_for(violation), std::string(kRuleIds[rule])},
                  .class_name = dotted(host.owner->name),
                  .method = to_utf8(host.name) + to_utf8(host.descriptor),
                  .subject = violation.subject,
                  .fix = help_for(violation.rule).fix,
                  .is_confirmed = violation.is_confirmed};
  if (!violation.is_confirmed) {
    finding.diagnostic.severity = Severity::Note;
    finding.diagnostic.text += " (unconfirmed)";
  }
  if (violation.proxy) {
    const Proxy& proxy = sources[violation.proxy];
    finding.source = proxy.rule->id;
    finding.diagnostic.notes = paths.describe(violation.proxy, violation.variable);
    if (!proxy.kind->unwrap.empty()) finding.fix += "; " + proxy.kind->unwrap + " gives the target";
  }
  return finding;
}

}  // namespace

void add_default_levels(const TransparencyPolicy& policy, Levels& levels) {
  for (std::size_t rule = 0; rule < kRuleIds.size(); ++rule)
    levels.emplace(kRuleIds[rule], policy.levels[rule]);
}

Outcome check_program(const Program& program, const Bodies& bodies, const Models& models,
                      const TransparencyPolicy& policy, const Levels& levels,
                      points_to::Roots roots) {
  const auto workings = std::make_shared<Workings>(program, bodies, models, policy);
  auto& [code, advice, solved] = *workings;
  const Sources fresh(program, policy, advice, code);
  for (const Class* type : program.classes()) {
    if (!roots.entries.empty() && fresh.is_managed(*type)) roots.entries.push_back(type);
  }
  solved = solve(fresh, code, roots);

  ProxyPaths paths(solved->analysis, solved->sources);
  std::vector<Violation> violations =
      find_violations(solved->analysis, solved->sources, paths, policy, code);
  std::ranges::move(find_self_invocations(policy, advice, code), std::back_inserter(violations));

  Outcome outcome{{.policy = policy.name,
                   .classes_analyzed = program.classes().size(),
                   .reachable_methods = solved->analysis.reachable_methods()}};
  outcome.workings = workings;
  for (const Violation& violation : violations) {
    const Level level = levels.at(help_for(violation.rule).id);
    if (!level || is_allowed(policy, code, *violation.body->method)) {
      continue;
    }
    outcome.findings.list.push_back(describe(violation, *level, solved->sources, paths, code));
  }
  order_and_fingerprint(outcome.findings.list);
  if (!policy.lists_unconfirmed) {
    outcome.findings.unconfirmed = std::erase_if(
        outcome.findings.list, [](const Finding& finding) { return !finding.is_confirmed; });
  }
  for (std::size_t rule = 0; rule < kRuleIds.size(); ++rule) {
    RuleHelp& help =
        outcome.findings.rules.emplace_back(help_for(static_cast<TransparencyRule>(rule)));
    help.severity = levels.at(help.id).value_or(Severity::Warning);
  }
  for (const SourceRule& rule : policy.sources) {
    if (!rule.is_builtin && !solved->sources.has_matched(rule))
      outcome.unmatched_rules.push_back(rule.id);
  }
  return outcome;
}

}  // namespace proxyc::check
