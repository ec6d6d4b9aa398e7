#include "core/spec/operand.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/spec/spelling.h"

namespace proxyc {
namespace {

using Kind = OperandName::Kind;

unsigned count_parameters(std::string_view descriptor) {
  unsigned count = 0;
  for (std::size_t at = 1; at < descriptor.size() && descriptor[at] != ')'; ++at) {
    if (descriptor[at] != '[') ++count;
    if (descriptor[at] == 'L') at = std::min(descriptor.find(';', at), descriptor.size());
  }
  return count;
}

OperandName parse_name(const Json& name) {
  const std::string& text = name.string();
  if (text == "receiver") return {Kind::Receiver};
  if (text == "args") return {Kind::AllArguments};
  if (text.starts_with("arg")) {
    std::uint8_t number = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + 3, end, number);
    if (error == std::errc() && stop == end) return {Kind::Argument, number};
  }
  static constexpr std::array<std::string_view, 5> kExamples = {"receiver", "arg0", "arg1", "arg2",
                                                                "args"};
  name.fail(fmt::format("unknown operand \"{}\"; {}", text, spelling_hint(text, kExamples)));
}

}  // namespace

bool names_operand(OperandName name, bool has_receiver, OperandIndex operand) {
  const bool is_receiver = has_receiver && operand == 0;
  if (name.kind == Kind::Receiver || is_receiver) return name.kind == Kind::Receiver && is_receiver;
  return name.kind == Kind::AllArguments || name.argument + (has_receiver ? 1 : 0) == operand;
}

std::vector<OperandIndex> operands_named(OperandName name, bool has_receiver,
                                         std::string_view descriptor) {
  const unsigned count = count_parameters(descriptor) + (has_receiver ? 1 : 0);
  std::vector<OperandIndex> named;
  for (OperandIndex i = 0; i < count; ++i) {
    if (names_operand(name, has_receiver, i)) named.push_back(i);
  }
  return named;
}

std::optional<bool> has_receiver(const MethodPattern& pattern, const MemberRef& callee,
                                 const Method* resolved) {
  if (resolved != nullptr) return resolved->has_receiver();
  if (callee.name == kConstructorName || callee.owner.starts_with('[')) return true;
  return pattern.is_static ? std::optional(false) : std::nullopt;
}

OperandName parse_operand(const Json& name, const MethodPattern& method) {
  const OperandName operand = parse_name(name);
  if (operand.kind == Kind::Receiver && method.is_static) {
    name.fail("a static method has no receiver");
  }
  if (operand.kind == Kind::Argument && method.has_fixed_arity() &&
      operand.argument >= method.parameters.size()) {
    name.fail(fmt::format("there is no {}: the pattern has {} parameter(s), and the first is arg0",
                          name.text, method.parameters.size()));
  }
  return operand;
}

unsigned parse_object_argument(const Json& name, const MethodPattern& method) {
  const OperandName operand = parse_operand(name, method);
  if (operand.kind != Kind::Argument) name.fail("expected one argument here, such as \"arg0\"");
  const auto& parameters = method.parameters;
  const auto known = std::ranges::find(parameters, true, &TypePattern::is_ellipsis);
  if (operand.argument >= static_cast<std::size_t>(known - parameters.begin()) ||
      !parameters[operand.argument].is_object()) {
    name.fail(fmt::format("the pattern must give {} the type Object", name.text));
  }
  return operand.argument;
}

}  // namespace proxyc
