#include "passes/proxies/bridges.h"

namespace proxyc::proxies {

void load_from(Emitter& out, std::span<const Type> locals, unsigned first) {
  for (unsigned slot = first; slot < locals.size(); slot += locals[slot].words())
    out.load(locals[slot], slot);
}

Instruction call_of(Op op, PoolIndex index, std::span<const Type> locals) {
  return {.op = op,
          .index = index,
          .value = op == Op::invokeinterface ? static_cast<std::int32_t>(locals.size()) : 0};
}

/// LambdaMetafactory wants the captured parameters to have exactly the types of the call site.
std::string bridge_descriptor(const MemberRef& site, const Link& link, Op op,
                              std::string_view result) {
  DescriptorParts parts = split_descriptor(link.method->descriptor);
  const std::string receiver = link.owner.descriptor();
  if (link.method->is_constructor()) {
    parts.result = receiver;
  } else if (op != Op::invokestatic) {
    parts.parameters.insert(parts.parameters.begin(), receiver);
  }
  const std::vector<std::string_view> captured = split_descriptor(site.descriptor).parameters;
  std::string descriptor = "(";
  for (std::size_t i = 0; i < parts.parameters.size(); ++i)
    descriptor += i < captured.size() ? captured[i] : parts.parameters[i];
  return descriptor.append(")").append(result.empty() ? parts.result : result);
}

}  // namespace proxyc::proxies
