// Patterns for the places in a program that a rule can name.
#pragma once

#include <vector>

#include "core/infer/subject.h"
#include "core/spec/operand.h"
#include "core/spec/pattern.h"

namespace proxyc {

struct SubjectPattern {
  Subject::Kind kind = Subject::Kind::Result;
  /// For a field, the parameters do not count and `result` is its type. For an allocation or a
  /// typed value, only `owner` counts.
  MethodPattern member;
  std::vector<OperandName> operands;
  /// If there are any, the subject must have one of these, and `member` does not count. A method
  /// has those of the methods that it overrides too.
  std::vector<Glob> annotations;
  Reason operation = Reason::Required;
  /// The method has the annotation itself, but can be called by the name of one that lacks it.
  bool only_if_hidden = false;

  /// The subject must be of the pattern's kind.
  bool matches(const Program& program, const Subject& subject) const;
};

}  // namespace proxyc
