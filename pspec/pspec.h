// A policy spec of any kind: for a rewrite, for plain qualifiers, or for `proxyc check`.
// docs/specs.md has the format.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/infer/policy.h"
#include "core/infer/qualifier_policy.h"

namespace proxyc {

class BatchRules;
class RuleRecord;
struct Rules;
struct TransparencyPolicy;
struct WarningRules;

class Pspec : public Policy {
 public:
  explicit Pspec(std::unique_ptr<const Rules> rules);
  ~Pspec() override;

  const std::string& name() const;

  /// For load_ispec. Empty if neither the spec nor one that it extends names an ispec.
  std::span<const std::string> default_ispecs() const;

  /// The same, with those that an extending spec has replaced.
  std::span<const std::string> named_ispecs() const;

  std::vector<const QualifierPolicy*> qualifiers() const;

  /// Null unless the policy declares `kinds` of proxy, which makes it one for `proxyc check` alone.
  const TransparencyPolicy* transparency() const;

  /// Whether `proxyc check` is to report nothing in the method.
  bool allows(const Program& program, const Method& code) const;

  const WarningRules& warnings() const;
  const BatchRules& batches() const;

  /// In the order in which they are tried.
  std::span<const IntroductionRule> introductions() const;

  /// The rules in users' files that have matched nothing so far.
  std::vector<const RuleRecord*> unmatched_rules() const;

  CalleeRules describe(const Program& program, const MemberRef& callee,
                       const Method* resolved) const override;
  bool applies_within(const Program& program, const IntroductionRule& rule,
                      const Method& caller) const override;
  const IntroductionRule* introduction_at(const Program& program, const Subject& subject,
                                          const Method& code) const override;
  bool introduces_at_subjects() const override;
  bool requires_non_proxy(const Program& program, const Subject& subject) const override;
  bool requires_non_proxy(Reason operation) const override;
  const Models& models() const override;
  bool vouches_for_field(std::string_view annotation) const override;
  bool is_inert(std::string_view annotation) const override;
  bool keeps_whole(const Program& program, const Method& method) const override;

 private:
  std::unique_ptr<const Rules> rules_;
};

}  // namespace proxyc
