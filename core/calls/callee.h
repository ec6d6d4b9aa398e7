// Which method a call runs, as far as its instruction and the class hierarchy tell. Every analysis
// resolves its calls here, and adds only what it knows of the receivers.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>
#include "core/classfile/opcodes.h"
#include "core/program/program.h"

namespace proxyc {

enum class Dispatch : std::uint8_t {
  Static,
  Special,  ///< It has a receiver, whose class does not matter: a private method, `super`, `new`.
  Virtual,
};

struct Callee {
  Dispatch dispatch = Dispatch::Static;
  /// The method that runs, or for a virtual call the one that it resolves to. Null if it cannot be
  /// found, or if the JVM would refuse to link the call.
  const Method* method = nullptr;

  /// Whether receivers of different classes may run different methods.
  bool has_choice() const;
};

/// The instruction that a method handle behaves as (JVMS 5.4.3.5).
Op op_of(HandleKind kind);

/// `resolved` is what resolve_method gives, here and below.
Dispatch dispatch_of(Op op, const Method* resolved);

/// Of an instruction in `caller` that names the constant `index`.
Callee find_callee(const Program& program, const Class& caller, Op op, PoolIndex index,
                   const Method* resolved);

Callee find_callee(const Program& program, const Class& caller, Op op, PoolIndex index);

bool can_be_overridden(const Method& method);

/// What a virtual call runs on one class.
struct Target {
  const Class* receiver;  ///< The exact class, or null if any receiver will do.
  const Method* method;
};

/// Class hierarchy analysis: the target for each of the input's subtypes of `receiver`, abstract
/// ones too, where it is known.
std::vector<Target> targets_by_hierarchy(const Program& program, const Class& receiver,
                                         const Method& resolved);

/// select_virtual for one method, remembered.
class Selections {
 public:
  Selections(const Program& program, const Method& resolved)
      : program_(program), resolved_(resolved) {}

  const Method* on(const Class& receiver);

 private:
  const Program& program_;
  const Method& resolved_;
  boost::unordered_flat_map<const Class*, const Method*> by_class_;
};

}  // namespace proxyc
