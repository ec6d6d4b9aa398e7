#include "passes/devirt/trivial_methods.h"

#include "core/program/resolution.h"

namespace proxyc::devirt {
namespace {

using Kind = Trivial::Kind;

/// `ireturn` narrows to the result type (JVMS 6.5), and an inlined constant would not be narrowed.
bool is_plain_constant(const Body& body, std::string_view result) {
  const Instruction& constant = body.at(0);
  if (constant.op == Op::ldc) return body.pool().tag(constant.index) == Tag::String;
  if (constant.op < Op::aconst_null || constant.op > Op::sipush) return false;
  const bool fits_all = constant.op == Op::iconst_0 || constant.op == Op::iconst_1;
  return fits_all || result.find_first_of("ZBCS") != 0;
}

const Field* own_field(const Program& program, const Body& body, Position position) {
  if (body.parameter_index(body.operands(position).front()) != 0U) return nullptr;
  const Field* field = resolve_field(program, body.member(position));
  return field != nullptr && !field->is(kStatic) ? field : nullptr;
}

}  // namespace

std::optional<Trivial> as_trivial(const Program& program, const Body& body) {
  const Position size = body.code.size();
  if (body.method->is(kSynchronized) || body.blocks.size() != 1 ||
      family(body.at(size - 1).op) != Family::Return) {
    return {};
  }
  const DescriptorParts parts = split_descriptor(body.method->descriptor);
  const bool is_void = parts.result == "V";
  const auto loads = [&](Position position) {
    return family(body.at(position).op) == Family::Load;
  };
  const auto loaded = [&](Position position) {
    return body.parameter_index(body.result(position)).value();
  };
  const auto descriptor = [&](std::size_t operand) {
    return operand == 0 ? std::string_view() : parts.parameters[operand - 1];
  };

  if (size == 1) return Trivial{};
  if (is_void) {
    if (size != 4 || !loads(0) || !loads(1) || body.at(2).op != Op::putfield) return {};
    const Field* field = own_field(program, body, 2);
    if (field == nullptr || field->is(kFinal) || field->descriptor != descriptor(loaded(1)))
      return {};
    return Trivial{.kind = Kind::Setter, .operand = loaded(1), .field = field};
  }
  if (size == 2 && is_plain_constant(body, parts.result))
    return Trivial{.kind = Kind::Constant, .constant = body.at(0)};
  if (size == 2 && loads(0) && (loaded(0) == 0 || descriptor(loaded(0)) == parts.result))
    return Trivial{.kind = Kind::Operand, .operand = loaded(0)};
  if (size != 3 || !loads(0) || body.at(1).op != Op::getfield) return {};
  const Field* field = own_field(program, body, 1);
  if (field == nullptr || (parts.result.size() == 1 && field->descriptor != parts.result))
    return {};
  return Trivial{.kind = Kind::Getter, .field = field};
}

}  // namespace proxyc::devirt
