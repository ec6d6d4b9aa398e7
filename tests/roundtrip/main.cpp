// roundtrip JDK_HOME [JAR...] reads every class of the jars, or with none of the JDK. Each must
// write back byte for byte, and each method must build IR that passes the checker and assemble
// to the code and frames that it was read from.

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <span>

#include "core/archive/jdk.h"
#include "core/base/parallel.h"
#include "core/classfile/assembler.h"
#include "core/ir/bodies.h"
#include "core/ir/builder.h"
#include "core/ir/checker.h"

namespace proxyc {
namespace {

/// The sizes, the instructions and the exception table. Frames have more than one encoding.
ByteView before_attributes(ByteView code) {
  ByteReader reader(code, "Code attribute");
  reader.u4();
  reader.take(reader.u4());
  reader.take(std::size_t{reader.u2()} * 8);
  return reader.since(0);
}

std::optional<std::string> check_method(const Program& program, const Method& method,
                                        PoolBuilder& pool) {
  const ClassFile& file = method.owner->file;
  const std::vector<Type> entry = entry_locals(program.types(), method);
  Code code = read_code(file, *method.code, entry, program.types());
  const Bytes assembled = assemble(code, lay_out(code), entry, code.attributes, pool);
  if (!std::ranges::equal(before_attributes(assembled), before_attributes(method.code->contents))) {
    return "it assembles to other bytes";
  }

  ByteWriter grown;
  pool.write(grown);
  ByteReader reader(grown.view(), "constant pool");
  ClassFile reread;
  reread.major_version = file.major_version;
  reread.pool = ConstantPool(reader);
  if (read_code(reread, {0, assembled}, entry, program.types()).frames != code.frames) {
    return "it assembles to other frames";
  }

  const Body body = build_body(program, method);
  const std::optional<std::string> fault = check_types(program, body);
  return fault ? fault : check_dominance(body);
}

bool check_archive(std::unique_ptr<Archive> archive, const std::string& jdk_home) {
  const Program program({.input = std::move(archive), .jdk = open_jdk(jdk_home).archives});
  std::atomic<std::size_t> faults = 0;
  parallel_for(program.classes().size(), [&](std::size_t index) {
    const Class& type = *program.classes()[ClassId(index)];
    const auto complain = [&](std::string_view what, std::string_view fault) {
      fmt::print("{}: {}: {}\n", program.locate(type), what, fault);
      ++faults;
    };
    PoolBuilder pool(type.file.pool);
    if (write_class(type.file, pool) != type.bytes) complain("class", "it writes back other bytes");
    for (const Method& method : type.methods) {
      if (method.code == nullptr) continue;
      within_method(program, method, [&] {
        if (const auto fault = check_method(program, method, pool)) complain(method.name, *fault);
      });
    }
  });
  fmt::print("{}: {} classes, {} methods, {} faults\n", program.input().label(),
             program.classes().size(), program.methods().size(), faults.load());
  return faults == 0;
}

bool check_all(std::span<char*> arguments) {
  std::vector<std::unique_ptr<Archive>> archives;
  for (const char* path : arguments.subspan(1)) archives.push_back(open_archive(path));
  if (archives.empty()) archives = open_jdk(arguments.front()).archives;
  bool clean = true;
  for (auto& archive : archives) clean &= check_archive(std::move(archive), arguments.front());
  return clean;
}

}  // namespace
}  // namespace proxyc

int main(int argc, char** argv) try {
  if (argc < 2) throw std::runtime_error("usage: roundtrip JDK_HOME [JAR...]");
  return proxyc::check_all(std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 2;
}
