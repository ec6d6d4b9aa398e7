// Puts straight-line code into a method, which keeps its frames, handlers and tables.
#pragma once

#include <map>
#include "core/ir/body.h"
#include "transform/class_editor.h"

namespace proxyc {

using Instructions = std::vector<Instruction>;

/// The code may not branch, and but for a replacement must leave the stack as it finds it.
struct Insertions {
  /// How many Object locals follow the method's own. They are null on entry.
  unsigned kept_locals = 0;
  unsigned scratch_locals = 0;  ///< After those, and in no frame.
  unsigned scratch_stack = 0;

  Instructions on_entry;
  std::map<Position, Instructions> before;  ///< However control gets there.
  std::map<Position, Instructions> instead;
  std::map<Position, Instructions> after;  ///< If control falls through.

  /// Runs when an exception leaves the method from `guarded_from` on. It has only the kept locals.
  Instructions on_throw;
  Position guarded_from = 0;
};

/// For a method with frames. Throws LimitExceeded.
void insert_code(ClassEditor& editor, const Types& types, const Body& body, Insertions insertions);

}  // namespace proxyc
