// Puts the introductions and labels of plain qualifiers into the user's words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/reach/witness_paths.h"
#include "passes/qualifiers/inference.h"
#include "report/diagnostic.h"

namespace proxyc::qualifiers {

class PlainDescriber {
 public:
  PlainDescriber(const Bodies& bodies, const Inference& inference)
      : bodies_(bodies),
        inference_(inference),
        paths_(inference.reach.facts.size(),
               [&inference](FactId id) { return inference.reach.facts[id].before; }) {}

  Location locate(const Occurrence& occurrence) const;

  /// The method whose code has it, or the field whose default value it is.
  const Member& host(const Occurrence& occurrence) const;

  /// As in "the result of Request.getParameter".
  std::string what(const PlainIntroduction& introduction) const;

  /// Why the value must not have the qualifier, as in "it is the receiver of String.length".
  std::string why(const PlainCoercion& coercion) const;

  const PlainIntroduction& source(const PlainLabel& label) const;

  /// The steps from an introduction to the label that a programmer would recognise.
  std::vector<Note> path(const PlainLabel& label) const;

  Diagnostic describe(const PlainLabel& label) const;

  /// Of an introduction that reaches no label. The qualifier must have words for that.
  Diagnostic describe_unreached(const PlainIntroduction& introduction) const;

 private:
  std::string operand_name(const Subject& subject) const;
  std::string step_text(const Fact& fact, const CellFlow& flow) const;

  const Bodies& bodies_;
  const Inference& inference_;
  mutable WitnessPaths<FactId> paths_;
};

/// The id under which the next are reported.
std::string unreached_rule(const Qualifier& qualifier);

/// The introductions that the qualifier wants reported, because they reach no label.
std::vector<const PlainIntroduction*> unreached(const Inference& inference);

}  // namespace proxyc::qualifiers
