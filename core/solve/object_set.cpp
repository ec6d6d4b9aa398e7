#include "core/solve/object_set.h"

#include <algorithm>

namespace proxyc {
namespace {

std::uint64_t bit_of(ObjectId object) {
  return std::uint64_t{1} << object.index() % 64;
}

template <typename Iterator>
Iterator first_at_least(Iterator first, Iterator last, std::uint32_t index) {
  if (first == last || first->index >= index) return first;
  return std::partition_point(first, last,
                              [index](const auto& word) { return word.index < index; });
}

}  // namespace

bool ObjectSet::contains(ObjectId object) const {
  const std::uint32_t index = object.index() / 64;
  const auto word = first_at_least(words_.begin(), words_.end(), index);
  return word != words_.end() && word->index == index && (word->bits & bit_of(object)) != 0;
}

void ObjectSet::insert(ObjectId object) {
  const std::uint32_t index = object.index() / 64;
  auto word = first_at_least(words_.begin(), words_.end(), index);
  if (word == words_.end() || word->index != index) word = words_.insert(word, {index, 0});
  word->bits |= bit_of(object);
}

void ObjectSet::unite(const ObjectSet& other) {
  auto mine = words_.begin();
  for (const Word& word : other.words_) {
    mine = first_at_least(mine, words_.end(), word.index);
    if (mine == words_.end() || mine->index != word.index) mine = words_.insert(mine, word);
    (mine++)->bits |= word.bits;
  }
}

template <typename Combine>
ObjectSet ObjectSet::filtered(const ObjectSet& other, Combine combine) const {
  ObjectSet result;
  auto theirs = other.words_.begin();
  for (const Word& word : words_) {
    theirs = first_at_least(theirs, other.words_.end(), word.index);
    const bool shared = theirs != other.words_.end() && theirs->index == word.index;
    const std::uint64_t bits = combine(word.bits, shared ? theirs->bits : 0);
    if (bits != 0) result.words_.push_back({word.index, bits});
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
