#include "report/selection.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/classfile/text.h"

namespace proxyc {
namespace {

/// Whether `part` occurs in `name` as whole segments.
bool has_segments(std::string_view name, std::string_view part, std::string_view separators) {
  const auto is_separator = [&](char c) { return separators.find(c) != std::string_view::npos; };
  for (std::size_t at = name.find(part); at != std::string_view::npos;
       at = name.find(part, at + 1)) {
    const std::size_t end = at + part.size();
    if ((at == 0 || is_separator(name[at - 1])) && (end == name.size() || is_separator(name[end])))
      return true;
  }
  return false;
}

std::string with_dots(std::string name) {
  std::ranges::replace_if(name, [](char c) { return c == '/' || c == '#' || c == '$'; }, '.');
  return name;
}

}  // namespace

Selection::Selection(const Program& program, const Bodies& bodies, std::string_view where)
    : name_(where) {
  if (const std::size_t colon = where.rfind(':'); colon != std::string_view::npos) {
    const char* end = where.data() + where.size();
    if (std::from_chars(&where[colon] + 1, end, line_).ptr == end) name_.resize(colon);
  }
  if (where.empty() ||
      std::ranges::any_of(bodies, [this](const Body& body) { return includes(body); }))
    return;
  throw InputError(fmt::format(
      "{}: no code matches '{}'; give a package, a class, Class.method or File.java:LINE",
      program.input().label(), where));
}

bool Selection::names(const Method& method) const {
  if (name_.empty()) return true;
  const std::string path = source_path(*method.owner);
  if (path == name_ || path.ends_with("/" + name_) || name_.ends_with("/" + path)) return true;
  const std::string qualified = dotted(method.owner->name) + "." + to_utf8(method.name);
  return has_segments(with_dots(qualified), with_dots(name_), ".");
}

bool Selection::includes(const Body& body) const {
  if (body.blocks.empty() || !names(*body.method)) return false;
  for (Position position = 0; line_ != 0 && position < body.code.size(); ++position) {
    if (line_at(body, position) == line_) return true;
  }
  return line_ == 0;
}

bool Selection::includes(const Body& body, const Location& location) const {
  return names(*body.method) && (line_ == 0 || location.line == line_);
}

}  // namespace proxyc
