#include "core/infer/links.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/program/resolution.h"

namespace proxyc {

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
      link.model = policy.models().of_call(program, ref, link.method);
    } else if (tag == Tag::InvokeDynamic) {
      const DynamicSite site = read_dynamic_site(pool, bootstraps, index);
      // A call site is described as a call of its bootstrap method with the site's own operands.
      MemberRef ref = site.factory;
      const Method* factory = resolve_method(program, ref);
      ref.descriptor = pool.member(index).descriptor;
      link.rules = policy.describe(program, ref, factory);
      link.rules.introductions.clear();
      link.model = policy.models().of_call(program, ref, factory);
      link.lambda = site.lambda;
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

bool inspects_callers(const Links& links, const Body& body) {
  const ClassLinks& own = links.of(*body.method->owner);
  return std::ranges::any_of(body.code.instructions, [&](const Instruction& instruction) {
    return family(instruction.op) == Family::Invoke &&
           own[instruction.index].model.inspects_callers;
  });
}

}  // namespace proxyc
