#include "pspec/container_reader.h"

#include <fmt/format.h>

#include "spec/pattern_parser.h"

namespace proxyc {
namespace {

class ContainerReader {
 public:
  ContainerReader(const SpecFamily& family, Rules& rules)
      : rules_(rules), definitions_(family.rules("containers")), states_(definitions_.size()) {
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

  ContainerModel& model(std::size_t index) { return rules_.models[std::string(ids_[index])]; }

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
                           .lends = group.flag("lends")};
    if (const Json* view = group.find("view")) {
      if (effect.fetches) view->fail("a result is either an element or a view");
      effect.view = &model(view->choice(ids_));
    }
    const Json* stored = group.find("stores");
    effect.changes = stored != nullptr || effect.lends || group.flag("changes");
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
    const RuleRecord& record = rules_.record(definitions_[index]);
    model(index).is_users = !file->is_builtin();
    for (const Json& name : rule->list_at("classes")) {
      const auto [known, is_new] = rules_.modelled_classes.emplace(
          parse_class_name(name), ModelledClass{&record, &model(index)});
      if (is_new) continue;
      name.fail(fmt::format("{} is also a class of \"{}\"; to replace a model, use its id",
                            name.text, known->second.model->id));
    }
  }

  Rules& rules_;
  std::vector<Definition> definitions_;
  std::vector<State> states_;
  std::vector<std::string_view> ids_;
};

}  // namespace

void read_containers(const SpecFamily& family, Rules& rules) {
  ContainerReader(family, rules).read();
}

}  // namespace proxyc
