#include "passes/qualifiers/describe.h"

#include <fmt/core.h>

#include "core/classfile/offset_tables.h"
#include "core/classfile/text.h"
#include "report/locations.h"

namespace proxyc::qualifiers {
namespace {

using Kind = Subject::Kind;

std::string demand_of(const Qualifier& qualifier) {
  return qualifier.opposite == "not " + qualifier.name ? "must not be " + qualifier.name
                                                       : "must be " + qualifier.opposite;
}

}  // namespace

const Member& PlainDescriber::host(const Occurrence& occurrence) const {
  const MethodId method = occurrence.site.method;
  return method ? *bodies_[method].method : *occurrence.subject.member;
}

Location PlainDescriber::locate(const Occurrence& occurrence) const {
  const auto [method, position] = occurrence.site;
  return method ? proxyc::locate(bodies_[method], position)
                : Location{source_path(*host(occurrence).owner)};
}

std::string PlainDescriber::operand_name(const Subject& subject) const {
  const std::string method = display_name(subject.ref);
  if (subject.has_receiver && subject.operand == 0) return "the receiver of " + method;
  const auto* declared = static_cast<const Method*>(subject.member);
  if (declared != nullptr && declared->id && !bodies_[declared->id].blocks.empty()) {
    const Body& body = bodies_[declared->id];
    const unsigned slot = body.values[body.parameters[subject.operand]].slot;
    const std::string_view name = local_name(body.pool(), body.code, slot, 0);
    if (!name.empty()) return fmt::format("the parameter `{}` of {}", to_utf8(name), method);
  }
  return fmt::format("argument {} of {}", subject.operand + (subject.has_receiver ? 0 : 1), method);
}

std::string PlainDescriber::what(const PlainIntroduction& introduction) const {
  const Subject& subject = introduction.subject;
  switch (subject.kind) {
    case Kind::Argument:
    case Kind::Parameter: return operand_name(subject);
    case Kind::Allocation: return "the new " + to_string(subject.type);
    case Kind::Null: return "the constant null";
    case Kind::UnassignedElement: return "an element of the new " + to_string(subject.type);
    case Kind::UnassignedField: return "the default value of " + display_name(subject.ref);
    default: break;
  }
  if (introduction.probe && introduction.probe->moment == Probe::Moment::Entry)
    return operand_name(subject);
  return (subject.ref.descriptor.starts_with('(') ? "the result of " : "the field ") +
         display_name(subject.ref);
}

std::string PlainDescriber::why(const PlainCoercion& coercion) const {
  const Subject& subject = coercion.subject;
  const Body& body = bodies_[coercion.site.method];
  const std::string demand = demand_of(inference_.qualifier);
  if (subject.operation != Reason::Required) {
    return fmt::format(fmt::runtime(info(subject.operation).text),
                       subject.kind == Kind::Argument ? display_name(subject.ref)
                                                      : name_at(body, coercion.site.position));
  }
  if (subject.kind == Kind::Argument || subject.kind == Kind::Parameter)
    return fmt::format("{} {}", operand_name(subject), demand);
  return fmt::format("the {} {} {}", subject.kind == Kind::Returned ? "result of" : "field",
                     display_name(subject.ref), demand);
}

/// Empty for a step that the reader need not be told of.
std::string PlainDescriber::step_text(const Fact& fact, const CellFlow& flow) const {
  const Body& body = bodies_[flow.site.method];
  const std::string name =
      flow.member != nullptr ? display_name(flow.member->ref()) : name_at(body, flow.site.position);
  const bool is_backwards = fact.cell == flow.from;
  if (fact.skips_call) return "it passes through " + name;
  if (flow.crossing != Crossing::None) {
    if (is_backwards) return flow.crossing == Crossing::Enter ? "it is left there by " + name : "";
    return (flow.crossing == Crossing::Enter ? "it is passed to " : "it is received from ") + name;
  }
  if (is_backwards) return {};
  if (inference_.flows.is_field(flow.to)) return "it is stored in the field " + name;
  if (inference_.flows.is_field(flow.from)) return "it is read from the field " + name;

  const Op op = body.at(flow.site.position).op;
  switch (flow.move) {
    case Move::Load: return family(op) == Family::Invoke ? "it comes out of " + name : "";
    case Move::Store:
      return family(op) == Family::ArrayStore ? "it is stored in an array" : "it goes into " + name;
    case Move::Absorb: return "it goes into " + name;
    case Move::Derive:
      if (family(op) == Family::Field) return "its field " + name + " is read";
      return family(op) == Family::Invoke ? "it passes through " + name : "";
    default: return {};
  }
}

const PlainIntroduction& PlainDescriber::source(const PlainLabel& label) const {
  return inference_.source_of(paths_.source(label.fact));
}

std::vector<Note> PlainDescriber::path(const PlainLabel& label) const {
  const PlainIntroduction& start = source(label);
  std::vector<Note> steps{{locate(start), "it starts as " + what(start)}};
  const auto [facts, is_abridged] = paths_.to(label.fact);
  if (is_abridged) steps.push_back({locate(start), kStepsLeftOut});
  for (const FactId id : facts) {
    const Fact& fact = inference_.reach.facts[id];
    if (!fact.flow) continue;
    const CellFlow& flow = inference_.flows.flows[fact.flow.index()];
    if (flow.site.method.index() >= bodies_.size()) continue;
    Note step{proxyc::locate(bodies_[flow.site.method], flow.site.position), step_text(fact, flow)};
    if (!step.text.empty() && step != steps.back()) steps.push_back(std::move(step));
  }
  return steps;
}

Diagnostic PlainDescriber::describe(const PlainLabel& label) const {
  const Qualifier& qualifier = inference_.qualifier;
  const std::string message =
      qualifier.message.empty() ? "this may be " + qualifier.name : qualifier.message;
  return {qualifier.severity, locate(*label.coercion), message + ": " + why(*label.coercion),
          qualifier.name, path(label)};
}

Diagnostic PlainDescriber::describe_unreached(const PlainIntroduction& introduction) const {
  const Qualifier& qualifier = inference_.qualifier;
  return {Severity::Note, locate(introduction), what(introduction) + ' ' + qualifier.unreached,
          unreached_rule(qualifier)};
}

std::string unreached_rule(const Qualifier& qualifier) {
  return qualifier.name + "-unreached";
}

std::vector<const PlainIntroduction*> unreached(const Inference& inference) {
  std::vector<const PlainIntroduction*> found;
  if (inference.qualifier.unreached.empty()) return found;
  for (std::size_t i = 0; i < inference.flows.introductions.size(); ++i) {
    if (!inference.reaches_label[i]) found.push_back(&inference.flows.introductions[i]);
  }
  return found;
}

}  // namespace proxyc::qualifiers
