#include "passes/proxies/steps/pending_list.h"

#include <algorithm>
#include "passes/proxies/steps/handlers.h"
#include "passes/proxies/steps/sharing.h"

namespace proxyc::proxies {
namespace {

using Role = Postponing::Role;

/// JVMS 7: each conditional jump is next to its opposite.
Op opposite(Op op) {
  if (op == Op::ifnull || op == Op::ifnonnull) return op == Op::ifnull ? Op::ifnonnull : Op::ifnull;
  const auto first = static_cast<unsigned>(Op::ifeq);
  return static_cast<Op>(first + ((static_cast<unsigned>(op) - first) ^ 1U));
}

}  // namespace

void complete_steps(ProxyEmitter& out, const Implementation& implementation) {
  out.invoke(Op::invokestatic, {implementation.steps, "complete", "(Ljava/lang/Object;)V"});
}

PendingList::PendingList(const ClassContext& context, const Body& body,
                         const Representation& representation, ProxyEmitter& out)
    : context_(context),
      body_(body),
      representation_(representation),
      out_(out),
      plan_(context.plan.postponing(body.method->id)),
      slot_(representation.first_added_local()) {}

void PendingList::open() {
  if (plan_ == nullptr) return;
  const Twin* twin = context_.plan.twins[body_.method->id].get();
  if (plan_->source == Postponing::Source::Stage || (twin != nullptr && twin->takes_list)) {
    const std::size_t receivers =
        twin != nullptr ? (twin->access & kStatic) == 0 : body_.method->has_receiver();
    unsigned last = static_cast<unsigned>(receivers) - 1;
    for (const Type type :
         context_.types()
             .signature(twin != nullptr ? twin->descriptor : body_.method->descriptor)
             .parameters)
      last += type.words();
    out_.load(out_.object(), last);
    out_.store(out_.object(), slot_ + 1);
  }
  out_.load(out_.object(), slot_ + 1);
  out_.invoke(Op::invokestatic,
              {context_.implementation.steps, "open", "(Ljava/lang/Object;)Ljava/lang/Object;"});
  out_.store(out_.object(), slot_);
  if (plan_->source != Postponing::Source::Own && !point(0).is_pending) complete();
}

void PendingList::complete() {
  out_.load(out_.object(), slot_);
  complete_steps(out_, context_.implementation);
}

bool PendingList::can_share(Position position) const {
  return std::ranges::any_of(possible_sharers(context_.analysis, body_, position),
                             [&](const Target& target) {
                               const Twin* twin = context_.plan.twins[target.method->id].get();
                               return twin != nullptr && twin->takes_list;
                             });
}

std::optional<unsigned> PendingList::shared_at(Position position) const {
  const bool shares = plan_ != nullptr && position < body_.code.size() &&
                      point(position).role == Role::Shares && can_share(position);
  return shares ? std::optional(slot_) : std::nullopt;
}

void PendingList::before(Position position) {
  if (plan_ == nullptr || !point(position).is_pending) return;
  // The plan was made before it was known what could be outlined, and which methods have twins.
  const Role role = point(position).role;
  const bool runs_in_place =
      (role == Role::Step && !context_.analysis.introductions[body_.method->id].defers(position)) ||
      (role == Role::Shares && !can_share(position));
  if (point(position).completes || runs_in_place) complete();
}

void PendingList::after(Position position) {
  if (plan_ != nullptr && point(position).leaves_pending() &&
      falls_through(body_.at(position).op) && !have_same_handlers(body_, position, position + 1))
    complete();
}

void PendingList::postpone() {
  out_.load(out_.object(), slot_);
  const std::string descriptor =
      "(L" + context_.implementation.call_class + ";Ljava/lang/Object;)Ljava/lang/Object;";
  out_.invoke(Op::invokestatic, {context_.implementation.steps, "postpone", descriptor});
}

void PendingList::leave(Position position) {
  if (plan_ == nullptr || !point(position).leaves_pending()) return;
  out_.load(out_.object(), slot_);
  out_.load(out_.object(), slot_ + 1);
  out_.invoke(Op::invokestatic,
              {context_.implementation.steps, "leave", "(Ljava/lang/Object;Ljava/lang/Object;)V"});
}

bool PendingList::branch_out(Position position) {
  Instruction branch = body_.at(position);
  if (plan_ == nullptr || !point(position).leaves_pending() ||
      family(branch.op) != Family::Branch ||
      have_same_handlers(body_, position, static_cast<Position>(branch.value)))
    return false;
  const Position stays = out_.jump(opposite(branch.op));
  complete();
  branch.op = Op::goto_;
  out_.add(branch);
  out_.land(std::span(&stays, 1), out_.locals);
  // Two frames cannot share an offset.
  out_.op(Op::nop);
  return true;
}

/// What each of the handlers around the instruction needs, and the list.
std::vector<Type> PendingList::locals_for_handlers(Position position) const {
  std::vector<Type> locals(representation_.first_temporary());
  locals[slot_] = out_.object();
  for (const std::uint16_t index : body_.block_at(position).handlers.of(body_.all_handlers)) {
    const Frame frame = representation_.frame(body_.block_at(body_.code.handlers[index].target));
    for (std::size_t slot = 0; slot < frame.locals.size(); ++slot) {
      if (frame.locals[slot] != kTop && (locals[slot] == kTop || locals[slot] == out_.object()))
        locals[slot] = frame.locals[slot];
    }
  }
  return locals;
}

std::pair<std::vector<Handler>, std::vector<Handler>> PendingList::add_handlers() {
  std::vector<Handler> first;
  std::vector<Handler> last;
  const Type failure = context_.types().reference("java/lang/Throwable");
  const auto add_code = [&](Position covered) {
    const Position start = out_.first_label + out_.here();
    out_.land({}, locals_for_handlers(covered), std::span(&failure, 1));
    complete();
    out_.op(Op::athrow);
    for (const std::uint16_t index : body_.block_at(covered).handlers.of(body_.all_handlers)) {
      last.push_back(body_.code.handlers[index]);
      last.back().start = start;
      last.back().end = out_.first_label + out_.here();
    }
    return start;
  };
  for (Position position = 0; plan_ != nullptr && position < body_.code.size(); ++position) {
    if (!point(position).leaves_pending()) continue;
    const auto is_alike = [&](const Handler& each) {
      return have_same_handlers(body_, each.start, position);
    };
    if (first.empty() || first.back().end != position || !is_alike(first.back())) {
      const auto alike = std::ranges::find_if(first, is_alike);
      const Position target = alike != first.end() ? alike->target : add_code(position);
      first.push_back({position, position, target});
    }
    first.back().end = position + 1;
  }
  return {std::move(first), std::move(last)};
}

}  // namespace proxyc::proxies
