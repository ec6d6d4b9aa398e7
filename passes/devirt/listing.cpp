#include "passes/devirt/listing.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/classfile/offset_tables.h"
#include "core/ir/builder.h"

namespace proxyc::devirt {
namespace {

template <typename Cell>
std::string row(std::string_view name, const std::array<Cell, 5>& cells) {
  return fmt::format("{:<12}{:>13}{:>19}{:>20}{:>17}{:>9}\n", name, cells[0], cells[1], cells[2],
                     cells[3], cells[4]);
}

std::string row(std::string_view name, const Tally& tally) {
  return row<std::size_t>(
      name, {tally[Verdict::Valid], tally[Verdict::KnownPlugin], tally[Verdict::UnknownCode],
             tally[Verdict::Polymorphic], tally.total()});
}

std::string note(const StagedAnalysis& analysis, SiteDescriber& words, const VirtualSite& site,
                 std::string rule) {
  const FoundTarget& cause = *site.invalidation;
  const Method* maker = words.maker(cause);
  return to_string(Diagnostic{
      Severity::Note, words.locate(site),
      fmt::format("{} invalidates the call of {}{}: its receiver may now be {}{}",
                  analysis.plugin(cause.stage).label, display_name(words.callee(site)),
                  site.target != nullptr ? " as " + display_name(site.target->ref()) : "",
                  words.responsible_class(cause),
                  maker != nullptr ? ", which " + display_name(maker->ref()) + " makes" : ""),
      std::move(rule)});
}

}  // namespace

std::string print_table(const Table& table, Precision precision) {
  return row<std::string_view>(name_of(precision),
                               {"Remain", "A known plugin", "Only unknown code", "Cannot", ""}) +
         row<std::string_view>("",
                               {"valid", "can invalidate", "can invalidate", "be bound", "Total"}) +
         row("application", table.application) + row("library", table.library);
}

std::string print_invalidations(const StagedAnalysis& analysis,
                                std::span<const VirtualSite> sites) {
  SiteDescriber words(analysis);
  std::string out;
  for (const VirtualSite& site : sites) {
    if (site.is_in_application && site.verdict == Verdict::KnownPlugin)
      out += note(analysis, words, site, "known-plugin");
  }
  return out;
}

std::string print_patch_set(const StagedAnalysis& analysis, std::span<const VirtualSite> sites) {
  SiteDescriber words(analysis);
  std::string notes;
  std::size_t in_application = 0;
  std::size_t in_library = 0;
  for (const VirtualSite& site : sites) {
    if (!site.is_in_patch_set()) continue;
    ++(site.is_in_application ? in_application : in_library);
    if (site.is_in_application) notes += note(analysis, words, site, "patch");
  }
  return fmt::format("Patch set: {} in the application, and {} in the library\n{}",
                     counted(in_application, "site"), in_library, notes);
}

SiteDescriber::SiteDescriber(const StagedAnalysis& analysis)
    : analysis_(analysis), world_(analysis.chosen().world()) {
  for (const FlowAnalysis::Live& live : analysis.chosen().live()) {
    const Method& method = world_.routines.method(live.routine);
    if (live.stage == 0 || !analysis.is_in_application(*method.owner)) continue;
    const MethodSummary& summary = world_.routines.summary(live.routine);
    for (const Statement& statement : summary.statements) {
      if (statement.kind != Statement::Kind::New) continue;
      const Type made =
          statement.type != nullptr ? statement.type->type : summary.nodes[statement.node].type;
      makers_.try_emplace({live.stage, made.name()}, &method);
    }
  }
}

const Code& SiteDescriber::code_of(const VirtualSite& site) {
  if (std::exchange(method_, site.host) != site.host) {
    const Types& types = analysis_.program().types();
    code_ = read_code(method_->owner->file, *method_->code, entry_locals(types, *method_), types);
  }
  return code_;
}

Location SiteDescriber::locate(const VirtualSite& site) {
  const Class& owner = *site.host->owner;
  return {source_path(owner), line_at(owner.file.pool, code_of(site), site.call->position)};
}

MemberRef SiteDescriber::callee(const VirtualSite& site) {
  return site.host->owner->file.pool.member(code_of(site).instructions[site.call->position].index);
}

std::string SiteDescriber::responsible_class(const FoundTarget& invalidation) const {
  return to_string(world_.universe[invalidation.receiver].type);
}

const Method* SiteDescriber::maker(const FoundTarget& invalidation) const {
  const Type type = world_.universe[invalidation.receiver].type;
  const auto found = makers_.find({invalidation.stage, type.name()});
  return found != makers_.end() ? found->second : nullptr;
}

}  // namespace proxyc::devirt
