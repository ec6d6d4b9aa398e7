#include "transform/far_branches.h"

#include <algorithm>
#include <map>

namespace proxyc {
namespace {

constexpr int kMaxRounds = 16;

Instruction jump_to(Position target) {
  return {.op = Op::goto_, .value = static_cast<std::int32_t>(target)};
}

void put_trampoline(Code& code, Position at, const std::vector<Position>& branches) {
  const Position target = code.instructions[branches.front()].target();
  code.instructions[at] = jump_to(target);
  for (const Position branch : branches)
    code.instructions[branch].value = static_cast<std::int32_t>(at);

  const auto found = std::ranges::find(code.frames, target, &Frame::position);
  if (found == code.frames.end()) return;
  Frame frame = *found;
  // The detour has a backward jump, which JVMs refuse while an object is uninitialized.
  if (std::ranges::any_of(frame.locals, &Type::is_uninitialized) ||
      std::ranges::any_of(frame.stack, &Type::is_uninitialized)) {
    throw MethodTooLarge("a branch among a constructor's arguments is longer than 32 KB");
  }
  frame.position = at;
  code.frames.push_back(std::move(frame));
}

/// Returns how many instructions it put in front.
Position add_trampolines(Code& code, const Layout& layout, std::span<const Type> entry) {
  using BranchesByTarget = std::map<Position, std::vector<Position>>;
  BranchesByTarget in_front;
  BranchesByTarget behind;
  for (const Position branch : layout.out_of_reach) {
    const bool is_early = layout.offsets[branch] < layout.offsets.back() / 2;
    (is_early ? in_front : behind)[code.instructions[branch].target()].push_back(branch);
  }
  for (const auto& [target, branches] : behind) {
    code.instructions.emplace_back();
    put_trampoline(code, code.size() - 1, branches);
  }

  const Position shift = in_front.empty() ? 0 : static_cast<Position>(in_front.size()) + 1;
  if (shift > 0) {
    if (!code.frames.empty() && code.frames.front().position != 0) {
      code.frames.push_back({0, {entry.begin(), entry.end()}});
    }
    renumber_positions(code, [shift](Position old) { return old + shift; });
    code.instructions.insert(code.instructions.begin(), shift, Instruction{});
    code.instructions.front() = jump_to(shift);
    Position next = 1;
    for (auto& [target, branches] : in_front) {
      for (Position& branch : branches) branch += shift;
      put_trampoline(code, next++, branches);
    }
  }
  std::ranges::sort(code.frames, {}, &Frame::position);
  return shift;
}

}  // namespace

FinalLayout lay_out_with_far_branches(Code& code, std::span<const Type> entry) {
  FinalLayout result{lay_out(code)};
  for (int round = 0; !result.layout.out_of_reach.empty(); ++round) {
    if (round == kMaxRounds) throw MethodTooLarge("a branch cannot reach its target");
    result.shift += add_trampolines(code, result.layout, entry);
    result.layout = lay_out(code);
  }
  return result;
}

}  // namespace proxyc
