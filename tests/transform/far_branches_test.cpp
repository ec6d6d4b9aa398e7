#include "transform/far_branches.h"

#include <gtest/gtest.h>

#include "core/ir/builder.h"
#include "core/ir/checker.h"
#include "tests/support/assembly.h"
#include "tests/support/class_builder.h"
#include "transform/class_editor.h"

namespace proxyc {
namespace {

/// A static method of one int, in which each `nop` is stretched to many.
class FarBranchTest : public testing::Test {
 protected:
  /// Gives the IR of the method as it was written, having checked its frames.
  Body rewrite(std::string_view assembly, Position nops, std::uint16_t version = kJava8) {
    const Program original(sources_of({ClassBuilder("A").version(version)}));
    ClassEditor editor(*original.find("A"));
    Code code = stretched(parse_assembly(assembly, editor.pool(), original.types()), nops);
    const FinalLayout final = lay_out_with_far_branches(code, {&kInt, 1});
    shift_ = final.shift;
    editor.add_method(
        kStatic, "m", "(I)V",
        editor.attribute("Code", assemble(code, final.layout, {&kInt, 1}, {}, editor.pool())));

    program_.emplace(sources_of({editor.write()}));
    Body body = build_body(*program_, *program_->methods().front());
    EXPECT_EQ(check_types(*program_, body), std::nullopt);
    return body;
  }

  /// The operation that the branch at a position of the stretched code leads to, past any jumps.
  Op destination(const Body& body, Position branch) const {
    Position at = body.at(shift_ + branch).target();
    while (body.at(at).op == Op::goto_) at = body.at(at).target();
    return body.at(at).op;
  }

  Position shift_ = 0;

 private:
  static Code stretched(Code code, Position nops) {
    std::vector<Instruction> instructions;
    std::vector<Position> moved;
    for (const Instruction& instruction : code.instructions) {
      moved.push_back(static_cast<Position>(instructions.size()));
      instructions.insert(instructions.end(), instruction.op == Op::nop ? nops : 1, instruction);
    }
    code.instructions = std::move(instructions);
    renumber_positions(code, [&](Position old) { return moved.at(old); });
    return code;
  }

  std::optional<Program> program_;
};

constexpr std::string_view kForward = "iload 0, ifeq end, nop, end: frame I, return";

TEST_F(FarBranchTest, LeavesABranchThatJustReaches) {
  EXPECT_EQ(rewrite(kForward, 32764).code.size(), 32767U);
  EXPECT_EQ(shift_, 0U);
}

TEST_F(FarBranchTest, SendsAnEarlyBranchThroughTheStart) {
  const Body body = rewrite(kForward, 32765);
  EXPECT_EQ(shift_, 2U);
  EXPECT_EQ(body.at(0).target(), shift_);
  EXPECT_EQ(destination(body, 1), Op::return_);
}

TEST_F(FarBranchTest, SendsALateBranchThroughTheEnd) {
  const Body body = rewrite("top: frame I, iinc 0 -1, nop, iload 0, ifne top, return", 60000);
  EXPECT_EQ(shift_, 0U);
  EXPECT_EQ(destination(body, 60002), Op::iinc);
}

TEST_F(FarBranchTest, SharesOneDetourAmongBranchesToATarget) {
  const Body body = rewrite("iload 0, iflt end," + std::string(kForward), 40000);
  EXPECT_EQ(shift_, 2U);
  EXPECT_EQ(destination(body, 1), Op::return_);
  EXPECT_EQ(destination(body, 3), Op::return_);
}

TEST_F(FarBranchTest, KeepsTheStackAndTheHandlersOnDetoursInBothDirections) {
  const Body body = rewrite(R"(fconst_0
      top: frame I | F, iload 0, ifeq end, nop, iload 0, ifne top
      end: frame I | F, return
      handler: frame | Ljava/lang/Throwable;, athrow, catch top end handler)",
                            40000);
  EXPECT_EQ(destination(body, 2), Op::return_);
  EXPECT_EQ(destination(body, 40004), Op::iload);
  EXPECT_EQ(body.code.handlers.at(0).start, shift_ + 1);
}

TEST_F(FarBranchTest, WorksWithoutFrames) {
  EXPECT_EQ(destination(rewrite("iload 0, ifeq end, nop, end: return", 40000, kJava5), 1),
            Op::return_);
}

TEST_F(FarBranchTest, GivesUpIfTheDetourDoesNotFit) {
  EXPECT_THROW(rewrite(kForward, 65530), MethodTooLarge);
}

TEST_F(FarBranchTest, GivesUpWhileAnObjectIsUninitialized) {
  EXPECT_THROW(rewrite("made: new A, iload 0, ifeq end, nop, end: frame | new@made, return", 40000),
               MethodTooLarge);
}

}  // namespace
}  // namespace proxyc
