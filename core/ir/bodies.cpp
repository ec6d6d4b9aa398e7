#include "core/ir/bodies.h"

#include <fmt/core.h>

#include "core/base/parallel.h"
#include "core/classfile/text.h"
#include "core/ir/builder.h"

namespace proxyc {

Bodies build_bodies(const Program& program) {
  Bodies bodies(program.methods().size());
  parallel_for(bodies.size(), [&](std::size_t index) {
    const Method& method = *program.methods()[MethodId(index)];
    within_method(program, method, [&] {
      program.types().signature(method.descriptor);
      if (method.code == nullptr && !method.is(kAbstract | kNative))
        throw InputError("it has no code");
      bodies[method.id] = method.code != nullptr ? build_body(program, method) : Body{&method};
    });
  });
  return bodies;
}

void within_method(const Program& program, const Method& method,
                   const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: method {}{}: {}", program.locate(*method.owner),
                                 to_utf8(method.name), to_utf8(method.descriptor), error.what()));
  }
}

}  // namespace proxyc
