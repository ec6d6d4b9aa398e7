#include "passes/devirt/current_types.h"

#include <fmt/core.h>
#include "core/base/error.h"
#include "core/ir/checker.h"
#include "passes/devirt/flow/retyping.h"
#include "report/dump.h"

namespace proxyc::devirt {

std::string dump_current_types(const StagedAnalysis& analysis, const Bodies& bodies,
                               const Selection& selection) {
  FlowTypes types(analysis.chosen());
  return dump(bodies, selection, [&](const Body& body) {
    if (!types.enter(body)) return Remarks();
    const std::optional<std::string> fault = check_current_types(analysis.program(), body, types);
    const auto on_instruction = [&types, fault](Position position) {
      std::vector<std::string> all;
      if (position == 0 && fault) all.push_back("ill-typed: " + *fault);
      if (const Method* target = types.bound_target(position))
        all.push_back("bound to " + display_name(target->ref()));
      return all;
    };
    const auto current_type = [&](ValueId value) {
      const bool is_reference = body.type(value).is(Type::Kind::Reference);
      return is_reference ? to_string(types.of_value(body.origin(value))) : "";
    };
    return Remarks{.on_instruction = on_instruction, .current_type = current_type};
  });
}

void check_retyping(const StagedAnalysis& analysis, const Bodies& bodies) {
  // The theorem does not cover these two. Past a missing class, the two views of subtyping may
  // differ.
  const Program& program = analysis.program();
  const Precision precision = analysis.chosen().precision();
  if (precision == Precision::Local || precision == Precision::ZeroCfa ||
      !program.missing_classes().empty()) {
    return;
  }
  FlowTypes types(analysis.chosen());
  for (const Body& body : bodies) {
    if (body.blocks.empty() || !types.enter(body)) continue;
    const std::optional<std::string> fault = check_current_types(program, body, types);
    if (!fault || check_types(program, body)) continue;
    throw InternalError(fmt::format("{}: {} is ill-typed after retyping: {}",
                                    program.locate(*body.method->owner),
                                    display_name(body.method->ref()), *fault));
  }
}

}  // namespace proxyc::devirt
