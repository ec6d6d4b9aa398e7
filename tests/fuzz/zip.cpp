// Reads a jar with its manifest, and copies its entries to another as a rewrite does.

#include <algorithm>

#include "core/archive/jar_writer.h"
#include "core/archive/manifest.h"
#include "core/base/parallel.h"
#include "tests/fuzz/target.h"

namespace proxyc::fuzz {
namespace {

ByteView packed_data(const Jar& jar, std::size_t entry) {
  const ByteView extra = jar.local_extra(entry);
  return {extra.data() + extra.size(), jar.headers()[entry].packed_size()};
}

void copy_entries(const Jar& jar) {
  if (jar.find("added")) return;
  const Changes changes{.added = {{"added", {1}}}};
  const Bytes file = rewrite_jar(jar, output_entries(jar, changes));
  try {
    const Jar copy("copy.jar", {file}, {});
    require(copy.size() == jar.size() + 1, "a copy has as many entries");
    for (std::size_t entry = 0; entry < jar.size(); ++entry) {
      const zip::Header before = jar.headers()[entry];
      const zip::Header after = copy.headers()[entry];
      require(after.name() == before.name() && after.size() == before.size() &&
                  after.time() == before.time() &&
                  std::ranges::equal(after.comment(), before.comment()) &&
                  std::ranges::equal(packed_data(copy, entry), packed_data(jar, entry)),
              "a copy has the same entries");
    }
    require(copy.read(jar.size()) == Bytes{1}, "an added entry has its contents");
  } catch (const InputError& error) {
    require(false, std::string("a copy can be read: ") + error.what());
  }
}

}  // namespace

void exercise(ByteView input) {
  const Jar jar("in.jar", {input}, {});
  for (std::size_t entry = 0; entry < jar.size(); ++entry) {
    require(jar.find(jar.name(entry)) >= entry, "the last entry of a name is found");
    attempt([&] {
      require(jar.read(entry).size() == jar.info(entry).size, "an entry has its stated size");
    });
  }
  attempt([&] { manifest_attribute(jar, "Class-Path"); });
  with_threads(1, [&] { copy_entries(jar); });
}

}  // namespace proxyc::fuzz
