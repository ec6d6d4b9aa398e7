package shop;

/** No proxy comes here. */
final class Banner {
  private Banner() {}

  static String text() {
    return "ordered";
  }
}
