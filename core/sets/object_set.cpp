#include "core/sets/object_set.h"

#include <algorithm>

namespace proxyc {
namespace {

/// Most sets have few words, and there a scan beats a binary search. Large ones have few gaps, so
/// the word is at or near the furthest place where it could be.
template <typename Cursor, typename End>
inline Cursor skip_below(Cursor word, End end, std::uint32_t index) {
  constexpr std::ptrdiff_t kFew = 8;
  if (word == end || word->index >= index) return word;
  std::ptrdiff_t count = std::min<std::ptrdiff_t>(end - word, index - word->index);
  if (word[count - 1].index < index) return word + count;
  for (; count > kFew; count -= count / 2) word += word[count / 2].index < index ? count / 2 : 0;
  while (word->index < index) ++word;
  return word;
}

}  // namespace

bool ObjectSet::contains(ObjectId object) const {
  const std::uint32_t index = object.index() / 64;
  const Word* word = skip_below(data(), end(), index);
  return word != end() && word->index == index && (word->bits & bit_of(object)) != 0;
}

bool ObjectSet::meets(const ObjectSet& other) const {
  if (other.head_.count < head_.count) return other.meets(*this);
  const Word* theirs = other.data();
  return std::ranges::any_of(words(), [&](const Word& word) {
    theirs = skip_below(theirs, other.end(), word.index);
    return theirs != other.end() && theirs->index == word.index && (theirs->bits & word.bits) != 0;
  });
}

void ObjectSet::move_to(std::span<const Word> words, std::uint32_t capacity) {
  Word* room = new Word[capacity];
  std::ranges::copy(words, room);
  head_.bits = std::bit_cast<std::uint64_t>(room);
  head_.index = capacity;
}

void ObjectSet::insert_word(std::size_t place, std::uint32_t index, std::uint64_t bits) {
  const std::uint32_t count = head_.count;
  if (count == 0) {
    head_ = {bits, index, 1};
    return;
  }
  if (count == 1 || count == head_.index) {
    const Word* old = count == 1 ? nullptr : data();
    move_to(words(), count + std::max(count / 2, 2U));
    delete[] old;
  }
  ++head_.count;
  Word* all = data();
  std::copy_backward(all + place, all + count, all + count + 1);
  all[place] = {bits, index};
}

inline std::size_t ObjectSet::add_bits(std::size_t from, std::uint32_t index, std::uint64_t& bits) {
  Word* word = skip_below(data() + from, end(), index);
  const auto place = static_cast<std::size_t>(word - data());
  if (word == end() || word->index != index) {
    insert_word(place, index, bits);
  } else {
    bits &= ~word->bits;
    word->bits |= bits;
  }
  return place;
}

void ObjectSet::insert(ObjectId object) {
  std::uint64_t bit = bit_of(object);
  add_bits(0, object.index() / 64, bit);
}

void ObjectSet::unite(const ObjectSet& other) {
  if (empty()) {
    *this = other;
    return;
  }
  std::size_t place = 0;
  for (Word word : other.words()) place = add_bits(place, word.index, word.bits) + 1;
}

void ObjectSet::unite(const ObjectSet& other, ObjectSet& added) {
  std::size_t place = 0;
  std::size_t added_place = 0;
  for (Word word : other.words()) {
    place = add_bits(place, word.index, word.bits) + 1;
    if (word.bits != 0) added_place = added.add_bits(added_place, word.index, word.bits) + 1;
  }
}

template <typename Combine>
ObjectSet ObjectSet::filtered(const ObjectSet& other, Combine combine) const {
  ObjectSet result;
  const Word* theirs = other.data();
  for (const Word& word : words()) {
    theirs = skip_below(theirs, other.end(), word.index);
    const bool shared = theirs != other.end() && theirs->index == word.index;
    const std::uint64_t bits = combine(word.bits, shared ? theirs->bits : 0);
    if (bits != 0) result.insert_word(result.head_.count, word.index, bits);
  }
  return result;
}

ObjectSet ObjectSet::minus(const ObjectSet& other) const {
  return filtered(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine & ~theirs; });
}

ObjectSet ObjectSet::intersection(const ObjectSet& other) const {
  return filtered(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine & theirs; });
}

}  // namespace proxyc
