// Sets of abstract objects, as sparse bitsets: most hold one word, and large ones unite quickly.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>

#include "core/base/id.h"

namespace proxyc {

using ObjectId = Id<struct ObjectTag>;

class ObjectSet {
 public:
  ObjectSet() = default;
  explicit ObjectSet(ObjectId only) : head_{bit_of(only), only.index() / 64, 1} {}
  ObjectSet(const ObjectSet& other) : head_(other.head_) {
    if (is_on_heap()) move_to(other.words(), head_.count);
  }
  ObjectSet(ObjectSet&& other) noexcept : head_(std::exchange(other.head_, {})) {}
  ObjectSet& operator=(ObjectSet other) noexcept {
    std::swap(head_, other.head_);
    return *this;
  }
  ~ObjectSet() {
    if (is_on_heap()) delete[] data();
  }

  bool empty() const { return head_.count == 0; }
  bool contains(ObjectId object) const;
  bool is_only(ObjectId object) const {
    return head_.count == 1 && head_.index == object.index() / 64 && head_.bits == bit_of(object);
  }
  /// The greatest object of a set that is not empty.
  ObjectId last() const {
    const Word& word = words().back();
    return ObjectId(word.index * 64 + 63 - static_cast<unsigned>(std::countl_zero(word.bits)));
  }
  bool meets(const ObjectSet& other) const;
  void insert(ObjectId object);
  void unite(const ObjectSet& other);

  /// Unites, and puts the objects that are new into `added` as well.
  void unite(const ObjectSet& other, ObjectSet& added);

  ObjectSet minus(const ObjectSet& other) const;
  ObjectSet intersection(const ObjectSet& other) const;

  /// Visits the objects in increasing order. The set must not change meanwhile.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (const Word& word : words()) {
      for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1) {
        visit(lowest(word.index, bits));
      }
    }
  }

  /// Stops at the first object that passes.
  template <typename Test>
  bool any_of(Test test) const {
    for (const Word& word : words()) {
      for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1) {
        if (test(lowest(word.index, bits))) return true;
      }
    }
    return false;
  }

 private:
  struct Word {
    std::uint64_t bits;  // Never 0.
    std::uint32_t index;
    std::uint32_t count;  // Used only in `head_`.
  };

  static std::uint64_t bit_of(ObjectId object) { return std::uint64_t{1} << object.index() % 64; }

  static ObjectId lowest(std::uint32_t index, std::uint64_t bits) {
    return ObjectId(index * 64 + static_cast<unsigned>(std::countr_zero(bits)));
  }

  bool is_on_heap() const { return head_.count > 1; }
  const Word* data() const { return is_on_heap() ? std::bit_cast<Word*>(head_.bits) : &head_; }
  Word* data() { return is_on_heap() ? std::bit_cast<Word*>(head_.bits) : &head_; }
  const Word* end() const { return data() + head_.count; }
  std::span<const Word> words() const { return {data(), head_.count}; }

  void move_to(std::span<const Word> words, std::uint32_t capacity);

  /// Adds bits to the word of that index, which is at or after `from`. Returns its place, and
  /// leaves in `bits` those that are new.
  std::size_t add_bits(std::size_t from, std::uint32_t index, std::uint64_t& bits);
  void insert_word(std::size_t place, std::uint32_t index, std::uint64_t bits);

  template <typename Combine>
  ObjectSet filtered(const ObjectSet& other, Combine combine) const;

  /// The one word; or with more, `bits` points to them, by index, and `index` is their capacity.
  /// A solver has millions of sets, and a small_vector would make each 40 bytes in place of 16.
  Word head_{};
};

}  // namespace proxyc
