// The Policy that a policy spec describes. docs/specs.md has the format.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/infer/policy.h"
#include "core/qualify/policy.h"
#include "pspec/rule_record.h"
#include "spec/builtin.h"

namespace proxyc {

struct Rules;

class Pspec : public Policy {
 public:
  explicit Pspec(std::unique_ptr<const Rules> rules);
  ~Pspec() override;

  const std::string& name() const;

  /// For load_ispec. Empty if neither the spec nor one that it extends names an ispec.
  std::span<const std::string> default_ispecs() const;

  /// The same, with those that an extending spec has replaced.
  std::span<const std::string> named_ispecs() const;

  std::vector<const qualify::QualifierPolicy*> qualifiers() const;

  /// The models through which plain qualifiers are followed.
  const whole::Library& library() const;

  /// Whether `proxyc check` is to report nothing in the method.
  bool allows(const Program& program, const Method& code) const;

  /// The methods that the models of containers name.
  std::vector<StaticMember> container_methods() const;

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
  const ContainerModel* container(std::string_view class_name) const override;
  bool vouches_for_field(std::string_view annotation) const override;
  bool is_inert(std::string_view annotation) const override;
  bool keeps_whole(const Program& program, const Method& method) const override;

 private:
  std::unique_ptr<const Rules> rules_;
};

/// Throws InputError.
std::unique_ptr<Pspec> load_pspec(std::span<const std::string> files_or_builtins);

inline std::unique_ptr<Pspec> load_pspec(const std::string& file_or_builtin) {
  return load_pspec(std::span(&file_or_builtin, 1));
}

std::span<const BuiltinSpec> builtin_pspecs();

}  // namespace proxyc
