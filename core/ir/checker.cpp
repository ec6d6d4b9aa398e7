#include "core/ir/checker.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/ir/interpreter.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

class TypeChecker {
 public:
  TypeChecker(const Program& program, const Body& body)
      : program_(program), types_(program.types()), body_(body), owner_(*body.method->owner) {}

  std::optional<std::string> run() {
    for (const PhiInput& input : body_.phi_inputs) {
      position_ = input.from;
      expect(body_.type(input.value), body_.type(input.phi));
    }
    for (const Handler& handler : body_.code.handlers) check_handler(handler);
    note_entry(body_.parameters);
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      if (block.entry == Entry::Frame) note_entry(block.phis);
      for (position_ = block.first; position_ < block.end; ++position_) check_instruction();
    }
    return fault_;
  }

 private:
  void complain(std::string_view cause) {
    if (fault_) return;
    fault_ = fmt::format("at offset {} ({}): {}", body_.code.offsets[position_],
                         mnemonic(body_.at(position_).op), cause);
  }

  void require(bool holds, Type found, std::string_view wanted) {
    if (!holds) complain(fmt::format("found {}, expected {}", to_string(found), wanted));
  }

  void expect(Type found, Type wanted) {
    if (found == wanted || is_assignable(program_, found, wanted)) return;
    require(false, found, to_string(wanted));
  }

  Type operand(std::size_t index) const { return body_.type(body_.operands(position_)[index]); }

  void expect_letter(Type found, char letter) {
    expect(found, letter == 'A' ? types_.object() : Type::primitive(letter));
  }

  void note_entry(IdRange<ValueId> phis) {
    if (!body_.method->is_constructor()) return;
    this_is_uninitialized_ = false;
    for (const ValueId phi : phis) this_is_uninitialized_ |= body_.type(phi) == kUninitializedThis;
  }

  void check_handler(const Handler& handler) {
    const Block& block = body_.block_at(position_ = handler.target);
    if (block.entry != Entry::Frame) return;
    const Type caught = caught_type(types_, body_.pool(), handler);
    expect(caught, types_.reference("java/lang/Throwable"));
    if (!block.phis.empty()) expect(caught, body_.type(block.phis[block.phis.size() - 1]));
  }

  /// Locals and a few tests take uninitialized objects too.
  void check_slot(Type found, char letter) {
    if (letter != 'A') return expect_letter(found, letter);
    require(found.is_initialized_reference() || found.is_uninitialized(), found, "a reference");
  }

  void check_array(char element) {
    const Type array = operand(0);
    if (array == kNull || array == kUnknownReference) return;
    const char found = array.is_array() ? array.name()[1] : ' ';
    const bool matches = element == 'A' ? found == 'L' || found == '['
                                        : found == element || (element == 'B' && found == 'Z');
    require(matches || (element == '*' && array.is_array()), array, "another kind of array");
  }

  // JVMS 4.10.1.8
  void check_protected(const Member* member, const MemberRef& ref, Type receiver) {
    if (member == nullptr || !member->is(kProtected) || receiver.is_array()) return;
    if (member->owner->package() == owner_.package()) return;
    const auto supers = program_.ancestry(owner_).chain().subspan(1);
    if (std::ranges::find(supers, ref.owner, &Class::name) != supers.end()) {
      expect(receiver, owner_.type);
    }
  }

  void check_field(Op op) {
    const MemberRef ref = body_.member(position_);
    if (op == Op::putstatic || op == Op::putfield) {
      expect(operand(op == Op::putfield ? 1 : 0), types_.field(ref.descriptor));
    }
    if (op < Op::getfield) return;
    const bool own = ref.owner == owner_.name;
    if (op == Op::putfield && own && operand(0) == kUninitializedThis) {
      if (owner_.field(ref.name, ref.descriptor) != nullptr) return;
    }
    expect(operand(0), types_.reference(ref.owner));
    if (operand(0) != owner_.type) check_protected(resolve_field(program_, ref), ref, operand(0));
  }

  void check_construction(Type object, std::string_view named) {
    const bool is_this = object == kUninitializedThis;
    if (is_this) this_is_uninitialized_ = false;
    if (is_this && named == owner_.name) return;
    const PoolIndex wanted =
        is_this ? owner_.file.super_class : body_.at(object.instruction()).index;
    if (wanted == 0 || body_.pool().class_name(wanted) != named) {
      complain("the constructor is of another class");
    }
  }

  void check_invoke(const Instruction& instruction) {
    const MemberRef ref = body_.member(position_);
    const Signature& signature = types_.signature(ref.descriptor);
    const std::size_t receivers = body_.operands(position_).size() - signature.parameters.size();
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
      expect(operand(receivers + i), signature.parameters[i]);
    }
    if (signature.parameter_words + receivers > UINT8_MAX) complain("too many arguments");
    if (instruction.op == Op::invokeinterface &&
        instruction.value != static_cast<int>(signature.parameter_words + 1)) {
      complain("the argument count is wrong");
    }
    if (receivers == 0) return;

    if (ref.name == kConstructorName) return check_construction(operand(0), ref.owner);
    if (instruction.op == Op::invokespecial) expect(owner_.type, types_.reference(ref.owner));
    expect(operand(0),
           instruction.op == Op::invokespecial ? owner_.type : types_.reference(ref.owner));
    if (instruction.op == Op::invokevirtual && operand(0) != owner_.type &&
        program_.ancestry(owner_).classes > 1 && ref.owner != owner_.name &&
        is_subtype(program_, owner_.type, ref.owner) == Answer::Yes) {
      check_protected(resolve_method(program_, ref), ref, operand(0));
    }
  }

  void check_return(Op op) {
    const Type result = types_.signature(body_.method->descriptor).result;
    if (op != return_op(result)) return complain("the method returns another kind of value");
    if (op != Op::return_) expect(operand(0), result);
    if (this_is_uninitialized_) complain("the constructor returns before it has called another");
  }

  void check_instruction() {
    const Instruction& instruction = body_.at(position_);
    const Op op = instruction.op;
    const OpInfo& table = info(op);
    switch (table.family) {
      case Family::Load: return check_slot(operand(0), table.push);
      case Family::Store:
        if (op == Op::astore && operand(0).is(Type::Kind::ReturnAddress)) return;
        return check_slot(operand(0), table.pops.front());
      case Family::Increment: return expect(operand(0), kInt);
      case Family::Constant: {
        const Type constant = body_.type(body_.result(position_));
        return require((constant.words() == 2) == (op == Op::ldc2_w), constant, "another size");
      }
      case Family::Subroutine:
        if (body_.needs_frames) complain("this class file version has no subroutines");
        return;
      case Family::Field: return check_field(op);
      case Family::Invoke: return check_invoke(instruction);
      case Family::Return: return check_return(op);
      case Family::Throw: return expect(operand(0), types_.reference("java/lang/Throwable"));
      case Family::NewArray:
        for (const ValueId size : body_.operands(position_)) expect(body_.type(size), kInt);
        return;
      case Family::ArrayLoad: check_array(table.push); break;
      case Family::ArrayStore: check_array(table.pops.back()); break;
      default: break;
    }
    if (op == Op::arraylength) check_array('*');
    const bool any_reference =
        table.family == Family::Branch || op == Op::monitorenter || op == Op::monitorexit;
    for (std::size_t i = 0; i < table.pops.size(); ++i) {
      any_reference ? check_slot(operand(i), table.pops[i])
                    : expect_letter(operand(i), table.pops[i]);
    }
  }

  const Program& program_;
  const Types& types_;
  const Body& body_;
  const Class& owner_;
  Position position_ = 0;
  bool this_is_uninitialized_ = false;  // `flagThisUninit` (JVMS 4.10.1.4).
  std::optional<std::string> fault_;
};

}  // namespace

std::optional<std::string> check_types(const Program& program, const Body& body) {
  return TypeChecker(program, body).run();
}

}  // namespace proxyc
