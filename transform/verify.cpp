#include "transform/verify.h"

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/classfile/text.h"
#include "core/ir/builder.h"
#include "core/ir/checker.h"

namespace proxyc {

std::optional<std::string> verify_edits(const Program& program, const ClassEditor& editor,
                                        const Bytes& bytes) {
  std::string where = "the class";
  try {
    const Class type(bytes, Source::Input, program.types());
    for (const std::size_t index : editor.edited_methods()) {
      const Method& method = type.methods[index];
      where.assign(method.name).append(method.descriptor);
      if (const auto fault = check_types(program, build_body(program, method)))
        throw InputError(*fault);
    }
  } catch (const InputError& error) {
    return fmt::format("{}: {}", to_utf8(where), error.what());
  }
  return std::nullopt;
}

}  // namespace proxyc
