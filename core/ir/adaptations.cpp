#include "core/ir/adaptations.h"

#include <algorithm>
#include <array>

namespace proxyc {
namespace {

struct Box {
  std::string_view name;
  std::string_view value_of;
  std::string_view unbox;
};

constexpr std::array<Box, 8> kBoxes = {{
    {"java/lang/Integer", "(I)Ljava/lang/Integer;", "intValue"},
    {"java/lang/Long", "(J)Ljava/lang/Long;", "longValue"},
    {"java/lang/Float", "(F)Ljava/lang/Float;", "floatValue"},
    {"java/lang/Double", "(D)Ljava/lang/Double;", "doubleValue"},
    {"java/lang/Boolean", "(Z)Ljava/lang/Boolean;", "booleanValue"},
    {"java/lang/Character", "(C)Ljava/lang/Character;", "charValue"},
    {"java/lang/Byte", "(B)Ljava/lang/Byte;", "byteValue"},
    {"java/lang/Short", "(S)Ljava/lang/Short;", "shortValue"},
}};

bool boxes(const MemberRef& ref) {
  return ref.name == "valueOf" && std::ranges::any_of(kBoxes, [&](const Box& box) {
           return ref.owner == box.name && ref.descriptor == box.value_of;
         });
}

// Some compilers unbox through Number.
bool unboxes(const MemberRef& ref) {
  return std::ranges::any_of(kBoxes, [&](const Box& box) {
    return ref.name == box.unbox && (ref.owner == box.name || ref.owner == "java/lang/Number");
  });
}

}  // namespace

Adaptation adaptation_at(const Body& body, Position position) {
  switch (const Op op = body.at(position).op) {
    case Op::checkcast: return Adaptation::Cast;
    case Op::invokestatic: return boxes(body.member(position)) ? Adaptation::Box : Adaptation::None;
    case Op::invokevirtual:
      return unboxes(body.member(position)) ? Adaptation::Unbox : Adaptation::None;
    case Op::i2l:
    case Op::i2f:
    case Op::i2d:
    case Op::l2f:
    case Op::l2d:
    case Op::f2d: return Adaptation::Widen;
    default: return family(op) == Family::Convert ? Adaptation::Narrow : Adaptation::None;
  }
}

std::string_view box_class(char letter) {
  return std::ranges::find(kBoxes, letter, [](const Box& box) { return box.value_of[1]; })->name;
}

MemberRef boxing_method(Type primitive) {
  const Box& box = kBoxes[static_cast<std::size_t>(load_op(primitive) - Op::iload)];
  return {box.name, "valueOf", box.value_of};
}

}  // namespace proxyc
