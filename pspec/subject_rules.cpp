#include "pspec/subject_rules.h"

#include <fmt/format.h>

#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

using Kind = Subject::Kind;
std::vector<Reason> operations_for(Role role) {
  using enum Reason;
  if (role == Role::Validate) return {NullTest, Instanceof};
  if (role == Role::Transfer) return {Concatenation, Arithmetic, FieldAccess, Reason::Copy};
  return {Receiver, FieldAccess,    ArrayAccess, IdentityComparison, NullTest,   Instanceof,
          Downcast, Monitor,        Throw,       Arithmetic,         FieldStore, ElementStore,
          Return,   EscapingReturn, Capture,     Concatenation,      OutsideCall};
}

SubjectPattern read_operation(const Json& text, Role role) {
  const std::vector<Reason> operations = operations_for(role);
  std::vector<std::string_view> ids;
  for (const Reason operation : operations) ids.push_back(info(operation).id);
  return {.kind = Kind::Operation, .operation = operations[text.choice(ids)]};
}

SubjectPattern read_value(const Json& text) {
  static constexpr std::array<std::string_view, 4> kWords = {"null", "unassigned-field",
                                                             "unassigned-element", "outside"};
  static constexpr std::array kKinds = {Kind::Null, Kind::UnassignedField, Kind::UnassignedElement,
                                        Kind::Outside};
  return {kKinds[text.kind == Json::Kind::Null ? 0 : text.choice(kWords)]};
}

SubjectPattern read_method(const Json& rule, std::string_view selector, const Json& text,
                           Role role) {
  SubjectPattern pattern{.member = parse_method_pattern(text)};
  if (selector == "result") {
    pattern.kind = Kind::Returned;
    return pattern;
  }
  const bool is_call = selector == "call";
  const bool needs_operands = is_call && role != Role::Introduce && role != Role::Sanitize;
  if (!needs_operands && rule.find("operands") == nullptr) {
    if (is_call) return pattern;
    pattern.operands = {{OperandName::Kind::AllArguments}};
  } else {
    for (const Json& name : rule.some_at("operands")) {
      pattern.operands.push_back(parse_operand(name, pattern.member));
      if (!is_call && pattern.operands.back().kind == OperandName::Kind::Receiver)
        name.fail("the receiver is no parameter");
    }
  }
  pattern.kind = is_call ? Kind::Argument : Kind::Parameter;
  return pattern;
}

std::vector<SubjectPattern> read_annotated(const Json& rule, std::span<const Json> annotations,
                                           Role role) {
  static constexpr std::array<std::string_view, 3> kPlaces = {"result", "parameter", "field"};
  std::array<bool, kPlaces.size()> is_on{};
  if (rule.find("on") == nullptr) {
    is_on.fill(true);
  } else {
    for (const Json& place : rule.some_at("on")) is_on[place.choice(kPlaces)] = true;
  }
  std::vector<Glob> names;
  for (const Json& text : annotations) names.push_back(parse_annotation_pattern(text));

  std::vector<SubjectPattern> patterns;
  const auto add = [&](bool is_wanted, Kind kind) {
    if (is_wanted) patterns.push_back({.kind = kind, .annotations = names});
  };
  const auto [result, parameter, field] = is_on;
  add(result && role != Role::Require, Kind::Result);
  if (role == Role::Sanitize) return patterns;
  add(result, Kind::Returned);
  if (result) patterns.back().only_if_hidden = role == Role::Introduce;
  add(parameter, Kind::Parameter);
  add(parameter && role == Role::Require, Kind::Argument);
  add(field, role == Role::Require ? Kind::FieldStore : Kind::FieldRead);
  return patterns;
}

}  // namespace

Within read_within(const Json& rule) {
  Within within;
  if (rule.find("within") == nullptr) return within;
  for (const Json& text : rule.some_at("within")) within.push_back(parse_scope_pattern(text));
  return within;
}

bool is_within(const Program& program, const Within& within, const Method& code) {
  const auto contains = [&](const ScopePattern& scope) { return scope.contains(program, code); };
  return within.empty() || std::ranges::any_of(within, contains);
}

std::vector<SubjectPattern> read_subjects(const PolicyRule& rule) {
  const std::string_view key = rule.selector;
  const Role role = rule.role;
  if (key == "annotation") return read_annotated(rule.json(), rule.patterns, role);
  std::vector<SubjectPattern> patterns;
  for (const Json& text : rule.patterns) {
    if (key == "operation") {
      patterns.push_back(read_operation(text, role));
    } else if (key == "value") {
      patterns.push_back(read_value(text));
    } else if (key == "field") {
      patterns.push_back(
          {role == Role::Require ? Kind::FieldStore : Kind::FieldRead, parse_field_pattern(text)});
    } else if (key == "allocation" || key == "type") {
      patterns.push_back(
          {key == "type" ? Kind::Typed : Kind::Allocation, {.owner = parse_class_pattern(text)}});
    } else {
      patterns.push_back(read_method(rule.json(), key, text, role));
    }
  }
  return patterns;
}

}  // namespace proxyc
