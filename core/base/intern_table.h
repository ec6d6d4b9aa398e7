// A concurrent table from text to an entry that is made once and never moves.
#pragma once

#include <atomic>
#include <cstddef>
#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/hash.h"

namespace proxyc {

/// Look-ups of present keys take no lock and write no shared memory, which is what makes
/// per-method work scale: nearly every look-up is a hit on a handful of hot names.
template <typename Payload>
class InternTable {
 public:
  struct Entry {
    std::string text;
    std::size_t hash;
    Payload payload;
  };

  InternTable() { grow(); }

  const Entry* find(std::string_view text) const {
    return probe(*current_.load(std::memory_order_acquire), text, hash_text(text)).entry;
  }

  /// Returns the entry for `text`. `make(text)` supplies the payload of a new one; it runs outside
  /// the lock, and its result is dropped if another thread wins.
  template <typename Make>
  const Entry& intern(std::string_view text, Make make) {
    const std::size_t hash = hash_text(text);
    const Entry* found = probe(*current_.load(std::memory_order_acquire), text, hash).entry;
    return found != nullptr ? *found : insert(text, hash, make(text));
  }

 private:
  using Slots = std::vector<std::atomic<const Entry*>>;

  struct Probe {
    std::size_t position;
    const Entry* entry;
  };

  static Probe probe(const Slots& slots, std::string_view text, std::size_t hash) {
    const std::size_t mask = slots.size() - 1;
    for (std::size_t position = hash & mask;; position = (position + 1) & mask) {
      const Entry* entry = slots[position].load(std::memory_order_acquire);
      if (entry == nullptr || (entry->hash == hash && entry->text == text)) {
        return {position, entry};
      }
    }
  }

  const Entry& insert(std::string_view text, std::size_t hash, Payload payload) {
    const std::lock_guard lock(mutex_);
    if (entries_.size() * 2 >= generations_.back()->size()) grow();
    Slots& slots = *generations_.back();
    const auto [position, present] = probe(slots, text, hash);
    if (present != nullptr) return *present;
    entries_.push_back({std::string(text), hash, std::move(payload)});
    slots[position].store(&entries_.back(), std::memory_order_release);
    return entries_.back();
  }

  // Old generations stay allocated, because readers may still be probing them.
  void grow() {
    const std::size_t size = generations_.empty() ? 4096 : generations_.back()->size() * 4;
    Slots& slots = *generations_.emplace_back(std::make_unique<Slots>(size));
    for (const Entry& entry : entries_) {
      const std::size_t position = probe(slots, entry.text, entry.hash).position;
      slots[position].store(&entry, std::memory_order_relaxed);
    }
    current_.store(&slots, std::memory_order_release);
  }

  std::mutex mutex_;
  std::deque<Entry> entries_;
  std::vector<std::unique_ptr<Slots>> generations_;
  std::atomic<const Slots*> current_;
};

}  // namespace proxyc
