#include "passes/proxies/report.h"

#include "passes/proxies/describe.h"
#include "report/report_writer.h"

namespace proxyc::proxies {
namespace {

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

ReportJson claim_entry(const Analysis& analysis, const Label& label) {
  ReportJson entry = entry_at(*analysis.bodies[label.method].method, locate(analysis, label));
  entry["reason"] = info(label.coercion->reason).id;
  entry["text"] = "claimed because " + why_claimed(analysis, label);
  return entry;
}

}  // namespace

Counts count(const Rewrite& rewrite) {
  const Analysis& analysis = rewrite.analysis;
  const Program& program = analysis.program;
  Counts counts{.classes_analyzed = program.classes().size(),
                .classes_changed = rewrite.classes_changed,
                .reachable_methods = analysis.reachable_methods,
                .claims = analysis.solution.labels.size(),
                .markers = rewrite.markers};
  for (const auto& twin : rewrite.plan.twins) counts.twins += twin ? 1 : 0;
  for (const Class* type : program.classes())
    counts.classes_with_proxies += analysis.has_proxies(*type) ? 1 : 0;
  for (const Label& label : analysis.solution.labels)
    counts.early_claims +=
        is_early(label.coercion->reason) && !is_conditional(label.coercion->reason) ? 1 : 0;
  for (const Body& body : analysis.bodies) {
    for (const Introduction& each : analysis.introductions[body.method->id].all)
      ++(each.rule->is_step ? counts.steps : counts.introductions);
    counts.captures += count_lambda_captures(analysis, body);
  }
  for (const Field* field : program.fields()) {
    if (!analysis.solution.is_proxy(analysis.constraints.field(field->id))) continue;
    ++(field->is(kSynthetic) && !field->is(kStatic) ? counts.captures : counts.fields);
  }
  for (const HolderId id : analysis.places.holders.ids()) {
    if (!analysis.places.holders[id].is_group() && analysis.holds_proxies(id))
      ++(analysis.places.holders[id].type.is_array() ? counts.arrays : counts.containers);
  }
  return counts;
}

void list_introductions(const Analysis& analysis, ListWriter& list) {
  for (const Body& body : analysis.bodies) {
    for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
      ReportJson entry = entry_at(*body.method, locate(body, introduction.first));
      entry["reason"] = introduction.rule->id;
      entry["kind"] = introduction.rule->kind;
      entry["call"] = introduced_call(body, introduction);
      list.add(entry);
    }
  }
}

void list_claims(const Analysis& analysis, ListWriter& list) {
  for (const Label& label : analysis.solution.labels) list.add(claim_entry(analysis, label));
}

void list_early_claims(const Analysis& analysis, ListWriter& list) {
  for (const Label& label : analysis.solution.labels) {
    if (!is_early(label.coercion->reason)) continue;
    ReportJson entry = claim_entry(analysis, label);
    entry["remedy"] = info(label.coercion->reason).remedy;
    list.add(entry);
  }
}

}  // namespace proxyc::proxies
