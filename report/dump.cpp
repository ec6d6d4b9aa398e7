#include "report/dump.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/ir/printer.h"
#include "report/describe.h"

namespace proxyc {
namespace {

std::string dump_each(const Bodies& bodies, const Selection& selection,
                      const std::function<Remarks(const Body&)>& remarks) {
  std::string out;
  for (const Body& body : bodies) {
    if (!selection.includes(body)) continue;
    if (!out.empty()) out += '\n';
    out += print_body(body, remarks(body));
  }
  return out;
}

std::string remarks_at(const Analysis& analysis, const Body& body, Position position) {
  const MethodId method = body.method->id;
  std::string out;
  const Introduction* introduction = analysis.introductions[method].at(position);
  if (introduction != nullptr && introduction->first == position) {
    out += fmt::format("{:9}// introduce {} ({})\n", "", introduction->rule->kind,
                       introduction->rule->id);
  }
  for (const Label& label : analysis.solution.labels_at(method, position)) {
    out += fmt::format("{:9}// claim: {}\n", "", why_claimed(analysis, label));
  }
  return out;
}

}  // namespace

std::string dump(const Bodies& bodies, const Selection& selection) {
  return dump_each(bodies, selection, [](const Body&) { return Remarks{}; });
}

std::string dump(const Analysis& analysis, const Selection& selection) {
  return dump_each(analysis.bodies, selection, [&](const Body& body) {
    return Remarks{
        .on_value =
            [&](ValueId value) { return analysis.is_proxy(body.method->id, value) ? "proxy" : ""; },
        .on_instruction = [&](Position position) { return remarks_at(analysis, body, position); }};
  });
}

}  // namespace proxyc
