#include "core/infer/links.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/program/resolution.h"

namespace proxyc {
namespace {

constexpr std::uint64_t kSerializableFlag = 1;  // LambdaMetafactory.FLAG_SERIALIZABLE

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

}  // namespace

ClassLinks::ClassLinks(const Program& program, const Class& type, const Policy& policy)
    : bootstraps(read_bootstraps(type.file)), by_constant_(type.file.pool.size()), links_(1) {
  const ConstantPool& pool = type.file.pool;
  for (const PoolIndex index : pool.indexes()) {
    const Tag tag = pool.tag(index);
    Link link;
    if (tag == Tag::Fieldref) {
      link.field = resolve_field(program, pool.member(index));
    } else if (tag == Tag::Methodref || tag == Tag::InterfaceMethodref) {
      const MemberRef ref = pool.member(index);
      link.owner = program.types().reference(ref.owner);
      link.method = resolve_method(program, ref);
      link.rules = policy.describe(program, ref, link.method);
    } else if (tag == Tag::InvokeDynamic) {
      const std::size_t bootstrap = pool.at(index, tag).first;
      if (bootstrap >= bootstraps.size()) throw InputError("a call site has no bootstrap method");
      // A call site is described as a call of its bootstrap method with the site's own operands.
      MemberRef ref = member_of_handle(pool, bootstraps[bootstrap].handle);
      const Method* factory = resolve_method(program, ref);
      ref.descriptor = pool.member(index).descriptor;
      link.rules = policy.describe(program, ref, factory);
      link.rules.introductions.clear();
      link.lambda = as_lambda(pool, bootstraps[bootstrap]);
    } else {
      continue;
    }
    by_constant_[index] = static_cast<std::uint16_t>(links_.size());
    links_.push_back(std::move(link));
  }
}

Links::Links(const Program& program, const Policy& policy) : by_class_(program.classes().size()) {
  parallel_for(by_class_.size(), [&](std::size_t index) {
    const Class& type = *program.classes()[ClassId(index)];
    try {
      by_class_[type.id] = ClassLinks(program, type, policy);
    } catch (const InputError& error) {
      throw InputError(program.locate(type) + ": " + error.what());
    }
  });
}

}  // namespace proxyc
