#include "report/report.h"

#include <algorithm>
#include <cmath>

#include "core/classfile/text.h"
#include "report/describe.h"
#include "report/plain.h"
#include "report/report_writer.h"

namespace proxyc {
namespace {

using Plain = std::span<const qualify::Inference>;

std::size_t count_lambda_captures(const Analysis& analysis, const Body& body) {
  const MethodId id = body.method->id;
  const MethodPlaces& places = analysis.places.methods[id];
  std::size_t count = 0;
  for (Position position = 0; position < places.route_by_position.size(); ++position) {
    const Route& route = places.route(position);
    if (route.kind != Route::Kind::Capture) continue;
    for (OperandIndex i = 0; i < body.operands(position).size(); ++i) {
      count += analysis.is_proxy(id, body.operands(position)[i]) &&
                       analysis.places.carries(places, route, i)
                   ? 1
                   : 0;
    }
  }
  return count;
}

ReportJson site(const Member& method, const Location& location) {
  return {{"class", dotted(method.owner->name)},
          {"method", to_utf8(method.name)},
          {"descriptor", to_utf8(method.descriptor)},
          {"file", location.path},
          {"line", location.line}};
}

ReportJson to_json(const Summary& summary) {
  return {{"analysis", summary.flow_sensitive ? "flow-sensitive" : "flow-insensitive"},
          {"analysis_seconds", std::round(summary.analysis_seconds * 1000) / 1000},
          {"classes_analyzed", summary.classes_analyzed},
          {"classes_with_proxies", summary.classes_with_proxies},
          {"classes_changed", summary.classes_changed},
          {"reachable_methods", summary.reachable_methods},
          {"introductions", summary.introductions},
          {"claims", summary.claims},
          {"early_claims", summary.early_claims},
          {"twins", summary.twins},
          {"fields", summary.fields},
          {"arrays", summary.arrays},
          {"containers", summary.containers},
          {"captures", summary.captures}};
}

ReportJson count_by_qualifier(Plain plain) {
  ReportJson counts = ReportJson::object();
  for (const qualify::Inference& inference : plain) {
    const std::vector<bool>& reaches = inference.reaches_label;
    counts[inference.qualifier.name] = {
        {"introductions", reaches.size()},
        {"unreached", std::count(reaches.begin(), reaches.end(), false)},
        {"coercions", inference.labels.size()}};
  }
  return counts;
}

ReportJson plain_entry(const PlainDescriber& words, const qualify::Inference& inference,
                       const qualify::Occurrence& occurrence) {
  ReportJson entry = site(words.host(occurrence), words.locate(occurrence));
  entry["reason"] = occurrence.rule->id;
  entry["qualifier"] = inference.qualifier.name;
  return entry;
}

void add_plain_introductions(ListWriter& list, const Bodies& bodies,
                             const qualify::Inference& inference) {
  const PlainDescriber words(bodies, inference);
  for (std::size_t i = 0; i < inference.flows.introductions.size(); ++i) {
    ReportJson entry = plain_entry(words, inference, inference.flows.introductions[i]);
    entry["text"] = words.what(inference.flows.introductions[i]);
    entry["reaches_coercion"] = static_cast<bool>(inference.reaches_label[i]);
    list.add(entry);
  }
}

void add_plain_labels(ListWriter& list, const Bodies& bodies, const qualify::Inference& inference) {
  const PlainDescriber words(bodies, inference);
  for (const qualify::Label& label : inference.labels) {
    ReportJson entry = plain_entry(words, inference, *label.coercion);
    entry["text"] = words.why(*label.coercion);
    entry["source"] = to_string(words.locate(words.source(label)));
    list.add(entry);
  }
}

void write_introductions(std::string& out, const Analysis& analysis, Plain plain) {
  ListWriter list(out, "introductions");
  for (const Body& body : analysis.bodies) {
    for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
      ReportJson entry = site(*body.method, locate(body, introduction.first));
      entry["reason"] = introduction.rule->id;
      entry["kind"] = introduction.rule->kind;
      entry["call"] = introduced_call(body, introduction);
      list.add(entry);
    }
  }
  for (const qualify::Inference& inference : plain)
    add_plain_introductions(list, analysis.bodies, inference);
  list.close();
}

ReportJson claim_entry(const Analysis& analysis, const Label& label) {
  ReportJson entry = site(*analysis.bodies[label.method].method, locate(analysis, label));
  entry["reason"] = info(label.coercion->reason).id;
  entry["text"] = "claimed because " + why_claimed(analysis, label);
  return entry;
}

void write_claims(std::string& out, const Analysis& analysis, Plain plain) {
  ListWriter claims(out, "claims");
  for (const Label& label : analysis.solution.labels) claims.add(claim_entry(analysis, label));
  for (const qualify::Inference& inference : plain) {
    if (inference.treatment.checks) add_plain_labels(claims, analysis.bodies, inference);
  }
  claims.close();

  ListWriter coercions(out, "coercions");
  for (const qualify::Inference& inference : plain) {
    if (!inference.treatment.checks) add_plain_labels(coercions, analysis.bodies, inference);
  }
  coercions.close();

  ListWriter remarks(out, "remarks");
  for (const Label& label : analysis.solution.labels) {
    if (!is_early(label.coercion->reason)) continue;
    ReportJson entry = claim_entry(analysis, label);
    entry["remedy"] = info(label.coercion->reason).remedy;
    remarks.add(entry);
  }
  remarks.close();
}

}  // namespace

Summary summarize(const Analysis& analysis, Plain plain) {
  const Program& program = analysis.program;
  Summary summary{.classes_analyzed = program.classes().size(),
                  .reachable_methods = analysis.reachable_methods,
                  .claims = analysis.solution.labels.size()};
  for (const Class* type : program.classes())
    summary.classes_with_proxies += analysis.has_proxies(*type) ? 1 : 0;
  for (const Label& label : analysis.solution.labels)
    summary.early_claims +=
        is_early(label.coercion->reason) && !is_conditional(label.coercion->reason) ? 1 : 0;
  for (const Body& body : analysis.bodies) {
    summary.introductions += analysis.introductions[body.method->id].all.size();
    summary.captures += count_lambda_captures(analysis, body);
  }
  for (const qualify::Inference& inference : plain) {
    summary.introductions += inference.flows.introductions.size();
    summary.claims += inference.treatment.checks ? inference.labels.size() : 0;
  }
  for (const Field* field : program.fields()) {
    if (!analysis.solution.is_proxy(analysis.constraints.field(field->id))) continue;
    ++(field->is(kSynthetic) && !field->is(kStatic) ? summary.captures : summary.fields);
  }
  for (const HolderId id : analysis.places.holders.ids()) {
    if (!analysis.places.holders[id].is_group() && analysis.holds_proxies(id))
      ++(analysis.places.holders[id].type.is_array() ? summary.arrays : summary.containers);
  }
  return summary;
}

std::string report_json(const Analysis& analysis, Plain plain, const Summary& summary,
                        std::span<const Diagnostic> diagnostics) {
  std::string out =
      begin_report({{"summary", to_json(summary)}, {"qualifiers", count_by_qualifier(plain)}});
  write_introductions(out, analysis, plain);
  write_claims(out, analysis, plain);
  end_report(out, diagnostics);
  return out;
}

}  // namespace proxyc
