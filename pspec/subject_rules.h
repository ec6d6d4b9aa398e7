// Rules that name subjects, and the keys with which a spec names them.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/spec/rule_record.h"
#include "pspec/grammar.h"
#include "pspec/subject_pattern.h"

namespace proxyc {

/// Empty for everywhere.
using Within = std::vector<ScopePattern>;

Within read_within(const Json& rule);
bool is_within(const Program& program, const Within& within, const Method& code);

/// What a rule names with its selector, and with the `operands` or `on` beside it.
std::vector<SubjectPattern> read_subjects(const PolicyRule& rule);

/// Finds the first rule that names a subject.
template <typename Rule>
class SubjectRules {
 public:
  void add(const Rule& rule, const RuleRecord& record, std::vector<SubjectPattern> patterns,
           const Within& within) {
    for (SubjectPattern& pattern : patterns) {
      const auto kind = static_cast<std::size_t>(pattern.kind);
      by_kind_[kind].push_back({std::move(pattern), within, &rule, &record});
    }
  }

  bool empty() const {
    return std::ranges::all_of(by_kind_, [](const auto& each) { return each.empty(); });
  }
  bool names(Subject::Kind kind) const { return !by_kind_[static_cast<std::size_t>(kind)].empty(); }

  /// With no `code`, `within` does not count.
  const Rule* find(const Program& program, const Subject& subject, const Method* code) const {
    for (const Entry& entry : by_kind_[static_cast<std::size_t>(subject.kind)]) {
      if (!entry.pattern.matches(program, subject)) continue;
      if (code != nullptr && !is_within(program, entry.within, *code)) continue;
      entry.record->note_match();
      return entry.rule;
    }
    return nullptr;
  }

 private:
  struct Entry {
    SubjectPattern pattern;
    Within within;
    const Rule* rule;
    const RuleRecord* record;
  };

  std::array<std::vector<Entry>, kSubjectKinds> by_kind_;
};

}  // namespace proxyc
