// Copies single instructions into one method of their class, from which the runtime runs them by
// number. It implements dev.proxyc.runtime.Operations.
#pragma once

#include <map>
#include "core/infer/introductions.h"
#include "transform/emitter.h"

namespace proxyc::proxies {

class OperationTable {
 public:
  OperationTable(const Program& program, const ClassLinks& links, ClassEditor& editor);

  /// A constructor call makes its object too. A branch gives the index of its successor.
  int add_instruction(const Body& body, Position position);

  /// With the casts and the boxing up to the marker.
  int add_marked_call(const Body& body, const Introduction& marker);

  /// Its operands are the receiver of the single call, or null, and the keys.
  int add_bulk_call(const Body& body, Position single, const Method& bulk);

  /// Pushes the object that runs the operations.
  Instruction load();

  /// Adds the method, if anything has loaded it.
  void finish();

 private:
  int begin(const Body& body, Position position);
  void load_operand(std::size_t index, Type type);
  void emit_instruction(const Body& body, Position position);
  void emit_branch(const Body& body, Position position);

  const Program& program_;
  ClassEditor& editor_;
  std::vector<Bootstrap> bootstraps_;
  const std::string name_;
  const std::vector<Type> entry_;
  Emitter out_;
  std::vector<Position> starts_;
  std::vector<unsigned> lines_;  // For each of those.
  PoolIndex call_site_ = 0;
};

}  // namespace proxyc::proxies
