class Rows {
  final Remote remote = new Remote();

  String three(String id) {
    String name = remote.get(id); // suggest: invoke 3
    String city = remote.get("city");
    int price = remote.price(7);
    return name + city + price;
  }

  String afterWhatTheyNeed(String id) {
    String name = remote.get(id);
    String city = remote.get(name); // suggest: invoke 2
    return city + remote.price(name.length());
  }

  String checkedBetween(String id) {
    String name = remote.get(id); // suggest: prefetch 2
    if (name == null) {
      throw new IllegalArgumentException(id);
    }
    return name + remote.price(7);
  }

  String oneMayGoUnused(String id, boolean brief) {
    String name = remote.get(id); // suggest: prefetch 2
    String city = failing(id);
    if (brief) {
      return name;
    }
    return city;
  }

  String failing(String id) {
    if (id.isEmpty()) {
      throw new IllegalArgumentException();
    }
    return remote.get(id);
  }

  String fallback(String id) {
    String name = remote.get(id);
    if (name != null) {
      return name;
    }
    return remote.get("guest");
  }

  String eitherOr(boolean first) {
    return first ? remote.get("a") : remote.get("b");
  }

  String updatedBetween(String id) {
    String before = remote.get(id);
    remote.save(id);
    return before + remote.get(id);
  }
}
