#include "passes/qualifiers/cells.h"

namespace proxyc::qualifiers {

Cells::Cells(const FlowContext& context, const Body& body, Flows& out)
    : context(context), body(body), out_(out), cells_(body.values.size()) {}

const QualifierRule* Cells::rule_for(Role role, const Subject& subject) const {
  return context.policy.rule_for(role, context.inputs.program, subject, body.method);
}

CellId Cells::make(Type type) {
  if (type == kTop || type.is(Type::Kind::ReturnAddress)) return {};
  if (type.is_primitive() && !context.policy.qualifier().covers_primitives) return {};
  const CellId own = out_.is_immutable.add(is_immutable(type) ? 1 : 0);
  return CellId(context.first_own_cell + own.index());
}

CellId Cells::of(ValueId value) const {
  if (!value) return {};
  const auto found = cleaned_.empty() ? cleaned_.end() : cleaned_.find(body.identity(value));
  return found != cleaned_.end() ? found->second : cells_[value];
}

void Cells::add(CellFlow flow) {
  flow.site = site();
  if (flow.from && flow.to && flow.from != flow.to) out_.flows.push_back(flow);
}

CellId Cells::cleaned(CellId cell, Type type) {
  if (!cell || is_immutable(type)) return {};
  const CellId clean = make(type);
  flow(cell, clean, Move::Cleaned);
  return clean;
}

void Cells::clean(ValueId value) {
  const CellId cell = cleaned(of(value), body.type(value));
  cleaned_[body.identity(value)] = cell;
}

Probe Cells::probe(Probe::Kind kind, Probe::Moment moment, OperandIndex subject) const {
  return {.kind = kind,
          .moment = moment,
          .position = position,
          .subject = subject,
          .qualifier = context.policy.qualifier().name,
          .looks_inside = context.treatment.looks_inside};
}

void Cells::observe(CellId cell, Probe probe) {
  if (cell) out_.observers.push_back({cell, body.method->id, std::move(probe)});
}

void Cells::introduce(const Subject& subject, CellId cell, std::optional<Probe> mark,
                      std::vector<Channel> channels) {
  const QualifierRule* rule = cell ? rule_for(Role::Introduce, subject) : nullptr;
  if (rule == nullptr) return;
  // It has a cell of its own, so that it can be told how far this one introduction gets.
  const CellId source = make();
  channels.front() == Channel::Written ? flow(cell, source) : flow(source, cell);
  out_.introductions.push_back(
      {{source, site(), rule, subject, std::move(mark)}, std::move(channels)});
}

CellId Cells::coerce(const PlainCoercion& coercion, Type type) {
  add(coercion);
  return cleaned(coercion.cell, type);
}

CellId Cells::coerce(const PlainCoercion& coercion, ValueId value) {
  const Type type = body.type(value);
  // A holder may take in more, through another variable, after it has been checked.
  const bool lasts = !context.policy.qualifier().is_deep || is_immutable(type);
  if (!context.treatment.flow_sensitive || !lasts) return coerce(coercion, type);
  add(coercion);
  clean(value);
  return of(value);
}

}  // namespace proxyc::qualifiers
