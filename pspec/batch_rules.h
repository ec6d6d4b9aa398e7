// What a policy says of the methods of one key that have a bulk form.
#pragma once

#include <optional>
#include "core/spec/pattern.h"
#include "core/spec/rule_record.h"

namespace proxyc {

/// The name of a bulk method, and how to call it.
struct BulkForm {
  std::string name;
  std::int32_t max_size = 256;
  /// For a bulk method that gives a list: getters of its elements, or `@` and an annotation.
  std::vector<std::string> keys;
};

class BatchRules {
 public:
  BatchRules() = default;

  /// Reads the section `batch`. Throws InputError.
  BatchRules(const SpecFamily& family, RuleRecords& records);

  /// By the annotation on the method or on one that it overrides, or else by a rule.
  std::optional<BulkForm> of_call(const Program& program, const MemberRef& callee,
                                  const Method& resolved) const;

  /// By the method's own annotation.
  std::optional<BulkForm> declared_by(const Method& method) const;

 private:
  struct Pair {
    const RuleRecord* record;
    MethodPattern single;
    BulkForm bulk;
  };

  std::vector<Glob> annotations_;
  std::vector<Pair> pairs_;
};

}  // namespace proxyc
