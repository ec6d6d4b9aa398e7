package shop;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** It has an interface, so Spring gives it a dynamic proxy. It subscribes its own target. */
@Service
public class Mailer implements Listener {
  Mailer(Listeners listeners) {
    listeners.add(this);
  }

  @Override
  @Transactional
  public String name() {
    return "mailer";
  }
}
