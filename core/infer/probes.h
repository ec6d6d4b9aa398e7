// The calls that implement a plain qualifier at run time. Each leaves the program's values as they
// are, so all that the inference of proxies must see to is that none is given a proxy.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/classfile/code.h"
#include "core/infer/subject.h"

namespace proxyc {

/// What an implementation does about one plain qualifier.
struct Treatment {
  bool checks = false;         ///< Otherwise coercions are only reported.
  bool flow_sensitive = true;  ///< A variable is rid of the qualifier by a coercion (paper, 3.7).
  bool looks_inside = true;    ///< Its methods may look at, or keep, what a value holds.
};

struct Probe {
  enum class Kind : std::uint8_t {
    Check,     ///< A coercion.
    Mark,      ///< An introduction.
    Transfer,  ///< The subject is made from `source`.
    Inherit,   ///< The subject has come out of `source`.
    Clear,     ///< A validating test or a sanitiser has judged the subject.
  };
  enum class Moment : std::uint8_t { Entry, Before, After };

  Kind kind = Kind::Check;
  Moment moment = Moment::Before;
  Position position = 0;
  OperandIndex subject = 0;  ///< On entry a parameter; else an operand, or kResultIndex.
  OperandIndex source = 0;
  std::optional<bool> passes_if;  ///< The result with which a test passes. None for a sanitiser.
  std::string_view qualifier;
  bool looks_inside = true;
  std::string text;  ///< Of a check or a mark, for the message of a failure.

  bool has_source() const { return kind == Kind::Transfer || kind == Kind::Inherit; }

  bool uses(OperandIndex index) const {
    return subject == index || (has_source() && source == index) ||
           (passes_if && index == kResultIndex);
  }
};

struct MethodProbes {
  std::vector<Probe> on_entry;
  std::vector<Probe> in_code;  ///< By position.

  bool empty() const { return on_entry.empty() && in_code.empty(); }

  std::span<const Probe> at(Position position) const {
    return std::ranges::equal_range(in_code, position, {}, &Probe::position);
  }
};

inline bool any_uses(std::span<const Probe> probes, OperandIndex index) {
  return std::ranges::any_of(probes, [=](const Probe& probe) { return probe.uses(index); });
}

using Probes = IdVector<MethodId, MethodProbes>;

}  // namespace proxyc
