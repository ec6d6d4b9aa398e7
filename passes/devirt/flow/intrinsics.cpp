#include "passes/devirt/flow/intrinsics.h"

#include "core/calls/constant_names.h"
#include "core/classfile/text.h"
#include "passes/devirt/flow/summarizer.h"

namespace proxyc::devirt {

bool has_intrinsic_result(const Intrinsic& intrinsic) {
  return intrinsic.returns || intrinsic.copies ||
         (intrinsic.reflection >= Reflection::Instantiate &&
          intrinsic.reflection != Reflection::AccessByUpdater);
}

/// Objects of one class share their fields here, so a copy of one is as good as the object itself.
bool Summarizer::visit_copy(Position position, Copy copy) {
  const SummaryNodeId from = operand(position, copy.from);
  if (copy.to != kResultIndex) {
    out_.add({.kind = Kind::StoreElement,
              .node = operand(position, copy.to),
              .from = out_.define(program_.types().object(), {Kind::LoadElement, {}, {}, from})});
    return !result(position);
  }
  // An override of `clone` may return anything, so a virtual call is read as well.
  const Op op = body_.at(position).op;
  const bool may_be_overridden = (op == Op::invokevirtual || op == Op::invokeinterface) &&
                                 !body_.member(position).owner.starts_with('[');
  out_.add({.kind = may_be_overridden ? Kind::Join : Kind::Same,
            .node = result(position),
            .from = from});
  return !may_be_overridden;
}

/// Looks in the caller's class, and in those that the call names.
template <typename M>
std::vector<const M*> Summarizer::find_members(Position position, const Method& callee,
                                               std::vector<M> Class::* members) const {
  const std::optional<std::string_view> wanted = name_among_operands(body_, position);
  if (!wanted) return {};
  std::vector<const M*> found = members_named(program_, owner_, members, *wanted, Lookup::Declared);
  for (const ValueId value : body_.operands(position)) {
    const ValueId origin = body_.identity(value);
    const Class* type = class_constant(origin);
    if (body_.is_result_of(origin, Op::invokestatic)) {
      const auto loaded = name_among_operands(body_, body_.values[origin].position);
      if (loaded) type = find_optional(program_, slashed(*loaded));
    }
    if (type == nullptr) continue;
    std::ranges::copy(members_named(program_, *type, members, *wanted, lookup_of(callee)),
                      std::back_inserter(found));
  }
  return found;
}

bool Summarizer::visit_reflection(Position position, const Method& callee, Reflection part) {
  const SummaryNodeId result = this->result(position);
  switch (part) {
    case Reflection::NewArray:
      out_.add({.kind = Kind::Same,
                .node = result,
                .from = out_.define(program_.types().array_of(program_.types().object()),
                                    {.kind = Kind::Opaque})});
      return true;
    case Reflection::AccessField:
    case Reflection::AccessByHandle:
    case Reflection::AccessMemory: access_raw(position); return true;
    case Reflection::Instantiate:
    case Reflection::Construct:
    case Reflection::Allocate:
      instantiate_by_constant(position);
      out_.add({Kind::Receive, loading_channel(), result});
      return true;
    case Reflection::Invoke:
    case Reflection::InvokeHandle:
      out_.add({Kind::Receive, JvmChannel::Reflected, result});
      return true;
    case Reflection::FindClass:
      if (const auto text = name_among_operands(body_, position))
        name(find_optional(program_, slashed(*text)));
      return false;
    case Reflection::InitializeClass:
      for (const ValueId value : body_.operands(position)) initialize(class_constant(value));
      return false;
    case Reflection::FindConstructor: instantiate_by_constant(position); return false;
    case Reflection::FindField:
    case Reflection::FindFieldHandle:
      for (const Field* field : find_members(position, callee, &Class::fields))
        out_.add({.kind = Kind::ExposeField, .field = field});
      return false;
    case Reflection::FindMethod:
    case Reflection::FindMethodHandle:
      // The JDK looks up many methods of its own to implement handles.
      if (owner_.source == Source::Jdk) return false;
      for (const Method* method : find_members(position, callee, &Class::methods))
        out_.add({.kind = Kind::Expose, .method = method});
      return false;
    case Reflection::FindProviders:
      for (const ValueId value : body_.operands(position)) {
        if (const Class* service = class_constant(value))
          out_.add({.kind = Kind::Serve, .type = service});
      }
      return false;
    default: return false;
  }
}

/// The first argument is the object or the array, except for a handle of a static field.
void Summarizer::access_raw(Position position) {
  const std::vector<SummaryNodeId> all = operands(position);
  const std::size_t first = body_.at(position).op == Op::invokestatic ? 0 : 1;
  const SummaryNodeId holder = first < all.size() ? all[first] : SummaryNodeId();
  const Type type = holder ? out_.summary.nodes[holder].type : kNull;
  const Type object = program_.types().object();
  const bool may_be_array = type.is_array() || type == object;

  if (const SummaryNodeId loaded = result(position)) {
    const auto join = [&](const Statement& source) {
      const SummaryNodeId cast =
          out_.define(out_.summary.nodes[loaded].type,
                      {.kind = Kind::Cast, .from = out_.define(object, source)});
      out_.add({.kind = Kind::Join, .node = loaded, .from = cast});
    };
    if (may_be_array) join({.kind = Kind::LoadElement, .from = holder});
    if (!type.is_array()) join({.kind = Kind::Receive, .channel = JvmChannel::Raw});
  }
  if (all.size() <= first || body_.member(position).name == "get") return;
  if (may_be_array && all.size() > first + 1)
    out_.add({.kind = Kind::StoreElement, .node = holder, .from = all.back()});
  if (!type.is_array())
    out_.add({.kind = Kind::Send, .channel = JvmChannel::Raw, .from = all.back()});
}

void Summarizer::instantiate_by_constant(Position position) {
  for (const ValueId value : body_.operands(position)) name(class_constant(value));
}

JvmChannel Summarizer::loading_channel() const {
  return owner_.source == Source::Jdk ? JvmChannel::Provided : JvmChannel::Loaded;
}

void Summarizer::name(const Class* type) {
  if (type != nullptr) out_.add({.kind = Kind::Name, .channel = loading_channel(), .type = type});
}

const Class* Summarizer::class_constant(ValueId value) const {
  const std::optional<Type> type = class_literal(program_, body_, value);
  return type ? program_.find(*type) : nullptr;
}

}  // namespace proxyc::devirt
