#include "passes/proxies/ahead/script.h"

#include <fmt/format.h>
#include "core/ir/block_walk.h"
#include "core/program/subtyping.h"
#include "passes/proxies/ahead/repeatable.h"

namespace proxyc::proxies {
namespace {

using Numbers = std::vector<int>;

class ScriptWriter {
 public:
  ScriptWriter(const AheadContext& context, const ScoutRoute& route, OperationTable& operations,
               int call)
      : context_(context), route_(route), operations_(operations), call_(call) {
    for (const auto& [value, local] : route.front().slice.inputs) slot(0, value);
  }

  std::string write(std::string_view bulk) && {
    const int end = new_label();
    add_leg(0, end);
    place(end);
    std::vector<std::string> words;
    for (Node& node : nodes_) {
      for (std::size_t i = 0; i < node.jumps; ++i) node.outputs[i] = labels_[node.outputs[i]];
      words.push_back(fmt::format("{}{}:{}:{}", node.kind, node.operation,
                                  fmt::join(node.outputs, ","), fmt::join(node.inputs, ",")));
    }
    return fmt::format("{}|{}|{}", slots_.size(), fmt::join(words, " "), bulk);
  }

 private:
  struct Node {
    char kind;
    int operation = 0;
    Numbers outputs;
    Numbers inputs;
    std::size_t jumps = 0;  ///< So many of the outputs are labels.
  };

  int new_label() {
    labels_.push_back(0);
    return static_cast<int>(labels_.size()) - 1;
  }

  void place(int label) { labels_[label] = static_cast<int>(nodes_.size()); }
  void jump(int label) { nodes_.push_back({'j', 0, {label}, {}, 1}); }

  /// No value stands for a slot that stays null.
  int slot(std::size_t leg, ValueId value) {
    const ValueId identity = value ? route_[leg].goal.body->identity(value) : value;
    return slots_.try_emplace({leg, identity}, static_cast<int>(slots_.size())).first->second;
  }

  Numbers slots(std::size_t leg, std::span<const ValueId> values) {
    Numbers numbers;
    for (const ValueId value : values) numbers.push_back(slot(leg, value));
    return numbers;
  }

  void add_copies(std::size_t leg, Position from, Position to) {
    Node node{'c'};
    for (const PhiInput& copy :
         copies_on_edge(*route_[leg].goal.body, route_[leg].slice, from, to)) {
      node.outputs.push_back(slot(leg, copy.phi));
      node.inputs.push_back(slot(leg, copy.value));
    }
    if (!node.inputs.empty()) nodes_.push_back(std::move(node));
  }

  void add_leg(std::size_t index, int end) {
    const Leg& leg = route_[index];
    const Body& body = *leg.goal.body;
    std::map<Position, int> labels;
    for (Position position = 0; position < body.code.size(); ++position) {
      if (leg.to_call.has_normally(position)) labels[position] = new_label();
    }
    const auto go = [&](Position from, Position to) {
      if (!labels.contains(to)) return jump(end);
      add_copies(index, from, to);
      if (from + 1 != to || ends_block(body.at(from).op)) jump(labels[to]);
    };
    add_copies(index, kFromAnchor, leg.to_call.anchor());
    jump(labels[leg.to_call.anchor()]);
    for (const auto& [position, label] : labels) {
      place(label);
      const bool runs = leg.slice.runs.contains(position);
      if (runs && ends_block(body.at(position).op)) {
        add_branch(index, position, go);
        continue;
      }
      if (runs) add_instruction(index, position);
      if (position == leg.goal.at) add_goal(index);
      go(position, leg.to_call.way_on(position));
    }
  }

  void add_branch(std::size_t index, Position position, const auto& go) {
    const Body& body = *route_[index].goal.body;
    Node node{'b',
              operations_.add_instruction(body, position),
              {0},
              slots(index, body.operands(position))};
    std::vector<Position> successors;
    for_each_successor(body, position, [&](Position next) {
      successors.push_back(next);
      node.outputs.push_back(new_label());
      if (next == route_[index].to_call.way_on(position))
        node.outputs.front() = node.outputs.back();
    });
    node.jumps = node.outputs.size();
    nodes_.push_back(node);
    for (std::size_t i = 0; i < successors.size(); ++i) {
      place(node.outputs[i + 1]);
      go(position, successors[i]);
    }
  }

  bool looks_up_in_map(const Body& body, Position position) const {
    const Op op = body.at(position).op;
    return (op == Op::invokeinterface || op == Op::invokevirtual) &&
           (body.member(position).name == "get" || body.member(position).name == "getOrDefault") &&
           is_subtype(context_.program, body.type(body.operands(position).front()),
                      "java/util/Map") == Answer::Yes;
  }

  void add_instruction(std::size_t index, Position position) {
    const Body& body = *route_[index].goal.body;
    std::span<const ValueId> operands = body.operands(position);
    ValueId result = body.result(position);
    if (!operands.empty() && body.type(operands.front()).is_uninitialized()) {
      result = operands.front();
      operands = operands.subspan(1);
    }
    Node node{.inputs = slots(index, operands)};
    if (result) node.outputs = {slot(index, result)};
    if (makes_iterator(context_.program, body, position)) {
      node.kind = 'i';
    } else {
      node.kind = looks_up_in_map(body, position) ? 'g' : 'e';
      node.operation = operations_.add_instruction(body, position);
    }
    nodes_.push_back(std::move(node));
  }

  void add_call(std::size_t index) {
    const Leg& leg = route_[index];
    const Body& body = *leg.goal.body;
    Node node{'m', call_, {}, {slot(index, leg.goal.extra)}};
    for (const ValueId operand : leg.goal.operands) {
      node.inputs.push_back(slot(index, operand));
      node.outputs.push_back(static_cast<int>(leg.changed_later.contains(body.identity(operand))
                                                  ? Comparison::OfRound
                                                  : comparison_of(context_, body, operand)));
    }
    nodes_.push_back(std::move(node));
  }

  void add_goal(std::size_t index) {
    const Goal& goal = route_[index].goal;
    if (goal.kind == Goal::Kind::Call) return add_call(index);
    const IdRange<ValueId> parameters = route_[index + 1].goal.body->parameters;
    Node arguments{'c', 0, {}, slots(index, goal.operands)};
    for (std::size_t i = 0; i < goal.operands.size(); ++i)
      arguments.outputs.push_back(slot(index + 1, parameters[i]));
    nodes_.push_back(std::move(arguments));
    const int done = new_label();
    if (goal.kind == Goal::Kind::Helper) {
      add_leg(index + 1, done);
    } else {
      const int elements = slot(route_.size() + index, ValueId());
      nodes_.push_back({'s', 0, {elements}, {slot(index, goal.extra)}});
      const int round = new_label();
      place(round);
      Node next{'n', 0, {done}, {elements}, 1};
      for (std::size_t i = goal.operands.size(); i < parameters.size(); ++i)
        next.outputs.push_back(slot(index + 1, parameters[i]));
      nodes_.push_back(std::move(next));
      add_leg(index + 1, round);
    }
    place(done);
  }

  const AheadContext& context_;
  const ScoutRoute& route_;
  OperationTable& operations_;
  const int call_;
  std::vector<Node> nodes_;
  Numbers labels_;  // The node that each one is at.
  std::map<std::pair<std::size_t, ValueId>, int> slots_;
};

}  // namespace

std::string write_script(const AheadContext& context, const ScoutRoute& route,
                         OperationTable& operations, int call, std::string_view bulk) {
  return ScriptWriter(context, route, operations, call).write(bulk);
}

}  // namespace proxyc::proxies
