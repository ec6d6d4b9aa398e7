// Remembers whether a rule has matched, so that its author can be told if it never does.
#pragma once

#include <atomic>
#include <string>
#include <utility>

namespace proxyc {

class RuleRecord {
 public:
  enum class Watch : bool { No, Yes };

  RuleRecord(std::string id, Watch watch)
      : id_(std::move(id)), is_unmatched_(watch == Watch::Yes) {}

  const std::string& id() const { return id_; }
  bool is_unmatched() const { return is_unmatched_.load(std::memory_order_relaxed); }

  /// Reads first, so that threads do not fight over the cache line of a busy rule.
  void note_match() const {
    if (is_unmatched()) is_unmatched_.store(false, std::memory_order_relaxed);
  }

 private:
  std::string id_;
  mutable std::atomic<bool> is_unmatched_;
};

}  // namespace proxyc
