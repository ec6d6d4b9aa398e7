#include "pspec/check_spec.h"

#include <algorithm>

namespace proxyc::check {

bool AnnotationPattern::matches(const Annotation& annotation) const {
  if (!name.matches(annotation.type)) return false;
  return element.empty() ||
         std::ranges::any_of(annotation.elements, [&](Annotation::Element given) {
           return given.name == element && std::ranges::count(values, given.value) > 0;
         });
}

const whole::Model* Spec::model_of(const Program& program, const Method& method) const {
  const Source source = method.owner->source;
  const Reach needed = source == Source::Jdk       ? Reach::Jdk
                       : source == Source::Library ? Reach::Libraries
                                                   : Reach::Everything;
  const auto rule = std::ranges::find_if(model_rules, [&](const ModelRule& each) {
    return each.reach >= needed && each.call.matches(program, method.ref(), &method);
  });
  return rule != model_rules.end() ? rule->model : nullptr;
}

bool Spec::is_holder(const Program& program, const Class& type) const {
  return std::ranges::any_of(
      holders, [&](const ClassPattern& pattern) { return pattern.matches(program, type.name); });
}

std::optional<whole::TypeTest> Spec::test_of(const Program& program, const MemberRef& callee,
                                             const Method* resolved) const {
  for (const OperandRule& guard : guards) {
    if (guard.call.matches(program, callee, resolved)) {
      return whole::TypeTest{guard.operand, program.types().reference(guard.type)};
    }
  }
  return std::nullopt;
}

}  // namespace proxyc::check
