#include "passes/qualifiers/explain.h"

#include <fmt/core.h>
#include "passes/qualifiers/describe.h"

namespace proxyc::qualifiers {

std::vector<Explanation> explain(const Bodies& bodies, std::span<const Inference> plain,
                                 const Selection& selection) {
  std::vector<Explanation> explanations;
  for (const Inference& inference : plain) {
    const PlainDescriber words(bodies, inference);
    const auto is_selected = [&](const Occurrence& each) {
      return each.site.method && selection.includes(bodies[each.site.method], words.locate(each));
    };
    const std::string_view verb = inference.treatment.checks ? "checked" : "reported";
    for (const PlainLabel& label : inference.labels) {
      if (!is_selected(*label.coercion) && !is_selected(words.source(label))) continue;
      explanations.push_back({words.locate(*label.coercion),
                              fmt::format("{} because {}", verb, words.why(*label.coercion)),
                              inference.qualifier.name, words.path(label)});
    }
  }
  return explanations;
}

std::map<Site, std::vector<std::string>> remarks(const Bodies& bodies,
                                                 std::span<const Inference> plain) {
  std::map<Site, std::vector<std::string>> all;
  for (const Inference& inference : plain) {
    const Qualifier& qualifier = inference.qualifier;
    for (const PlainIntroduction& source : inference.flows.introductions) {
      all[source.site].push_back(fmt::format("introduce {} ({})", qualifier.name, source.rule->id));
    }
    for (const PlainLabel& label : inference.labels) {
      all[label.coercion->site].push_back(
          fmt::format("coerce to {}: {}", qualifier.opposite,
                      PlainDescriber(bodies, inference).why(*label.coercion)));
    }
  }
  return all;
}

}  // namespace proxyc::qualifiers
