// Remembers whether a rule has matched, so that its author can be told if it never does.
#pragma once

#include <atomic>
#include <deque>
#include <string>
#include <utility>
#include "core/spec/family.h"

namespace proxyc {

class RuleRecord {
 public:
  /// `file` is empty for a built-in rule, which need not match.
  RuleRecord(std::string id, std::string file)
      : id_(std::move(id)), file_(std::move(file)), is_unmatched_(!file_.empty()) {}

  const std::string& id() const { return id_; }
  const std::string& file() const { return file_; }
  bool is_unmatched() const { return is_unmatched_.load(std::memory_order_relaxed); }

  /// Reads first, so that threads do not fight over the cache line of a busy rule.
  void note_match() const {
    if (is_unmatched()) is_unmatched_.store(false, std::memory_order_relaxed);
  }

 private:
  std::string id_;
  std::string file_;
  mutable std::atomic<bool> is_unmatched_;
};

/// Its records stay where they are made.
struct RuleRecords : std::deque<RuleRecord> {
  const RuleRecord& add(Definition rule) {
    return emplace_back(rule.value->at("id").string(),
                        rule.file->is_builtin() ? std::string() : rule.file->source.label);
  }
};

}  // namespace proxyc
