// The plain qualifiers' part of what `--report` writes. docs/cli.md has the format.
#pragma once

#include "passes/qualifiers/inference.h"
#include "report/report_writer.h"

namespace proxyc::qualifiers {

ReportJson count_by_qualifier(std::span<const Inference> plain);

void list_introductions(const Bodies& bodies, const Inference& inference, ListWriter& list);
void list_labels(const Bodies& bodies, const Inference& inference, ListWriter& list);

}  // namespace proxyc::qualifiers
