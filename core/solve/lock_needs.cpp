#include "core/solve/lock_needs.h"

#include <algorithm>

namespace proxyc {
namespace {

using Use = LockWants::Use;

/// Searches that go further mostly cover the same ground, so they share one that starts at all
/// locks.
constexpr std::size_t kMaxSteps = 20'000;

/// Whether outside code may lock an operand. The JDK locks no argument but one of its own objects.
bool may_be_locked(const Program& program, const Link& callee, Type type, bool is_receiver) {
  if (!type.is(Type::Kind::Reference) || type.is_array()) return false;
  const Class* named = program.find(type);
  if (calls_library(callee)) return true;
  if (type == program.types().object()) return false;
  return is_receiver || named == nullptr || !named->id;
}

void add_outside_call(const SolveInputs& inputs, const LockNames& names, const Body& body,
                      Position position, LockWants& wants) {
  const Link& callee = inputs.links.at(body, position);
  const Use use{body.method->id, position};
  const Op op = body.at(position).op;
  if (callee.model.locking == Locking::Waits) wants.waits.push_back(use);
  const Introduction* introduction = inputs.introductions[use.method].at(position);
  if (introduction != nullptr && introduction->is_bare_marker(position)) return;
  if (callee.model.locking == Locking::Acquires && !body.operands(position).empty()) {
    const LockName lock = names.of(body, body.operands(position).front(), LockName::Kind::Explicit);
    wants.by_lock[lock].push_back(use);
  }
  if (calls_library(callee)) {
    wants.library_calls.push_back(use);
    if (op == Op::invokestatic) wants.by_lock[{LockName::Kind::Class, callee.owner}].push_back(use);
  }
  const std::span<const ValueId> operands = body.operands(position);
  for (OperandIndex i = 0; i < operands.size(); ++i) {
    const bool is_receiver = i == 0 && op != Op::invokestatic && op != Op::invokedynamic;
    if (callee.model.use(i) == proxyc::Use::Ignores ||
        !may_be_locked(inputs.program, callee, body.type(operands[i]), is_receiver))
      continue;
    const LockName lock = names.of(body, operands[i], LockName::Kind::Object);
    wants.by_lock[lock].push_back(use);
    // A value of which nothing is known would stand for every lock.
    const bool is_vague = lock.field == nullptr && lock.type == inputs.program.types().object();
    if (calls_library(callee) && !is_receiver && !is_vague) wants.given_to_libraries.insert(lock);
  }
}

void add_outside_reference(const SolveInputs& inputs, const LockNames& names, const Body& body,
                           Position position, LockWants& wants) {
  const ClassLinks& links = inputs.links.of(*body.method->owner);
  const Link& target = links[inputs.links.at(body, position).lambda.value().handle];
  const ValueId reference = body.result(position);
  const Class* type = reference ? inputs.program.find(body.type(reference)) : nullptr;
  if (!may_call_outside(target) || type == nullptr || body.operands(position).empty()) return;
  const auto kind =
      target.model.locking == Locking::Acquires ? LockName::Kind::Explicit : LockName::Kind::Object;
  wants.by_lock[names.of(body, body.operands(position).front(), kind)].push_back(
      {body.method->id, position, type});
}

/// Searches backwards from a lock through all that may wait for it.
class NeedSearch {
 public:
  NeedSearch(const LockFacts& facts, const LockWants& wants, const ProxyFlows& flows)
      : facts_(facts), inputs_(facts.inputs), wants_(wants), flows_(flows) {}

  /// Nothing if it takes more steps than that.
  std::optional<NodeSet> run(std::span<const LockName> locks, std::size_t steps) {
    uses_ = wants_.waits;
    for (const LockName& lock : locks) add(lock);
    for (; !uses_.empty() || !callees_.empty() || !nodes_.empty(); --steps) {
      if (uses_.size() + callees_.size() + nodes_.size() > steps) return std::nullopt;
      if (!uses_.empty()) {
        visit(take(uses_));
      } else {
        callees_.empty() ? visit(take(nodes_)) : visit(take(callees_));
      }
    }
    return std::move(seen_nodes_);
  }

 private:
  template <typename T>
  static T take(std::vector<T>& work) {
    const T next = work.back();
    work.pop_back();
    return next;
  }

  void add(const LockName& lock) {
    if (!seen_locks_.insert(lock).second) return;
    const auto is_same = [&](const LockName& other) {
      return facts_.names.may_be_same(lock, other);
    };
    for (const auto& [wanted, uses] : wants_.by_lock) {
      if (seen_wants_.contains(wanted) || !is_same(wanted)) continue;
      seen_wants_.insert(wanted);
      uses_.insert(uses_.end(), uses.begin(), uses.end());
    }
    if (std::ranges::any_of(wants_.given_to_libraries, is_same)) add_library_calls();
  }

  void add_library_calls() {
    if (std::exchange(has_library_calls_, true)) return;
    uses_.insert(uses_.end(), wants_.library_calls.begin(), wants_.library_calls.end());
  }

  void add(CalleeId callee) {
    if (seen_callees_.insert(callee).second) callees_.push_back(callee);
  }

  void add(NodeId node) {
    if (seen_nodes_.insert(node).second) nodes_.push_back(node);
  }

  void visit(Use use) {
    if (use.position == LockWants::kOnEntry) return add(CallSites::of(use.method));
    if (use.reference != nullptr) {
      for (const CalleeId group : facts_.calls.groups_of(*use.reference)) add(group);
    }
    const Introduction* introduction = inputs_.introductions[use.method].at(use.position);
    if (introduction != nullptr && ends_later(inputs_, inputs_.bodies[use.method], *introduction)) {
      const auto source = flows_.sources.find(introduction);
      if (source != flows_.sources.end()) add(source->second);
      return;
    }
    add(CallSites::of(use.method));
    for (const CriticalSection& section : facts_.sections[use.method]) {
      if (section.holds(use.position)) add(section.lock);
    }
  }

  void visit(CalleeId callee) {
    for (const CallSite* site : facts_.calls.to(callee)) {
      if (site->kind == CallSite::Kind::Creation) continue;
      const MethodId caller = facts_.calls.method(site->caller);
      if (!caller) {
        add(site->caller);
        continue;
      }
      uses_.push_back({caller, site->position});
      if (site->kind != CallSite::Kind::Callback) continue;
      if (calls_library(inputs_.links.at(inputs_.bodies[caller], site->position)))
        add_library_calls();
      for (const CriticalSection& section : facts_.sections[caller]) {
        if (section.kind == CriticalSection::Kind::Callback && section.holds(*site))
          add(section.lock);
      }
    }
  }

  void visit(NodeId node) {
    if (const auto found = flows_.successors.find(node); found != flows_.successors.end()) {
      for (const NodeId next : found->second) add(next);
    }
    if (const auto found = flows_.labels.find(node); found != flows_.labels.end()) {
      for (const Label& label : found->second) {
        const bool is_in_original = label.coercion->reason == Reason::OutsideCaller;
        uses_.push_back(
            {label.method, is_in_original ? LockWants::kOnEntry : label.coercion->position});
      }
    }
  }

  const LockFacts& facts_;
  const SolveInputs& inputs_;
  const LockWants& wants_;
  const ProxyFlows& flows_;
  std::vector<Use> uses_;
  std::vector<CalleeId> callees_;
  std::vector<NodeId> nodes_;
  boost::unordered_flat_set<LockName> seen_locks_;
  boost::unordered_flat_set<LockName> seen_wants_;
  boost::unordered_flat_set<CalleeId> seen_callees_;
  NodeSet seen_nodes_;
  bool has_library_calls_ = false;
};

}  // namespace

LockWants::LockWants(const SolveInputs& inputs, const LockNames& names,
                     const CriticalSections& sections) {
  for (const Body& body : inputs.bodies) {
    const MethodId method = body.method->id;
    for (const CriticalSection& section : sections[method]) {
      if (section.kind == CriticalSection::Kind::Method)
        by_lock[section.lock].push_back({method, kOnEntry});
      if (section.kind == CriticalSection::Kind::Span)
        by_lock[section.lock].push_back({method, section.entry});
    }
    for (Position position = 0; position < body.code.size(); ++position) {
      if (family(body.at(position).op) != Family::Invoke) continue;
      const Link& link = inputs.links.at(body, position);
      if (may_call_outside(link)) add_outside_call(inputs, names, body, position, *this);
      if (link.lambda) add_outside_reference(inputs, names, body, position, *this);
    }
  }
}

LockFacts::LockFacts(const SolveInputs& inputs, const CallSites& calls)
    : inputs(inputs),
      calls(calls),
      names(inputs),
      sections(find_critical_sections(inputs, calls, names)) {}

ProxyFlows::ProxyFlows(const Analysis& analysis) {
  const auto add = [this](const Flow& flow) {
    successors[flow.from].push_back(flow.to);
    predecessors[flow.to].push_back(flow.from);
  };
  for (const MethodConstraints& method : analysis.constraints.methods) {
    analysis.solution.for_each_flow(method, add);
    for (std::size_t i = 0; i < method.extras.size(); ++i) {
      if (const Introduction* introduction = method.extras[i].introduction)
        sources[introduction] = NodeId(method.first_extra + i);
    }
  }
  for (const Label& label : analysis.solution.labels) {
    labels[label.coercion->node].push_back(label);
    if (label.coercion->reason != Reason::DeferredOperand) continue;
    // To claim the proxy of a deferred call is to claim its operands.
    const auto source =
        sources.find(analysis.introductions[label.method].at(label.coercion->position));
    if (source != sources.end()) predecessors[source->second].push_back(label.coercion->node);
  }
}

bool LockNeeds::needs(NodeId proxy, const LockName& lock) {
  const auto [entry, is_new] = by_lock_.try_emplace(lock);
  if (is_new)
    entry->second = NeedSearch(facts_, wants_, flows_).run(std::span(&lock, 1), kMaxSteps);
  return entry->second ? entry->second->contains(proxy) : needs_any(proxy);
}

bool LockNeeds::needs_any(NodeId proxy) {
  if (!of_any_lock_) {
    std::vector<LockName> all;
    for (const std::vector<CriticalSection>& sections : facts_.sections) {
      for (const CriticalSection& section : sections) all.push_back(section.lock);
    }
    of_any_lock_ = NeedSearch(facts_, wants_, flows_).run(all, SIZE_MAX);
  }
  return of_any_lock_.value().contains(proxy);
}

bool ends_later(const SolveInputs& inputs, const Body& body, const Introduction& introduction) {
  return inputs.capabilities.kinds_that_fail_late.contains(introduction.rule->kind) ||
         (introduction.marker &&
          inputs.links.at(body, *introduction.marker).model.locking == Locking::Waits);
}

}  // namespace proxyc
