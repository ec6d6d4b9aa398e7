#include <gmock/gmock.h>

#include "report/explain.h"
#include "report/report_writer.h"
#include "report/selection.h"
#include "tests/support/class_builder.h"
#include "tests/support/samples.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Selection select(std::string_view where) {
  return {sample_analysis().program, sample_analysis().bodies, where};
}

std::vector<std::string_view> selected(std::string_view where) {
  const Selection selection = select(where);
  std::vector<std::string_view> names;
  for (const Body& body : sample_analysis().bodies) {
    if (selection.includes(body)) names.push_back(body.method->name);
  }
  return names;
}

TEST(Message, ReadsLikeACompilersWithALineForEachNote) {
  EXPECT_EQ(
      to_string(Diagnostic{Severity::Error, {"p/A.java", 3}, "bad", "r", {{{"B.java"}, "so"}}}),
      "p/A.java:3: error: bad [r]\nB.java: note: so [r]\n");
  EXPECT_EQ(to_string(Diagnostic{Severity::Warning, {}, "odd", "r"}), "proxyc: warning: odd [r]\n");
}

TEST(Message, EscapesControlCharactersButNoOtherText) {
  EXPECT_EQ(to_string(Diagnostic{Severity::Note, {"A\n.java", 1}, "\x1b[2J\x7f \u00E9{}", "r"}),
            "A\\x0a.java:1: note: \\x1b[2J\\x7f \u00E9{} [r]\n");
}

TEST(Message, CountsInTheSingularOnlyForOne) {
  EXPECT_EQ(counted(0, "claim"), "0 claims");
  EXPECT_EQ(counted(1, "class", "classes"), "1 class");
  EXPECT_EQ(counted(2, "class", "classes"), "2 classes");
}

TEST(Message, ListsAreOrderedByPlaceWithoutRepeats) {
  const auto at = [](const char* path, unsigned line, const char* text) {
    return Diagnostic{Severity::Error, {path, line}, text, "r"};
  };
  std::vector all{at("B", 1, "d"), at("A", 10, "b"), at("A", 10, "b"), at("A", 10, "c"),
                  at("A", 9, "a")};
  tidy(all);
  std::string order;
  for (const Diagnostic& diagnostic : all) order += diagnostic.text;
  EXPECT_EQ(order, "abcd");
}

TEST(Selection, TakesAMethodOrALineWithOrWithoutThePackage) {
  for (const char* where : {"shop.Orders.twice", "Orders#twice", "Orders.java:24",
                            "shop/Orders.java:24", "src/main/java/shop/Orders.java:24"}) {
    EXPECT_THAT(selected(where), ElementsAre("twice")) << where;
  }
}

TEST(Selection, TakesAWholePackageClassOrFile) {
  for (const char* where : {"", "shop", "Orders", "Orders.java"}) {
    EXPECT_EQ(selected(where).size(), sample_analysis().bodies.size()) << where;
  }
}

TEST(Selection, ThatMatchesNoWholeNameIsAnInputError) {
  for (const char* where : {"Order", "hop.Orders", "Orders.twic", "Orders.java:1", "rders.java"}) {
    EXPECT_THAT(input_error([&] { select(where); }), HasSubstr("no code matches")) << where;
  }
}

TEST(Dot, SharesStepsAndEscapesLabels) {
  const Note start{{"A.java", 1}, "say \"\\\n"};
  const Explanation explanations[] = {{{"A.java", 2}, "x", "receiver", {start}},
                                      {{"A.java", 3}, "y", "outside-call", {start}}};
  const std::string dot = to_dot(explanations);
  EXPECT_THAT(dot, HasSubstr(R"(label="A.java:1\nsay \"\\\\x0a")"));
  EXPECT_THAT(dot, testing::AllOf(HasSubstr("0->1"), HasSubstr("0->2")));
}

TEST(Report, StaysValidJsonWhateverAMessageHolds) {
  const Diagnostic messages[] = {{Severity::Error, {}, "\"\\\n}\x01", "r"},
                                 {Severity::Error, {"\xFF"}, "not UTF-8", "r"}};
  std::string text = begin_report(ReportJson::object());
  end_report(text, messages);
  const auto report = ReportJson::parse(text);
  EXPECT_EQ(report.at("messages").at(0).at("text").get<std::string>(), messages[0].text);
  EXPECT_EQ(report.at("messages").at(1).at("file").get<std::string>(), "\uFFFD");
}

}  // namespace
}  // namespace proxyc
