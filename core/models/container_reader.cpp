#include "core/models/container_reader.h"

#include <fmt/format.h>

#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

FlowModel flows_of(const ContainerMethod& method) {
  const auto elements_of = [](Term holder) {
    return Term{Term::Kind::Slot, {}, std::string(kElement), {std::move(holder)}};
  };
  const Term own = elements_of({Term::Kind::Operand});
  FlowModel model;
  if (method.stores) model.flows.push_back({{Term::Kind::Operand, {*method.stores - 1}}, own});
  if (method.fetches) model.flows.push_back({own, Term{Term::Kind::Result}});
  if (method.view != nullptr) model.flows.push_back({own, elements_of({Term::Kind::Result})});
  return model;
}

class ContainerReader {
 public:
  ContainerReader(const SpecFamily& family, RuleRecords& records, ModelRules& rules)
      : records_(records),
        rules_(rules),
        definitions_(family.rules("containers")),
        states_(definitions_.size()) {
    for (const Definition model : definitions_) ids_.push_back(model.value->at("id").string());
  }

  void read() {
    for (std::size_t index = 0; index < definitions_.size(); ++index) {
      read_model(index);
      read_classes(index);
    }
  }

 private:
  enum class State : std::uint8_t { Unread, Reading, Read };

  ContainerModel& model(std::size_t index) { return rules_.containers[std::string(ids_[index])]; }

  void read_model(std::size_t index) {
    if (states_[index] == State::Read) return;
    states_[index] = State::Reading;
    const Json& rule = *definitions_[index].value;
    rule.allow_keys({"classes", "includes", "fragile", "replace_all", "methods"}, kRuleKeys);
    ContainerModel& own = model(index);
    own.id = ids_[index];
    own.is_fragile = rule.flag("fragile");
    if (const Json* text = rule.find("replace_all")) {
      MethodName method = parse_method_name(*text);
      own.replace_all = {std::move(method.owner), std::move(method.name)};
    }
    for (const Json& group : rule.list_at("methods")) read_methods(group, own);

    // `insert` leaves alone what the model, or one that it included earlier, has said.
    for (const Json& id : rule.list_at("includes")) {
      const std::size_t other = id.choice(ids_);
      if (states_[other] == State::Reading) {
        id.fail(fmt::format("\"{}\" includes itself, by way of this", id.text));
      }
      read_model(other);
      own.methods.insert(model(other).methods.begin(), model(other).methods.end());
      own.is_fragile |= model(other).is_fragile;
    }
    states_[index] = State::Read;
  }

  void read_methods(const Json& group, ContainerModel& own) {
    group.allow_keys(
        {"call", "stores", "fetches", "fills", "reads", "changes", "lends", "view", "description"});
    ContainerMethod effect{.fetches = group.flag("fetches"),
                           .fills = group.flag("fills"),
                           .reads = group.flag("reads"),
                           .result_may_write = group.flag("lends")};
    if (const Json* view = group.find("view")) {
      if (effect.fetches) view->fail("a result is either an element or a view");
      effect.view = &model(view->choice(ids_));
    }
    const Json* stored = group.find("stores");
    effect.changes = stored != nullptr || effect.result_may_write || group.flag("changes");
    if (stored != nullptr && effect.reads) {
      stored->fail("a method that reads elements cannot be given a proxy; leave out \"stores\"");
    }
    for (const Json& text : group.some_at("call")) {
      ExactMethod method = parse_exact_method(text);
      if (stored != nullptr) effect.stores = 1 + parse_object_argument(*stored, method.pattern);
      if (!own.methods.emplace(std::move(method.key), effect).second) {
        text.fail("the model already has this method");
      }
    }
  }

  void read_classes(std::size_t index) {
    const auto [file, rule] = definitions_[index];
    if (rule->list_at("classes").empty()) return;
    const RuleRecord& record = records_.add(definitions_[index]);
    model(index).is_users = !file->is_builtin();
    for (const auto& [key, method] : model(index).methods) {
      FlowModel flows = file->is_builtin() ? FlowModel() : flows_of(method);
      if (!flows.flows.empty()) rules_.container_flows.emplace(&method, std::move(flows));
    }
    for (const Json& name : rule->list_at("classes")) {
      const auto [known, is_new] = rules_.container_classes.emplace(
          parse_class_name(name), ModelledClass{&record, &model(index)});
      if (is_new) continue;
      name.fail(fmt::format("{} is also a class of \"{}\"; to replace a model, use its id",
                            name.text, known->second.model->id));
    }
  }

  RuleRecords& records_;
  ModelRules& rules_;
  std::vector<Definition> definitions_;
  std::vector<State> states_;
  std::vector<std::string_view> ids_;
};

}  // namespace

void read_containers(const SpecFamily& family, RuleRecords& records, ModelRules& rules) {
  ContainerReader(family, records, rules).read();
}

}  // namespace proxyc
