#include "pspec/qualifier_rules.h"

namespace proxyc {
namespace {

std::vector<OperandIndex> number(std::span<const OperandName> names, const Program& program,
                                 const Subject& call) {
  const std::size_t count = program.types().signature(call.ref.descriptor).parameters.size() +
                            (call.has_receiver ? 1 : 0);
  std::vector<OperandIndex> indexes;
  for (OperandIndex i = 0; i < count; ++i) {
    const auto covers = [&](OperandName name) { return names_operand(name, call.has_receiver, i); };
    if (std::ranges::any_of(names, covers)) indexes.push_back(i);
  }
  return indexes;
}

}  // namespace

const QualifierRule* QualifierRules::rule_for(Role role, const Program& program,
                                              const Subject& subject, const Method* code) const {
  return by_role[static_cast<std::size_t>(role)].find(program, subject, code);
}

Transfer QualifierRules::transfer(const Program& program, const Subject& call,
                                  bool is_modelled) const {
  for (const TransferRule& rule : transfers) {
    if ((rule.unless_modelled && is_modelled) ||
        !rule.call.matches(program, call.ref, static_cast<const Method*>(call.member))) {
      continue;
    }
    rule.record->note_match();
    Transfer transfer{number(rule.from, program, call), number(rule.to, program, call)};
    if (rule.to_result) transfer.to.push_back(kResultIndex);
    return transfer;
  }
  return {};
}

}  // namespace proxyc
