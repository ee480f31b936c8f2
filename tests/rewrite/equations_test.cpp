#include <gmock/gmock.h>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/format.hpp"
#include "analysis/rewrite/transform.hpp"
#include "tests/rewrite/read.hpp"

namespace gls::rewrite {
namespace {

TEST(Equations, AreNotFormatted) {
  const test::Read read("E->E1  +  a   {E↑v←E1↑v  +1}\n|a { E.v=1 ;\n  check true }\n");
  EXPECT_THAT(applied(read.text, format(read.text, read.reader->tree(), read.dialect)),
              testing::AllOf(testing::StartsWith("E -> E1 + a "), testing::HasSubstr("{E↑v←E1↑v  +1}"),
                             testing::HasSubstr("{ E.v=1 ;\n  check true }")));
}

TEST(Equations, KeepTheirRuleFromBeingTransformed) {
  const test::Read read("E -> E1 + a { E↑v ← E1↑v } | a { E↑v ← 1 }\n");
  const Rewritten result = transform(read.subject(), Transformation::RemoveLeftRecursion, {});
  EXPECT_THAT(result.edits, testing::IsEmpty());
  EXPECT_THAT(result.notes.at(0).message, testing::HasSubstr("has an action"));
}

}  // namespace
}  // namespace gls::rewrite
