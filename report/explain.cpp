#include "report/explain.h"

#include <fmt/core.h>

namespace proxyc {

std::string to_text(std::span<const Explanation> explanations) {
  std::string out;
  const auto add_line = [&](const std::string& line) { out += printable(line) + '\n'; };
  for (const Explanation& explanation : explanations) {
    if (!out.empty()) out += '\n';
    add_line(fmt::format("{}: {} [{}]", to_string(explanation.location), explanation.why,
                         explanation.id));
    for (const Note& step : explanation.path)
      add_line(fmt::format("  {}: {}", to_string(step.location), step.text));
    if (!explanation.remedy.empty()) add_line("  " + explanation.remedy);
  }
  return explanations.empty() ? "No proxy is claimed there.\n" : out;
}

}  // namespace proxyc
