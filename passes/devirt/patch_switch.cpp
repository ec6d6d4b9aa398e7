#include "passes/devirt/patch_switch.h"

#include <algorithm>

#include "transform/emitter.h"

namespace proxyc::devirt {
namespace {

/// It ends as a companion's name does, so that the checksum of the input leaves it out.
constexpr std::string_view kSimpleName = "Bound$devirt$proxyc";

}  // namespace

bool is_patch_switch(const Class& type) {
  return type.name.substr(type.name.rfind('/') + 1) == kSimpleName;
}

std::string patch_switch_name(const Class& neighbour) {
  return std::string(neighbour.name.substr(0, neighbour.name.rfind('/') + 1)).append(kSimpleName);
}

MemberRef patch_switch_field(std::string_view name) {
  return {name, "ON", "Z"};
}

void define_patch_switch(ClassEditor& editor, const Types& types,
                         const std::set<std::string_view>& needs) {
  const MemberRef field = patch_switch_field(editor.name());
  editor.info().major_version = kJava5;
  editor.add_field(kPublic | kStatic | kFinal | kSynthetic, field.name, field.descriptor);

  Emitter out(editor, types);
  const Type loader = types.reference("java/lang/ClassLoader");
  out.with_class(Op::ldc, editor.name());
  out.invoke(Op::invokevirtual, {"java/lang/Class", "getClassLoader", "()Ljava/lang/ClassLoader;"});
  out.store(loader, 0);
  for (const std::string_view needed : needs) {
    std::string name(needed);
    std::ranges::replace(name, '/', '.');
    out.load(loader, 0);
    out.string(name);
    out.invoke(Op::invokevirtual,
               {loader.name(), "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;"});
    out.op(Op::pop);
  }

  out.string("dev.proxyc.bound");
  out.load(loader, 0);
  out.string("org/mockito/Mockito.class");
  out.invoke(Op::invokevirtual,
             {loader.name(), "getResource", "(Ljava/lang/String;)Ljava/net/URL;"});
  const Position has_mocks = out.jump(Op::ifnonnull);
  out.string("true");
  const Position chosen = out.jump(Op::goto_);
  out.land({&has_mocks, 1}, {});
  out.string("false");
  out.land({&chosen, 1}, {});
  out.invoke(Op::invokestatic, {"java/lang/System", "getProperty",
                                "(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;"});
  out.invoke(Op::invokestatic, {"java/lang/Boolean", "parseBoolean", "(Ljava/lang/String;)Z"});
  out.add({.op = Op::putstatic, .index = editor.pool().member(Tag::Fieldref, field)});
  out.op(Op::return_);

  // Whatever goes wrong, as under a security manager, the virtual calls are right.
  out.code.handlers.push_back({0, out.here(), out.here()});
  out.op(Op::return_);
  editor.add_method(kStatic | kSynthetic, kInitializerName, "()V", out.finish({}));
}

}  // namespace proxyc::devirt
