// The constraints of a method's summary, at each precision.

#include "passes/devirt/flow/analysis.h"

namespace proxyc::devirt {

class FlowAnalysis::Reader {
 public:
  Reader(FlowAnalysis& analysis, const Live& live)
      : analysis_(analysis),
        world_(analysis.world_),
        sets_(analysis.sets_),
        summary_(world_.routines.summary(live.routine)),
        live_(live),
        signature_(analysis.signature(live.routine)),
        is_local_(analysis.precision_ == Precision::Local),
        is_owned_(summary_.nodes.size()) {}

  void read() {
    analysis_.calls_.resize(live_.first_call + summary_.calls.size());
    if (is_local_ || analysis_.follows_flows()) prepare_nodes();
    for (const Statement& statement : summary_.statements) {
      if (statement.kind == Kind::Call) {
        call(statement.index);
      } else if (is_local_) {
        read_locally(statement);
      } else if (!read_effect(statement) && analysis_.follows_flows()) {
        read_flow(statement);
      }
    }
    if (is_local_) analysis_.nodes_.resize(live_.first_node);
  }

 private:
  using Kind = Statement::Kind;

  SetId& slot(SummaryNodeId node) { return analysis_.nodes_[live_.first_node + node.index()]; }
  Type type(SummaryNodeId node) const { return summary_.nodes[node].type; }
  SetId unknown() { return sets_.only(Universe::kUnknown); }

  /// A node shares the variable that defines it, as in (24) and (26), unless more may flow in.
  void prepare_nodes() {
    analysis_.nodes_.resize(live_.first_node + summary_.nodes.size());
    for (const SummaryNodeId node : summary_.nodes.ids()) {
      if (!summary_.nodes[node].is_exact) continue;
      slot(node) =
          is_local_ ? sets_.only(world_.universe.object(type(node))) : sets_.instances(type(node));
    }
    for (const Statement& statement : summary_.statements) {
      if (statement.kind == Kind::Join) use(statement.node);
    }
  }

  /// In a loop, a use may come before the definition.
  SetId use(SummaryNodeId node) {
    if (!node) return {};
    if (!slot(node)) {
      slot(node) = sets_.fresh();
      is_owned_[node.index()] = true;
    }
    return slot(node);
  }

  void define(SummaryNodeId node, SetId variable) {
    if (!node) return;
    if (!slot(node)) {
      slot(node) = variable;
    } else if (is_owned_[node.index()]) {
      sets_.include(variable, slot(node));
    }
  }

  ObjectId object(const Statement& allocation) {
    return allocation.type != nullptr ? world_.universe.object(*allocation.type)
                                      : world_.universe.object(type(allocation.node));
  }

  void read_locally(const Statement& statement) {
    const SummaryNodeId node = statement.node;
    switch (statement.kind) {
      case Kind::New: return define(node, sets_.only(object(statement)));
      case Kind::Join: return sets_.include(use(statement.from), use(node));
      case Kind::Cast: return define(node, sets_.filtered(use(statement.from), type(node)));
      default:
        if (statement.kind < Kind::Join) define(node, unknown());
    }
  }

  /// The statements that matter even where flows do not. Returns whether it is one of them.
  bool read_effect(const Statement& statement) {
    const auto produce = [&](SetId variable) {
      if (analysis_.follows_flows()) define(statement.node, variable);
    };
    switch (statement.kind) {
      case Kind::New: produce(analysis_.instantiate(object(statement))); break;
      case Kind::Opaque: produce(analysis_.opaque(type(statement.node))); break;
      case Kind::Initialize: analysis_.initialize(*statement.type); break;
      case Kind::Name: construct(*statement.type, statement.channel); break;
      case Kind::Serve:
        if (!analysis_.served_.insert(statement.type).second) break;
        for (const Class* provider : world_.services.providers(*statement.type))
          construct(*provider, JvmChannel::Provided);
        break;
      case Kind::Expose: analysis_.expose(*statement.method); break;
      case Kind::ExposeField: analysis_.expose_field(*statement.field); break;
      case Kind::Cast: instantiate_with_rows(type(statement.node)); return false;
      default: return false;
    }
    return true;
  }

  /// Reflection may have made an array of a type that no code allocates.
  void instantiate_with_rows(Type made) {
    for (SetId outer; made.is_array(); made = analysis_.program_.types().element_of(made)) {
      const SetId array = analysis_.instantiate(world_.universe.object(made));
      if (outer && analysis_.follows_flows()) sets_.store_element(outer, array);
      outer = array;
    }
  }

  void construct(const Class& type, JvmChannel channel) {
    if (!world_.plugin_classes.contains(&type)) analysis_.construct_reflectively(type, channel);
  }

  void read_flow(const Statement& statement) {
    const SummaryNodeId node = statement.node;
    const SetId from = use(statement.from);
    const SetId channel = analysis_.channel(statement.channel);
    switch (statement.kind) {
      case Kind::Parameter:
        return define(node, analysis_.signatures_[signature_ + 1 + statement.index]);
      case Kind::Same: return define(node, from);
      case Kind::Cast: return define(node, sets_.filtered(from, type(node)));  // (28)
      case Kind::Load: return define(node, analysis_.field_variable(*statement.field));
      case Kind::LoadElement: return define(node, sets_.elements_of(from));
      case Kind::Receive: return define(node, sets_.filtered(channel, type(node)));  // (29)
      case Kind::Join: return sets_.include(from, use(node));
      case Kind::Store: return sets_.include(from, analysis_.field_variable(*statement.field));
      case Kind::StoreElement: return sets_.store_element(use(node), from);
      case Kind::Send: return sets_.include(from, channel);
      case Kind::Return: return sets_.include(from, analysis_.signatures_[signature_]);  // (35)
      default: return;
    }
  }

  void call(std::uint32_t index) {
    const CallSummary& call = summary_.calls[index];
    if (is_local_) define(call.result, unknown());
    if (call.method == nullptr) return;
    const RoutineId callee = world_.routines.id(*call.method);
    const std::span<const SummaryNodeId> operands = call.operands.of(summary_.operands);
    std::uint32_t variables = 0;
    if (call.is_dispatched) {
      const SetId receivers = is_local_ || analysis_.follows_flows()
                                  ? use(operands.front())
                                  : sets_.instances(call.declared);
      const VirtualCallsId dispatch = analysis_.dispatch_on(receivers, callee);
      analysis_.calls_[live_.first_call + index] = dispatch;
      variables = analysis_.dispatches_[dispatch].signature;
    } else {
      analysis_.reach(callee);
      variables = analysis_.signature(callee);
    }
    if (!analysis_.follows_flows()) return;

    for (std::size_t i = call.is_dispatched ? 1 : 0; i < operands.size(); ++i) {
      if (const SetId parameter = analysis_.signatures_[variables + 1 + i])
        sets_.include(use(operands[i]), parameter);
    }
    define(call.result, analysis_.signatures_[variables]);
  }

  FlowAnalysis& analysis_;
  World& world_;
  FlowSets& sets_;
  const MethodSummary& summary_;
  const Live live_;
  const std::uint32_t signature_;
  const bool is_local_;
  std::vector<bool> is_owned_;  // By node: whether its variable is its alone.
};

void FlowAnalysis::read(RoutineId routine) {
  const Class& owner = *world_.routines.method(routine).owner;
  if (precision_ != Precision::Local) initialize(owner);
  state(routine).live = static_cast<std::uint32_t>(live_.size());
  live_.push_back({routine, stage_, static_cast<std::uint32_t>(nodes_.size()),
                   static_cast<std::uint32_t>(calls_.size())});
  Reader(*this, live_.back()).read();
}

}  // namespace proxyc::devirt
