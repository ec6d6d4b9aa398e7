#include <gmock/gmock.h>

#include "core/classfile/assembler.h"
#include "core/classfile/offset_tables.h"
#include "core/classfile/stack_map.h"
#include "tests/support/assembly.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// From JVMS 6.5, and not from the table under test.
std::size_t operand_bytes(int opcode) {
  const auto within = [&](int low, int high) { return low <= opcode && opcode <= high; };
  if (within(21, 25) || within(54, 58)) return 1;
  if (within(153, 168) || within(178, 184)) return 2;
  switch (opcode) {
    case 16:
    case 18:
    case 169:
    case 188: return 1;
    case 17:
    case 19:
    case 20:
    case 132:
    case 187:
    case 189: return 2;
    case 192:
    case 193:
    case 198:
    case 199: return 2;
    case 197: return 3;
    case 185:
    case 186:
    case 200:
    case 201: return 4;
    case 170: return 3 + 16;
    case 171: return 3 + 8;
    default: return 0;
  }
}

Bytes code_attribute(const Bytes& bytecode, const Bytes& handlers = {}) {
  ByteWriter out;
  out.u2(8);
  out.u2(8);
  out.u4(bytecode.size());
  out.append(bytecode);
  out.u2(handlers.size() / 8);
  out.append(handlers);
  out.u2(0);
  return out.finish();
}

class CodeTest : public testing::Test {
 protected:
  Code parse(std::string_view assembly) { return parse_assembly(assembly, pool_, types_); }
  Bytes write(Code code) { return assemble(code, lay_out(code), {}, {}, pool_); }

  /// The pool as it stands.
  const ClassFile& file() { return file_ = parse_class(bytes_ = builder_.bytes()); }

  Code read(const Bytes& attribute) { return read_code(file(), {0, attribute}, {}, types_); }

  std::string read_error(const Bytes& bytecode, const Bytes& handlers = {}) {
    return input_error([&] { read(code_attribute(bytecode, handlers)); });
  }

  /// Over 200 instructions of one byte each.
  std::vector<Frame> read_frames(const Bytes& table) {
    return read_stack_map(table, read(code_attribute(Bytes(200))), {}, file_.pool, types_);
  }

  std::string frame_error(const Bytes& table) {
    return input_error([&] { read_frames(table); });
  }

  /// Fills the gap after the first instruction, and keeps labels where they were.
  Code stretched(std::string_view assembly, Position gap) {
    Code code = parse(assembly);
    renumber_positions(code, [gap](Position old) { return old == 0 ? 0 : old + gap; });
    code.instructions.insert(code.instructions.begin() + 1, gap, Instruction{});
    return code;
  }

  Types types_;
  ClassBuilder builder_{"A"};
  PoolBuilder& pool_ = builder_.pool();
  Bytes bytes_;
  ClassFile file_;
};

TEST_F(CodeTest, EveryOpcodeHasItsLengthAndWritesBackAsItWas) {
  for (int opcode = 0; opcode <= 201; ++opcode) {
    if (opcode == 196) continue;  // The prefix `wide`.
    Bytes bytecode(1 + operand_bytes(opcode));
    bytecode[0] = static_cast<std::uint8_t>(opcode);
    const Code code = read(code_attribute(bytecode));
    EXPECT_EQ(code.size(), 1U) << opcode;
    EXPECT_EQ(write(code), code_attribute(bytecode)) << opcode;
  }
}

TEST_F(CodeTest, NeedlessWideFormsWriteBackAsTheyWere) {
  for (const std::uint8_t opcode : {21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169}) {
    const Bytes attribute = code_attribute({196, opcode, 0, 1, 196, 132, 0, 1, 0xFF, 0xFF});
    EXPECT_EQ(read(attribute).instructions.at(1).value, -1);
    EXPECT_EQ(write(read(attribute)), attribute);
  }
}

TEST_F(CodeTest, NewInstructionsTakeTheShortestFormThatFits) {
  EXPECT_EQ(write(parse("aload 3, dstore 2, lload 4, istore 255, fload 256, ret 0")),
            code_attribute({45, 73, 22, 4, 54, 255, 196, 23, 1, 0, 169, 0}));
  EXPECT_EQ(write(parse("iinc 1 -128, iinc 1 128, ldc #255, ldc #256")),
            code_attribute({132, 1, 128, 196, 132, 0, 1, 0, 128, 18, 255, 19, 1, 0}));
}

TEST_F(CodeTest, SwitchesAreAlignedAtAnyOffsetAndKeepExtremeKeys) {
  std::string padding;
  for (int offset = 0; offset < 4; ++offset, padding += "nop,") {
    const Code code = read(write(parse(padding + R"(
        a: tableswitch 2147483646 a 2147483647 b c
        b: lookupswitch -2147483648 c 5 a b
        c: return)")));
    const Position a = offset;
    EXPECT_EQ(code.offsets[a + 1], 24U);
    EXPECT_THAT(code.switches[0].keys, ElementsAre(INT32_MAX - 1, INT32_MAX));
    EXPECT_THAT(code.switches[0].targets, ElementsAre(a, a + 1, a + 2));
    EXPECT_THAT(code.switches[1].keys, ElementsAre(INT32_MIN, 5));
    EXPECT_THAT(code.switches[1].targets, ElementsAre(a + 2, a, a + 1));
  }
}

TEST_F(CodeTest, AJumpIsWidenedOnlyWhenItMustBe) {
  for (const std::string jump : {"goto", "jsr"}) {
    EXPECT_EQ(read(write(stretched(jump + " end, end: return", 32764))).offsets[1], 3U);
    const Code far = read(write(stretched(jump + " end, end: return", 32765)));
    EXPECT_EQ(far.offsets[1], 5U);
    EXPECT_EQ(far.instructions[0].target(), far.size() - 1);
  }
}

TEST_F(CodeTest, AConditionalBranchOutOfReachIsReported) {
  Code near = stretched("top: nop, ifeq top", 32767);
  Code far = stretched("top: nop, ifeq top", 32768);
  EXPECT_THAT(lay_out(near).out_of_reach, ElementsAre());
  EXPECT_THAT(lay_out(far).out_of_reach, ElementsAre(32769));
}

TEST_F(CodeTest, AMethodHasAtMost65535BytesAndSlots) {
  EXPECT_EQ(read(write(stretched("return", 65534))).size(), 65535U);
  EXPECT_THROW(write(stretched("return", 65535)), MethodTooLarge);
  EXPECT_THROW(write(parse("limits 1 65536, return")), MethodTooLarge);
}

TEST_F(CodeTest, MalformedInstructionsAreRejected) {
  EXPECT_THAT(read_error({}), HasSubstr("length is out of range"));
  EXPECT_THAT(read_error(Bytes(65536)), HasSubstr("length is out of range"));
  EXPECT_THAT(read_error({202}), HasSubstr("unknown opcode 202"));
  EXPECT_THAT(read_error({17, 0}), HasSubstr("ends too soon"));
  EXPECT_THAT(read_error({196, 26, 0, 0}), HasSubstr("no wide form"));
  EXPECT_THAT(read_error({170, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0}),
              HasSubstr("no cases"));
  EXPECT_THAT(read_error({171, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255}), HasSubstr("too soon"));
}

TEST_F(CodeTest, JumpsAndHandlersMustLandOnInstructions) {
  EXPECT_THAT(read_error({167, 0xFF, 0xFF}), HasSubstr("leaves the method"));
  EXPECT_THAT(read_error({167, 0, 3}), HasSubstr("leaves the method"));
  EXPECT_THAT(read_error({200, 0x7F, 0xFF, 0xFF, 0xFF}), HasSubstr("leaves the method"));
  EXPECT_EQ(read_error({167, 0, 1}), "no instruction starts at offset 1");
  EXPECT_EQ(read_error({16, 0, 177}, {0, 0, 0, 3, 0, 2, 0, 0}), "");
  EXPECT_EQ(read_error({16, 0, 177}, {0, 0, 0, 1, 0, 2, 0, 0}),
            "no instruction starts at offset 1");
  EXPECT_THAT(read_error({16, 0, 177}, {0, 2, 0, 2, 0, 2, 0, 0}), HasSubstr("covers nothing"));
}

TEST_F(CodeTest, EveryTruncationOfTheAttributeIsAnInputError) {
  const Bytes whole = write(parse("a: nop, b: frame I | LA;, athrow, catch a b b A"));
  for (auto end = whole.begin(); end != whole.end(); ++end) {
    ASSERT_THAT(input_error([&] { read(Bytes(whole.begin(), end)); }), HasSubstr("ends too soon"));
  }
}

TEST_F(CodeTest, EveryKindOfFrameIsReadAndIsWrittenInItsShortestForm) {
  // clang-format off
  const Bytes table = {
      0, 7,
      0,                                // same
      65, 1,                            // same_locals_1_stack_item
      253, 0, 0, 4, 2,                  // append
      250, 0, 0,                        // chop
      251, 0, 64,                       // same_frame_extended
      247, 0, 64, 3,                    // same_locals_1_stack_item_extended
      255, 0, 0, 0, 2, 0, 6, 0, 1, 5,   // full
  };
  // clang-format on
  const std::vector<Frame> frames = {{0, {}, {}},
                                     {2, {}, {kInt}},
                                     {3, {kLong, kTop, kFloat}, {}},
                                     {4, {kLong, kTop}, {}},
                                     {69, {kLong, kTop}, {}},
                                     {134, {kLong, kTop}, {kDouble}},
                                     {135, {kTop, kUninitializedThis}, {kNull}}};
  EXPECT_EQ(read_frames(table), frames);
  EXPECT_EQ(write_stack_map(frames, {}, read(code_attribute(Bytes(200))).offsets, pool_), table);
}

TEST_F(CodeTest, AnUninitializedTypeFollowsItsAllocationWhenCodeMoves) {
  const Code code = read(write(stretched("sipush 0, made: new A, frame [LA; | new@made, pop", 5)));
  EXPECT_THAT(code.frames,
              ElementsAre(Frame{7, {types_.field("[LA;")}, {Type(Type::Kind::Uninitialized, 6)}}));
}

TEST_F(CodeTest, MalformedFramesAreRejected) {
  EXPECT_THAT(frame_error({0, 1, 128}), HasSubstr("unknown frame kind"));
  EXPECT_THAT(frame_error({0, 1, 246}), HasSubstr("unknown frame kind"));
  EXPECT_THAT(frame_error({0, 1, 64, 9}), HasSubstr("unknown verification type"));
  EXPECT_THAT(frame_error({0, 1, 64, 7, 0, 1}), HasSubstr("wrong kind"));
  EXPECT_THAT(frame_error({0, 1, 64, 8, 0, 0}), HasSubstr("names no `new`"));
  EXPECT_THAT(frame_error({0, 1, 250, 0, 0}), HasSubstr("drops more locals"));
  EXPECT_THAT(frame_error({0, 1, 251, 0, 200}), HasSubstr("past the code"));
  EXPECT_THAT(frame_error({0, 1, 255, 0, 0, 0, 5, 4, 4, 4, 4, 4, 0, 0}), HasSubstr("many locals"));
}

TEST_F(CodeTest, FramesAreIgnoredBeforeJava6) {
  builder_.version(kJava5);
  EXPECT_THAT(read(write(parse("frame I, return"))).frames, ElementsAre());
}

TEST_F(CodeTest, TablesOfOffsetsAreRelocatedAndUnknownAttributesAreNot) {
  const auto doubled = [&](std::string_view name, const Bytes& contents) {
    const Attribute attribute{pool_.utf8(name), contents};
    return relocate(file().pool, attribute, [](std::uint32_t offset) { return offset * 2; });
  };
  EXPECT_THAT(doubled("LineNumberTable", {0, 1, 0, 3, 0, 9}), ElementsAre(0, 1, 0, 6, 0, 9));
  EXPECT_THAT(doubled("Unknown", {0, 1, 0, 3, 0, 9}), ElementsAre(0, 1, 0, 3, 0, 9));
  EXPECT_EQ(doubled("LocalVariableTable", {0, 1, 0, 3, 0, 4, 0, 1, 0, 1, 0, 1}),
            (Bytes{0, 1, 0, 6, 0, 8, 0, 1, 0, 1, 0, 1}));
  const auto cast_and_local = [](std::uint8_t at) {
    return Bytes{0, 2, 0x47, 0, at, 1, 0, 0, 1, 0, 0, 0x40, 0,
                 1, 0, at,   0, at, 0, 1, 0, 0, 1, 0, 0};
  };
  EXPECT_EQ(doubled("RuntimeVisibleTypeAnnotations", cast_and_local(3)), cast_and_local(6));
}

TEST_F(CodeTest, LinesAreFoundInAnUnsortedTable) {
  const Bytes table = {0, 2, 0, 2, 0, 20, 0, 1, 0, 10};
  Code code = read(code_attribute(Bytes(4)));
  code.attributes.push_back({pool_.utf8("LineNumberTable"), table});
  std::vector<unsigned> lines;
  for (Position at = 0; at < 4; ++at) lines.push_back(line_at(file().pool, code, at));
  EXPECT_THAT(lines, ElementsAre(0, 10, 20, 20));
}

TEST(Opcodes, ANegatedBranchTestsTheOpposite) {
  for (const auto& [one, other] : {std::pair(Op::ifeq, Op::ifne),
                                   {Op::ifgt, Op::ifle},
                                   {Op::if_icmplt, Op::if_icmpge},
                                   {Op::if_acmpeq, Op::if_acmpne},
                                   {Op::ifnull, Op::ifnonnull}}) {
    EXPECT_EQ(negated(one), other);
    EXPECT_EQ(negated(other), one);
  }
}

}  // namespace
}  // namespace proxyc
