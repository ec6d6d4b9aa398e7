// JSON values that know where they stand in their file, so that every complaint can point there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace proxyc {

struct SourceText {
  std::string label;  ///< Names the file in messages.
  std::string text;   ///< In UTF-8.
};

struct SpecLocation {
  const SourceText* source = nullptr;
  std::size_t offset = 0;

  /// `file:line:column`. Columns count characters, from 1.
  std::string to_string() const;

  /// Throws the InputError `file:line:column: text`.
  [[noreturn]] void fail(std::string_view text) const;
};

/// Each accessor throws InputError if the value is not what it asks for.
struct Json {
  enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

  Kind kind = Kind::Null;
  SpecLocation location;
  std::string text;            ///< Of a string, a number or a boolean.
  std::vector<Json> children;  ///< Of an array or an object, in the file's order.
  std::string key;             ///< Of a member of an object.
  SpecLocation key_location;

  [[noreturn]] void fail(std::string_view message) const { location.fail(message); }

  /// Points into a string, at the byte `index` of its text.
  SpecLocation within(std::size_t index) const;

  const std::string& string() const;
  bool boolean() const;

  /// The index of this string among `words`.
  std::size_t choice(std::span<const std::string_view> words) const;

  /// The items of an array. Any other value stands for a list of itself.
  std::span<const Json> list() const;

  /// As `list`, and empty if the object has no such member.
  std::span<const Json> list_at(std::string_view name) const;

  /// As `list`, for a member that must be there and hold something.
  std::span<const Json> some_at(std::string_view name) const;

  /// False if the object has no such member.
  bool flag(std::string_view name) const;

  const Json* find(std::string_view name) const;
  const Json& at(std::string_view name) const;

  /// Refuses any key of the object that is in neither list.
  void allow_keys(std::initializer_list<std::string_view> names,
                  std::span<const std::string_view> more = {}) const;
};

}  // namespace proxyc
