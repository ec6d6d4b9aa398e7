// Dense 32-bit ids that cannot be mixed up, and the flat arrays that they index.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace proxyc {

/// An index into one kind of table. The default id names nothing and is false.
template <typename Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  constexpr std::uint32_t index() const { return index_; }
  constexpr explicit operator bool() const { return index_ != kNone; }
  friend constexpr auto operator<=>(Id, Id) = default;
  friend std::size_t hash_value(Id id) { return id.index_; }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::uint32_t index_ = kNone;
};

/// Consecutive ids, for range-based loops.
template <typename Key>
struct IdRange {
  struct Iterator {
    std::uint32_t index;

    Key operator*() const { return Key(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  std::uint32_t first = 0;
  std::uint32_t last = 0;

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  std::uint32_t size() const { return last - first; }
  bool empty() const { return first == last; }
  Key operator[](std::size_t position) const { return Key(first + position); }
};

/// A vector indexed by one kind of id.
template <typename Key, typename T>
class IdVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;

  decltype(auto) operator[](Key key) { return std::vector<T>::operator[](key.index()); }
  decltype(auto) operator[](Key key) const { return std::vector<T>::operator[](key.index()); }
  IdRange<Key> ids() const { return {0, static_cast<std::uint32_t>(this->size())}; }

  Key add(T element) {
    this->push_back(std::move(element));
    return Key(this->size() - 1);
  }
};

/// A run of elements in a flat array that is shared by many owners.
struct Slice {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  /// The elements appended to `all` since it had `first` of them.
  template <typename T>
  static Slice since(std::size_t first, const std::vector<T>& all) {
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(all.size() - first)};
  }

  template <typename T>
  std::span<const T> of(const std::vector<T>& all) const {
    return std::span<const T>(all).subspan(first, count);
  }
};

}  // namespace proxyc
