#include <gmock/gmock.h>

#include "core/classfile/attributes.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// clang-format off
const Bytes kEveryConstant = {
    0, 20,
    1, 0, 1, 'A',                       // 1 Utf8
    3, 0xFF, 0xFF, 0xFF, 0xFE,          // 2 Integer
    4, 0x3F, 0x80, 0, 0,                // 3 Float
    5, 1, 2, 3, 4, 5, 6, 7, 8,          // 4 Long
    6, 0x3F, 0xF0, 0, 0, 0, 0, 0, 0,    // 6 Double
    7, 0, 1,                            // 8 Class
    8, 0, 1,                            // 9 String
    9, 0, 8, 0, 13,                     // 10 Fieldref
    10, 0, 8, 0, 13,                    // 11 Methodref
    11, 0, 8, 0, 13,                    // 12 InterfaceMethodref
    12, 0, 1, 0, 1,                     // 13 NameAndType
    15, 6, 0, 11,                       // 14 MethodHandle
    16, 0, 1,                           // 15 MethodType
    17, 0, 0, 0, 13,                    // 16 Dynamic
    18, 0, 0, 0, 13,                    // 17 InvokeDynamic
    19, 0, 1,                           // 18 Module
    20, 0, 1,                           // 19 Package
};
// clang-format on

ConstantPool read_pool(const Bytes& bytes) {
  ByteReader reader(bytes, "pool");
  return ConstantPool(reader);
}

std::string pool_error(const Bytes& bytes) {
  return input_error([&] { read_pool(bytes); });
}

std::string class_error(ByteView bytes) {
  return input_error([&] { parse_class(bytes); });
}

Bytes sample_class() {
  return ClassBuilder("p/A")
      .implements("p/I")
      .field(kPrivate, "f", "J")
      .method(kStatic, "m", "()J", "ldc2_w 7, lreturn")
      .attribute("Unknown", {1, 2, 3});
}

TEST(ConstantPool, ReadsEveryKindOfConstant) {
  const ConstantPool pool = read_pool(kEveryConstant);
  std::vector<int> tags;
  for (PoolIndex index = 0; index <= 20; ++index) tags.push_back(static_cast<int>(pool.tag(index)));
  EXPECT_THAT(tags,
              ElementsAre(0, 1, 3, 4, 5, 0, 6, 0, 7, 8, 9, 10, 11, 12, 15, 16, 17, 18, 19, 20, 0));
  EXPECT_EQ(pool.number(2), 0xFFFFFFFE);
  EXPECT_EQ(pool.number(3), 0x3F800000U);
  EXPECT_EQ(pool.number(4), 0x0102030405060708U);
  EXPECT_EQ(pool.number(6), 0x3FF0000000000000U);
  EXPECT_EQ(pool.string(9), "A");
  EXPECT_EQ(pool.member(12).owner, "A");
  EXPECT_EQ(pool.member(16).owner, "");
}

TEST(ConstantPool, RefusesToReadAConstantAsAnotherKind) {
  const ConstantPool pool = read_pool(kEveryConstant);
  for (const PoolIndex index : {0, 5, 9, 20, 65535}) {
    const std::string expected = "#" + std::to_string(index) + " is missing or of the wrong kind";
    EXPECT_THAT(input_error([&] { pool.utf8(index); }), HasSubstr(expected));
    EXPECT_THAT(input_error([&] { pool.number(index); }), HasSubstr(expected));
    EXPECT_THAT(input_error([&] { pool.member(index); }), HasSubstr(expected));
  }
}

TEST(ConstantPool, RejectsMalformedEntriesAsItReadsThem) {
  EXPECT_THAT(pool_error({0, 2, 2}), HasSubstr("unknown constant kind 2"));
  EXPECT_THAT(pool_error({0, 2, 5, 0, 0, 0, 0, 0, 0, 0, 0}), HasSubstr("needs two entries"));
  EXPECT_THAT(pool_error({0, 2, 7, 0, 1}), HasSubstr("#1"));
  EXPECT_THAT(pool_error({0, 2, 8, 0, 9}), HasSubstr("#9"));
  EXPECT_THAT(pool_error({0, 2, 15, 6, 0, 1}), HasSubstr("#1"));
}

TEST(PoolBuilder, ReusesTheConstantsOfItsBase) {
  PoolBuilder pool(read_pool(kEveryConstant));
  EXPECT_EQ(pool.class_ref("A"), 8);
  EXPECT_EQ(pool.string("A"), 9);
  EXPECT_EQ(pool.handle(HandleKind::InvokeStatic, pool.member(Tag::Methodref, {"A", "A", "A"})),
            14);
  EXPECT_EQ(pool.call_site(0, "A", "A"), 17);
  ByteWriter out;
  pool.write(out);
  EXPECT_EQ(out.finish(), kEveryConstant);
}

TEST(PoolBuilder, AppendsNewConstantsAndGivesALongTwoIndexes) {
  PoolBuilder builder(read_pool(kEveryConstant));
  EXPECT_EQ(builder.long_integer(-1), 20);
  EXPECT_EQ(builder.integer(-70000), 22);
  EXPECT_EQ(builder.integer(-70000), 22);
  ByteWriter out;
  builder.write(out);
  const Bytes bytes = out.finish();
  EXPECT_EQ(read_pool(bytes).number(20), UINT64_MAX);
  EXPECT_EQ(static_cast<std::int32_t>(read_pool(bytes).number(22)), -70000);
}

TEST(PoolBuilder, StopsAtTheLimitsOfTheFormat) {
  PoolBuilder pool;
  EXPECT_THROW(pool.utf8(std::string(65536, 'a')), LimitExceeded);
  EXPECT_EQ(pool.utf8(std::string(65535, 'a')), 1);
  for (int index = 2; index <= 65534; ++index) ASSERT_EQ(pool.integer(index), index);
  EXPECT_THROW(pool.integer(0), LimitExceeded);
}

TEST(ClassFile, WritesBackWhatItReadWithUnknownAttributes) {
  const Bytes bytes = sample_class();
  const ClassFile file = parse_class(bytes);
  EXPECT_EQ(file.name(), "p/A");
  EXPECT_EQ(find_attribute(file.pool, file.attributes, "Unknown")->contents.size(), 3U);
  EXPECT_EQ(write_class(file, PoolBuilder(file.pool)), bytes);
}

TEST(ClassFile, EveryTruncationIsAnInputError) {
  const Bytes bytes = sample_class();
  for (auto end = bytes.begin(); end != bytes.end(); ++end) {
    ASSERT_NE(class_error(Bytes(bytes.begin(), end)), "") << end - bytes.begin();
  }
  for (auto end = kEveryConstant.begin(); end != kEveryConstant.end(); ++end) {
    ASSERT_THAT(pool_error(Bytes(kEveryConstant.begin(), end)), HasSubstr("ends too soon"));
  }
}

TEST(ClassFile, RejectsAWrongMagicNumberVersionOrLength) {
  EXPECT_THAT(class_error(as_bytes("PK\3\4....")), HasSubstr("not a class file"));
  EXPECT_THAT(class_error(ClassBuilder("A").version(44).bytes()), HasSubstr("no such class file"));
  Bytes longer = sample_class();
  longer.push_back(0);
  EXPECT_THAT(class_error(longer), HasSubstr("extra bytes"));
}

TEST(ClassFile, RejectsAConstructorThatIsStaticOrInAnInterface) {
  const auto refused = HasSubstr("a constructor cannot");
  EXPECT_THAT(class_error(ClassBuilder("A").method(kStatic, "<init>").bytes()), refused);
  EXPECT_THAT(class_error(ClassBuilder("I").interface().method(0, "<init>").bytes()), refused);
}

TEST(ClassFile, BlamesANewerVersionOnlyIfItCannotBeRead) {
  Bytes bytes = ClassBuilder("A").version(kNewestKnownVersion + 1);
  EXPECT_EQ(class_error(bytes), "");
  bytes[10] = 21;  // The tag of the first constant.
  EXPECT_THAT(class_error(bytes), HasSubstr("is newer than"));
}

TEST(Attributes, AnnotationsAreFoundPastValuesOfAnyDepth) {
  ClassBuilder builder("A");
  ByteWriter out;
  out.u2(2);
  out.u2(builder.pool().utf8("Lp/Deep;"));
  out.append(Bytes{0, 1, 0, 1});
  for (int depth = 0; depth < 50000; ++depth) out.append(Bytes{'[', 0, 1, '@', 0, 1, 0, 1, 0, 1});
  out.append(Bytes{'e', 0, 1, 0, 1});
  out.u2(builder.pool().utf8("Lp/Next;"));
  out.u2(0);
  const Bytes bytes = builder.attribute("RuntimeVisibleAnnotations", out.finish());
  const ClassFile file = parse_class(bytes);
  EXPECT_THAT(annotations(file.pool, file.attributes, Retention::Runtime),
              ElementsAre("p/Deep", "p/Next"));
  EXPECT_THAT(annotations(file.pool, file.attributes, Retention::Class), ElementsAre());
}

TEST(Attributes, BootstrapMethodsReadBackAndMustNameHandles) {
  ClassBuilder builder("A");
  PoolBuilder& pool = builder.pool();
  const PoolIndex method = pool.member(Tag::Methodref, {"A", "link", "()V"});
  const PoolIndex handle = pool.handle(HandleKind::InvokeStatic, method);
  const Bootstrap good[] = {{handle, {1, 2}}};
  const Bytes bytes = builder.attribute("BootstrapMethods", write_bootstraps(good));
  EXPECT_THAT(read_bootstraps(parse_class(bytes)),
              ElementsAre(testing::FieldsAre(handle, ElementsAre(1, 2))));

  const Bytes bad = ClassBuilder("A").attribute("BootstrapMethods", {0, 1, 0, 1, 0, 0});
  EXPECT_THAT(input_error([&] { read_bootstraps(parse_class(bad)); }), HasSubstr("wrong kind"));
}

}  // namespace
}  // namespace proxyc
