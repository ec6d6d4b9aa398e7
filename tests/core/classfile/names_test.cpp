#include <gtest/gtest.h>

#include "core/base/error.h"
#include "core/classfile/text.h"
#include "core/classfile/type.h"

namespace proxyc {
namespace {

using namespace std::string_literals;

TEST(ModifiedUtf8, SpellsNulAndSupplementaryCharactersItsOwnWay) {
  const std::string standard = "a\0\u00E9\u20AC\U0001F600"s;
  const std::string modified = "a\xC0\x80\xC3\xA9\xE2\x82\xAC\xED\xA0\xBD\xED\xB8\x80";
  EXPECT_EQ(to_modified_utf8(standard), modified);
  EXPECT_EQ(to_utf8(modified), standard);
  EXPECT_EQ(to_utf16(modified), u"a\0\u00E9\u20AC\U0001F600"s);
}

TEST(ModifiedUtf8, ReplacesLoneSurrogatesAndMalformedBytes) {
  for (const char* text : {"\xED\xA0\xBD", "\xED\xB8\x80", "\x80", "\xC3", "\xE2\x82", "\xFF"}) {
    EXPECT_EQ(to_utf8(text), "\uFFFD");
    EXPECT_EQ(to_utf8(text + "z"s), "\uFFFDz");
  }
}

TEST(Names, ConvertBetweenTheirSpellings) {
  EXPECT_EQ(dotted("java/util/Map$Entry"), "java.util.Map$Entry");
  EXPECT_EQ(slashed("java.util.Map$Entry"), "java/util/Map$Entry");
  EXPECT_EQ(package_of("java/util/Map"), "java/util");
  EXPECT_EQ(package_of("Main"), "");
  EXPECT_EQ(source_name("[[Z"), "boolean[][]");
  EXPECT_EQ(source_name("[Lp/A;"), "p.A[]");
}

TEST(Descriptor, GivesVerificationTypesAndCountsWords) {
  const Types types;
  const Signature& signature = types.signature("(ZBCSIFJD[JLp/A;)V");
  EXPECT_EQ(signature.parameters, (std::vector{kInt, kInt, kInt, kInt, kInt, kFloat, kLong, kDouble,
                                               types.reference("[J"), types.reference("p/A")}));
  EXPECT_EQ(signature.parameter_words, 12U);
  EXPECT_FALSE(signature.returns_value());
}

TEST(Descriptor, AllowsAParenthesisInAClassName) {
  const Types types;
  EXPECT_EQ(types.signature("(La)b;)La)b;").result, types.reference("a)b"));
}

TEST(Descriptor, OfAFieldIsRejectedIfMalformed) {
  const Types types;
  for (const char* text : {"", "V", "X", "II", "L", "L;", "LA", "LA;I", "LA;B;", "L[I;", "[", "[V",
                           "[L;", "[LA", "()V"}) {
    EXPECT_THROW(types.field(text), InputError) << text;
  }
}

TEST(Descriptor, OfAMethodIsRejectedIfMalformed) {
  const Types types;
  for (const char* text :
       {"", "V", "(", "()", "(I", "(V)V", "()VV", "()[V", "(LA)V", "([)V", "(L;)V", "I()V"}) {
    EXPECT_THROW(types.signature(text), InputError) << text;
  }
}

TEST(Descriptor, HasAtMost255Dimensions) {
  const Types types;
  const Type deepest = types.field(std::string(255, '[') + "I");
  EXPECT_EQ(types.array_of(types.element_of(deepest)), deepest);
  EXPECT_THROW(types.array_of(deepest), InputError);
}

TEST(ClassName, IsRejectedIfNoDescriptorCouldHoldIt) {
  const Types types;
  for (const char* text : {"", "a;b", "a[", "LA;"}) {
    EXPECT_THROW(types.reference(text), InputError) << text;
  }
}

}  // namespace
}  // namespace proxyc
