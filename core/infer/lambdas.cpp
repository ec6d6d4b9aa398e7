#include "core/infer/lambdas.h"

namespace proxyc {
namespace {

constexpr std::uint64_t kSerializableFlag = 1;  // LambdaMetafactory.FLAG_SERIALIZABLE

}  // namespace

MemberRef member_of_handle(const ConstantPool& pool, PoolIndex handle) {
  return pool.member(pool.at(handle, Tag::MethodHandle).second);
}

std::optional<Lambda> as_lambda(const ConstantPool& pool, const Bootstrap& bootstrap) {
  const MemberRef factory = member_of_handle(pool, bootstrap.handle);
  const std::vector<PoolIndex>& arguments = bootstrap.arguments;
  if (factory.owner != "java/lang/invoke/LambdaMetafactory" || arguments.size() < 3) return {};
  const Constant& handle = pool.at(arguments[1], Tag::MethodHandle);
  if (pool.tag(handle.second) == Tag::Fieldref) return {};
  return Lambda{.kind = static_cast<HandleKind>(handle.first),
                .handle = handle.second,
                .is_serializable =
                    arguments.size() > 3 && (pool.number(arguments[3]) & kSerializableFlag) != 0};
}

}  // namespace proxyc
