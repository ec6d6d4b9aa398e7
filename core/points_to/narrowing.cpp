#include "core/points_to/narrowing.h"

#include <boost/dynamic_bitset.hpp>

#include <algorithm>
#include <set>
#include "core/calls/constant_names.h"

namespace proxyc::points_to {
namespace {

/// Bit 2n says that test n failed, and the next that it passed.
using Known = boost::dynamic_bitset<>;

struct Test {
  ValueId subject;
  Type type;
};

bool moves_only(Op op) {
  return family(op) == Family::Load || family(op) == Family::Store || family(op) == Family::Shuffle;
}

/// A forward analysis of the outcomes that hold on every path.
class Outcomes {
 public:
  Outcomes(const Program& program, const Body& body, const TestOfCall& test_of) : body_(body) {
    for (Position position = 0; position < body.code.size(); ++position) {
      const Op op = body.at(position).op;
      if (op == Op::putfield || op == Op::putstatic) written_.insert(body.at(position).index);
    }
    for (Position position = 0; position < body.code.size(); ++position) {
      if (body.operands(position).empty() || !body.result(position)) continue;
      if (const std::optional<Test> test = test_at(program, position, test_of)) {
        by_result_[body.result(position)] = tests.size();
        tests.push_back(*test);
      }
    }
    if (!tests.empty()) solve();
  }

  const Known& at(Position position) const { return known_[block_index(position)]; }

  /// What holds on every jump or fall into the block at `target` from [first, end).
  Known on_edges(Position target, Position first, Position end) const {
    std::optional<Known> known;
    const auto [begin, stop] = into_.equal_range(block_index(target));
    for (auto edge = begin; edge != stop; ++edge) {
      const Arc& arc = edge->second;
      const Position from = body_.blocks[arc.from].end - 1;
      if (arc.is_exceptional) return Known(2 * tests.size());
      if (from >= first && from < end) known = known ? *known & along(arc) : along(arc);
    }
    return known.value_or(Known(2 * tests.size()));
  }

  std::vector<TypeFact> facts(const Known& known, ValueId value) {
    std::vector<TypeFact> found;
    if (known.none() || !body_.type(value).is(Type::Kind::Reference)) return found;
    const ValueId about = subject(value);
    for (std::size_t bit = known.find_first(); bit != Known::npos; bit = known.find_next(bit)) {
      if (tests[bit / 2].subject == about) found.push_back({tests[bit / 2].type, bit % 2 == 1});
    }
    return found;
  }

  /// What holds if the boolean that an instruction takes is true.
  Known if_true(Position position) const {
    const ValueId flag = body_.origin(body_.operands(position).front());
    if (body_.is_result_of(flag, Op::iconst_0)) return ~Known(2 * tests.size());
    const auto test = by_result_.find(flag);
    return along({block_index(position),
                  test != by_result_.end() ? std::optional(2 * test->second + 1) : std::nullopt,
                  false, constants_of(flag, Op::iconst_1)});
  }

  bool is_test(ValueId value) const { return by_result_.contains(body_.origin(value)); }

  std::vector<Test> tests;

 private:
  struct Arc {
    std::size_t from;
    std::optional<std::size_t> outcome;
    bool is_exceptional = false;
    std::vector<Position> constants;  ///< One of these set the flag that chose this arc.
  };

  std::size_t block_index(Position position) const {
    return static_cast<std::size_t>(&body_.block_at(position) - body_.blocks.data());
  }

  bool is_stable_read(Position position) const {
    const Instruction& instruction = body_.at(position);
    if (instruction.op == Op::getfield || instruction.op == Op::getstatic) {
      return !written_.contains(instruction.index);
    }
    if (instruction.op != Op::invokevirtual && instruction.op != Op::invokeinterface) return false;
    const std::string_view name = body_.member(position).name;
    return body_.operands(position).size() == 1 && name.size() > 3 && name.starts_with("get");
  }

  ValueId subject(ValueId value, int depth = 0) {
    value = body_.identity(value);
    const Position position = body_.values[value].position;
    if (body_.values[value].is_phi || depth == 4 || !is_stable_read(position)) return value;
    const auto operands = body_.operands(position);
    const ValueId owner = operands.empty() ? ValueId() : subject(operands.front(), depth + 1);
    return reads_.try_emplace({body_.at(position).index, owner}, value).first->second;
  }

  std::optional<Test> test_at(const Program& program, Position position,
                              const TestOfCall& test_of) {
    const Instruction& instruction = body_.at(position);
    const auto operands = body_.operands(position);
    if (instruction.op == Op::instanceof) {
      return Test{subject(operands.front()),
                  program.types().reference(body_.pool().class_name(instruction.index))};
    }
    if (family(instruction.op) != Family::Invoke || instruction.op == Op::invokedynamic) return {};
    if (!body_.member(position).descriptor.ends_with(")Z")) return {};
    if (const std::optional<Type> type = instance_test(program, position)) {
      return Test{subject(operands.back()), *type};
    }
    const std::optional<TypeTest> test = test_of(position);
    if (!test) return {};
    const auto index = test->operand.index(instruction.op != Op::invokestatic, operands.size());
    if (!index) return {};
    ValueId value = body_.identity(operands[*index]);
    const Value& defined = body_.values[value];
    if (!defined.is_phi && is_get_class(body_, defined.position)) {
      value = body_.operands(defined.position).front();
    }
    return Test{subject(value), test->type};
  }

  /// The class of `Literal.class.isInstance(x)`.
  std::optional<Type> instance_test(const Program& program, Position position) const {
    const MemberRef callee = body_.member(position);
    if (callee.name != "isInstance" || callee.owner != "java/lang/Class") return {};
    return class_literal(program, body_, body_.operands(position).front());
  }

  /// Where a boolean that merges only constants, as that of `!a && b` does, gets one of them.
  std::vector<Position> constants_of(ValueId flag, Op constant) const {
    std::vector<Position> positions;
    flag = body_.origin(flag);
    if (!body_.values[flag].is_phi) return {};
    for (const PhiInput& input : body_.phi_inputs) {
      if (input.phi != flag) continue;
      const ValueId value = body_.origin(input.value);
      if (!body_.is_result_of(value, Op::iconst_0) && !body_.is_result_of(value, Op::iconst_1))
        return {};
      if (body_.is_result_of(value, constant)) positions.push_back(body_.values[value].position);
    }
    return positions;
  }

  void link(std::size_t from) {
    const Block& block = body_.blocks[from];
    const Instruction& last = body_.at(block.end - 1);
    std::optional<std::size_t> taken;
    if (last.op == Op::ifeq || last.op == Op::ifne) {
      const auto test = by_result_.find(body_.origin(body_.operands(block.end - 1).front()));
      if (test != by_result_.end()) taken = 2 * test->second + (last.op == Op::ifne ? 1 : 0);
    }
    const auto setters = [&](Op jumps_if_set) {
      if (last.op != Op::ifeq && last.op != Op::ifne) return std::vector<Position>();
      return constants_of(body_.operands(block.end - 1).front(),
                          last.op == jumps_if_set ? Op::iconst_1 : Op::iconst_0);
    };
    body_.code.for_each_target(last, [&](Position to) {
      into_.emplace(block_index(to), Arc{from, taken, false, setters(Op::ifne)});
    });
    if ((falls_through(last.op) || last.op == Op::jsr) && block.end < body_.code.size()) {
      into_.emplace(from + 1, Arc{from, taken ? std::optional(*taken ^ 1) : std::nullopt, false,
                                  setters(Op::ifeq)});
    }
    for (const std::uint16_t handler : block.handlers.of(body_.all_handlers)) {
      into_.emplace(block_index(body_.code.handlers[handler].target), Arc{from, {}, true});
    }
  }

  Known along(const Arc& arc) const {
    Known known = known_[arc.from];
    if (arc.outcome) known.set(*arc.outcome);
    if (arc.constants.empty()) return known;
    Known when_set = at(arc.constants.front());
    for (const Position position : arc.constants) when_set &= at(position);
    return known | when_set;
  }

  void solve() {
    known_.assign(body_.blocks.size(), ~Known(2 * tests.size()));
    known_.front().reset();
    for (std::size_t block = 0; block < body_.blocks.size(); ++block) {
      if (body_.blocks[block].entry != Entry::Unreachable) link(block);
    }
    for (bool changed = true; std::exchange(changed, false);) {
      for (const auto& [to, arc] : into_) {
        const Known arriving = along(arc);
        if (known_[to].is_subset_of(arriving)) continue;
        known_[to] &= arriving;
        changed = true;
      }
    }
  }

  const Body& body_;
  std::set<PoolIndex> written_;
  std::map<std::pair<PoolIndex, ValueId>, ValueId> reads_;
  std::map<ValueId, std::size_t> by_result_;
  std::multimap<std::size_t, Arc> into_;
  std::vector<Known> known_;
};

}  // namespace

bool is_get_class(const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (op != Op::invokevirtual && op != Op::invokeinterface) return false;
  const MemberRef callee = body.member(position);
  return callee.name == "getClass" && callee.descriptor == "()Ljava/lang/Class;";
}

Narrowing narrow(const Program& program, const Body& body, const TestOfCall& test_of) {
  Narrowing narrowing;
  Outcomes outcomes(program, body, test_of);
  if (outcomes.tests.empty()) return narrowing;

  for (Position position = 0; position < body.code.size(); ++position) {
    if (moves_only(body.at(position).op)) continue;
    std::uint32_t index = body.steps[position].first_operand;
    for (const ValueId operand : body.operands(position)) {
      std::vector<TypeFact> facts = outcomes.facts(outcomes.at(position), operand);
      if (!facts.empty()) narrowing.operands[index] = std::move(facts);
      ++index;
    }
  }
  // An input stands for every edge up to the next input of the same phi.
  IdVector<ValueId, Position> next(body.values.size(), body.code.size());
  for (auto index = static_cast<std::uint32_t>(body.phi_inputs.size()); index-- > 0;) {
    const PhiInput& input = body.phi_inputs[index];
    const Position end = std::exchange(next[input.phi], input.from);
    if (body.origin(input.phi) != input.phi) continue;
    const Known known = outcomes.on_edges(body.values[input.phi].position, input.from, end);
    std::vector<TypeFact> facts = outcomes.facts(known, input.value);
    if (!facts.empty()) narrowing.phi_inputs[index] = std::move(facts);
  }
  return narrowing;
}

std::vector<TypeFact> facts_if_true(const Program& program, const Body& body,
                                    const TestOfCall& test_of) {
  Outcomes outcomes(program, body, test_of);
  if (outcomes.tests.empty() || body.parameters.empty()) return {};
  std::optional<Known> known;
  for (Position position = 0; position < body.code.size(); ++position) {
    if (body.at(position).op != Op::ireturn || body.operands(position).empty()) continue;
    known = known ? *known & outcomes.if_true(position) : outcomes.if_true(position);
  }
  if (!known) return {};
  return outcomes.facts(*known, body.parameters[body.parameters.size() - 1]);
}

std::optional<TypeTest> as_type_test(const Program& program, const Body& body,
                                     const TestOfCall& test_of) {
  const Outcomes outcomes(program, body, test_of);
  if (outcomes.tests.size() != 1) return {};
  const std::optional<unsigned> parameter = body.parameter_index(outcomes.tests.front().subject);
  if (!parameter) return {};
  for (Position position = 0; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    const auto operands = body.operands(position);
    const bool has_passed = outcomes.at(position).test(1);
    if (op == Op::ifnull || op == Op::ifnonnull) {
      if (body.parameter_index(operands.front()) != parameter) return {};
    } else if (family(op) == Family::Branch || family(op) == Family::Switch) {
      if (operands.empty() || !outcomes.is_test(operands.front())) return {};
    } else if (op == Op::iconst_0 || op == Op::iconst_1) {
      if (has_passed != (op == Op::iconst_1)) return {};
    } else if (const ValueId result = body.result(position); result && !moves_only(op)) {
      if (body.type(result) == kInt && !outcomes.is_test(result)) return {};
    }
  }
  const bool has_receiver = body.method->has_receiver();
  if (has_receiver && *parameter == 0) return {};
  return TypeTest{{*parameter - (has_receiver ? 1 : 0)}, outcomes.tests.front().type};
}

}  // namespace proxyc::points_to
