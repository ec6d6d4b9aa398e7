#include "core/infer/inline_functions.h"

#include <algorithm>

#include "core/classfile/attributes.h"
#include "core/classfile/offset_tables.h"
#include "core/program/resolution.h"

namespace proxyc {
namespace {

constexpr int kMaxNesting = 32;

const InliningCompiler* compiler_of(const Models& models, const Class& type) {
  for (const std::string_view name :
       annotations(type.file.pool, type.file.attributes, Retention::Runtime)) {
    for (const InliningCompiler& compiler : models.inlining_compilers()) {
      if (compiler.annotation == name) return &compiler;
    }
  }
  return nullptr;
}

/// A variable with the compiler's prefix spans the code of an inline function. In a caller it spans
/// only the copy, which ends before the caller does.
bool has_own_mark(const InliningCompiler& compiler, const Body& body) {
  const std::string_view prefix = compiler.variable_prefix;
  for (unsigned local = 0; local < body.code.max_locals && !body.blocks.empty(); ++local) {
    const std::string_view name = local_name(body.pool(), body.code, local, body.code.size() - 1);
    if (name.starts_with(prefix) && body.method->name.starts_with(name.substr(prefix.size())))
      return true;
  }
  return false;
}

bool is_inline(const InliningCompiler& compiler, const Bodies& bodies, const Method& method) {
  const std::string_view suffix = compiler.defaults_suffix;
  if (!method.name.ends_with(suffix)) return has_own_mark(compiler, bodies[method.id]);
  const std::string_view name = method.name.substr(0, method.name.size() - suffix.size());
  return std::ranges::any_of(method.owner->methods, [&](const Method& other) {
    return other.name == name && has_own_mark(compiler, bodies[other.id]);
  });
}

bool is_declared_inline(const Program& program, const InliningCompiler& compiler,
                        const Bodies& bodies, const Class& type) {
  const Method* around = enclosing_method(program, type);
  for (int level = 0; around != nullptr && level < kMaxNesting; ++level) {
    if (is_inline(compiler, bodies, *around)) return true;
    around = enclosing_method(program, *around->owner);
  }
  return false;
}

}  // namespace

std::vector<MethodId> find_inline_functions(const Program& program, const Bodies& bodies,
                                            const Models& models) {
  std::vector<MethodId> found;
  for (const Class* type : program.classes()) {
    if (type->methods.empty()) continue;
    within_method(program, type->methods.front(), [&] {
      const InliningCompiler* compiler = compiler_of(models, *type);
      if (compiler == nullptr) return;
      const bool is_copied = is_declared_inline(program, *compiler, bodies, *type);
      for (const Method& method : type->methods) {
        if (is_copied || is_inline(*compiler, bodies, method)) found.push_back(method.id);
      }
    });
  }
  return found;
}

}  // namespace proxyc
