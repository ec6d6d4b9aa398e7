// The `effects` of a model: what a method does to its operands and to the world.
#pragma once

#include <cstdint>
#include <string>
#include <vector>
#include "core/spec/operand.h"

namespace proxyc {

/// What a method does to one object.
enum class Verb : std::uint8_t {
  Reads,
  Inspects,  ///< Reads it, and all that it refers to.
  Writes,
  Shares,  ///< Reads or writes it in a way that is safe between threads.
  Uses,    ///< Hands it to code that cannot be read.
  Calls,   ///< It is a function.
  Keeps,   ///< It becomes an element of the receiver, if that is changed, or else of the result.
  Copies,  ///< The same, of its elements.
  Returns,
  ReturnsElement,
  // The rest do not stand in for the method's body, but add to it.
  Closes,
  EndsTransaction,
  GetsContext,
  SetsContext,
  Carries,  ///< From now on this thread-local goes along with deferred calls.
};

/// What a method does or is, apart from any object.
enum class Trait : std::uint8_t {
  // These are true of its callers too.
  Opaque,  ///< It runs code that cannot be read, which may fail in any way.
  Blocks,
  Logs,
  Starts,  ///< It is a marker.
  Defers,  ///< It has a call that the analysis was asked to set aside.
  JoinsTransaction,
  Initializes,  ///< It may be the first to use a class of the input whose initializer has effects.
  Loops,
  Consumes,  ///< It reads something that can be read only once, such as an iterator.
  Updates,   ///< It changes something outside the process, such as a row or a file.
  // These are not.
  Locks,
  RunsTransaction,      ///< Around its own code, or the function that it is given.
  BeginsTransaction,    ///< Of the calling thread, which goes on after it returns.
  SuspendsTransaction,  ///< It does not join its caller's.
  HasNoTransaction,
  Scopes,  ///< The deferred calls of the function that it is given end before it does.
  MakesThreadSafe,
  MakesSerial,   ///< An executor on which calls that share state do not overlap.
  MakesProxy,    ///< A framework's, which stands before the object that it was given.
  IsAdvised,     ///< A container puts such a proxy before each object of its class.
  IsCarrier,     ///< The thread-locals that it reads go along with deferred calls.
  IsCommand,     ///< If it blocks, then it updates.
  ReadsContext,  ///< One that is kept out of sight.
};

class Traits {
 public:
  bool has(Trait trait) const { return (bits_ & bit(trait)) != 0; }
  void add(Trait trait) { bits_ |= bit(trait); }
  void add(Traits more) { bits_ |= more.bits_; }
  void remove(Trait trait) { bits_ &= ~bit(trait); }

  /// Those that a caller has too.
  Traits inherited() const {
    Traits kept;
    kept.bits_ = bits_ & (bit(Trait::Locks) - 1);
    return kept;
  }

 private:
  static std::uint32_t bit(Trait trait) { return 1U << static_cast<unsigned>(trait); }

  std::uint32_t bits_ = 0;
};

struct EffectModel {
  struct Phrase {
    Verb verb;
    OperandName operand;
  };

  std::vector<Phrase> phrases;
  std::vector<std::string> thrown;  ///< Internal names.
  Traits traits;
  bool replaces_body = false;  ///< Otherwise it only adds to what the body does.
};

}  // namespace proxyc
