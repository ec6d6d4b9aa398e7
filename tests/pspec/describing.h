// Asks a policy about a method, as the analysis would.
#pragma once

#include "core/program/resolution.h"
#include "core/spec/rule_record.h"
#include "pspec/reader.h"
#include "tests/core/spec/fixtures.h"

namespace proxyc {

inline constexpr std::string_view kObjectToObject = "(Ljava/lang/Object;)Ljava/lang/Object;";

inline CalleeRules describe(const Pspec& policy, const MemberRef& callee) {
  return policy.describe(sample_program(), callee, resolve_method(sample_program(), callee));
}

inline CallModel model_of(const Pspec& policy, const MemberRef& callee) {
  return policy.models().of_call(sample_program(), callee,
                                 resolve_method(sample_program(), callee));
}

inline const Method& sample_method(const MemberRef& ref) {
  return *resolve_method(sample_program(), ref);
}

/// The first public method of that name with that many parameters.
inline const Method& sample_method(std::string_view owner, std::string_view name,
                                   std::size_t count) {
  for (const Method& method : sample_program().find(owner)->methods) {
    if (method.name == name && method.is(kPublic) &&
        split_descriptor(method.descriptor).parameters.size() == count)
      return method;
  }
  throw std::out_of_range(std::string(name));
}

inline std::vector<std::string> default_ispecs(const Pspec& policy) {
  return {policy.default_ispecs().begin(), policy.default_ispecs().end()};
}

inline std::vector<std::string> unmatched_ids(const Pspec& policy) {
  std::vector<std::string> ids;
  for (const RuleRecord* rule : policy.unmatched_rules()) ids.push_back(rule->id());
  return ids;
}

}  // namespace proxyc
