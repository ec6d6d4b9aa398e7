#include "passes/check/advice.h"

#include <algorithm>
#include <set>

namespace proxyc::check {

std::vector<Annotation> with_meta_annotations(const Program& program, std::vector<Annotation> all) {
  std::set<std::string_view> seen;
  for (std::size_t next = 0; next < all.size(); ++next) {
    const Class* type = seen.insert(all[next].type).second ? program.find(all[next].type) : nullptr;
    if (type == nullptr || type->source == Source::Jdk) continue;
    for (Annotation& meta : read_annotations(type->file.pool, type->file.attributes)) {
      all.push_back(std::move(meta));
    }
  }
  return all;
}

std::vector<Annotation> annotations_of(const Program& program, const Class& type) {
  return with_meta_annotations(program, read_annotations(type.file.pool, type.file.attributes));
}

std::vector<Annotation> annotations_of(const Program& program, const Member& member) {
  return with_meta_annotations(program,
                               read_annotations(member.owner->file.pool, member.info->attributes));
}

const Annotation* find_match(std::span<const AnnotationPattern> patterns,
                             std::span<const Annotation> annotations) {
  for (const Annotation& annotation : annotations) {
    const auto matches = [&](const AnnotationPattern& each) { return each.matches(annotation); };
    if (std::ranges::any_of(patterns, matches)) return &annotation;
  }
  return nullptr;
}

const std::vector<Annotation>& Advice::on(const Method& method) const {
  const auto [known, is_new] = read_.try_emplace(&method);
  return is_new ? known->second = annotations_of(program_, method) : known->second;
}

const std::vector<Annotation>& Advice::on(const Class& type) const {
  const auto [known, is_new] = read_.try_emplace(&type);
  return is_new ? known->second = annotations_of(program_, type) : known->second;
}

Advice::Advice(const Program& program, const TransparencyPolicy& policy) : program_(program) {
  if (policy.advice.empty()) return;
  bool subclasses = policy.always_subclasses;
  // A scope may stand on the factory method of a class.
  std::set<std::pair<const Class*, const AdviceRule*>> scoped;
  for (const Class* type : program.classes()) {
    subclasses |= find_match(policy.subclasses_if, on(*type)) != nullptr;
    for (const Method& method : type->methods) {
      const std::vector<Annotation>& annotations = on(method);
      for (const AdviceRule& rule : policy.advice) {
        if (rule.intercepts_calls || find_match(rule.annotated, annotations) == nullptr) continue;
        scoped.emplace(program.find(program.types().signature(method.descriptor).result), &rule);
      }
    }
  }
  for (const Class* type : program.classes()) {
    if (type->is(kAbstract | kInterface)) continue;
    for (const AdviceRule& rule : policy.advice) {
      if (!scoped.contains({type, &rule}) && !on_class(rule, *type) &&
          !(rule.intercepts_calls && has_advised_method(rule, *type))) {
        continue;
      }
      classes_.push_back({type, !rule.form && subclasses ? Form::Subclass : rule.form});
      break;
    }
  }
}

bool Advice::has_advised_method(const AdviceRule& rule, const Class& type) const {
  return std::ranges::any_of(program_.ancestry(type).all, [&](const Class* ancestor) {
    return ancestor->source != Source::Jdk &&
           std::ranges::any_of(ancestor->methods, [&](const Method& method) {
             return !method.is(kPrivate | kStatic) &&
                    find_match(rule.annotated, on(method)) != nullptr;
           });
  });
}

std::optional<Annotation> Advice::on_method(const AdviceRule& rule, const Method& method) const {
  for (const Class* ancestor : program_.ancestry(*method.owner).all) {
    const Method* declared = ancestor->method(method.name, method.descriptor);
    if (declared == nullptr) continue;
    const std::vector<Annotation>& annotations = on(*declared);
    if (const Annotation* found = find_match(rule.annotated, annotations)) return *found;
  }
  return std::nullopt;
}

std::optional<Annotation> Advice::on_class(const AdviceRule& rule, const Class& type) const {
  for (const Class* ancestor : program_.ancestry(type).all) {
    if (ancestor->source == Source::Jdk) continue;
    const std::vector<Annotation>& annotations = on(*ancestor);
    if (const Annotation* found = find_match(rule.annotated, annotations)) return *found;
  }
  return std::nullopt;
}

}  // namespace proxyc::check
