#include "spec/operand.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "spec/spelling.h"

namespace proxyc {
namespace {

using Kind = OperandName::Kind;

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
  name.fail(fmt::format("unknown operand \"{}\"; {}", text, suggest(text, kExamples)));
}

}  // namespace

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
