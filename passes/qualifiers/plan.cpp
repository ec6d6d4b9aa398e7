#include "passes/qualifiers/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "passes/qualifiers/describe.h"

namespace proxyc::qualifiers {
namespace {

using Moment = Probe::Moment;

/// Only a check boxes what it is given, and nothing takes an object before it is constructed.
bool can_take(const Body& body, const Probe& probe, OperandIndex index) {
  ValueId value;
  if (probe.moment == Moment::Entry) {
    value = body.parameters[index];
  } else if (index != kResultIndex) {
    value = body.operands(probe.position)[index];
  } else if (value = body.result(probe.position);
             !value || body.values[value].home != Home::Stack) {
    return false;
  }
  const Type type = body.type(value);
  return type.is_initialized_reference() ||
         (type.is_primitive() && probe.kind == Probe::Kind::Check);
}

/// A new object is marked once its constructor has returned.
Position after_construction(const Body& body, Position allocation) {
  for (Position position = allocation; position < body.code.size(); ++position) {
    const auto operands = body.operands(position);
    if (body.at(position).op == Op::invokespecial && !operands.empty() &&
        body.type(operands.front()) == Type(Type::Kind::Uninitialized, allocation)) {
      return position;
    }
  }
  return allocation;
}

void put_in_order(std::vector<Probe>& probes) {
  const auto key = [](const Probe& p) {
    // A value is marked before it is checked, and cleared once all marks have been passed to it.
    const int rank = p.kind == Probe::Kind::Mark ? -1 : static_cast<int>(p.kind);
    return std::tuple(p.position, rank, p.qualifier, p.subject, p.source);
  };
  std::ranges::stable_sort(probes, {}, key);
  const auto repeats = std::ranges::unique(probes, {}, key);
  probes.erase(repeats.begin(), repeats.end());
}

class Planner {
 public:
  Planner(const Bodies& bodies, const Links& links, const Inference& inference,
          const QualifierTemplates& templates, ProbePlan& plan)
      : bodies_(bodies),
        links_(links),
        inference_(inference),
        templates_(templates),
        words_(bodies, inference),
        plan_(plan) {}

  void report() {
    for (const PlainLabel& label : inference_.labels)
      plan_.diagnostics.push_back(words_.describe(label));
    for (const PlainIntroduction* introduction : unreached(inference_))
      plan_.diagnostics.push_back(words_.describe_unreached(*introduction));
  }

  void probe() {
    for (const PlainLabel& label : inference_.labels) check(label);
    for (std::size_t i = 0; i < inference_.flows.introductions.size(); ++i) {
      const PlainIntroduction& source = inference_.flows.introductions[i];
      if (!inference_.reaches_label[i] || !source.probe) continue;
      add(source.site.method, *source.probe,
          fmt::format("{} at {}", words_.what(source), to_string(words_.locate(source))));
    }
    for (const Observer& relay : inference_.relays) add(relay.method, relay.probe);
  }

 private:
  void check(const PlainLabel& label) {
    const PlainCoercion& coercion = *label.coercion;
    const std::string where =
        fmt::format("{}, where {}", to_string(words_.locate(coercion)), words_.why(coercion));
    const bool is_capture = coercion.subject.operation == Reason::Capture;
    if (coercion.probe && add(coercion.site.method, *coercion.probe, where, is_capture)) return;
    Diagnostic& unchecked = plan_.diagnostics.emplace_back(words_.describe(label));
    unchecked.severity = Severity::Warning;
    unchecked.rule = "cannot-check";
    unchecked.text += ", but no check can stand here";
  }

  /// Returns whether the probe has a place.
  bool add(MethodId method, Probe probe, std::string text = {}, bool is_capture = false) {
    if (!templates_.of(probe.kind)) return false;
    const Body& body = bodies_[method];
    const Op op = probe.moment == Moment::Entry ? Op::nop : body.at(probe.position).op;
    if (op == Op::invokedynamic && !is_capture && links_.at(body, probe.position).lambda) {
      plan_.references.insert({method, probe.position});
      return false;
    }
    if (op == Op::new_) probe.position = after_construction(body, probe.position);
    if (!can_take(body, probe, probe.subject) ||
        (probe.has_source() && !can_take(body, probe, probe.source))) {
      return false;
    }
    probe.text = std::move(text);
    MethodProbes& probes = plan_.probes[method];
    (probe.moment == Moment::Entry ? probes.on_entry : probes.in_code).push_back(std::move(probe));
    return true;
  }

  const Bodies& bodies_;
  const Links& links_;
  const Inference& inference_;
  const QualifierTemplates& templates_;
  const PlainDescriber words_;
  ProbePlan& plan_;
};

}  // namespace

ProbePlan plan_probes(const Bodies& bodies, const Links& links,
                      std::span<const Inference> inferences, const Implementation& implementation) {
  ProbePlan plan{Probes(bodies.size())};
  for (const Inference& inference : inferences) {
    Planner planner(bodies, links, inference,
                    *implementation.templates_for(inference.qualifier.name), plan);
    inference.treatment.checks ? planner.probe() : planner.report();
  }
  for (MethodProbes& method : plan.probes) {
    put_in_order(method.on_entry);
    put_in_order(method.in_code);
  }
  return plan;
}

}  // namespace proxyc::qualifiers
