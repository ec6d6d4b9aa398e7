#include "core/hazards/resources.h"

#include <algorithm>
#include "core/hazards/conflicts.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;

/// Whether an object of the type can go on reading from the one that gave it.
bool may_depend_on_source(const Program& program, Type type) {
  static constexpr std::array kKinds = {
      "java/lang/AutoCloseable", "java/util/Iterator", "java/util/Enumeration",
      "java/sql/Blob",           "java/sql/Clob",      "java/lang/foreign/MemorySegment"};
  return std::ranges::any_of(
      kKinds, [&](const char* kind) { return is_subtype(program, type, kind) == Answer::Yes; });
}

/// Who uses a statement uses its connection, and who uses a reader uses its stream.
std::vector<Touch> used_objects(PendingCall& call, const Activation& activation) {
  const Body& body = *activation.body;
  BodyEffects& code = call.effects.in(activation.method());
  Effects used;
  const auto add = [&](const ObjectPath& object) {
    for (const Touch& touch :
         code.under_all_names({Mode::Use, object, nullptr, true}, Aliases::Through::Stores))
      used.add(touch);
  };
  for (const Touch& touch : activation.touches) {
    if (touch.mode > Mode::EndTransaction) continue;
    if (touch.is_deep) {
      add(touch.object);
    } else {
      for (const Touch& each : code.under_all_names(touch, Aliases::Through::Stores))
        used.add(each);
    }
  }
  for (std::size_t next = 0; next < used.touches.size(); ++next) {
    const ValueId value = used.touches[next].object.value;
    if (!value || body.values[value].is_phi) continue;
    const Position made = body.values[value].position;
    if (family(body.at(made).op) != Family::Invoke ||
        !may_depend_on_source(call.analysis.program, body.type(value)))
      continue;
    for (const ValueId operand : body.operands(made)) {
      if (may_depend_on_source(call.analysis.program, body.type(operand)))
        add(code.path_of(operand));
    }
  }
  return used.touches;
}

std::optional<Hazard> find_end(PendingCall& call, Mode end, HazardKind kind) {
  const auto test = [&](const Touch& own, const Touch& other, Site site) {
    return other.mode == end && other.object.is_definite() && other.object.leads_to(own.object) &&
           !call.reach.is_awaited_by(site) &&
           !call.analysis.introductions[site.method].defers(site.position);
  };
  for (const Activation& activation : call.activations) {
    if (activation.touches.empty()) continue;
    if (const auto conflict = find_conflict(call, activation, used_objects(call, activation), test))
      return Hazard{kind, conflict->site};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Hazard> find_outlived_resource(PendingCall& call) {
  return find_end(call, Mode::Close, HazardKind::OutlivesResource);
}

std::optional<Hazard> find_outlived_transaction(PendingCall& call) {
  return find_end(call, Mode::EndTransaction, HazardKind::LeavesTransaction);
}

}  // namespace proxyc
