// The inference of plain qualifiers, from IR to labels and the probes that carry a mark to them.
#pragma once

#include <span>
#include <vector>

#include "core/solve/analysis.h"
#include "passes/qualifiers/reach.h"

namespace proxyc::qualifiers {

/// A coercion whose operand came out qualified.
struct PlainLabel {
  const PlainCoercion* coercion = nullptr;
  FactId fact;
};

struct Request {
  const QualifierPolicy* policy = nullptr;
  Treatment treatment;
};

/// The solution for one qualifier. Its labels point into its flows, so it cannot be copied.
struct Inference {
  Inference(const Request& request, Flows generated, const Bodies& bodies);
  Inference(Inference&&) = default;

  const Qualifier& qualifier;
  Treatment treatment;
  Flows flows;
  Reach reach;
  std::vector<PlainLabel> labels;   ///< By site.
  std::vector<bool> reaches_label;  ///< For each introduction.
  /// The transfers between introductions and labels, and the sanitisers and tests that may meet a
  /// qualified value.
  std::vector<Observer> relays;

  const PlainIntroduction& source_of(FactId fact) const;
};

/// The policy and the capabilities are those of proxies, which say what markers mean.
std::vector<Inference> infer(const Program& program, const Bodies& bodies, const Links& links,
                             const Policy& policy, const Capabilities& capabilities,
                             const AnalysisOptions& options, std::span<const Request> requests);

}  // namespace proxyc::qualifiers
