#include "driver/rewrite_report.h"

#include <cmath>
#include "passes/proxies/hazard_warnings.h"
#include "passes/qualifiers/report.h"

namespace proxyc {
namespace {

ReportJson summarize(const RewriteResult& result, const Options& options) {
  const proxies::Counts counts = count(result);
  return {{"analysis", options.flow_sensitive ? "flow-sensitive" : "flow-insensitive"},
          {"analysis_seconds", std::round(result.analysis_seconds * 1000) / 1000},
          {"classes_analyzed", counts.classes_analyzed},
          {"classes_with_proxies", counts.classes_with_proxies},
          {"classes_changed", counts.classes_changed},
          {"reachable_methods", counts.reachable_methods},
          {"introductions", counts.introductions},
          {"claims", counts.claims},
          {"early_claims", counts.early_claims},
          {"twins", counts.twins},
          {"fields", counts.fields},
          {"arrays", counts.arrays},
          {"containers", counts.containers},
          {"captures", counts.captures},
          {"look_aheads", result.prepared.streams.stages},
          {"steps", counts.steps},
          {"prefetches", result.prepared.ahead.prefetches.all},
          {"batched", result.prepared.ahead.batched},
          {"markers", counts.markers.all},
          {"overlapping_markers", counts.markers.overlapping}};
}

}  // namespace

proxies::Counts count(const RewriteResult& result) {
  proxies::Counts counts = proxies::count(result.proxies);
  for (const qualifiers::Inference& inference : result.plain()) {
    counts.introductions += inference.flows.introductions.size();
    counts.claims += inference.treatment.checks ? inference.labels.size() : 0;
  }
  return counts;
}

std::string report_sarif(const RewriteResult& result, const Options& options) {
  Findings findings = as_findings(result.diagnostics, proxies::hazard_help());
  find_sources(findings.list, choose_source_roots(options.source_roots));
  return to_sarif(findings, PROXYC_VERSION);
}

std::string report_json(const RewriteResult& result, const Options& options) {
  const Analysis& analysis = result.proxies.analysis;
  std::string out = begin_report({{"summary", summarize(result, options)},
                                  {"qualifiers", count_by_qualifier(result.plain())}});

  ListWriter introductions(out, "introductions");
  proxies::list_introductions(analysis, introductions);
  for (const qualifiers::Inference& inference : result.plain())
    list_introductions(analysis.bodies, inference, introductions);
  introductions.close();

  ListWriter claims(out, "claims");
  proxies::list_claims(analysis, claims);
  for (const qualifiers::Inference& inference : result.plain()) {
    if (inference.treatment.checks) list_labels(analysis.bodies, inference, claims);
  }
  claims.close();

  ListWriter coercions(out, "coercions");
  for (const qualifiers::Inference& inference : result.plain()) {
    if (!inference.treatment.checks) list_labels(analysis.bodies, inference, coercions);
  }
  coercions.close();

  ListWriter remarks(out, "remarks");
  proxies::list_early_claims(analysis, remarks);
  remarks.close();

  end_report(out, result.diagnostics);
  return out;
}

}  // namespace proxyc
