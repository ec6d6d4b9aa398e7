// A program with one method under test, `p.A.m`, in a class that also has an int field `f`.
#pragma once

#include "core/ir/builder.h"
#include "tests/support/class_builder.h"

namespace proxyc {

struct MethodShape {
  std::uint16_t version = kJava8;
  Access access = kStatic;
  std::string_view name = "m";
};

inline constexpr MethodShape kWithoutFrames{.version = kJava5};
inline constexpr MethodShape kInstance{.access = kPublic};
inline constexpr MethodShape kConstructor{.access = kPublic, .name = kConstructorName};

struct OneMethod {
  OneMethod(std::string_view descriptor, std::string_view assembly, MethodShape shape = {})
      : program(sources_of({ClassBuilder("p/A", "q/Base")
                                .version(shape.version)
                                .field(0, "f", "I")
                                .method(shape.access, shape.name, descriptor, assembly)},
                           {ClassBuilder("q/Base").field(kProtected, "guarded", "I")})),
        body(build_body(program, *program.methods().front())) {}

  const Program program;
  Body body;
};

}  // namespace proxyc
