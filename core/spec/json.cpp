#include "core/spec/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/base/error.h"
#include "core/spec/spelling.h"

namespace proxyc {
namespace {

void expect(const Json& value, Json::Kind kind) {
  static constexpr std::array kNames = {"null",     "true or false", "a number",
                                        "a string", "a list",        "an object"};
  if (value.kind == kind) return;
  value.fail(fmt::format("expected {}, not {}", kNames[static_cast<std::size_t>(kind)],
                         kNames[static_cast<std::size_t>(value.kind)]));
}

bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

}  // namespace

std::string SpecLocation::to_string() const {
  const std::string_view text = source->text;
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n"))) {
      ++line;
      column = 1;
    } else if (!continues_character(text[i])) {
      ++column;
    }
  }
  return fmt::format("{}:{}:{}", source->label, line, column);
}

void SpecLocation::fail(std::string_view text) const {
  throw InputError(fmt::format("{}: {}", to_string(), text));
}

SpecLocation Json::within(std::size_t index) const {
  // After an escape, offsets in the text are no longer offsets in the file.
  const std::string_view written =
      std::string_view(location.source->text).substr(location.offset + 1, index);
  if (written.find('\\') != std::string_view::npos) return location;
  return {location.source, location.offset + 1 + index};
}

const std::string& Json::string() const {
  expect(*this, Kind::String);
  return text;
}

bool Json::boolean() const {
  expect(*this, Kind::Boolean);
  return text == "true";
}

std::size_t Json::choice(std::span<const std::string_view> words) const {
  const auto found = std::ranges::find(words, string());
  if (found == words.end()) {
    fail(fmt::format("unknown value \"{}\"; {}", text, spelling_hint(text, words)));
  }
  return static_cast<std::size_t>(found - words.begin());
}

std::span<const Json> Json::list() const {
  return kind == Kind::Array ? std::span(children) : std::span(this, 1);
}

std::span<const Json> Json::list_at(std::string_view name) const {
  const Json* member = find(name);
  return member == nullptr ? std::span<const Json>() : member->list();
}

std::span<const Json> Json::some_at(std::string_view name) const {
  const Json& member = at(name);
  if (member.list().empty()) member.fail(fmt::format("\"{}\" cannot be empty", name));
  return member.list();
}

bool Json::flag(std::string_view name) const {
  const Json* member = find(name);
  return member != nullptr && member->boolean();
}

const Json* Json::find(std::string_view name) const {
  expect(*this, Kind::Object);
  const auto found = std::ranges::find(children, name, &Json::key);
  return found == children.end() ? nullptr : &*found;
}

const Json& Json::at(std::string_view name) const {
  const Json* member = find(name);
  if (member == nullptr) fail(fmt::format("the key \"{}\" is missing", name));
  return *member;
}

void Json::allow_keys(std::initializer_list<std::string_view> names,
                      std::span<const std::string_view> more) const {
  expect(*this, Kind::Object);
  std::vector<std::string_view> valid(names);
  valid.insert(valid.end(), more.begin(), more.end());
  for (const Json& member : children) {
    if (std::ranges::find(valid, member.key) != valid.end()) continue;
    member.key_location.fail(
        fmt::format("unknown key \"{}\"; {}", member.key, spelling_hint(member.key, valid)));
  }
}

}  // namespace proxyc
