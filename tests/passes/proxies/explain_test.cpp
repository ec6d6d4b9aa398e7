#include "passes/proxies/explain.h"

#include <gmock/gmock.h>
#include "passes/proxies/report.h"
#include "report/report_writer.h"
#include "tests/support/samples.h"

namespace proxyc::proxies {
namespace {

using testing::HasSubstr;

std::string explained(std::string_view where) {
  const Analysis& analysis = sample_analysis();
  return to_text(explain(analysis, {analysis.program, analysis.bodies, where}));
}

TEST(Explanation, TracesTheProxyFromItsIntroductionToTheClaim) {
  const std::string text = explained("Orders.measure");
  EXPECT_THAT(text, testing::StartsWith("shop/Orders.java:54: claimed because "));
  EXPECT_THAT(text, testing::EndsWith(R"([receiver]
  shop/Orders.java:50: the proxy is introduced here, for shop.Orders.fetch
  shop/Orders.java:50: it is returned by shop.Orders.start
  shop/Orders.java:46: it is received from shop.Orders.start
  shop/Orders.java:46: it is passed to shop.Orders.measure as `text`
)"));
  EXPECT_THAT(explained("Orders.start"), HasSubstr(text));
}

TEST(Explanation, OffersARemedyOnlyForAnEarlyClaim) {
  EXPECT_THAT(explained("Orders.java:59"), HasSubstr("to let it wait: make the field private"));
  EXPECT_THAT(explained("Orders.twice"), testing::Not(HasSubstr("to let it wait")));
  EXPECT_EQ(explained("Orders.plain"), "No proxy is claimed there.\n");
}

TEST(Report, ListsEveryIntroductionAndClaim) {
  const auto size_of = [](void (*list)(const Analysis&, ListWriter&)) {
    std::string text = begin_report(ReportJson::object());
    ListWriter writer(text, "list");
    list(sample_analysis(), writer);
    writer.close();
    end_report(text, {});
    return ReportJson::parse(text).at("list").size();
  };
  EXPECT_EQ(size_of(list_introductions), 9U);
  EXPECT_EQ(size_of(list_claims), sample_analysis().solution.labels.size());
  EXPECT_LT(size_of(list_early_claims), size_of(list_claims));
}

}  // namespace
}  // namespace proxyc::proxies
