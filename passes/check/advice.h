// Which classes a container wraps in proxies, as their annotations tell.
#pragma once

#include <unordered_map>
#include <vector>

#include "pspec/transparency_policy.h"

namespace proxyc::check {

/// The annotations with those on their own classes, at any depth, as frameworks compose them.
std::vector<Annotation> with_meta_annotations(const Program& program, std::vector<Annotation> all);

std::vector<Annotation> annotations_of(const Program& program, const Class& type);
std::vector<Annotation> annotations_of(const Program& program, const Member& member);

const Annotation* find_match(std::span<const AnnotationPattern> patterns,
                             std::span<const Annotation> annotations);

struct AdvisedClass {
  const Class* type = nullptr;
  std::optional<Form> form;  ///< If its annotations or the program's decide it.
};

class Advice {
 public:
  Advice(const Program& program, const TransparencyPolicy& policy);

  /// The concrete classes of the input that get a proxy, in the input's order.
  const std::vector<AdvisedClass>& classes() const { return classes_; }

  /// The annotation that applies a rule to a method, on it or on one that it overrides.
  std::optional<Annotation> on_method(const AdviceRule& rule, const Method& method) const;
  std::optional<Annotation> on_class(const AdviceRule& rule, const Class& type) const;

 private:
  bool has_advised_method(const AdviceRule& rule, const Class& type) const;

  const std::vector<Annotation>& on(const Method& method) const;
  const std::vector<Annotation>& on(const Class& type) const;

  const Program& program_;
  mutable std::unordered_map<const void*, std::vector<Annotation>> read_;
  std::vector<AdvisedClass> classes_;
};

}  // namespace proxyc::check
