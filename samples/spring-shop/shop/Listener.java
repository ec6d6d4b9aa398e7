package shop;

/** Something that wants to hear of sales. */
public interface Listener {
  String name();
}
