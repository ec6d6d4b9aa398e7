#include "core/calls/lambdas.h"

#include <algorithm>
#include "core/base/error.h"

namespace proxyc {
namespace {

constexpr std::uint64_t kSerializableFlag = 1;  // LambdaMetafactory.FLAG_SERIALIZABLE

std::optional<Lambda> as_lambda(const ConstantPool& pool, std::span<const PoolIndex> arguments) {
  if (arguments.size() < 3) return {};
  const Constant& handle = pool.at(arguments[1], Tag::MethodHandle);
  if (pool.tag(handle.second) == Tag::Fieldref) return {};
  return Lambda{.kind = static_cast<HandleKind>(handle.first),
                .handle = handle.second,
                .is_serializable =
                    arguments.size() > 3 && (pool.number(arguments[3]) & kSerializableFlag) != 0};
}

const Method* maker_of(const Bodies& bodies, const Method& lambda) {
  const Class& owner = *lambda.owner;
  const std::vector<Bootstrap> bootstraps = read_bootstraps(owner.file);
  const auto makes_it = [&](const Instruction& instruction) {
    if (instruction.op != Op::invokedynamic) return false;
    const DynamicSite site = read_dynamic_site(owner.file.pool, bootstraps, instruction.index);
    if (!site.lambda) return false;
    const MemberRef made = owner.file.pool.member(site.lambda->handle);
    return made.owner == owner.name && owner.method(made.name, made.descriptor) == &lambda;
  };
  for (const Method& method : owner.methods) {
    if (method.name != "$deserializeLambda$" &&
        std::ranges::any_of(bodies[method.id].code.instructions, makes_it))
      return &method;
  }
  return nullptr;
}

}  // namespace

MemberRef member_of_handle(const ConstantPool& pool, PoolIndex handle) {
  return pool.member(pool.at(handle, Tag::MethodHandle).second);
}

DynamicSite read_dynamic_site(const ConstantPool& pool, std::span<const Bootstrap> bootstraps,
                              PoolIndex index) {
  const Tag tag = pool.tag(index) == Tag::Dynamic ? Tag::Dynamic : Tag::InvokeDynamic;
  const std::size_t number = pool.at(index, tag).first;
  if (number >= bootstraps.size()) throw InputError("a call site has no bootstrap method");
  DynamicSite site{member_of_handle(pool, bootstraps[number].handle), &bootstraps[number]};
  if (tag == Tag::InvokeDynamic && site.factory.owner == "java/lang/invoke/LambdaMetafactory")
    site.lambda = as_lambda(pool, site.bootstrap->arguments);
  return site;
}

const Method& host_of(const Bodies& bodies, const Method& method) {
  const Method* host = &method;
  // Bounded, since hand-made code can have lambdas that make each other.
  for (std::size_t left = method.owner->methods.size(); left > 0; --left) {
    const Method* maker = host->id && host->is(kSynthetic) ? maker_of(bodies, *host) : nullptr;
    if (maker == nullptr) break;
    host = maker;
  }
  return *host;
}

}  // namespace proxyc
