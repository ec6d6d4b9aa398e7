// Computes frames for code that has none, as the JVM's older verifier does (JVMS 4.10.2).
#pragma once

#include <vector>

#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// What a subroutine does, which decides the locals at each instruction after a `jsr` to it: those
/// that it touches come from its `ret`, and the others from the `jsr` (JVMS 4.10.2.5).
struct Subroutine {
  Position entry = 0;
  std::vector<Position> calls;
  std::vector<bool> touches;  ///< By local.
};

struct InferredFrames {
  std::vector<Frame> frames;  ///< At each reachable target, by position.
  std::vector<Subroutine> subroutines;
};

/// Uses `scratch.method` and `scratch.code`, and leaves the rest of `scratch` empty.
InferredFrames infer_frames(const Program& program, Body& scratch, const Frame& entry);

}  // namespace proxyc
