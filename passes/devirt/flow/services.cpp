#include "passes/devirt/flow/services.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/archive/split.h"
#include "core/base/error.h"
#include "core/classfile/text.h"

namespace proxyc::devirt {

Services::Services(const Program& program) : program_(program) {
  for (const Archive* archive : program.archives()) {
    for (const std::size_t entry : archive->module_descriptors()) {
      const Bytes descriptor = archive->read(entry);
      try {
        read_module(descriptor);
      } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: {}: {}", archive->label(), archive->name(entry), error.what()));
      }
    }
  }
}

// JVMS 4.7.25
void Services::read_module(ByteView descriptor) {
  const ClassFile file = parse_class(descriptor);
  const Attribute* attribute = find_attribute(file.pool, file.attributes, "Module");
  if (attribute == nullptr) return;
  ByteReader reader(attribute->contents, "Module attribute");
  const auto skip_list = [&](std::size_t width) { reader.take(width * reader.u2()); };
  reader.take(6);
  skip_list(6);
  for (int exports_or_opens = 0; exports_or_opens < 2; ++exports_or_opens) {
    for (unsigned left = reader.u2(); left > 0; --left) {
      reader.take(4);
      skip_list(2);
    }
  }
  skip_list(2);
  for (unsigned services = reader.u2(); services > 0; --services) {
    std::vector<std::string>& names = provided_[std::string(file.pool.class_name(reader.u2()))];
    for (unsigned left = reader.u2(); left > 0; --left)
      names.emplace_back(file.pool.class_name(reader.u2()));
  }
}

std::vector<const Class*> Services::providers(const Class& service) const {
  const auto declared = provided_.find(service.name);
  std::vector<std::string> names;
  if (declared != provided_.end()) names = declared->second;
  for (const Archive* archive : program_.archives()) {
    const auto entry = archive->find("META-INF/services/" + dotted(service.name));
    if (!entry) continue;
    const Bytes text = archive->read(*entry);
    for (const std::string_view line : split_at_any(as_text(text), "\r\n")) {
      for (const std::string_view word : split_at_any(line.substr(0, line.find('#')), " \t")) {
        if (!word.empty()) names.push_back(slashed(word));
      }
    }
  }
  std::ranges::sort(names);
  std::vector<const Class*> found;
  for (const std::string& name : names) {
    if (const Class* type = program_.find(name)) found.push_back(type);
  }
  return found;
}

}  // namespace proxyc::devirt
