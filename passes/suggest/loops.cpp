#include "passes/suggest/loops.h"

#include <algorithm>
#include <map>
#include "core/ir/block_walk.h"

namespace proxyc::suggest {
namespace {

/// The instruction that computes the value, unless that is a phi.
std::optional<Position> maker_of(const Body& body, ValueId value) {
  const Value& made = body.values[body.identity(value)];
  return made.is_phi ? std::nullopt : std::optional<Position>(made.position);
}

bool calls(const Body& body, std::optional<Position> position, std::string_view name) {
  return position && family(body.at(*position).op) == Family::Invoke &&
         !body.operands(*position).empty() && body.member(*position).name == name;
}

std::optional<int> constant_of(const Body& body, ValueId value) {
  const std::optional<Position> made = maker_of(body, value);
  if (!made) return std::nullopt;
  const Instruction& instruction = body.at(*made);
  if (instruction.op == Op::bipush || instruction.op == Op::sipush) return instruction.value;
  if (instruction.op < Op::iconst_m1 || instruction.op > Op::iconst_5) return std::nullopt;
  return static_cast<int>(instruction.op) - static_cast<int>(Op::iconst_0);
}

bool leaves(const Body& body, const Span& span, Position position) {
  bool is_exit = family(body.at(position).op) == Family::Return;
  for_each_successor(body, position, [&](Position next) { is_exit |= !span.contains(next); });
  return is_exit;
}

bool read_iterator(const Body& body, Position test, Loop& loop) {
  const std::optional<Position> asks = maker_of(body, body.operands(test).front());
  if (!calls(body, asks, "hasNext") && !calls(body, asks, "hasMoreElements")) return false;
  const ValueId iterator = body.identity(body.operands(*asks).front());
  if (!body.member(*asks).owner.starts_with("java/util/") || loop.span.defines(body, iterator))
    return false;
  bool removes = false;
  for (Position position = loop.span.first; position <= loop.span.last; ++position) {
    const auto asks_iterator = [&](std::string_view name) {
      return calls(body, position, name) &&
             body.identity(body.operands(position).front()) == iterator;
    };
    removes |= asks_iterator("remove");
    if ((asks_iterator("next") || asks_iterator("nextElement")) && body.result(position))
      loop.elements.push_back(body.result(position));
  }
  const std::optional<Position> source = maker_of(body, iterator);
  loop.is_replayable = !removes && calls(body, source, "iterator") &&
                       !body.member(*source).owner.starts_with("java/util/stream/");
  if (loop.is_replayable) loop.count = size_of(body, body.operands(*source).front());
  return !loop.elements.empty();
}

/// How a variable of a loop changes.
struct Counter {
  std::optional<int> start;
  bool counts_up_by_one = true;
};

std::optional<Counter> as_counter(const Body& body, const Span& span, ValueId phi) {
  if (!body.values[phi].is_phi || !span.defines(body, phi)) return std::nullopt;
  Counter counter;
  for (const PhiInput& input : body.phi_inputs) {
    if (input.phi != phi) continue;
    if (!span.contains(input.from)) {
      counter.start = constant_of(body, input.value);
      continue;
    }
    const std::optional<Position> step = maker_of(body, input.value);
    const Op op = step ? body.at(*step).op : Op::nop;
    if ((op != Op::iinc && op != Op::iadd && op != Op::isub && op != Op::ladd && op != Op::lsub) ||
        body.identity(body.operands(*step).front()) != phi)
      return std::nullopt;
    counter.counts_up_by_one &= op == Op::iinc && body.at(*step).value == 1;
  }
  return counter;
}

bool is_index(const Body& body, const Span& span, ValueId counter) {
  for (Position position = span.first; position <= span.last; ++position) {
    const bool indexes =
        family(body.at(position).op) == Family::ArrayLoad ||
        (calls(body, position, "get") && body.member(position).owner.starts_with("java/util/"));
    if (indexes && !body.operands(position).empty() &&
        body.identity(body.operands(position).back()) == counter)
      return true;
  }
  return false;
}

std::optional<unsigned> count_of(const Body& body, Position test, const Counter& counter) {
  const Op op = body.at(test).op;
  const bool is_inclusive = op == Op::if_icmpgt || op == Op::if_icmple;
  if (!counter.start || !counter.counts_up_by_one ||
      (!is_inclusive && op != Op::if_icmpge && op != Op::if_icmplt))
    return std::nullopt;
  const ValueId bound = body.operands(test).back();
  std::optional<int> end = constant_of(body, bound);
  if (const std::optional<Position> made = maker_of(body, bound);
      made && body.at(*made).op == Op::arraylength)
    end = size_of(body, body.operands(*made).front());
  if (!end) return std::nullopt;
  return static_cast<unsigned>(std::max(0, *end - *counter.start + (is_inclusive ? 1 : 0)));
}

bool read_counter(const Body& body, Position test, Loop& loop) {
  const std::optional<Position> made = maker_of(body, body.operands(test).front());
  const Position comparison = made && body.at(*made).op == Op::lcmp ? *made : test;
  for (const ValueId operand : body.operands(comparison)) {
    const ValueId variable = body.identity(operand);
    const std::optional<Counter> counter = as_counter(body, loop.span, variable);
    if (!counter) continue;
    loop.elements = {variable};
    loop.is_range = !is_index(body, loop.span, variable);
    loop.count = count_of(body, test, *counter);
    return true;
  }
  return false;
}

}  // namespace

std::vector<Span> find_loop_spans(const Body& body) {
  std::map<Position, Position> last_by_head;
  for (const Block& block : body.blocks) {
    if (block.entry == Entry::Unreachable) continue;
    body.code.for_each_target(body.at(block.end - 1), [&](Position head) {
      if (head < block.end) last_by_head[head] = block.end - 1;
    });
  }
  std::vector<Span> spans;
  for (auto each = last_by_head.begin(); each != last_by_head.end(); ++each) {
    // An inner loop that comes last may jump straight to the outer one's head.
    Span span{each->first, each->second};
    for (auto inner = each; inner != last_by_head.end() && span.contains(inner->first); ++inner)
      span.last = std::max(span.last, inner->second);
    spans.push_back(span);
  }
  return spans;
}

const Span* innermost(std::span<const Span> spans, Position position) {
  const Span* found = nullptr;
  for (const Span& span : spans) {
    if (span.contains(position)) found = &span;
  }
  return found;
}

std::optional<Loop> as_traversal(const Body& body, const Span& span, std::span<const Span> all) {
  Loop loop{.body = &body, .span = span};
  for (Position position = span.first; position <= span.last; ++position) {
    if (!leaves(body, span, position)) continue;
    const bool may_be_test = !loop.test && family(body.at(position).op) == Family::Branch &&
                             !body.operands(position).empty() && innermost(all, position) == &span;
    if (may_be_test &&
        (read_iterator(body, position, loop) || read_counter(body, position, loop))) {
      loop.test = position;
    } else {
      loop.leaves_early = true;
    }
  }
  if (!loop.test) return std::nullopt;
  loop.site = {body.method->id, *loop.test};
  return loop;
}

std::optional<unsigned> size_of(const Body& body, ValueId elements) {
  const std::optional<Position> made = maker_of(body, elements);
  if (!made || body.operands(*made).empty()) return std::nullopt;
  const auto operands = body.operands(*made);
  if (family(body.at(*made).op) == Family::NewArray) {
    const std::optional<int> length = constant_of(body, operands.front());
    return length ? std::optional(static_cast<unsigned>(std::max(0, *length))) : std::nullopt;
  }
  if (body.at(*made).op != Op::invokestatic) return std::nullopt;
  const MemberRef factory = body.member(*made);
  if (!factory.owner.starts_with("java/util/") || factory.owner == "java/util/Map" ||
      factory.owner == "java/util/EnumSet" || (factory.name != "of" && factory.name != "asList"))
    return std::nullopt;
  return factory.descriptor.starts_with("([") ? size_of(body, operands.front())
                                              : static_cast<unsigned>(operands.size());
}

}  // namespace proxyc::suggest
