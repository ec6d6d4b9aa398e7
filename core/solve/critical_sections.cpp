#include "core/solve/critical_sections.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/ir/builder.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Kind = CriticalSection::Kind;

/// How many methods may wrap an acquisition, and how often a span counts one lock being taken
/// again.
constexpr int kMaxWrappers = 3;
constexpr std::uint8_t kMaxDepth = 4;

bool names_explicit_lock(const ConstantPool& pool) {
  return std::ranges::any_of(pool.indexes(), [&](PoolIndex index) {
    return pool.tag(index) == Tag::Class &&
           pool.class_name(index).starts_with("java/util/concurrent/locks/");
  });
}

/// Acquires or Releases, if the calls that a method makes do the one and not the other.
Locking one_sided(const Code& code, auto locking_of) {
  bool acquires = false;
  bool releases = false;
  for (const Instruction& instruction : code.instructions) {
    if (family(instruction.op) != Family::Invoke || instruction.op == Op::invokedynamic) continue;
    const Locking locking = locking_of(instruction.index);
    acquires |= locking == Locking::Acquires;
    releases |= locking == Locking::Releases;
  }
  if (acquires == releases) return Locking::None;
  return acquires ? Locking::Acquires : Locking::Releases;
}

Locking one_sided_in_library(const SolveInputs& inputs, const Method& method) {
  const ClassFile& file = method.owner->file;
  if (method.code == nullptr || !names_explicit_lock(file.pool)) return Locking::None;
  const Types& types = inputs.program.types();
  try {
    return one_sided(read_code(file, *method.code, entry_locals(types, method), types),
                     [&](PoolIndex index) {
                       const MemberRef callee = file.pool.member(index);
                       if (!callee.owner.starts_with("java/")) return Locking::None;
                       return inputs.policy.models()
                           .of_call(inputs.program, callee, resolve_method(inputs.program, callee))
                           .locking;
                     });
  } catch (const InputError&) {
    // Such code never runs.
    return Locking::None;
  }
}

/// Whether a library's method, or one beside it that it may call, takes a lock.
bool shows_locks(const Method& method) {
  // A byte that only looks like the instruction costs no more than an early claim.
  const auto locks = [](const Method& each) {
    const auto has = [&](Op op) {
      return std::ranges::count(each.code->contents, static_cast<std::uint8_t>(op)) > 0;
    };
    return each.is(kSynchronized) ||
           (each.code != nullptr && has(Op::monitorenter) && has(Op::monitorexit));
  };
  return std::ranges::any_of(method.owner->methods, locks) ||
         names_explicit_lock(method.owner->file.pool);
}

/// What is known of the whole input before a method's sections are found.
struct Context {
  const SolveInputs& inputs;
  const CallSites& calls;
  const LockNames& names;
  std::vector<Type> locking_types;  ///< Of the objects with locks inside that the input makes.
  std::map<const Method*, LockName> acquirers;  ///< They return with the lock held.
  std::set<const Method*> releasers;
};

class SectionFinder {
 public:
  SectionFinder(const Context& context, const Body& body)
      : context_(context), links_(context.inputs.links), body_(body) {}

  std::vector<CriticalSection> find() const {
    std::vector<CriticalSection> sections;
    if (body_.method->is(kSynchronized))
      sections.push_back({Kind::Method, LockNames::of(*body_.method)});
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      for (Position position = block.first; position < block.end; ++position) {
        if (const std::optional<LockName> lock = acquired_at(position)) {
          sections.push_back({Kind::Span, *lock, position, span_from(position, *lock)});
        } else if (const std::optional<Kind> kind = callback_at(position)) {
          for (const LockName& each : locks_of_callee(position))
            sections.push_back({*kind, each, position});
        }
      }
    }
    for (CriticalSection& section : sections) section.method = body_.method->id;
    return sections;
  }

  /// The lock that the method takes for its caller to release.
  std::optional<LockName> left_held(std::span<const CriticalSection> sections) const {
    for (const CriticalSection& section : sections) {
      if (section.kind != Kind::Span || section.lock.kind != LockName::Kind::Explicit) continue;
      for (Position position = 0; position < body_.code.size(); ++position) {
        if (releases(position, section.entry, section.lock)) return std::nullopt;
      }
      return section.lock;
    }
    return std::nullopt;
  }

 private:
  const Link* call_at(Position position) const {
    const bool is_call = family(body_.at(position).op) == Family::Invoke &&
                         !context_.inputs.introductions[body_.method->id].defers(position);
    return is_call ? &links_.at(body_, position) : nullptr;
  }

  LockName name_operand(Position position, LockName::Kind kind) const {
    if (body_.operands(position).empty()) return {kind, context_.inputs.program.types().object()};
    return context_.names.of(body_, body_.operands(position).front(), kind);
  }

  std::optional<LockName> acquired_at(Position position) const {
    if (body_.at(position).op == Op::monitorenter)
      return name_operand(position, LockName::Kind::Object);
    const Link* call = call_at(position);
    if (call == nullptr) return std::nullopt;
    if (call->model.locking == Locking::Acquires)
      return name_operand(position, LockName::Kind::Explicit);
    const auto acquirer = context_.acquirers.find(call->method);
    return acquirer == context_.acquirers.end() ? std::nullopt : std::optional(acquirer->second);
  }

  bool is_same_monitor(Position left, Position right) const {
    return !body_.operands(left).empty() && body_.identity(body_.operands(left).front()) ==
                                                body_.identity(body_.operands(right).front());
  }

  bool acquires_again(Position position, Position entry, const LockName& lock) const {
    if (lock.kind != LockName::Kind::Explicit)
      return body_.at(position).op == Op::monitorenter && is_same_monitor(position, entry);
    const std::optional<LockName> other = acquired_at(position);
    return other && other->kind == lock.kind && context_.names.may_be_same(*other, lock);
  }

  bool releases(Position position, Position entry, const LockName& lock) const {
    if (lock.kind != LockName::Kind::Explicit)
      return body_.at(position).op == Op::monitorexit && is_same_monitor(position, entry);
    const Link* call = call_at(position);
    if (call == nullptr) return false;
    if (call->model.locking == Locking::Releases)
      return context_.names.may_be_same(name_operand(position, lock.kind), lock);
    // What a method of the input has acquired, another releases, or the resource that it returned.
    if (links_.at(body_, entry).model.locking == Locking::Acquires) return false;
    return body_.member(position).name == "close" || context_.releasers.contains(call->method);
  }

  std::vector<bool> span_from(Position entry, const LockName& lock) const {
    std::vector<std::uint8_t> depths(body_.code.size());
    std::vector<Position> work;
    const auto reach = [&](Position position, std::uint8_t depth) {
      if (position >= depths.size() || depths[position] >= depth) return;
      depths[position] = depth;
      work.push_back(position);
    };
    for (reach(entry + 1, 1); !work.empty();) {
      const Position position = work.back();
      work.pop_back();
      const Instruction& instruction = body_.at(position);
      std::uint8_t depth = depths[position];
      if (releases(position, entry, lock)) {
        --depth;
      } else if (position != entry && acquires_again(position, entry, lock)) {
        depth = std::min<std::uint8_t>(depth + 1, kMaxDepth);
      } else if (family(instruction.op) == Family::Invoke ||
                 family(instruction.op) == Family::Throw) {
        for_each_handler(position, [&](Position target) { reach(target, depth); });
      }
      body_.code.for_each_target(instruction, [&](Position target) { reach(target, depth); });
      if (falls_through(instruction.op)) reach(position + 1, depth);
    }
    return {depths.begin(), depths.end()};
  }

  void for_each_handler(Position position, auto visit) const {
    for (const std::uint16_t index : body_.block_at(position).handlers.of(body_.all_handlers)) {
      visit(body_.code.handlers[index].target);
      if (body_.code.handlers[index].catch_type == 0) return;
    }
  }

  LockName lock_of_callee(Position position) const {
    const Link& callee = links_.at(body_, position);
    if (body_.at(position).op == Op::invokestatic && callee.model.locking != Locking::PerhapsInside)
      return {LockName::Kind::Class, callee.owner};
    return name_operand(position, LockName::Kind::Object);
  }

  /// A library may also lock what it is given.
  std::vector<LockName> locks_of_callee(Position position) const {
    std::vector<LockName> locks{lock_of_callee(position)};
    if (!calls_library(links_.at(body_, position))) return locks;
    for (const ValueId operand : body_.operands(position)) {
      const Type type = body_.type(operand);
      if (!type.is(Type::Kind::Reference) || type.is_array() ||
          body_.is_result_of(body_.identity(operand), Op::invokedynamic))
        continue;
      const LockName lock = context_.names.of(body_, operand, LockName::Kind::Object);
      if (std::ranges::count(locks, lock) == 0) locks.push_back(lock);
    }
    return locks;
  }

  std::optional<Kind> callback_at(Position position) const {
    const Link* call = call_at(position);
    if (call == nullptr || !may_call_outside(*call)) return std::nullopt;
    const auto sites = context_.calls.at(body_.method->id, position);
    if (std::ranges::count(sites, CallSite::Kind::Callback, &CallSite::kind) == 0)
      return std::nullopt;
    if (call->model.locking == Locking::Inside) return Kind::Callback;
    if (call->model.locking == Locking::PerhapsInside)
      return judge_receiver(lock_of_callee(position));
    if (!calls_library(*call)) return std::nullopt;
    if (call->method != nullptr && shows_locks(*call->method)) return Kind::Callback;
    return body_.at(position).op == Op::invokestatic ? std::nullopt : std::optional(Kind::Doubtful);
  }

  std::optional<Kind> judge_receiver(const LockName& receiver) const {
    const auto may_be = [&](Type type) {
      return is_subtype(context_.inputs.program, type, receiver.type) != Answer::No;
    };
    if (receiver.field == nullptr)
      return std::ranges::any_of(context_.locking_types, may_be) ? Kind::Callback : Kind::Doubtful;
    if (std::ranges::count(context_.locking_types, receiver.type) > 0) return Kind::Callback;
    const Class* exact = context_.inputs.program.find(receiver.type);
    return exact != nullptr && exact->source == Source::Jdk ? std::nullopt
                                                            : std::optional(Kind::Doubtful);
  }

  const Context& context_;
  const Links& links_;
  const Body& body_;
};

std::vector<Type> find_locking_types(const SolveInputs& inputs) {
  std::vector<Type> found;
  for (const Class* type : inputs.program.classes()) {
    for (const Link& link : inputs.links.of(*type).all()) {
      if (link.model.locking != Locking::Inside || link.method == nullptr) continue;
      if (link.method->has_receiver() && !link.method->is_constructor()) continue;
      const Type made = link.method->is_constructor()
                            ? link.owner
                            : inputs.program.types().signature(link.method->descriptor).result;
      if (made.is(Type::Kind::Reference) && std::ranges::count(found, made) == 0)
        found.push_back(made);
    }
  }
  return found;
}

/// A call may name the method through any of its supertypes.
std::vector<const Method*> with_overridden(const Program& program, const Method& method) {
  std::vector<const Method*> all = overridden_methods(program, method);
  std::erase_if(all, [](const Method* each) { return each->owner->source == Source::Jdk; });
  all.push_back(&method);
  return all;
}

/// Finds the releasers, and the acquirers in libraries.
void find_wrappers(Context& context) {
  const SolveInputs& inputs = context.inputs;
  std::set<const Method*> in_libraries;
  for (const Class* type : inputs.program.classes()) {
    const ClassLinks& links = inputs.links.of(*type);
    bool releases = false;
    for (const Link& link : links.all()) {
      releases |= link.model.locking == Locking::Releases;
      if (link.method != nullptr && calls_library(link)) in_libraries.insert(link.method);
    }
    if (!releases) continue;
    for (const Method& method : type->methods) {
      const auto locking_of = [&](PoolIndex index) { return links[index].model.locking; };
      if (one_sided(inputs.bodies[method.id].code, locking_of) != Locking::Releases) continue;
      for (const Method* each : with_overridden(inputs.program, method))
        context.releasers.insert(each);
    }
  }
  for (const Method* method : in_libraries) {
    const Locking locking = one_sided_in_library(inputs, *method);
    if (locking == Locking::Releases) context.releasers.insert(method);
    if (locking == Locking::Acquires)
      context.acquirers.emplace(method, LockName{LockName::Kind::Explicit, method->owner->type});
  }
}

}  // namespace

bool calls_library(const Link& link) {
  return may_call_outside(link) && link.owner != kTop && !link.owner.is_array() &&
         (link.method == nullptr || link.method->owner->source != Source::Jdk);
}

CriticalSections find_critical_sections(const SolveInputs& inputs, const CallSites& calls,
                                        const LockNames& names) {
  Context context{inputs, calls, names, find_locking_types(inputs)};
  find_wrappers(context);
  CriticalSections sections(inputs.bodies.size());
  for (int round = 0;; ++round) {
    parallel_for(sections.size(), [&](std::size_t index) {
      sections[MethodId(index)] = SectionFinder(context, inputs.bodies[MethodId(index)]).find();
    });
    const std::size_t before = context.acquirers.size();
    for (const Body& body : inputs.bodies) {
      const auto lock = SectionFinder(context, body).left_held(sections[body.method->id]);
      if (!lock) continue;
      for (const Method* each : with_overridden(inputs.program, *body.method))
        context.acquirers.emplace(each, *lock);
    }
    if (context.acquirers.size() == before || round == kMaxWrappers) return sections;
  }
}

}  // namespace proxyc
