#include "core/solve/lock_claims.h"

#include <algorithm>
#include <optional>

#include "core/solve/lock_needs.h"

namespace proxyc {
namespace {

using Kind = CriticalSection::Kind;
using Sections = boost::unordered_flat_set<const CriticalSection*>;

/// A field or holder that leads to more variables than this is taken to be read under every lock.
constexpr std::size_t kMaxReads = 256;

/// The methods and groups that may be called from within a section.
IdVector<CalleeId, bool> find_locked_callees(const LockFacts& facts) {
  IdVector<CalleeId, bool> is_locked(facts.calls.size());
  std::vector<CalleeId> work;
  const auto reach = [&](CalleeId callee) {
    if (!is_locked[callee]) work.push_back(callee);
    is_locked[callee] = true;
  };
  for (const MethodId method : facts.sections.ids()) {
    for (const CriticalSection& section : facts.sections[method]) {
      for (const CallSite& site : facts.calls.from(CallSites::of(method))) {
        if (section.holds(site)) reach(site.callee);
      }
    }
  }
  while (!work.empty()) {
    const CalleeId next = work.back();
    work.pop_back();
    for (const CallSite& site : facts.calls.from(next)) {
      if (site.is_nested()) reach(site.callee);
    }
  }
  return is_locked;
}

}  // namespace

/// What holds for every solution.
struct LockAnalysis::Knowledge : LockFacts {
  using LockFacts::LockFacts;

  bool may_be_locked(MethodId method, Position position) const {
    return is_locked[CallSites::of(method)] ||
           std::ranges::any_of(sections[method], [&](const CriticalSection& section) {
             return section.holds(position);
           });
  }

  /// The sections from within which a method may be called.
  const Sections& sections_around(MethodId method) {
    const auto [entry, is_new] = around.try_emplace(method);
    if (is_new) entry->second = std::make_unique<Sections>(search_callers(CallSites::of(method)));
    return *entry->second;
  }

  Sections search_callers(CalleeId callee) const {
    Sections found;
    boost::unordered_flat_set<CalleeId> seen{callee};
    for (std::vector<CalleeId> work{callee}; !work.empty();) {
      const CalleeId next = work.back();
      work.pop_back();
      if (!is_locked[next]) continue;
      for (const CallSite* site : calls.to(next)) {
        if (!site->is_nested()) continue;
        if (seen.insert(site->caller).second) work.push_back(site->caller);
        if (!calls.method(site->caller)) continue;
        for (const CriticalSection& section : sections[calls.method(site->caller)]) {
          if (section.holds(*site)) found.insert(&section);
        }
      }
    }
    return found;
  }

  IdVector<CalleeId, bool> is_locked = find_locked_callees(*this);
  boost::unordered_flat_map<MethodId, std::unique_ptr<Sections>> around;
  std::optional<LockWants> wants;
};

namespace {

class ClaimFinder {
 public:
  ClaimFinder(const Analysis& analysis, const Cycles& cycles, LockAnalysis::Knowledge& known,
              std::span<const NodeId> claimed)
      : analysis_(analysis),
        cycles_(cycles),
        known_(known),
        flows_(analysis),
        locked_(claimed.begin(), claimed.end()) {
    for (std::vector<NodeId> work(claimed.begin(), claimed.end()); !work.empty();) {
      const auto before = flows_.predecessors.find(work.back());
      work.pop_back();
      if (before == flows_.predecessors.end()) continue;
      for (const NodeId node : before->second) {
        if (locked_.insert(node).second) work.push_back(node);
      }
    }
  }

  std::vector<std::pair<MethodId, LockClaim>> find() {
    for (const MethodId method : analysis_.constraints.methods.ids()) {
      analysis_.solution.for_each_flow(analysis_.constraints.methods[method],
                                       [&](const Flow& flow) {
                                         if (locked_.contains(flow.to)) visit(method, flow);
                                       });
    }
    // An `iinc` claims its local with no load.
    for (const Label& label : analysis_.solution.labels) {
      const Instruction& instruction = analysis_.bodies[label.method].at(label.coercion->position);
      if (family(instruction.op) == Family::Increment &&
          label.coercion->where == Coercion::Where::Operand)
        enter_spans(label.method, label.coercion->node, label.coercion->position,
                    instruction.index);
    }
    return std::move(claims_);
  }

 private:
  NodeMeaning meaning(NodeId node) const { return analysis_.constraints.meaning(node); }

  /// Of the instruction or block that defines a variable in code.
  std::optional<Position> position_of(const NodeMeaning& node) const {
    if (node.extra != nullptr) return node.extra->position;
    if (!node.value) return std::nullopt;
    return analysis_.bodies[node.method].values[node.value].position;
  }

  LockNeeds& lock_needs() {
    if (!known_.wants) known_.wants.emplace(known_.inputs, known_.names, known_.sections);
    if (!needs_) needs_.emplace(known_, *known_.wants, flows_);
    return *needs_;
  }

  bool needs(NodeId proxy, const LockName& lock) { return lock_needs().needs(proxy, lock); }

  void visit(MethodId method, const Flow& flow) {
    const NodeMeaning from = meaning(flow.from);
    const NodeMeaning to = meaning(flow.to);
    if (from.method != method || !position_of(from)) return;
    if (!to.method) return store(from, flow);
    if (!to.value) return;
    const Body& body = analysis_.bodies[to.method];
    const Value& value = body.values[to.value];
    if (to.value.index() < body.parameters.last) return pass(from, flow.from, to.method);
    if (value.is_phi && value.home == Home::Local) {
      enter_spans(method, flow.from, value.position, value.slot);
    } else if (!value.is_phi && family(body.at(value.position).op) == Family::Load) {
      enter_spans(method, flow.from, value.position, body.at(value.position).index);
    }
  }

  /// A local that is set outside a span, and used at a position within it.
  void enter_spans(MethodId method, NodeId local, Position use, unsigned slot) {
    for (const CriticalSection& section : known_.sections[method]) {
      if (section.kind != Kind::Span || !section.holds(use)) continue;
      const std::optional<Position> set = position_of(meaning(local));
      if (set && !section.holds(*set) && needs(local, section.lock))
        claims_.emplace_back(method, LockClaim{section.entry, true, slot});
    }
  }

  /// The claim of a value on the stack, at the instruction that takes it.
  std::optional<LockClaim> claim_of(const NodeMeaning& operand) const {
    const Body& body = analysis_.bodies[operand.method];
    for (Position position = position_of(operand).value(); position < body.code.size();
         ++position) {
      const std::span<const ValueId> operands = body.operands(position);
      const auto found = std::ranges::find(operands, operand.value);
      if (found != operands.end() && family(body.at(position).op) != Family::Shuffle)
        return LockClaim{position, false, static_cast<unsigned>(found - operands.begin())};
    }
    return std::nullopt;
  }

  /// Whether a section is entered neither by a method nor by what that calls, but only around it.
  bool is_above(const CriticalSection& section, MethodId method) {
    return known_.sections_around(method).contains(&section) &&
           !cycles_.is_recursive(CallSites::of(section.method), CallSites::of(method));
  }

  /// A proxy where it is put into a lambda, field or holder.
  struct Carried {
    MethodId method;
    Position position;
    NodeId proxy;
    /// If what carries it does not outlive a call of this, the sections around that call were
    /// entered before.
    MethodId home = {};
  };

  /// Whether the proxy needs the lock of a section which it may yet enter.
  bool may_enter(const Carried& carried, const CriticalSection& section) {
    const bool is_here = section.method == carried.method && section.holds(carried.position);
    return !is_here && needs(carried.proxy, section.lock) &&
           !(carried.home && is_above(section, carried.home));
  }

  /// The method that makes a holder, if the holder dies with each call of it.
  MethodId home_of(HolderId id) const {
    if (!id) return {};
    const Holder& holder = analysis_.places.holders[id];
    if (holder.is_group() || holder.reach != Holder::Reach::Locals) return {};
    const bool may_be_returned = analysis_.places.methods[holder.method].result_holders.count > 0;
    return may_be_returned ? MethodId() : holder.method;
  }

  void pass(const NodeMeaning& argument, NodeId proxy, MethodId callee) {
    const std::optional<LockClaim> claim = claim_of(argument);
    if (!claim) return;
    const Method& target = *analysis_.bodies[callee].method;
    if (target.is(kSynchronized) && needs(proxy, LockNames::of(target))) {
      claims_.emplace_back(argument.method, *claim);
    } else if (analysis_.bodies[argument.method].at(claim->position).op == Op::invokedynamic) {
      const Carried carried{argument.method, claim->position, proxy};
      const auto enters = [&](const CriticalSection* section) {
        return may_enter(carried, *section);
      };
      if (std::ranges::any_of(known_.sections_around(callee), enters))
        claims_.emplace_back(argument.method, *claim);
    }
  }

  void store(const NodeMeaning& operand, const Flow& flow) {
    if (!lock_needs().needs_any(flow.from)) return;
    const std::optional<LockClaim> claim = claim_of(operand);
    if (!claim) return;
    const Carried carried{operand.method, claim->position, flow.from,
                          home_of(meaning(flow.to).holder)};
    if (is_read_under_lock(flow.to, carried)) claims_.emplace_back(operand.method, *claim);
  }

  /// Whether a field or holder is read, on the way to a claim, under a lock that the proxy needs.
  bool is_read_under_lock(NodeId place, const Carried& carried) {
    NodeSet seen{place};
    for (std::vector<NodeId> work{place}; !work.empty();) {
      const auto reads = flows_.successors.find(work.back());
      work.pop_back();
      if (reads == flows_.successors.end()) continue;
      if (seen.size() + reads->second.size() > kMaxReads) return true;
      for (const NodeId node : reads->second) {
        if (!locked_.contains(node) || !seen.insert(node).second) continue;
        const NodeMeaning read = meaning(node);
        const std::optional<Position> position = position_of(read);
        if (!position) work.push_back(node);
        if (position && is_under_lock(read.method, *position, carried)) return true;
      }
    }
    return false;
  }

  bool is_under_lock(MethodId method, Position position, const Carried& carried) {
    const auto holds = [&](const CriticalSection& section) {
      return section.holds(position) && may_enter(carried, section);
    };
    const auto surrounds = [&](const CriticalSection* section) {
      return section->kind != Kind::Doubtful && may_enter(carried, *section);
    };
    return std::ranges::any_of(known_.sections[method], holds) ||
           std::ranges::any_of(known_.sections_around(method), surrounds);
  }

  const Analysis& analysis_;
  const Cycles& cycles_;
  LockAnalysis::Knowledge& known_;
  ProxyFlows flows_;
  NodeSet locked_;  // They lead to a claim that may be under some lock.
  std::optional<LockNeeds> needs_;
  std::vector<std::pair<MethodId, LockClaim>> claims_;
};

/// A deferred call claims its operands without its caller's locks, and a claim with a time limit
/// must stay where it was written.
bool waits_in_place(const Introductions& introductions, const Label& label) {
  const Coercion& coercion = *label.coercion;
  return !is_by_deferred_call(introductions, label) &&
         (coercion.reason != Reason::Required || coercion.where != Coercion::Where::Elsewhere);
}

bool has_late_proxies(const SolveInputs& inputs) {
  return std::ranges::any_of(inputs.bodies, [&](const Body& body) {
    return std::ranges::any_of(
        inputs.introductions[body.method->id].all,
        [&](const Introduction& each) { return ends_later(inputs, body, each); });
  });
}

}  // namespace

LockAnalysis::LockAnalysis(const SolveInputs& inputs, const CallSites& calls, const Cycles& cycles)
    : cycles_(cycles),
      knowledge_(has_late_proxies(inputs) ? std::make_unique<Knowledge>(inputs, calls) : nullptr) {}

LockAnalysis::~LockAnalysis() = default;

std::unique_ptr<const CriticalSections> LockAnalysis::take_sections() && {
  return knowledge_ ? std::make_unique<CriticalSections>(std::move(knowledge_->sections)) : nullptr;
}

std::vector<std::pair<MethodId, LockClaim>> LockAnalysis::find_claims(const Analysis& analysis) {
  if (!knowledge_) return {};
  std::vector<NodeId> claimed;
  for (const Label& label : analysis.solution.labels) {
    if (waits_in_place(analysis.introductions, label) &&
        knowledge_->may_be_locked(label.method, label.coercion->position))
      claimed.push_back(label.coercion->node);
  }
  if (claimed.empty()) return {};
  return ClaimFinder(analysis, cycles_, *knowledge_, claimed).find();
}

}  // namespace proxyc
