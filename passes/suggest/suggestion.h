// A place where a marker would pay, as the parts of this pass hand it to each other.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "core/hazards/hazards.h"
#include "pspec/batch_rules.h"

namespace proxyc::suggest {

/// The unmarked program.
struct Inputs {
  const Analysis& analysis;
  EffectAnalysis& effects;
  const BatchRules& batches;

  BodyEffects& code(const Body& body) const { return effects.in(body.method->id); }
};

/// The instructions of one method from `first` to `last`, both included.
struct Span {
  Position first = 0;
  Position last = 0;

  bool contains(Position position) const { return first <= position && position <= last; }

  /// Parameters and the phis of a loop's head count as made at the start of their block.
  bool defines(const Body& body, ValueId value) const {
    return !body.parameter_index(value) && contains(body.values[body.identity(value)].position);
  }
};

/// Code that runs once for each of some elements, which are known before it starts.
struct Loop {
  enum class Form : std::uint8_t {
    Statement,  ///< `for` or `while`.
    Lambda,     ///< The body of one that a stream or `forEach` calls.
    Reference,  ///< A method reference in that place. The span is the instruction that makes it.
  };

  Form form = Form::Statement;
  const Body* body = nullptr;
  Span span;
  Site site;      ///< The loop's test, or the call that is given the function.
  Span pipeline;  ///< Of a function, in the method of `site`.
  std::vector<ValueId> elements;
  std::optional<Position> test;
  std::optional<unsigned> count;
  bool is_range = false;      ///< It counts, and the number is no index into a list or an array.
  bool is_replayable = true;  ///< Otherwise its iterator was given to it, or removes.
  bool leaves_early = false;
  bool lets_futures_wait = true;  ///< Otherwise its pipeline would claim each future at once.
};

enum class Marker : std::uint8_t { Invoke, Prefetch, Batch };

/// A method that answers for many keys at once.
struct BulkMethod {
  enum class Pairing : std::uint8_t { Declared, ByAnnotation, BySpec, BySpringDataSpec };

  std::string name;
  Pairing pairing;
};

/// Why a suggestion is not safe as it stands.
struct Risk {
  enum class Kind : std::uint8_t {
    Hazard,            ///< One that a rewrite would warn of.
    SharesConnection,  ///< The calls would use one connection or statement at once.
    PassesUpdate,      ///< A call would start before an update that it may have to see.
    StrayException,    ///< A claim would throw a checked exception where none is expected.
  };

  Kind kind;
  Hazard hazard{};  ///< Of the other kinds, only `other` is set.
};

struct Suggestion {
  const Body* body = nullptr;
  std::vector<Position> calls;  ///< One in a loop, and several in a row.
  Span span;                    ///< The code that the calls would overlap with.
  std::optional<Loop> loop;

  Marker marker = Marker::Prefetch;
  bool can_run_ahead = true;  ///< Otherwise a prefetch needs a method that makes the operands.
  std::optional<BulkMethod> bulk;
  std::vector<Risk> risks;

  double worth = 0;  ///< An estimate, which only orders suggestions.
  std::optional<double> measured_seconds;

  MethodId method() const { return body->method->id; }
  bool is_reference() const { return loop && loop->form == Loop::Form::Reference; }
};

}  // namespace proxyc::suggest
